//! Tables kept in files, and the attributes that choose what a table shows.

use markua_grammar::tree::{Alignment, Attributes, BlockKind, Cell, Content, Row, Span, Table};
use markua_grammar::{Code, Diagnostic, Options};

const NO_TABLE_IN_FILE: Code = Code::error(
    "no-table-in-file",
    "write a header row, a row such as `|---|---|` and the other rows; or set `format: csv`",
);
const TEXT_BESIDE_TABLE: Code = Code::warning(
    "text-beside-table",
    "keep one table in a table file, and move the rest to the manuscript",
);
const BAD_TABLE_RANGE: Code = Code::warning(
    "bad-table-range",
    "list numbers and ranges that the table has, counted from 1, such as `1, 4..6`",
);
const BAD_TABLE_SWITCH: Code =
    Code::warning("bad-table-switch", "write `true`, `false` or `dynamic`");

/// Without one of these, [`shape_table`] leaves a table as it is.
pub(crate) const SHAPING_ATTRIBUTES: [&str; 4] = ["header", "footer", "rows", "columns"];

/// Reads a table file of format `csv` or `markua`. All spans are in `text`.
pub(crate) fn parse_table<'a>(
    text: &'a str,
    format: &str,
    options: &Options,
) -> (Option<Table<'a>>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let table = match format {
        "csv" => super::csv::parse(text, &mut diagnostics),
        _ => Some(first_table(text, options, &mut diagnostics).unwrap_or_default()),
    };
    if table.as_ref().is_some_and(|table| table.alignments.is_empty()) {
        return (None, vec![NO_TABLE_IN_FILE.at(Span::default(), "the file holds no table")]);
    }
    (table, diagnostics)
}

fn first_table<'a>(
    text: &'a str,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Table<'a>> {
    let document = markua_grammar::parse(text, options);
    diagnostics.extend(document.diagnostics);
    let (mut first, mut other) = (None, None);
    for block in document.blocks {
        if first.is_none()
            && let BlockKind::Resource(resource) = block.kind
            && let Content::Table(table) = resource.content
        {
            first = Some(table);
        } else {
            other.get_or_insert(block.span);
        }
    }
    let message = "only the first table of a table file is shown";
    diagnostics.extend(other.map(|span| TEXT_BESIDE_TABLE.at(span, message)));
    first
}

/// Applies `header`, `footer`, `rows` and `columns`.
///
/// Rows count as in a spreadsheet, with the header as row 1. Header and footer are always shown.
pub(crate) fn shape_table(
    table: &mut Table,
    attributes: &Attributes,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if ["header", "footer", "rows"].iter().any(|key| attributes.get(key).is_some()) {
        split_merged_rows(table);
    }
    set_header(table, switch(attributes, "header", diagnostics));
    set_footer(table, switch(attributes, "footer", diagnostics));
    let count = rows_mut(table).count();
    if let Some(chosen) = selection(attributes, "rows", count, diagnostics) {
        let mut chosen = chosen.into_iter().skip(table.head.len());
        for body in &mut table.bodies {
            body.retain(|_| chosen.next() == Some(true));
        }
    }
    if let Some(chosen) = selection(attributes, "columns", table.alignments.len(), diagnostics) {
        keep_columns(table, &chosen);
    }
    table.bodies.retain(|body| !body.is_empty());
}

/// The cells of a row, each with its own alignment or else that of its first column.
pub(crate) fn aligned_cells<'r, 'a>(
    row: &'r Row<'a>,
    alignments: &'r [Alignment],
) -> impl Iterator<Item = (&'r Cell<'a>, Alignment)> {
    row.cells.iter().scan(0, |column, cell| {
        let of_column = alignments.get(*column).copied().unwrap_or_default();
        *column += cell.columns as usize;
        Some((cell, if cell.alignment == Alignment::None { of_column } else { cell.alignment }))
    })
}

/// Rows that are dropped or moved would leave a hole in a merged cell, or a row too many.
fn split_merged_rows(table: &mut Table) {
    rows_mut(table).flat_map(|row| &mut row.cells).for_each(|cell| cell.rows = 1);
}

fn rows_mut<'t, 'a>(table: &'t mut Table<'a>) -> impl Iterator<Item = &'t mut Row<'a>> {
    table.head.iter_mut().chain(table.bodies.iter_mut().flatten()).chain(&mut table.foot)
}

/// `None` leaves the table as it was written.
fn switch(attributes: &Attributes, key: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<bool> {
    let attribute = attributes.get(key)?;
    let value = attribute.value.to_ascii_lowercase();
    let switch = value.parse().ok();
    if switch.is_none() && value != "dynamic" {
        let message = format!("`{key}` cannot be `{}`", attribute.value);
        diagnostics.push(BAD_TABLE_SWITCH.at(attribute.span, message));
    }
    switch
}

fn set_header(table: &mut Table, wanted: Option<bool>) {
    match (wanted, table.bodies.first_mut()) {
        (Some(true), Some(body)) if table.head.is_empty() && !body.is_empty() => {
            table.head.push(body.remove(0));
        }
        (Some(false), Some(body)) => drop(body.splice(..0, table.head.drain(..))),
        (Some(false), None) => table.bodies.push(std::mem::take(&mut table.head)),
        _ => {}
    }
}

fn set_footer(table: &mut Table, wanted: Option<bool>) {
    match (wanted, table.bodies.last_mut()) {
        (Some(true), Some(body)) if table.foot.is_empty() => table.foot.extend(body.pop()),
        (Some(false), Some(body)) => body.append(&mut table.foot),
        (Some(false), None) => table.bodies.push(std::mem::take(&mut table.foot)),
        _ => {}
    }
}

fn keep_columns(table: &mut Table, chosen: &[bool]) {
    let mut columns = chosen.iter();
    table.alignments.retain(|_| columns.next() == Some(&true));
    for row in rows_mut(table) {
        let mut columns = chosen.iter();
        row.cells.retain_mut(|cell| {
            let covered = columns.by_ref().take(cell.columns as usize);
            cell.columns = covered.filter(|chosen| **chosen).count() as u32;
            cell.columns > 0
        });
    }
}

/// For each of `count` rows or columns, whether the attribute lists it. `None` shows them all.
fn selection(
    attributes: &Attributes,
    key: &str,
    count: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<bool>> {
    let attribute = attributes.get(key)?;
    let mut complain = |message| diagnostics.push(BAD_TABLE_RANGE.at(attribute.span, message));
    let items = attribute.value.trim_matches(['[', ']']).split(',');
    let Some(mut ranges) = items.map(range).collect::<Option<Vec<_>>>() else {
        complain(format!("`{}` is no list of {key}; all are shown", attribute.value));
        return None;
    };
    if let Some((_, last)) = ranges.iter().find(|(_, last)| *last > count) {
        complain(format!("`{key}` asks for number {last}, but the table has {count}"));
    }
    // In order, so that overlapping ranges are walked once.
    ranges.sort_unstable();
    let mut chosen = Vec::with_capacity(count);
    for (first, last) in ranges {
        chosen.resize(chosen.len().max((first - 1).min(count)), false);
        chosen.resize(chosen.len().max(last.min(count)), true);
    }
    chosen.resize(count, false);
    chosen.contains(&true).then_some(chosen)
}

/// `4`, `7..9` or `7-9`.
fn range(item: &str) -> Option<(usize, usize)> {
    let (first, last) = item.split_once("..").or(item.split_once('-')).unwrap_or((item, item));
    let (first, last) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
    (1 <= first && first <= last).then_some((first, last))
}
