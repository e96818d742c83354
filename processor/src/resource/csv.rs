//! Comma-separated values, as spreadsheets of any country write them.

use markua_grammar::tree::{Alignment, Cell, Inline, Row, Span, Table};
use markua_grammar::{Code, Diagnostic};

const RAGGED_CSV_ROW: Code = Code::warning(
    "ragged-csv-row",
    "give each row as many values as the first; put a value that holds a comma in double quotes",
);
const UNCLOSED_CSV_QUOTE: Code = Code::warning(
    "unclosed-csv-quote",
    "close the quoted value, and double each quote mark inside it",
);
const TABLE_TOO_LARGE: Code =
    Code::error("table-too-large", "export only the rows and columns that the book shows");

const MAX_CELLS: usize = 1_000_000;
/// The delimiter is chosen from this many rows.
const ROWS_SAMPLED: usize = 20;

/// The first row becomes the header. Values are text, never markup.
pub(super) fn parse(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Table<'static>> {
    let (start, delimiter) = stated_delimiter(text).unwrap_or_else(|| (0, likely_delimiter(text)));
    let mut reader = reader(&text[start..], delimiter);
    let mut record = csv::StringRecord::new();
    let mut rows: Vec<Row> = Vec::new();
    let (mut width, mut end) = (0, start);
    while reader.read_record(&mut record).unwrap_or(false) {
        let row_start = std::mem::replace(&mut end, start + reader.position().byte() as usize);
        let span = trimmed(text, row_start, end);
        if record.iter().all(|value| value.trim().is_empty()) {
            continue;
        }
        width = width.max(record.len());
        if width * (rows.len() + 1) > MAX_CELLS {
            let message = format!("the table has more than {MAX_CELLS} cells");
            diagnostics.push(TABLE_TOO_LARGE.at(span, message));
            return None;
        }
        rows.push(Row::new(record.iter().map(|value| cell(value, span)).collect(), span));
    }
    // A spreadsheet pads its rows with separators, up to the last column that was ever touched.
    let filled = |row: &Row| row.cells.iter().rposition(|cell| !cell.content.is_empty());
    let width = rows.iter().filter_map(filled).max().map_or(0, |last| last + 1);
    rows.iter_mut().for_each(|row| row.cells.truncate(width));
    diagnostics.extend(unclosed_quote(text, &rows).or_else(|| first_ragged_row(&rows)));
    for row in &mut rows {
        row.cells.resize(width, cell("", row.span));
    }

    let mut table = Table::default();
    table.alignments = vec![Alignment::None; width];
    table.head.extend(rows.drain(..rows.len().min(1)));
    table.bodies.extend((!rows.is_empty()).then_some(rows));
    Some(table)
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes())
}

/// Excel's first line `sep=;`: where the rows start, and the delimiter.
fn stated_delimiter(text: &str) -> Option<(usize, u8)> {
    match text.as_bytes() {
        [b's', b'e', b'p', b'=', delimiter, b'\r' | b'\n', ..] => Some((6, *delimiter)),
        _ => None,
    }
}

/// The delimiter that splits the most rows as it splits the first; of equals, into the most values.
fn likely_delimiter(text: &str) -> u8 {
    let fit = |delimiter: &u8| {
        let records = reader(text, *delimiter).into_byte_records().take(ROWS_SAMPLED);
        let widths: Vec<_> = records.flatten().map(|record| record.len()).collect();
        let first = *widths.first().filter(|width| **width > 1)?;
        Some((widths.iter().filter(|width| **width == first).count(), first))
    };
    // The last of equals wins, so a file of one column is split at commas.
    let best = [b'\t', b';', b','].into_iter().max_by_key(fit);
    best.unwrap_or(b',')
}

fn trimmed(text: &str, start: usize, end: usize) -> Span {
    let row = text.get(start..end).unwrap_or_default();
    let start = start + row.len() - row.trim_start().len();
    Span::new(start, start + row.trim().len())
}

fn cell(value: &str, span: Span) -> Cell<'static> {
    let value = value.trim().replace("\r\n", "\n");
    Cell::new(Vec::from_iter((!value.is_empty()).then(|| Inline::text(value, span))), span)
}

/// A quote left open takes the rest of the file as one value.
fn unclosed_quote(text: &str, rows: &[Row]) -> Option<Diagnostic> {
    let span = rows.last()?.span;
    let row = text.get(span.range())?;
    (row.contains('\n') && row.matches('"').count() % 2 == 1).then(|| {
        UNCLOSED_CSV_QUOTE.at(span, "a quoted value in this row runs to the end of the file")
    })
}

fn first_ragged_row(rows: &[Row]) -> Option<Diagnostic> {
    let expected = rows.first()?.cells.len();
    let (index, row) = rows.iter().enumerate().find(|(_, row)| row.cells.len() != expected)?;
    let (number, found) = (index + 1, row.cells.len());
    let message = format!("row {number} has {found} values, but the first row has {expected}");
    Some(RAGGED_CSV_ROW.at(row.span, message))
}
