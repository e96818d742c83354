//! Mistakes, gathered from all the files of a book.
#![allow(dead_code)]

use markua_grammar::Code;
use markua_grammar::tree::Span;

/// One of the texts that a build has read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FileId(pub u32);

/// Where the author wrote something. The default is the start of `Book.txt` or of the only file,
/// which stands for the book as a whole.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Place {
    pub file: FileId,
    pub span: Span,
}

/// The mistakes found so far. Repeats are dropped later.
#[derive(Debug, Default)]
pub(crate) struct Diagnostics(Vec<(FileId, markua_grammar::Diagnostic)>);

impl Diagnostics {
    pub fn report(&mut self, code: Code, place: Place, message: impl Into<String>) {
        self.0.push((place.file, code.at(place.span, message)));
    }
}
