use serde::Serialize;

use super::{Inline, Span};

/// Rows of cells. The cells of every row cover all columns.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Table<'a> {
    /// One for each column.
    pub alignments: Vec<Alignment>,
    /// The header rows.
    pub head: Vec<Row<'a>>,
    /// Groups of body rows. None is empty, and most tables have one.
    pub bodies: Vec<Vec<Row<'a>>>,
    /// The footer rows.
    pub foot: Vec<Row<'a>>,
}

/// A row of a table.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Row<'a> {
    /// From the first column to the last.
    pub cells: Vec<Cell<'a>>,
    /// Its line.
    pub span: Span,
}

impl<'a> Row<'a> {
    /// A row of these cells.
    pub fn new(cells: Vec<Cell<'a>>, span: Span) -> Self {
        Self { cells, span }
    }
}

/// A cell of a table.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cell<'a> {
    /// The text.
    pub content: Vec<Inline<'a>>,
    /// How many columns it covers: at least one.
    pub columns: u32,
    /// How many rows it covers. In each later one of them, a cell of 0 rows holds its place.
    pub rows: u32,
    /// Its own alignment, which beats its column's.
    pub alignment: Alignment,
    /// Its text, without the pipes.
    pub span: Span,
}

impl<'a> Cell<'a> {
    /// A cell that covers one column.
    pub fn new(content: Vec<Inline<'a>>, span: Span) -> Self {
        Self { content, columns: 1, rows: 1, alignment: Alignment::None, span }
    }
}

/// Where a column puts its text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Alignment {
    /// `---`: not stated.
    #[default]
    None,
    /// `:--`.
    Left,
    /// `:-:`.
    Center,
    /// `--:`.
    Right,
}
