use std::path::PathBuf;

use clap::Args;
use markua_grammar::Code;

use super::book::Book;
use super::document::{name, read, unless_stdin};
use crate::report::{Failure, Outcome, Reporter};
use crate::stdout;

const CANNOT_READ_ANSWERS: Code =
    Code::fatal("cannot-read-answers", "name the file that the student saved from the web book");

/// Mark a student's answers to a quiz, and print the marks as JSON
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Mark {
    /// The answers as the web book saves them, or `-` for standard input
    #[arg(long, value_name = "FILE")]
    answers: PathBuf,
    #[command(flatten)]
    book: Book,
}

const EXAMPLES: &str = r#"Examples:
  markua mark --answers first-quiz-answers.json
  markua mark my-course --seed 7 --answers ada.json
  echo '{"quiz": "first-quiz", "answers": {"1": "Book.txt"}}' | markua mark --answers -"#;

impl Mark {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let file = unless_stdin(&self.answers);
        let answers = read(file, CANNOT_READ_ANSWERS)?;
        let marking = self.book.open()?.mark(name(file), &answers, &self.book.options());
        reporter.report(&marking.diagnostics)?;
        let marks = marking.marks.ok_or(Failure::Reported)?;
        stdout::print(|out| {
            serde_json::to_writer_pretty(&mut *out, &marks)?;
            writeln!(out)
        })
    }
}
