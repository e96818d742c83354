//! A Markua processor: manuscripts to web books, EPUB and PDF.

mod book;
mod diagnostic;
mod language;
mod output;
mod paragraph;
mod resource;
mod resources;
mod script;
mod write;

pub use markua_grammar::{Dialect, Options, RawHtml};
pub use output::{Output, OutputFile, WriteError};
pub use resources::{NoResources, Resources};
pub use write::fragment::{Fragment, to_html};
