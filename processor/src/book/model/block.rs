use super::{
    Align, Attributes, Caption, ContentsEntry, Figure, IndexGroup, Inline, Markup, NoteId,
    Numbering, Place, QuizRole,
};

#[derive(Debug, Clone)]
pub(crate) struct Block {
    pub kind: BlockKind,
    pub attributes: Attributes,
    pub place: Place,
}

impl Block {
    pub fn new(kind: BlockKind, place: Place) -> Self {
        Self { kind, attributes: Attributes::default(), place }
    }
}

#[derive(Debug, Clone)]
pub(crate) enum BlockKind {
    Paragraph {
        style: ParagraphStyle,
        content: Vec<Inline>,
    },
    /// A heading that starts a section. It has an id, and a level from 2 to 6.
    Section {
        level: u8,
        heading: Caption,
    },
    /// A heading that starts nothing, as in an aside. Its level is from 1 to 6.
    Heading {
        level: u8,
        content: Vec<Inline>,
    },
    ThematicBreak,
    PageBreak,
    Quote(Vec<Block>),
    Aside(Vec<Block>),
    /// Its sort (`warning`, `tip`, `center` and so on) is among its classes.
    Blurb {
        /// The name of a Font Awesome icon.
        icon: Option<String>,
        blocks: Vec<Block>,
    },
    List {
        /// `None` for bullets.
        numbering: Option<Numbering>,
        items: Vec<Item>,
    },
    Definitions(Vec<Definition>),
    /// Any resource that is a block, with a caption or without.
    Figure(Box<Figure>),
    /// A quiz or an exercise, or a part of one.
    Quiz(QuizRole, Vec<Block>),
    /// Tags of raw HTML, balanced within these blocks. They hold no words.
    Html(Box<Markup>),
    /// The table of contents, or a list of figures.
    Contents(Vec<ContentsEntry>),
    /// Endnotes, to be shown here.
    Notes(Vec<NoteId>),
    Index(Vec<IndexGroup>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParagraphStyle {
    Normal,
    /// It goes on after a list or figure, so it is not indented.
    Continued,
    /// All lines but the first are indented.
    Hanging,
    /// Words between tags of raw HTML. In HTML they need no element of their own.
    Bare,
    /// The title of the book, on a title page.
    Title,
    /// The subtitle, the series, or the name of the edition.
    Subtitle,
    Authors,
    /// A line of the copyright page.
    SmallPrint,
    /// A dedication or an epigraph.
    Inscription(Align),
}

/// A list item, or one definition of a term.
#[derive(Debug, Clone)]
pub(crate) struct Item {
    /// Whether its paragraphs have no space around them.
    pub tight: bool,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone)]
pub(crate) struct Definition {
    pub attributes: Attributes,
    pub term: Vec<Inline>,
    pub details: Vec<Item>,
}
