//! All that the program says on standard error, and its exit code.

mod human;
mod message;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use markua_grammar::{Code, Severity};

pub use message::Message;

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
    Because(Box<Message>),
}

impl Failure {
    /// A failure that concerns a file or folder as a whole.
    pub fn new(code: Code, file: impl Into<String>, text: impl Into<String>) -> Self {
        Self::Because(Box::new(Message::about(code, file.into(), text.into())))
    }
}

pub struct Reporter {
    options: MessageOptions,
    worst: Option<Severity>,
}

impl Reporter {
    pub fn new(options: MessageOptions) -> Self {
        Self { options, worst: None }
    }

    /// Prints the messages, and fails if one of them forbids output.
    pub fn report(&mut self, messages: &[Message]) -> Outcome {
        let worst = messages.iter().map(|message| message.severity).max();
        self.worst = self.worst.max(worst);
        // There is nowhere left to say that standard error is closed.
        let _ = self.print(messages);
        if worst == Some(Severity::Fatal) { Err(Failure::Reported) } else { Ok(()) }
    }

    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        if let Err(Failure::Because(message)) = &outcome {
            let _ = self.print(std::slice::from_ref(message));
        }
        let too_strict = self.options.strict && self.worst.take().is_some();
        if outcome.is_err() || too_strict { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }

    fn print(&self, messages: &[Message]) -> io::Result<()> {
        match self.options.message_format {
            _ if messages.is_empty() => Ok(()),
            // This stream drops the colours unless it is a terminal and `NO_COLOR` is unset.
            MessageFormat::Human => {
                anstream::stderr().write_all(human::render(messages).as_bytes())
            }
            MessageFormat::Json => {
                let mut out = BufWriter::new(io::stderr().lock());
                messages.iter().try_for_each(|message| writeln!(out, "{}", message.to_json()))?;
                out.flush()
            }
        }
    }
}
