//! Measures this processor beside its peers, in one run, and prints ratios.

mod builds;
mod corpus;
mod families;
mod growth;
mod memory;
mod serve;
mod speed;
mod timing;
#[cfg(feature = "pdf")]
mod typeset;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, Subcommand};

use corpus::Corpus;

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// A folder of manuscripts. The sample book stands in if it is missing
    #[arg(long, default_value = "../shared/books")]
    books: PathBuf,
    /// A release build of the program
    #[arg(long, default_value = "target/release/markua")]
    program: PathBuf,
    /// One part alone
    #[command(subcommand)]
    part: Option<Part>,
}

#[derive(Subcommand)]
enum Part {
    /// Markdown to HTML, against pulldown-cmark, ferromark and comrak
    Speed,
    /// Peak memory, and the growth of time and memory on ordinary text
    Memory,
    /// The growth of time and memory on hostile text
    Growth {
        /// Only the families whose name holds this
        filter: Option<String>,
    },
    /// Start-up, a whole EPUB against pandoc, a PDF against Typst alone, and live preview
    Builds,
    /// Does one piece of work and prints the peak memory of the process
    #[command(hide = true)]
    Peak { work: String, path: PathBuf },
}

fn main() -> Result<()> {
    let Arguments { books, program, part } = Arguments::parse();
    let corpus = || Corpus::find(&books);
    match part {
        Some(Part::Peak { work, path }) => memory::work_and_print_peak(&work, &path),
        Some(Part::Speed) => speed::report(&corpus()?),
        Some(Part::Memory) => memory::report(&corpus()?),
        Some(Part::Growth { filter }) => growth::report(&filter.unwrap_or_default()),
        Some(Part::Builds) => builds::report(&corpus()?, &program),
        None => {
            let corpus = corpus()?;
            speed::report(&corpus)?;
            memory::report(&corpus)?;
            builds::report(&corpus, &program)?;
            growth::report("")
        }
    }
}
