use std::borrow::Cow;

use serde::Serialize;

use super::{Attributes, Inline, NoteKind, Quiz, Resource, Span};

/// A paragraph, heading, list or any other thing that stands on lines of its own.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Block<'a> {
    /// What it is and holds.
    #[serde(flatten)]
    pub kind: BlockKind<'a>,
    /// Its attribute list.
    #[serde(flatten)]
    pub attributes: Attributes<'a>,
    /// From its first marker to the end of its last line, without the attribute list above it.
    pub span: Span,
}

/// The kinds of block.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BlockKind<'a> {
    /// Running text.
    #[non_exhaustive]
    Paragraph {
        /// The text.
        content: Vec<Inline<'a>>,
    },
    /// An ATX or Setext heading.
    #[non_exhaustive]
    Heading {
        /// 1 for `#`, 2 for `##` and so on.
        level: u8,
        /// What it starts.
        role: HeadingRole,
        /// The text.
        content: Vec<Inline<'a>>,
    },
    /// `* * *`.
    ThematicBreak,
    /// `>` or `{blockquote}`.
    #[non_exhaustive]
    Quote {
        /// What is quoted.
        blocks: Vec<Block<'a>>,
    },
    /// `A>` or `{aside}`.
    #[non_exhaustive]
    Aside {
        /// What it holds.
        blocks: Vec<Block<'a>>,
    },
    /// `B>`, its kin such as `W>`, or `{blurb}`. Its sort is its `class` attribute.
    #[non_exhaustive]
    Blurb {
        /// What it holds.
        blocks: Vec<Block<'a>>,
    },
    /// A bulleted or numbered list.
    #[non_exhaustive]
    List {
        /// `None` for bullets.
        numbering: Option<Numbering>,
        /// The items.
        items: Vec<Item<'a>>,
    },
    /// Terms and their definitions.
    #[non_exhaustive]
    DefinitionList {
        /// One for each term.
        definitions: Vec<Definition<'a>>,
    },
    /// A code block, a table, or a linked resource that is alone in its paragraph.
    Resource(Box<Resource<'a>>),
    /// `{quiz}` or `{exercise}`.
    Quiz(Box<Quiz<'a>>),
    /// `[^label]: text`.
    #[non_exhaustive]
    Note {
        /// Footnote or endnote.
        kind: NoteKind,
        /// The label, folded so that it equals that of each reference to it.
        label: Cow<'a, str>,
        /// The text of the note.
        blocks: Vec<Block<'a>>,
    },
    /// `{mainmatter}` and the like.
    #[non_exhaustive]
    Directive {
        /// Which one.
        directive: Directive,
    },
    /// Raw HTML, where it is kept.
    #[non_exhaustive]
    Html {
        /// The lines as written, each with its line end.
        html: Cow<'a, str>,
    },
}

/// The division of a book that a heading starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum HeadingRole {
    /// A part.
    Part,
    /// A chapter.
    Chapter,
    /// A lower heading, one inside a container, or one of a dialect that knows no chapters.
    Plain,
}

/// A list item, or one definition of a term.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Item<'a> {
    /// Whether its paragraphs are set without space around them. All items of a list agree.
    pub tight: bool,
    /// What it holds.
    pub blocks: Vec<Block<'a>>,
    /// From its marker to its end.
    pub span: Span,
}

/// A term of a definition list, with its definitions.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Definition<'a> {
    /// The term.
    pub term: Vec<Inline<'a>>,
    /// The attribute list above the term. For the first term it is on the list instead.
    #[serde(flatten)]
    pub attributes: Attributes<'a>,
    /// Its definitions.
    pub details: Vec<Item<'a>>,
    /// From the term to the end of its last definition.
    pub span: Span,
}

/// How a numbered list counts, from its markers and its attributes together.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Numbering {
    /// The number of the first item.
    pub start: i64,
    /// Digits, letters or Roman numerals.
    pub style: NumberStyle,
    /// What follows each number.
    pub delimiter: Delimiter,
    /// Whether it counts down.
    pub reversed: bool,
}

impl Numbering {
    /// One that counts up.
    pub fn new(start: i64, style: NumberStyle, delimiter: Delimiter) -> Self {
        Self { start, style, delimiter, reversed: false }
    }
}

/// The labels of a numbered list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NumberStyle {
    /// 1, 2, 3.
    Decimal,
    /// a, b, c.
    LowerAlpha,
    /// A, B, C.
    UpperAlpha,
    /// i, ii, iii.
    LowerRoman,
    /// I, II, III.
    UpperRoman,
}

impl NumberStyle {
    /// The first label, which is how Markua's `type` attribute and HTML's name the style.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Decimal => "1",
            Self::LowerAlpha => "a",
            Self::UpperAlpha => "A",
            Self::LowerRoman => "i",
            Self::UpperRoman => "I",
        }
    }
}

/// What follows the label of a numbered item.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Delimiter {
    /// `1.`
    Period,
    /// `1)`
    Parenthesis,
}

/// A keyword in braces on a line of its own.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Directive {
    /// `{pagebreak}`.
    Pagebreak,
    /// `{frontmatter}`, in the dialects that have it.
    Frontmatter,
    /// `{mainmatter}`.
    Mainmatter,
    /// `{backmatter}`.
    Backmatter,
    /// `{half-title}`.
    HalfTitle,
    /// `{series-title}`.
    SeriesTitle,
    /// `{title-page}`.
    TitlePage,
    /// `{copyright}`.
    Copyright,
    /// `{dedication}`.
    Dedication,
    /// `{epigraph}`.
    Epigraph,
    /// `{toc}`.
    Toc,
    /// `{figures}`.
    Figures,
    /// `{tables}`.
    Tables,
    /// `{equations}`.
    Equations,
    /// `{listings}`.
    Listings,
    /// `{index}`.
    Index,
    /// `{% TOC %}` and its kin: a list that stands among the text, not on a page of its own.
    List(GeneratedList),
    /// `{exercise-answers}`.
    ExerciseAnswers,
    /// `{quiz-answers}`.
    QuizAnswers,
    /// `{begin-hanging-paragraphs}`.
    BeginHangingParagraphs,
    /// `{end-hanging-paragraphs}`.
    EndHangingParagraphs,
    /// `{lang-jpn}`: the language from here on, with its code as written.
    Lang(String),
}

/// A list that is made from the whole book.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GeneratedList {
    /// The headings.
    Contents,
    /// The figures and tables.
    Figures,
    /// The notes of every kind.
    Notes,
    /// The glossary notes.
    Glossary,
    /// The citation notes.
    Bibliography,
}

impl<'a> Block<'a> {
    /// Visits the blocks directly inside this one.
    pub(crate) fn for_each_child(&mut self, visit: &mut dyn FnMut(&mut Block<'a>)) {
        let mut visit_items = |items: &mut [Item<'a>]| {
            items.iter_mut().flat_map(|item| &mut item.blocks).for_each(&mut *visit)
        };
        match &mut self.kind {
            BlockKind::Quote { blocks }
            | BlockKind::Aside { blocks }
            | BlockKind::Blurb { blocks }
            | BlockKind::Note { blocks, .. } => blocks.iter_mut().for_each(visit),
            BlockKind::Quiz(quiz) => quiz.for_each_block(visit),
            BlockKind::List { items, .. } => visit_items(items),
            BlockKind::DefinitionList { definitions } => {
                definitions.iter_mut().for_each(|definition| visit_items(&mut definition.details));
            }
            BlockKind::Paragraph { .. }
            | BlockKind::Heading { .. }
            | BlockKind::ThematicBreak
            | BlockKind::Resource(_)
            | BlockKind::Directive { .. }
            | BlockKind::Html { .. } => {}
        }
    }
}
