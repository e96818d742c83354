use clap::Args;
use markua::Manuscript;
use markua_grammar::Severity;

use super::book::Book;
use crate::report::{Failure, Outcome, Reporter, tally};

/// List every mistake in a book, and write nothing
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[command(flatten)]
    book: Book,
}

const EXAMPLES: &str = "\
Examples:
  markua check
  markua check my-book --strict
  markua check --message-format json 2> mistakes.jsonl";

impl Check {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let found = self.book.process(reporter, Manuscript::check)?.diagnostics;
        reporter.list_all_repeats();
        reporter.report(&found)?;
        reporter.say(format_args!("Found {}", tally(&found).as_deref().unwrap_or("no mistakes")));
        let has_error = found.iter().any(|mistake| mistake.severity > Severity::Warning);
        if has_error { Err(Failure::Reported) } else { Ok(()) }
    }
}
