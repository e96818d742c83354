//! A Markua processor: manuscripts to web books, EPUB and PDF.

mod book;
mod build;
mod diagnostic;
mod language;
mod manuscript;
mod mark;
mod migrate;
mod output;
mod paragraph;
mod resource;
mod resources;
mod ruby_regex;
mod script;
mod write;

pub use build::{Build, BuildOptions, Edition, Format, Progress, UnknownName};
pub use diagnostic::Diagnostic;
pub use manuscript::{Decoded, Manuscript, ResourceFolder, decode};
pub use mark::{Marking, Marks, QuestionMark, Verdict};
pub use markua_grammar::{Detection, Dialect, Options, RawHtml, Severity};
pub use migrate::Migration;
pub use output::{Output, OutputFile, WriteError};
pub use resources::{NoResources, Resources};
pub use write::fragment::{Fragment, to_html};
