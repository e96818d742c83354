//! A Markua processor: manuscripts to web books, EPUB and PDF.

mod output;
mod resources;

pub use markua_grammar::{Dialect, Options, RawHtml};
pub use output::{Output, OutputFile, WriteError};
pub use resources::{NoResources, Resources};
