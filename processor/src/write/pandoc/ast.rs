//! The part of pandoc's document model that we write, in the shape of its JSON.

use std::collections::BTreeMap;

use serde::Serialize;

/// That of pandoc 3.
const API_VERSION: [u8; 3] = [1, 23, 1];

#[derive(Serialize)]
pub(super) struct Document {
    #[serde(rename = "pandoc-api-version")]
    version: [u8; 3],
    meta: BTreeMap<&'static str, Meta>,
    blocks: Vec<Block>,
}

impl Document {
    pub fn new(meta: BTreeMap<&'static str, Meta>, blocks: Vec<Block>) -> Self {
        Self { version: API_VERSION, meta, blocks }
    }
}

#[derive(Serialize)]
#[serde(tag = "t", content = "c")]
pub(super) enum Meta {
    #[serde(rename = "MetaString")]
    Plain(String),
    #[serde(rename = "MetaInlines")]
    Text(Vec<Inline>),
    #[serde(rename = "MetaList")]
    List(Vec<Meta>),
}

/// An id, classes, and keys with values.
#[derive(Serialize, Default, PartialEq)]
pub(super) struct Attr(pub String, pub Vec<String>, pub Vec<(&'static str, String)>);

impl Attr {
    pub fn id(id: &str) -> Self {
        Self(id.into(), Vec::new(), Vec::new())
    }

    pub fn class(mut self, class: &str) -> Self {
        self.1.insert(0, class.into());
        self
    }

    pub fn with(mut self, key: &'static str, value: impl Into<String>) -> Self {
        self.2.push((key, value.into()));
        self
    }

    /// Word and InDesign get a style of this name, unless the author's class has named one.
    pub fn style(self, name: &str) -> Self {
        let is_named = self.2.iter().any(|(key, _)| *key == "custom-style");
        if is_named { self } else { self.with("custom-style", name) }
    }
}

/// The name of one of a fixed set of values, such as `AlignLeft`.
#[derive(Serialize, Clone, Copy)]
pub(super) struct Tag {
    pub t: &'static str,
}

/// A short form, which we never give, and the full one.
pub(super) type Caption = ((), Vec<Block>);
pub(super) type Row = (Attr, Vec<Cell>);
/// With its alignment and the rows and columns that it covers.
pub(super) type Cell = (Attr, Tag, u32, u32, Vec<Block>);
/// With its number of heading columns, its heading rows and its other rows.
pub(super) type TableBody = (Attr, u32, Vec<Row>, Vec<Row>);
pub(super) type Table =
    (Attr, Caption, Vec<(Tag, ColumnWidth)>, (Attr, Vec<Row>), Vec<TableBody>, (Attr, Vec<Row>));

#[derive(Serialize)]
#[serde(tag = "t", content = "c")]
pub(super) enum ColumnWidth {
    /// As a fraction of the text's width.
    #[serde(rename = "ColWidth")]
    Stated(f32),
    #[serde(rename = "ColWidthDefault")]
    Automatic,
}

#[derive(Serialize)]
#[serde(tag = "t", content = "c")]
pub(super) enum Block {
    Plain(Vec<Inline>),
    Para(Vec<Inline>),
    #[serde(rename = "LineBlock")]
    Lines(Vec<Vec<Inline>>),
    #[serde(rename = "CodeBlock")]
    Code(Attr, String),
    #[serde(rename = "RawBlock")]
    Raw(&'static str, &'static str),
    #[serde(rename = "BlockQuote")]
    Quote(Vec<Block>),
    /// With its start, style and delimiter.
    OrderedList((i64, Tag, Tag), Vec<Vec<Block>>),
    BulletList(Vec<Vec<Block>>),
    DefinitionList(Vec<(Vec<Inline>, Vec<Vec<Block>>)>),
    Header(u8, Attr, Vec<Inline>),
    HorizontalRule,
    Table(Box<Table>),
    Figure(Attr, Caption, Vec<Block>),
    Div(Attr, Vec<Block>),
}

#[derive(Serialize)]
#[serde(tag = "t", content = "c")]
pub(super) enum Inline {
    Str(String),
    Space,
    SoftBreak,
    LineBreak,
    Emph(Vec<Inline>),
    Strong(Vec<Inline>),
    Underline(Vec<Inline>),
    Strikeout(Vec<Inline>),
    Superscript(Vec<Inline>),
    Subscript(Vec<Inline>),
    Code(Attr, String),
    Math(Tag, String),
    /// With its address and tooltip.
    Link(Attr, Vec<Inline>, (String, String)),
    Image(Attr, Vec<Inline>, (String, String)),
    Note(Vec<Block>),
    Span(Attr, Vec<Inline>),
}

/// Plain text as pandoc wants it: word by word.
pub(super) fn words(text: &str) -> Vec<Inline> {
    let mut inlines = Vec::new();
    for piece in text.split_inclusive([' ', '\t', '\n']) {
        let word = piece.trim_end_matches([' ', '\t', '\n']);
        if !word.is_empty() {
            inlines.push(Inline::Str(word.into()));
        }
        let is_apart = matches!(inlines.last(), Some(Inline::Space | Inline::SoftBreak));
        if word.len() < piece.len() && !is_apart {
            inlines.push(if piece.ends_with('\n') { Inline::SoftBreak } else { Inline::Space });
        }
    }
    inlines
}

pub(super) fn link(address: String, content: Vec<Inline>) -> Inline {
    Inline::Link(Attr::default(), content, (address, String::new()))
}
