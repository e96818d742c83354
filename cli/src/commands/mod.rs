//! One file for each command.

mod ast;
mod completions;
mod document;
mod html;
mod man;

use clap::Subcommand;

use crate::report::{Outcome, Reporter};

#[derive(Subcommand)]
pub enum Command {
    Html(html::Html),
    Ast(ast::Ast),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Command {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        match self {
            Self::Html(command) => command.run(reporter),
            Self::Ast(command) => command.run(reporter),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
