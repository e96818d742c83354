//! Tests a Markua processor against the text of a spec, and audits what the tests cover.
//!
//! The `markua-harness` program is [`run`]. [`Suite`] gives the same examples to a test runner,
//! and [`contains`] is the comparison that both use.

mod audit;
mod command;
mod compare;
mod data;
mod errata;
mod error;
mod fetch;
mod judge;
mod names;
mod outcome;
mod own;
mod pin;
mod processor;
mod program;
mod render;
mod spec;
mod suite;
mod text;
mod update;

pub use command::run;
pub use compare::contains;
pub use error::Error;
pub use suite::{Case, Finding, Suite};

/// How many examples the spec text `source` has.
///
/// # Errors
///
/// When the text is damaged. The error names `file` and the line.
pub fn count_examples(file: &str, source: &str) -> Result<usize, Error> {
    Ok(text::Text::parse(file, source, text::Layout::Markdown, "r")?.examples.len())
}
