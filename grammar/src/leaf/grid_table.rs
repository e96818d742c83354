//! The tables of Markua 0.10: `|===|` around sections, `|---|` between rows, and merged cells.

use std::ops::Range;

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::{all_consuming, opt};

use super::table::{cells, push_table};
use crate::Code;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::{run_of, trim_blanks};
use crate::rules::Rule;
use crate::text::Text;
use crate::tree::{Alignment, Cell, Row, Span, Table};

pub(crate) const GRID_TABLE: Rule = Rule::block("|", open);

const CROOKED_TABLE: Code =
    Code::warning("crooked-table", "line each `|` up with one in the table's first line");

/// `:===`, where `mark` is `=`.
pub(crate) fn rule(text: &str, mark: u8) -> Option<Alignment> {
    let mut rule = all_consuming((opt(char(':')), run_of(mark), opt(char(':'))));
    Some(match rule.parse(text).ok()?.1 {
        (None, _, None) => Alignment::None,
        (Some(_), _, None) => Alignment::Left,
        (None, _, Some(_)) => Alignment::Right,
        (Some(_), _, Some(_)) => Alignment::Center,
    })
}

struct GridTable;

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    let is_top =
        line.content().contains("==") && cells(line.content()).all(|it| rule(it, b'=').is_some());
    line.skip_indent();
    is_top.then(|| Opened::Leaf(Box::new(GridTable), Resume::Content))
}

impl Construct for GridTable {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if line.first_byte() != Some(b'|') {
            return Resume::No;
        }
        line.skip_indent();
        Resume::Content
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let source = builder.session.source.text;
        let mut lines = node.lines(source).peekable();
        let top = lines.peek().map_or("", |top| &source[top.range()]);
        let mut grid = Grid::new(pipes(top).map(|(column, _)| column).collect());
        for line in lines {
            if !builder.session.may_expand(grid.open.len() * size_of::<Cell>(), line) {
                break;
            }
            let text = trim_blanks(&source[line.range()]);
            let pieces = grid.aligned_pieces(text).unwrap_or_else(|| {
                let message =
                    "the cells of this line do not fit the columns, and are taken in order";
                builder.session.report(CROOKED_TABLE, line, message);
                grid.pieces_in_order(text)
            });
            grid.read(&pieces, line);
        }
        let table = grid.into_table(builder);
        push_table(table, node, builder);
    }
}

/// Each unescaped pipe, counted in characters and in bytes.
fn pipes(line: &str) -> impl Iterator<Item = (usize, usize)> {
    let characters = line.char_indices().enumerate();
    characters
        .filter(|(_, (at, it))| *it == '|' && !line[..*at].ends_with('\\'))
        .map(|it| (it.0, it.1.0))
}

/// What a line holds in one or more columns.
type Piece<'a> = (Range<usize>, &'a str);

struct Draft<'a> {
    row: usize,
    columns: Range<usize>,
    rows: u32,
    alignment: Alignment,
    lines: Vec<&'a str>,
}

struct Grid<'a> {
    /// Where the first line has its pipes.
    edges: Vec<usize>,
    cells: Vec<Draft<'a>>,
    /// For each column, the cell that covers it and is not yet ruled off.
    open: Vec<Option<usize>>,
    /// For each column, the colons of the last `-` rule.
    below: Vec<Alignment>,
    rows: Vec<Span>,
    is_row_open: bool,
    /// The first row under each `=` rule, and its colons.
    sections: Vec<(usize, Vec<Alignment>)>,
}

impl<'a> Grid<'a> {
    fn new(edges: Vec<usize>) -> Self {
        let width = edges.len().max(2) - 1;
        let (open, below) = (vec![None; width], vec![Alignment::None; width]);
        Self {
            edges,
            cells: Vec::new(),
            open,
            below,
            rows: Vec::new(),
            is_row_open: false,
            sections: Vec::new(),
        }
    }

    fn aligned_pieces(&self, line: &'a str) -> Option<Vec<Piece<'a>>> {
        if cells(line).count() == self.open.len() {
            return Some(self.pieces_in_order(line));
        }
        let on_edge = |(column, at)| Some((self.edges.binary_search(&column).ok()?, at));
        let cuts: Vec<_> = pipes(line).filter_map(on_edge).collect();
        (cuts.last() == Some(&(self.open.len(), line.len() - 1))).then_some(())?;
        Some(
            cuts.windows(2)
                .map(|cut| (cut[0].0..cut[1].0, &line[cut[0].1 + 1..cut[1].1]))
                .collect(),
        )
    }

    /// Any cells too many join the last column, so that no words are lost.
    fn pieces_in_order(&self, line: &'a str) -> Vec<Piece<'a>> {
        let column = |index: usize| index.min(self.open.len() - 1);
        cells(line)
            .enumerate()
            .map(|(index, text)| (column(index)..column(index) + 1, text))
            .collect()
    }

    fn read(&mut self, pieces: &[Piece<'a>], line: Span) {
        let is_ruled = |text: &str| rule(text, b'-').or(rule(text, b'=')).is_some();
        if !pieces.is_empty() && pieces.iter().all(|(_, text)| rule(text, b'=').is_some()) {
            return self.start_section(pieces);
        }
        let is_separator = pieces.iter().any(|(_, text)| text.len() > 2 && is_ruled(text));
        if is_separator {
            self.is_row_open = false;
        } else if !std::mem::replace(&mut self.is_row_open, true) {
            self.rows.push(line);
        }
        for (columns, text) in pieces {
            if is_separator && is_ruled(text) {
                self.below[columns.clone()].fill(rule(text, b'-').unwrap_or_default());
                self.open[columns.clone()].fill(None);
            } else {
                self.add_text(columns.clone(), text, line);
            }
        }
    }

    fn start_section(&mut self, pieces: &[Piece]) {
        let mut alignments = vec![Alignment::None; self.open.len()];
        for (columns, text) in pieces {
            alignments[columns.clone()].fill(rule(text, b'=').unwrap_or_default());
        }
        self.sections.push((self.rows.len(), alignments));
        self.open.fill(None);
        self.below.fill(Alignment::None);
        self.is_row_open = false;
    }

    fn add_text(&mut self, mut columns: Range<usize>, text: &'a str, line: Span) {
        let section_start = self.sections.last().map_or(0, |section| section.0);
        if self.rows.len() == section_start {
            self.rows.push(line);
        }
        let row = self.rows.len() - 1;
        let index = self.open[columns.start].unwrap_or_else(|| {
            columns.end =
                columns.clone().find(|it| self.open[*it].is_some()).unwrap_or(columns.end);
            self.open[columns.clone()].fill(Some(self.cells.len()));
            let alignment = self.below[columns.start];
            self.cells.push(Draft { row, columns, rows: 1, alignment, lines: Vec::new() });
            self.cells.len() - 1
        });
        let cell = &mut self.cells[index];
        cell.rows = (row - cell.row + 1) as u32;
        cell.lines.extend(Some(trim_blanks(text)).filter(|text| !text.is_empty()));
    }

    fn into_table(self, builder: &mut Builder<'_, '_, 'a>) -> Table<'a> {
        let mut sections: Vec<(Vec<Row>, Vec<Alignment>)> = Vec::new();
        let mut rows = self.build_rows(builder);
        for (start, alignments) in
            self.sections.into_iter().rev().filter(|it| it.0 < self.rows.len())
        {
            sections
                .extend(Some((rows.split_off(start), alignments)).filter(|it| !it.0.is_empty()));
        }
        sections.reverse();
        // Of two sections, the second is a footer only if it alone is a single row.
        let lengths: Vec<_> = sections.iter().map(|(rows, _)| rows.len()).collect();
        let ends_in_foot = matches!(lengths[..], [(2..), 1] | [_, _, _, ..]);
        let foot = sections.pop_if(|_| ends_in_foot).unwrap_or_default().0;
        let head = if sections.len() > 1 { sections.remove(0).0 } else { Vec::new() };
        let alignments = sections.first().map_or(self.below, |(_, alignments)| alignments.clone());
        Table { alignments, head, bodies: sections.into_iter().map(|it| it.0).collect(), foot }
    }

    fn build_rows(&self, builder: &mut Builder<'_, '_, 'a>) -> Vec<Row<'a>> {
        let blank = |line: &Span| Cell::new(Vec::new(), Span::new(line.end(), line.end()));
        let mut slots: Vec<Vec<_>> =
            self.rows.iter().map(|line| vec![Some(blank(line)); self.open.len()]).collect();
        for draft in &self.cells {
            let columns = draft.columns.len() as u32;
            for (slots, line) in
                slots.iter_mut().zip(&self.rows).skip(draft.row).take(draft.rows as usize)
            {
                slots[draft.columns.clone()].fill(None);
                slots[draft.columns.start] = Some(Cell { columns, rows: 0, ..blank(line) });
            }
            let (text, span) = join(&draft.lines, self.rows[draft.row], builder);
            let cell = Cell::new(builder.phrase(&text), span);
            slots[draft.row][draft.columns.start] =
                Some(Cell { columns, rows: draft.rows, alignment: draft.alignment, ..cell });
        }
        let row =
            |(slots, line): (Vec<_>, &Span)| Row::new(slots.into_iter().flatten().collect(), *line);
        slots.into_iter().zip(&self.rows).map(row).collect()
    }
}

/// The lines of one cell as one line, and where they are.
fn join<'a>(lines: &[&str], row: Span, builder: &Builder<'_, '_, 'a>) -> (Text<'a>, Span) {
    let source = builder.session.source;
    let spans: Vec<_> = lines.iter().filter_map(|line| source.locate(line)).collect();
    let whole = spans.iter().copied().reduce(Span::join).unwrap_or(Span::new(row.end(), row.end()));
    let mut text = Text::empty(source, whole.start());
    for span in spans {
        text.push_str(if text.is_empty() { "" } else { " " });
        text.push_source(span);
    }
    (text, whole)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tree::{BlockKind, Content, plain_text};
    use crate::{Dialect, Options, parse};

    /// The sections, each cell as its text, columns and rows.
    fn shape(text: &str) -> String {
        let document = parse(text, &Options::new(Dialect::Markua010));
        let BlockKind::Resource(resource) = &document.blocks[0].kind else {
            panic!("{document:?}")
        };
        let Content::Table(table) = &resource.content else { panic!("{resource:?}") };
        let cell = |it: &Cell| format!("{}{}{}", plain_text(&it.content), it.columns, it.rows);
        let row = |it: &Row| it.cells.iter().map(cell).collect::<Vec<_>>().join(" ");
        let section = |rows: &[Row]| rows.iter().map(row).collect::<Vec<_>>().join(", ");
        [section(&table.head), section(&table.bodies.concat()), section(&table.foot)].join(" = ")
    }

    #[test]
    fn the_number_of_rows_tells_a_header_from_a_footer() {
        assert_eq!(shape("|===|\n| a |\n|===|"), " = a11 = ");
        assert_eq!(shape("|===|\n| a |\n|===|\n| b |\n|===|"), "a11 = b11 = ");
        assert_eq!(shape("|===|\n| a |\n|---|\n| b |\n|===|\n| c |\n|===|"), " = a11, b11 = c11");
    }

    #[test]
    fn a_missing_pipe_or_rule_merges_cells() {
        let text = "|===|===|\n| a     |\n|---|---|\n| b | c |\n| d |---|\n| e | f |\n|===|===|";
        assert_eq!(shape(text), " = a21, b d e12 c11, 10 f11 = ");
    }

    #[test]
    fn a_crooked_line_loses_no_words() {
        assert_eq!(
            crate::sketch::sketch(&[GRID_TABLE], "|===|===|\n|a|b|cd|\n|===|===|"),
            "table[markua](a|b cd) !crooked-table@10"
        );
    }
}
