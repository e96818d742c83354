//! A Markua processor: manuscripts to web books, EPUB, PDF and courses.
//!
//! Open a [`Manuscript`], then [build](Manuscript::build), [check](Manuscript::check),
//! [mark](Manuscript::mark) or [migrate](Manuscript::migrate) it. [`to_html`] converts one document
//! to a fragment. The PDF formats need the feature `pdf`.
//!
//! ```
//! use markua::{BuildOptions, Format, Manuscript};
//!
//! let manuscript = Manuscript::from_files([("tides.md", "# Ebb\n\nSee [#t](#flood).\n\n# Flood")]);
//! let build = manuscript.build(&[Format::Html], &BuildOptions::new());
//! for mistake in &build.diagnostics {
//!     eprintln!("{mistake}");
//! }
//! assert!(build.output.unwrap().get("html/index.html").is_some());
//! ```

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
