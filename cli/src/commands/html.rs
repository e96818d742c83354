use std::path::Path;

use clap::Args;
use markua::{NoResources, ResourceFolder, Resources, to_html};

use super::document::Input;
use crate::options::Web;
use crate::report::{Outcome, Reporter};
use crate::stdout;

/// Convert one document to an HTML fragment
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Html {
    #[command(flatten)]
    web: Web,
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
        let bytes = self.input.read()?;
        let document = self.input.decode(&bytes);
        let fragment = to_html(document.text(), &document.options, &*self.resources());
        document.report(fragment.diagnostics, reporter)?;
        stdout::print(|out| out.write_all(fragment.html.as_bytes()))
    }

    /// The files beside the document. For standard input, those in the current folder.
    fn resources(&self) -> Box<dyn Resources> {
        let folder = self.input.path().and_then(Path::parent).unwrap_or(Path::new("."));
        match (ResourceFolder::new(folder), self.web.cache()) {
            (Ok(files), Some(cache)) => Box::new(files.with_web_cache(cache)),
            (Ok(files), None) => Box::new(files),
            (Err(_), _) => Box::new(NoResources),
        }
    }
}
