//! The tree that every dialect yields. Nodes borrow their text and know where it came from.

mod attributes;
mod block;
mod inline;
mod quiz;
mod resource;
mod table;

use std::ops::Range;

use serde::Serialize;

pub use attributes::{Attribute, Attributes, CrossReference, IndexEntry};
pub use block::{
    Block, BlockKind, Definition, Delimiter, Directive, GeneratedList, HeadingRole, Item,
    NumberStyle, Numbering,
};
pub use inline::{Inline, InlineKind, NoteKind, Style, plain_text};
pub use quiz::{
    Answer, AnswerKind, AnswerValue, Choice, Question, QuestionKind, Quiz, QuizKind, QuizPart,
};
pub use resource::{Content, Resource, ResourceType, Title};
pub use table::{Alignment, Cell, Row, Table};

use crate::{Diagnostic, Settings};

/// One parsed file.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Document<'a> {
    /// What the document set at its top.
    pub settings: Settings,
    /// The top-level blocks.
    pub blocks: Vec<Block<'a>>,
    /// The author's mistakes, in the order of the text.
    #[serde(skip)]
    pub diagnostics: Vec<Diagnostic>,
}

/// A range of bytes in the source text. Both ends lie on character boundaries.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Span {
    // Half the size of `usize`, in every node. `MAX_TEXT_BYTES` keeps offsets in range.
    start: u32,
    end: u32,
}

impl Span {
    /// The bytes from `start` up to, but not including, `end`.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset just past the last byte.
    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The span as an index into the source text.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The smallest span that covers both.
    #[inline]
    pub(crate) fn join(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}
