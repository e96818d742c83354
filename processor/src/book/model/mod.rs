//! The book as writers see it: owned, resolved for one medium, with nothing left to decide.
//!
//! Writers may rely on these rules:
//!
//! - Every [`Id`] is unique and an XML name, and every link to one has a target in this book.
//! - Text holds no character that XML forbids. A `\n` in it is a soft break.
//! - Links do not nest, and no link holds a note reference.
//! - Every URL is percent-encoded, absolute and of a harmless scheme.
//! - Every asset and note is used.

mod asset;
mod block;
mod code;
mod figure;
mod generated;
mod inline;
mod quiz;

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

pub(crate) use asset::{Asset, AssetId, Source};
pub(crate) use block::{Block, BlockKind, Definition, Item, ParagraphStyle};
pub(crate) use code::{Change, Code, CodeLine, TokenKind};
pub(crate) use figure::{
    Align, Cell, Embed, Figure, Float, Image, Math, Media, MediaKind, Missing, Notation, Placement,
    Row, Size, Strike, Table, Transcript,
};
pub(crate) use generated::{ContentsEntry, IndexEntry, IndexGroup, IndexLink, IndexSee};
pub(crate) use inline::{Caption, Inline, Markup, Target, plain_text};
pub(crate) use markua_grammar::tree::{
    Alignment, Delimiter, NoteKind, NumberStyle, Numbering, Style,
};

pub(crate) use quiz::{Passage, QuizRole};

pub(crate) use super::settings::Layout;
pub(crate) use super::words::Words;
pub(crate) use crate::diagnostic::Place;
pub(crate) use crate::language::Language;

/// One edition of a book, for one medium.
#[derive(Debug, Clone)]
pub(crate) struct Book {
    pub medium: Medium,
    pub metadata: Metadata,
    pub language: Language,
    pub words: &'static Words,
    /// With the overrides of the medium applied.
    pub layout: Layout,
    pub cover: Option<AssetId>,
    /// In reading order. Never empty.
    pub chapters: Vec<Chapter>,
    pub contents: Vec<ContentsEntry>,
    pub notes: Vec<Note>,
    pub assets: Vec<Asset>,
    /// The font files among the resources. Read only for typeset media.
    #[cfg_attr(not(feature = "pdf"), expect(dead_code))]
    pub fonts: Vec<Arc<[u8]>>,
    /// For each id, the position of its chapter in `chapters`.
    pub chapter_of: HashMap<Id, usize>,
}

impl Book {
    pub fn asset(&self, id: AssetId) -> &Asset {
        &self.assets[id.0]
    }

    pub fn note(&self, id: NoteId) -> &Note {
        &self.notes[id.0]
    }
}

/// What a book is resolved for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Medium {
    Web,
    Epub,
    /// A PDF for screens.
    Pdf,
    Paperback,
    Hardcover,
    /// A document that another program lays out, such as Word or InDesign.
    Pandoc,
}

impl Medium {
    /// Whether we lay out its pages, and so know their numbers.
    pub fn is_paged(self) -> bool {
        matches!(self, Self::Pdf | Self::Paperback | Self::Hardcover)
    }

    /// Whether it has facing pages and a spine.
    pub fn is_print(self) -> bool {
        matches!(self, Self::Paperback | Self::Hardcover)
    }

    pub fn is_html(self) -> bool {
        matches!(self, Self::Web | Self::Epub)
    }
}

/// What a catalogue would say of the book. All of it is plain text.
#[derive(Debug, Clone, Default)]
pub(crate) struct Metadata {
    /// Never empty.
    pub title: String,
    pub subtitle: Option<String>,
    pub series: Option<String>,
    pub authors: Vec<String>,
    pub contributors: Vec<String>,
    /// The copyright line and the licence, as one statement.
    pub rights: Option<String>,
    pub publisher: Option<String>,
    pub description: Option<String>,
    /// `2024`, `2024-05` or `2024-05-17`.
    pub date: Option<String>,
    pub version: Option<String>,
    /// That of this medium.
    pub isbn: Option<String>,
}

/// What starts on a new page in print, and is a file of its own in HTML.
#[derive(Debug, Clone)]
pub(crate) struct Chapter {
    pub kind: ChapterKind,
    pub matter: Matter,
    /// A file name without extension: lower-case ASCII, unique, and never `index`, `nav`, `cover`
    /// or `search`.
    pub slug: String,
    /// The id of its heading, or of its start if it has none.
    pub id: Id,
    /// For the whole chapter. It holds no id.
    pub attributes: Attributes,
    /// Its level-1 heading, which is not among `blocks`.
    pub heading: Option<Caption>,
    /// Its name in plain text, for a window title or a running header. Never empty.
    pub name: String,
    pub blocks: Vec<Block>,
    /// The footnotes first referred to here, in order. Endnotes are in [`BlockKind::Notes`].
    pub footnotes: Vec<NoteId>,
    pub place: Place,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ChapterKind {
    Part,
    Chapter,
    /// Text that follows no chapter heading.
    Untitled,
    Generated(Page),
}

/// A page that the settings or the text give rise to. Its blocks are complete.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Page {
    HalfTitle,
    SeriesTitle,
    Title,
    Copyright,
    Dedication,
    Epigraph,
    Contents,
    Figures,
    Endnotes,
    Index,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Matter {
    Front,
    Main,
    Back,
}

/// The name of a place in the book. It may hold letters of any script.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Id(pub(in crate::book) Arc<str>);

impl Id {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// What any block or span may carry.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Attributes {
    pub id: Option<Id>,
    /// The author's own, for styling.
    pub classes: Vec<String>,
    /// Set where it differs from the language around it.
    pub language: Option<Language>,
    /// Set where the author gave HTML attributes, which are meant for the very element and not
    /// for one around it. It holds those that are none of the above.
    pub html: Option<Vec<HtmlAttribute>>,
}

/// An attribute that is safe and valid in one medium, to be written there as it is.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct HtmlAttribute {
    pub key: String,
    pub value: String,
    pub medium: Medium,
}

/// A position in [`Book::notes`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct NoteId(pub usize);

/// A footnote or endnote. Its blocks may refer to further notes, but never in a circle of
/// first references.
#[derive(Debug, Clone)]
pub(crate) struct Note {
    pub kind: NoteKind,
    /// Its number as shown.
    pub mark: String,
    pub id: Id,
    /// The id of the first reference to it.
    pub reference: Id,
    pub blocks: Vec<Block>,
}
