//! A Markua processor: manuscripts to web books, EPUB and PDF.

mod resources;

pub use markua_grammar::{Dialect, Options, RawHtml};
pub use resources::{NoResources, Resources};
