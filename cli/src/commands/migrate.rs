use std::path::PathBuf;

use clap::Args;
use markua::Manuscript;

use crate::options::Syntax;
use crate::report::{Failure, Outcome, Reporter, tally};
use crate::stdout::CANNOT_WRITE;

/// Rewrite an older manuscript as Markua 0.30, in another folder
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Migrate {
    /// A folder that holds Book.txt or manuscript/Book.txt, that file itself, or one manuscript file
    #[arg(value_name = "BOOK", default_value = ".")]
    path: PathBuf,
    /// The folder to write to; the original is never changed
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    syntax: Syntax,
}

const EXAMPLES: &str = "\
Examples:
  markua migrate old-book --out new-book
  diff -ru old-book/manuscript new-book/manuscript
  markua migrate notes.md --dialect mde --out notes";

impl Migrate {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let migration = Manuscript::open(&self.path)?.migrate(&self.syntax.for_book());
        if let Some(detection) = &migration.detection {
            reporter.say(format_args!("Dialect: {detection}"));
        }
        reporter.list_all_repeats();
        reporter.report(&migration.diagnostics)?;
        migration.output.as_ref().ok_or(Failure::Reported)?;
        migration
            .write_to(&self.out)
            .map_err(|error| Failure::new(CANNOT_WRITE, &error.path, error.to_string()))?;
        let verdict = tally(&migration.diagnostics).unwrap_or("it builds to the same book".into());
        reporter.say(format_args!("Wrote {} ({verdict})", self.out.display()));
        Ok(())
    }
}
