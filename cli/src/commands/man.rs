use std::io::{self, Write};

use clap::{Args, Command, CommandFactory};
use clap_mangen::roff::{Roff, roman};

use crate::report::Outcome;
use crate::{Cli, stdout};

/// Print the manual page
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Man {}

const EXAMPLES: &str = "\
Examples:
  markua man | man -l -
  markua man > ~/.local/share/man/man1/markua.1";

impl Man {
    pub fn run(self) -> Outcome {
        stdout::print(write_page)
    }
}

/// One page for the whole program, with a section for each command.
fn write_page(out: &mut dyn Write) -> io::Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true).term_width(72);
    program.build();
    let page = clap_mangen::Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    section("DESCRIPTION", &mut program).to_writer(out)?;
    program.get_subcommands_mut().try_for_each(|command| {
        section(&format!("MARKUA {}", command.get_name().to_uppercase()), command).to_writer(out)
    })
}

/// The command's help, with its lines kept as they are.
fn section(title: &str, command: &mut Command) -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", [title]).control("nf", []);
    for line in command.render_help().to_string().lines() {
        roff.text([roman(line)]);
    }
    roff.control("fi", []);
    roff
}
