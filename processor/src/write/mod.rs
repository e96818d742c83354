//! The output formats. They format what the grammar and the book have decided.

pub(crate) mod course;
pub(crate) mod epub;
pub(crate) mod escape;
pub(crate) mod fragment;
pub(crate) mod icon;
mod list_label;
pub(crate) mod markua;
pub(crate) mod pandoc;
#[cfg(feature = "pdf")]
pub(crate) mod pdf;
pub(crate) mod site;
mod style;
mod xhtml;
