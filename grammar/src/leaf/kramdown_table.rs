//! Kramdown's tables: no header is needed, `|---` starts another body and `|===` the footer.

use super::ahead::{lines_after, without_prefix};
use super::grid_table::rule;
use super::table::{self, cell, fit_row, push_table};
use crate::Code;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::trim_blanks;
use crate::rules::Rule;
use crate::tree::{Alignment, Row, Span, Table};

/// A table whose first line starts with a pipe. Any other is one of GFM's.
pub(crate) const KRAMDOWN_TABLE: Rule = Rule::block("|", open);

/// Only one whose rules GFM would show as text, or would not take for a table at all.
pub(crate) const TABLE_BEYOND_GFM: Rule = Rule::block("|", |line, opening| {
    (!opening.in_paragraph() && is_beyond_gfm(line, opening)).then(|| open(line, opening))?
});

const UNEVEN_TABLE: Code =
    Code::warning("uneven-table", "give the row of hyphens as many cells as the header has");

struct KramdownTable;

fn is_beyond_gfm(first: &Line, opening: &mut Opening) -> bool {
    /// Keeps the time linear where each line of a long run is asked about.
    const LONGEST_TABLE: usize = 200;
    let below = lines_after(opening.session.source, first.end()).map(without_prefix);
    let mut rows = below.take(LONGEST_TABLE).take_while(|row| row.starts_with('|'));
    let is_rule =
        |row: &str| row.len() > 3 && separator(row, b'-').or(separator(row, b'=')).is_some();
    let Some(second) = rows.next() else { return false };
    let columns = separator(second, b'-').map(|columns| columns.len());
    let is_uneven = columns.is_some_and(|it| it != table::cells(first.content()).count());
    if is_uneven && !second.contains('+') {
        let message = "the header and the row below it have different numbers of cells";
        opening.session.report(UNEVEN_TABLE, first.content_span(), message);
    }
    let is_plain = table::delimiter_row(second).is_ok();
    is_uneven
        || is_rule(first.content())
        || (is_rule(second) && !is_plain)
        || (is_plain && rows.any(is_rule))
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let below = lines_after(opening.session.source, line.end()).next().map_or("", without_prefix);
    let has_two_cells = cells(line.content()).len() > 1 && below.is_empty();
    line.skip_indent();
    (!opening.in_paragraph() && (below.contains('|') || has_two_cells))
        .then(|| Opened::Leaf(Box::new(KramdownTable), Resume::Content))
}

/// What stands between the pipes of a row that are neither escaped nor in code.
fn cells(row: &str) -> Vec<&str> {
    let row = trim_blanks(row);
    let row = row.strip_prefix('|').unwrap_or(row);
    let mut ticks_left = row.matches('`').count();
    let (mut cells, mut start, mut in_code) = (Vec::new(), 0, false);
    for (at, byte) in row.bytes().enumerate() {
        if byte == b'`' {
            ticks_left -= 1;
            in_code = !in_code && ticks_left > 0;
        } else if byte == b'|' && !in_code && !row[..at].ends_with('\\') {
            cells.push(&row[start..at]);
            start = at + 1;
        }
    }
    cells.extend(Some(&row[start..]).filter(|last| !last.is_empty()));
    cells
}

/// The colons of a line of `mark`, whose columns pipes or plus signs divide.
fn separator(line: &str, mark: u8) -> Option<Vec<Alignment>> {
    let columns = line.split(['|', '+']).map(trim_blanks).filter(|column| !column.is_empty());
    // A row of lone hyphens between spaces is a row of cells that say "none".
    let is_text = line.contains(" - ") && !line.contains("--") && !line.contains(':');
    columns
        .map(|column| rule(column, mark))
        .collect::<Option<Vec<_>>>()
        .filter(|it| !it.is_empty() && !is_text)
}

impl Construct for KramdownTable {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if !line.content().contains('|') && separator(line.content(), b'-').is_none() {
            return Resume::No;
        }
        line.skip_indent();
        Resume::Content
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let source = builder.session.source.text;
        let (mut sections, mut foot) = (vec![Vec::new()], None::<Vec<Span>>);
        let mut alignments = None;
        for line in node.lines(source) {
            let text = &source[line.range()];
            if let Some(colons) = separator(text, b'-') {
                if sections.last().is_some_and(|rows| !rows.is_empty()) {
                    alignments.get_or_insert(colons);
                    sections.push(Vec::new());
                }
            } else if separator(text, b'=').is_some() {
                foot.get_or_insert_default();
            } else if let Some(rows) = foot.as_mut().or(sections.last_mut()) {
                rows.push(line);
            }
        }
        let foot = foot.unwrap_or_default();
        let width = |line: &Span| cells(&source[line.range()]).len();
        let columns = sections.iter().flatten().chain(&foot).map(width).max().unwrap_or(1).max(1);
        let mut rows = |lines: &[Span]| lines.iter().map(|it| row(*it, columns, builder)).collect();
        let head = if alignments.is_some() { rows(&sections.remove(0)) } else { Vec::new() };
        let bodies = sections.iter().filter(|it| !it.is_empty()).map(|it| rows(it)).collect();
        let foot = rows(&foot);
        let mut alignments = alignments.unwrap_or_default();
        alignments.resize(columns, Alignment::None);
        push_table(Table { alignments, head, bodies, foot }, node, builder);
    }
}

fn row<'a>(line: Span, columns: usize, builder: &mut Builder<'_, '_, 'a>) -> Row<'a> {
    let written = cells(&builder.session.source.text[line.range()]);
    let cells = written.into_iter().map(|text| cell(text, builder)).collect();
    fit_row(cells, line, columns, builder.session)
}

#[test]
fn the_widest_row_sets_the_columns_and_code_may_hold_a_pipe() {
    use crate::inline::code_span::CODE_SPAN;
    assert_eq!(
        crate::sketch::sketch(
            &[KRAMDOWN_TABLE, CODE_SPAN],
            "|--+--|\n|a\n|:-+-|\n|`b|c`|d|\n|===\n|e"
        ),
        "table[markua](a| / code(b|c)|d / e|)"
    );
}
