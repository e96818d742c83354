//! The `markua` program: arguments, messages and progress. The library does the work.

mod commands;
mod options;
mod report;
mod stdout;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use report::{MessageOptions, Reporter};

/// Turns a Markua manuscript into a web book, EPUB and PDF
#[derive(Parser)]
#[command(name = "markua", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    messages: MessageOptions,
}

const EXAMPLES: &str = "\
Examples:
  markua init my-book     Start a book
  markua serve my-book    See it in a browser as you write
  markua build my-book    Make every format, in ./build
  markua help build       The options of one command

Exit codes:
  0  Output was written
  1  No output, an error found by `check`, or any mistake under --strict
  2  Wrong usage";

fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut reporter = Reporter::new(cli.messages);
    let outcome = cli.command.run(&mut reporter);
    reporter.finish(outcome)
}
