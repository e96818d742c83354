//! The book that `build`, `check` and `serve` read.

use std::path::PathBuf;

use clap::Args;
use markua::{Build, BuildOptions, Diagnostic, Edition, Manuscript};

use crate::options::{Syntax, Web, named};
use crate::report::Reporter;

#[derive(Args)]
pub struct Book {
    /// A folder that holds Book.txt or manuscript/Book.txt, that file itself, or one manuscript file
    #[arg(value_name = "BOOK", default_value = ".")]
    pub path: PathBuf,
    /// Which parts of the manuscript go in
    #[arg(long, value_name = "E", default_value = "full", value_parser = named(Edition::ALL, Edition::name))]
    edition: Edition,
    /// Only the files that Subset.txt lists, as a quick preview
    #[arg(long)]
    subset: bool,
    /// Fixes the order and choice of questions that a course leaves to chance
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    web: Web,
    #[command(flatten)]
    syntax: Syntax,
}

impl Book {
    pub fn open(&self) -> Result<Manuscript, Box<Diagnostic>> {
        Manuscript::open(&self.path)
    }

    pub fn options(&self) -> BuildOptions {
        let mut options = self.syntax.for_book().with_edition(self.edition).with_seed(self.seed);
        if self.subset {
            options = options.with_subset();
        }
        match self.web.cache() {
            Some(folder) => options.with_web_cache(folder),
            None => options,
        }
    }

    /// Opens the manuscript and does `work` on it, with its progress shown on a terminal.
    pub fn process(
        &self,
        reporter: &Reporter,
        work: impl FnOnce(&Manuscript, &BuildOptions) -> Build,
    ) -> Result<Build, Box<Diagnostic>> {
        let manuscript = self.open()?;
        let build = match reporter.status_line() {
            None => work(&manuscript, &self.options()),
            Some(status) => {
                let build =
                    work(&manuscript, &self.options().with_progress(move |step| status.show(step)));
                status.clear();
                build
            }
        };
        if let Some(detection) = &build.detection {
            reporter.say(format_args!("Dialect: {detection}"));
        }
        Ok(build)
    }
}
