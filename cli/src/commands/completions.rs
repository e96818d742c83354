use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::report::Outcome;
use crate::{Cli, stdout};

/// Print a script that completes commands and options in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

const EXAMPLES: &str = "\
Examples:
  markua completions bash > ~/.local/share/bash-completion/completions/markua
  markua completions zsh > ~/.zfunc/_markua
  markua completions fish > ~/.config/fish/completions/markua.fish";

impl Completions {
    pub fn run(self) -> Outcome {
        // Not straight to standard output: the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "markua", &mut script);
        stdout::print(|out| out.write_all(&script))
    }
}
