//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Parser, Subcommand, ValueEnum};

const AFTER_HELP: &str = "\
Spec texts are looked for in $MARKUA_SPECS, else in spec/upstream/.
NAME, OLD and NEW are a pinned name such as markua-0.30.17 (the default) or the path of any text.
The exit code is 1 when an example or a check fails, and 2 when nothing could be tested.

Examples:
  markua-harness report --format html > report.html
  markua-harness report --spec commonmark-0.31.2 --program 'cmark --unsafe'
  markua-harness show 44
  markua-harness coverage --section 'index entries' --all
  markua-harness diff markua-0.30.17 markua-0.31.44";

/// Tests a Markua or Markdown processor against a spec text, and audits what the tests cover
#[derive(Parser)]
#[command(name = "markua-harness", version, after_help = AFTER_HELP)]
pub(super) struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Run every example, and give the verdicts for each section
    Report {
        #[command(flatten)]
        target: Target,
        /// How to write the report
        #[arg(long, value_enum, default_value_t)]
        format: ReportFormat,
    },
    /// Show one example: input, expected, actual and their difference
    Show {
        /// Its number or its key
        #[arg(value_name = "NUMBER")]
        example: String,
        #[command(flatten)]
        target: Target,
    },
    /// For each section: its examples, its requirements, and which of them nothing tests
    Coverage(Coverage),
    /// Say what a spec update adds, removes, changes and only renumbers
    Diff {
        /// The earlier text
        old: String,
        /// The later text
        new: String,
        /// How to write the changes
        #[arg(long, value_enum, default_value_t)]
        format: DataFormat,
    },
    /// List the errata of a text, and the rulings on its prose
    Errata {
        /// A pinned name or a path
        #[arg(long, value_name = "NAME")]
        spec: Option<String>,
    },
    /// Copy or download the pinned texts, and check their hashes
    Fetch {
        /// A folder of copies to try before downloading
        #[arg(long, value_name = "DIR")]
        from: Option<PathBuf>,
        /// Download from here instead of each pinned URL's scheme and host
        #[arg(long, value_name = "URL", env = "MARKUA_SPEC_BASE_URL")]
        base_url: Option<String>,
    },
}

#[derive(clap::Args)]
pub(super) struct Target {
    /// A pinned name, a path, or `own` for the project's own examples
    #[arg(long, value_name = "NAME")]
    pub spec: Option<String>,
    /// Test this shell command instead: it reads standard input and writes HTML
    #[arg(long, value_name = "CMD")]
    pub program: Option<String>,
    /// The time that the command has for each example
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds, requires = "program")]
    pub timeout: Duration,
    /// Run our processor in this dialect instead of the text's
    #[arg(long, conflicts_with = "program")]
    pub dialect: Option<String>,
}

#[derive(clap::Args)]
pub(super) struct Coverage {
    /// A pinned name or a path
    #[arg(long, value_name = "NAME")]
    pub spec: Option<String>,
    /// Only the sections whose title holds these words
    #[arg(long, value_name = "WORDS")]
    pub section: Option<String>,
    /// List every requirement, not just the untested ones
    #[arg(long)]
    pub all: bool,
    /// The output of `cargo test -- --show-output`, so that Rust tests count
    #[arg(long, value_name = "FILE")]
    pub test_log: Option<PathBuf>,
    /// Add what is tested now to spec/tested.txt, below which coverage may not drop
    #[arg(long)]
    pub record: bool,
    /// How to write the audit
    #[arg(long, value_enum, default_value_t)]
    pub format: DataFormat,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum ReportFormat {
    #[default]
    Text,
    Json,
    Html,
    Junit,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum DataFormat {
    #[default]
    Text,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above zero")
}
