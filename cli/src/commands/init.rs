use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use markua::Manuscript;
use markua_grammar::Code;

use crate::report::{Failure, Outcome, Reporter};
use crate::stdout::CANNOT_WRITE;

const ALREADY_THERE: Code =
    Code::fatal("already-there", "give `markua init` a new or empty folder");

/// The paths and texts of the files in `templates/NAME`.
macro_rules! template {
    ($name:literal: $($path:literal),+) => {
        &[$(($path, include_str!(concat!("../../templates/", $name, "/", $path)))),+]
    };
}

const BOOK: &[(&str, &str)] = template!("book":
    "manuscript/Book.txt",
    "manuscript/front.md",
    "manuscript/getting-started.md",
    "manuscript/beyond-prose.md",
    "manuscript/resources/hello.py"
);

const COURSE: &[(&str, &str)] = template!("course":
    "manuscript/Book.txt",
    "manuscript/front.md",
    "manuscript/first-lesson.md",
    "manuscript/second-lesson.md"
);

/// Start a small book or course
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Init {
    /// The folder to start it in, which is made if need be. No file is ever overwritten
    dir: PathBuf,
    /// Start a course, with an exercise and a quiz
    #[arg(long)]
    course: bool,
}

const EXAMPLES: &str = "\
Examples:
  markua init my-book
  markua init .
  markua init my-course --course";

impl Init {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let template = if self.course { COURSE } else { BOOK };
        let files: Vec<_> =
            template.iter().map(|(path, text)| (self.dir.join(path), text)).collect();
        if self.dir.is_dir() && Manuscript::open(&self.dir).is_ok() {
            let message = format!("`{}` already holds a book", self.dir.display());
            return Err(Failure::new(ALREADY_THERE, &self.dir, message));
        }
        // Looked for first, so that a refusal leaves no half of a book behind.
        if let Some((path, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
            let message = format!("`{}` already exists", path.display());
            return Err(Failure::new(ALREADY_THERE, path, message));
        }
        for (path, text) in &files {
            create(path, text).map_err(|error| {
                Failure::new(
                    CANNOT_WRITE,
                    path,
                    format!("cannot write {}: {error}", path.display()),
                )
            })?;
        }
        let dir = as_argument(&self.dir);
        reporter.say(format_args!(
            "Started a manuscript in {}. Next:\n  markua serve {dir}    see it as you write\n  markua build {dir}    make every format",
            self.dir.join("manuscript").display()
        ));
        Ok(())
    }
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    File::create_new(path)?.write_all(text.as_bytes())
}

fn as_argument(path: &Path) -> String {
    let path = path.display().to_string();
    if path.contains(' ') { format!("\"{path}\"") } else { path }
}
