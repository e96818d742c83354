//! GFM tables: a header row, a delimiter row, and body rows up to a blank line or another block.

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::delimited;

use crate::Code;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::{Lexed, blank_end, blanks, run_of, trim_blanks};
use crate::rules::Rule;
use crate::session::Session;
use crate::text::Text;
use crate::tree::{Alignment, BlockKind, Cell, Content, Resource, ResourceType, Row, Span, Table};

pub(crate) const TABLE: Rule = Rule::block("|:-", open);

const EXTRA_CELLS: Code = Code::warning(
    "extra-cells",
    "add a column, or write a pipe inside a cell as `\\|`, even in code",
);

/// `|:--|--:|`.
pub(crate) fn delimiter_row(input: &str) -> Lexed<'_, Vec<Alignment>> {
    let column = (opt(char(':')), run_of(b'-'), opt(char(':'))).map(|colons| match colons {
        (None, _, None) => Alignment::None,
        (Some(_), _, None) => Alignment::Left,
        (None, _, Some(_)) => Alignment::Right,
        (Some(_), _, Some(_)) => Alignment::Center,
    });
    let columns = separated_list1(char('|'), delimited(blanks, column, blanks));
    delimited(opt(char('|')), columns, (opt(char('|')), blank_end)).parse(input)
}

/// What stands between the unescaped pipes of a row, untrimmed.
pub(crate) fn cells(row: &str) -> impl Iterator<Item = &str> {
    let row = trim_blanks(row);
    let mut rest = row.strip_prefix('|').unwrap_or(row);
    std::iter::from_fn(move || {
        let bytes = Some(rest.as_bytes()).filter(|bytes| !bytes.is_empty())?;
        let pipe = memchr::memchr_iter(b'|', bytes).find(|pipe| !bytes[..*pipe].ends_with(b"\\"));
        let cell = &rest[..pipe.unwrap_or(rest.len())];
        rest = &rest[pipe.map_or(rest.len(), |pipe| pipe + 1)..];
        Some(cell)
    })
}

struct PipeTable(Vec<Alignment>);

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let paragraph = opening.interrupted()?;
    let (_, alignments) = delimiter_row(line.content()).ok()?;
    let source = opening.session.source.text;
    let header = &source[paragraph.lines(source).next_back()?.range()];
    let has_pipe = header.contains('|') || line.content().contains('|');
    if !has_pipe || cells(header).count() != alignments.len() {
        return None;
    }
    opening.split_off_last_line();
    let converted = opening.convert_paragraph(Box::new(PipeTable(alignments)));
    converted.then_some(Opened::Converted(Resume::Markup))
}

impl Construct for PipeTable {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        line.skip_indent();
        if cells(line.content()).next().is_some() { Resume::Content } else { Resume::No }
    }

    fn yields_to_other_blocks(&self) -> bool {
        true
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let lines = node.lines(builder.session.source.text);
        let mut head: Vec<_> = lines.map(|line| row(line, self.0.len(), builder)).collect();
        let bodies = Some(head.split_off(1)).into_iter().filter(|body| !body.is_empty()).collect();
        push_table(
            Table { alignments: self.0.clone(), head, bodies, foot: Vec::new() },
            node,
            builder,
        );
    }
}

pub(crate) fn push_table<'a>(table: Table<'a>, node: Node, builder: &mut Builder<'_, '_, 'a>) {
    let mut resource = Resource::new(ResourceType::Table, Content::Table(table));
    resource.format = "markua".into();
    builder.push(BlockKind::Resource(resource), node.span());
}

fn row<'a>(line: Span, columns: usize, builder: &mut Builder<'_, '_, 'a>) -> Row<'a> {
    let written = cells(&builder.session.source.text[line.range()]);
    let cells = written.map(|text| cell(text, builder)).collect();
    fit_row(cells, line, columns, builder.session)
}

/// Parses one of the [`cells`] of a line of the source.
pub(crate) fn cell<'a>(written: &str, builder: &mut Builder<'_, '_, 'a>) -> Cell<'a> {
    let source = builder.session.source;
    let written = trim_blanks(written);
    let span = source.locate(written).unwrap_or_default();
    if !written.bytes().any(|byte| byte == b'|') {
        return Cell::new(builder.phrase(&builder.session.text(span)), span);
    }
    // The backslash goes before any inline is read, so that it also goes inside code.
    let mut text = Text::empty(source, span.start());
    let mut start = span.start();
    for (backslash, _) in written.match_indices("\\|") {
        text.push_source(Span::new(start, span.start() + backslash));
        start = span.start() + backslash + 1;
    }
    text.push_source(Span::new(start, span.end()));
    Cell::new(builder.phrase(&text), span)
}

/// Cuts or fills a row so that it covers exactly `columns`.
pub(crate) fn fit_row<'a>(
    mut cells: Vec<Cell<'a>>,
    line: Span,
    columns: usize,
    session: &mut Session,
) -> Row<'a> {
    let mut left = columns;
    let covers_a_column = |cell: &mut Cell| {
        cell.columns = cell.columns.min(left as u32);
        left -= cell.columns as usize;
        cell.columns > 0
    };
    let kept = cells.iter_mut().map(covers_a_column).filter(|covers| *covers).count();
    if let Some(lost) = cells.drain(kept..).find(|cell| !cell.content.is_empty()) {
        let message = format!("the table has {columns} columns, so this text is left out");
        session.report(EXTRA_CELLS, lost.span, message);
    }
    if session.may_expand(left * size_of::<Cell>(), line) {
        cells.resize(kept + left, Cell::new(Vec::new(), Span::new(line.end(), line.end())));
    }
    Row::new(cells, line)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch;

    #[test]
    fn colons_align_the_columns() {
        let expected = vec![Alignment::Left, Alignment::Center, Alignment::None];
        assert_eq!(delimiter_row(":- | :-: | -|"), Ok(("", expected)));
    }

    #[test]
    fn rows_are_fitted_to_the_header() {
        assert_eq!(
            sketch(&[TABLE], "x\na|b\n-|-\nc\\|d\n|e|f|g|"),
            "paragraph(x) table[markua](a|b / c|d| / e|f) !extra-cells@20"
        );
    }
}
