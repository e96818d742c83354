use clap::Args;
use markua::{NoResources, to_html};

use super::document::Input;
use crate::report::{Outcome, Reporter};
use crate::stdout;

/// Convert one document to an HTML fragment
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Html {
    #[command(flatten)]
    input: Input,
}

const EXAMPLES: &str = "\
Examples:
  markua html chapter.md > chapter.html
  echo 'W> Bees *sting*.' | markua html
  markua html --dialect commonmark README.md";

impl Html {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let document = self.input.read()?;
        let fragment = to_html(&document.text, &document.options, &NoResources);
        document.report(fragment.diagnostics, reporter)?;
        stdout::print(|out| out.write_all(fragment.html.as_bytes()))
    }
}
