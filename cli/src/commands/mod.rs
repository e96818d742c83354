//! One file for each command.

mod ast;
mod book;
mod build;
mod check;
mod completions;
mod document;
mod html;
mod init;
mod man;
mod mark;
mod migrate;
mod serve;

use clap::Subcommand;

use crate::report::{Outcome, Reporter};

#[derive(Subcommand)]
pub enum Command {
    Init(init::Init),
    Serve(serve::Serve),
    Build(build::Build),
    Check(check::Check),
    Mark(mark::Mark),
    Migrate(migrate::Migrate),
    Html(html::Html),
    Ast(ast::Ast),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Command {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        match self {
            Self::Init(command) => command.run(reporter),
            Self::Serve(command) => command.run(reporter),
            Self::Build(command) => command.run(reporter),
            Self::Check(command) => command.run(reporter),
            Self::Mark(command) => command.run(reporter),
            Self::Migrate(command) => command.run(reporter),
            Self::Html(command) => command.run(reporter),
            Self::Ast(command) => command.run(reporter),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
