//! All that the program says about its work, and its exit code.

mod human;
mod progress;

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use markua::Diagnostic;
use markua_grammar::tree::Span;
use markua_grammar::{Code, Severity};
use serde_json::{Value, json};

pub use human::{Repeats, plain_text, tally};
pub use progress::StatusLine;

#[derive(Args)]
#[command(next_help_heading = "Messages")]
pub struct MessageOptions {
    /// `json` is one object a line, on standard error
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    /// Exit with code 1 on any warning or error
    #[arg(long, global = true)]
    strict: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MessageFormat {
    Human,
    Json,
}

/// Whether a command did its work.
pub type Outcome = Result<(), Failure>;

/// Why it did not.
pub enum Failure {
    /// The reasons have been reported.
    Reported,
    Because(Box<Diagnostic>),
}

impl Failure {
    /// A failure that concerns a file or folder as a whole.
    pub fn new(code: Code, file: impl AsRef<Path>, message: impl Into<String>) -> Self {
        let placed = Diagnostic::locate(file, "", vec![code.at(Span::default(), message)]);
        placed.into_iter().next().map_or(Self::Reported, |only| Self::Because(Box::new(only)))
    }
}

impl From<Box<Diagnostic>> for Failure {
    fn from(diagnostic: Box<Diagnostic>) -> Self {
        Self::Because(diagnostic)
    }
}

pub struct Reporter {
    options: MessageOptions,
    repeats: Repeats,
    found_any: bool,
}

impl Reporter {
    pub fn new(options: MessageOptions) -> Self {
        Self { options, repeats: Repeats::Some, found_any: false }
    }

    pub fn list_all_repeats(&mut self) {
        self.repeats = Repeats::All;
    }

    /// Prints the diagnostics, and fails if one of them forbids output.
    pub fn report(&mut self, diagnostics: &[Diagnostic]) -> Outcome {
        self.found_any |= !diagnostics.is_empty();
        self.print(diagnostics);
        let is_fatal = diagnostics.iter().any(|found| found.severity == Severity::Fatal);
        if is_fatal { Err(Failure::Reported) } else { Ok(()) }
    }

    /// Tells a person how it went. It goes to standard output, so that standard error holds only mistakes.
    pub fn say(&self, news: impl Display) {
        // The work is done whether or not anyone reads of it.
        let _ = writeln!(io::stdout(), "{news}");
    }

    /// Like [`Self::say`], for a command whose standard output is its result. JSON has no remarks.
    pub fn remark(&self, news: impl Display) {
        if self.options.message_format == MessageFormat::Human {
            let _ = writeln!(io::stderr(), "{news}");
        }
    }

    /// Where a long command shows the step that it is at.
    pub fn status_line(&self) -> Option<StatusLine> {
        StatusLine::on_terminal().filter(|_| self.options.message_format == MessageFormat::Human)
    }

    pub fn finish(self, outcome: Outcome) -> ExitCode {
        if let Err(Failure::Because(reason)) = &outcome {
            self.print(std::slice::from_ref(reason));
        }
        let failed = outcome.is_err() || (self.options.strict && self.found_any);
        if failed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }

    fn print(&self, diagnostics: &[Diagnostic]) {
        // There is nowhere left to say that standard error is closed.
        let _ = match self.options.message_format {
            _ if diagnostics.is_empty() => Ok(()),
            // This stream drops the colours unless it is a terminal and `NO_COLOR` is unset.
            MessageFormat::Human => anstream::stderr()
                .write_all(human::styled_text(diagnostics, self.repeats).as_bytes()),
            MessageFormat::Json => {
                let mut out = BufWriter::new(io::stderr().lock());
                diagnostics.iter().try_for_each(|found| writeln!(out, "{}", to_json(found)))
            }
        };
    }
}

fn to_json(diagnostic: &Diagnostic) -> Value {
    json!({
        "severity": if diagnostic.severity == Severity::Warning { "warning" } else { "error" },
        "code": diagnostic.code,
        "message": diagnostic.message,
        "hint": diagnostic.hint,
        "file": diagnostic.file.to_string_lossy(),
        "line": diagnostic.line,
        "column": diagnostic.column,
    })
}
