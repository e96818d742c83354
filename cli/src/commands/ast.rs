use std::io::{self, IsTerminal};

use clap::Args;

use super::document::Input;
use crate::report::{Outcome, Reporter};
use crate::stdout;

/// Print the tree of one document as JSON
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Ast {
    #[command(flatten)]
    input: Input,
}

const EXAMPLES: &str = "\
Examples:
  markua ast chapter.md
  markua ast chapter.md | jq .settings";

impl Ast {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let bytes = self.input.read()?;
        let document = self.input.decode(&bytes);
        let mut tree = markua_grammar::parse(document.text(), &document.options);
        document.report(std::mem::take(&mut tree.diagnostics), reporter)?;
        stdout::print(|out| {
            if io::stdout().is_terminal() {
                serde_json::to_writer_pretty(&mut *out, &tree)?;
            } else {
                serde_json::to_writer(&mut *out, &tree)?;
            }
            writeln!(out)
        })
    }
}
