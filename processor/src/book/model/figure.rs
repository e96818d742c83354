use super::{Alignment, Block, Caption, Code, Inline, Source};

/// A resource that stands as a block.
#[derive(Debug, Clone)]
pub(crate) struct Figure {
    pub embed: Embed,
    /// With a caption, its block has an id.
    pub caption: Option<Caption>,
    pub placement: Placement,
}

#[derive(Debug, Clone)]
pub(crate) enum Embed {
    Image(Image),
    Code(Code),
    Table(Table),
    Math(Math),
    /// Text in which every space and `\n` counts.
    Verbatim {
        monospaced: bool,
        content: Vec<Inline>,
    },
    Media(Media),
    Missing(Missing),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Placement {
    /// With text above and below.
    Align(Align),
    /// With text flowing around it.
    Float(Float),
    /// Over a whole page, margins too.
    FullBleed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Middle,
    Right,
}

/// `Inside` and `Outside` occur only in print.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Float {
    Left,
    Right,
    Inside,
    Outside,
}

/// A positive, finite width or height.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Size {
    /// Of the content area of the page: at most 100.
    Percent(f32),
    /// CSS pixels, 96 to the inch.
    Pixels(f32),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Image {
    /// Outside the web book it is always an asset: an image left on the web is [`Missing`].
    pub source: Source,
    /// It may be empty.
    pub alt: String,
    pub width: Option<Size>,
    pub height: Option<Size>,
}

#[derive(Debug, Clone)]
pub(crate) struct Table {
    /// One for each column. There is at least one column and one row.
    pub alignments: Vec<Alignment>,
    /// For each column, its percentage of the table's width.
    pub column_widths: Option<Vec<f32>>,
    pub width: Option<Size>,
    /// The space between columns, in points, if the author set it.
    pub column_spacing: Option<f32>,
    pub head: Vec<Row>,
    /// Groups of rows, none of them empty.
    pub bodies: Vec<Vec<Row>>,
    pub foot: Vec<Row>,
}

/// Cells that together cover all columns.
pub(crate) type Row = Vec<Cell>;

#[derive(Debug, Clone)]
pub(crate) struct Cell {
    pub content: Vec<Inline>,
    /// How many columns it covers.
    pub columns: u32,
    /// How many rows it covers. In each later one of them, a cell of 0 rows holds its place.
    pub rows: u32,
    /// Its own, or else that of its first column.
    pub alignment: Alignment,
}

/// A formula that could be converted. One that could not is shown as code.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Math {
    /// A whole `math` element, well-formed, with its namespace and `display` attribute.
    pub mathml: String,
    pub source: String,
    pub notation: Notation,
    pub alt: String,
    /// Whether it stands in strong text.
    pub bold: bool,
    /// The line through it, where it stands in struck text.
    pub strike: Option<Strike>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Notation {
    Latex,
    AsciiMath,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strike {
    Horizontal,
    Diagonal,
}

/// A film, a sound or a web page.
#[derive(Debug, Clone)]
pub(crate) struct Media {
    pub kind: MediaKind,
    /// What to play or frame. `None` where this medium cannot: show the poster and the link.
    pub player: Option<Source>,
    /// Its address on the web, if it has one.
    pub link: Option<String>,
    /// Words that name it, for a link or a screen reader. Never empty.
    pub label: String,
    pub poster: Option<Image>,
    pub transcript: Option<Transcript>,
    pub width: Option<Size>,
    pub height: Option<Size>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum MediaKind {
    Video,
    Audio,
    Iframe,
}

#[derive(Debug, Clone)]
pub(crate) enum Transcript {
    Link(String),
    Text(Vec<Block>),
}

/// What stands for a resource that cannot be shown.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Missing {
    /// The author's alt text, or else the path or address. Never empty.
    pub text: String,
    /// Where a reader can find it. Never set inside a link.
    pub link: Option<String>,
}
