use std::path::PathBuf;

use clap::Args;
use markua::{Format, Output};

use super::book::Book;
use crate::options::named;
use crate::report::{Failure, Outcome, Reporter, tally};
use crate::stdout::CANNOT_WRITE;

const DEFAULT_FORMATS: &str = if cfg!(feature = "pdf") { "html,epub,pdf" } else { "html,epub" };

/// Make a whole book or course
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    /// The formats to make, with commas between them
    #[arg(long, value_name = "FORMAT", value_delimiter = ',', default_value = DEFAULT_FORMATS)]
    #[arg(value_parser = named(Format::ALL, Format::name))]
    to: Vec<Format>,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "build")]
    out: PathBuf,
    #[command(flatten)]
    book: Book,
}

const EXAMPLES: &str = "\
Examples:
  markua build
  markua build my-book --to epub,paperback --out dist
  markua build --edition sample --set 'title=A Taste of Honey'";

impl Build {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let build = self.book.process(reporter, |book, options| book.build(&self.to, options))?;
        reporter.report(&build.diagnostics)?;
        let output = build.output.ok_or(Failure::Reported)?;
        output
            .write_to(&self.out)
            .map_err(|error| Failure::new(CANNOT_WRITE, &error.path, error.to_string()))?;
        let files: Vec<_> =
            main_files(&output).map(|path| self.out.join(path).display().to_string()).collect();
        let mistakes = tally(&build.diagnostics).map(|tally| format!(" ({tally})"));
        reporter.say(format_args!("Wrote {}{}", files.join(", "), mistakes.unwrap_or_default()));
        Ok(())
    }
}

/// The files to open, without the pages and resources that belong to them.
fn main_files(output: &Output) -> impl Iterator<Item = &str> {
    let paths = output.files().map(|file| file.path());
    paths.filter(|path| !path.contains('/') || *path == "html/index.html")
}
