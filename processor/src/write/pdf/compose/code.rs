//! Listings. Their long lines are wrapped here, so that each continuation can be marked.

use super::Composer;
use crate::book::model::{Change, Code, CodeLine, TokenKind};
use crate::write::pdf::fonts::Widths;
use crate::write::pdf::literal::{Points, Quoted};

const TAB_COLUMNS: usize = 4;
/// Type is made this much smaller, at most, to spare a listing from being wrapped.
const SMALLEST_SCALE: f64 = 0.82;
/// Of the template's `wrapped` arrow, in ems.
const ARROW_WIDTH: f64 = 1.2;
/// A listing of no more lines than this is kept on one page.
const SHORT_LISTING: usize = 8;
/// The time that Typst takes for a paragraph grows with the square of its tokens.
const ROWS_AT_ONCE: usize = 60;

type Characters = Vec<(char, TokenKind)>;

/// A line of code, or as much of one as fits across the page.
struct Row<'a> {
    line: &'a CodeLine,
    characters: &'a [(char, TokenKind)],
    /// If it continues the row above, by how many spaces it is indented.
    indent: Option<usize>,
}

impl Composer<'_> {
    pub(super) fn listing(&mut self, code: &Code) {
        let widths = &self.style.code;
        let lines: Vec<Characters> = code.lines.iter().map(characters).collect();
        let numbers = code.lines.iter().filter_map(|line| line.number);
        let digits = numbers.map(|number| number.to_string().len()).max();
        let gutter = digits.map_or(0, |digits| digits + 2);
        let gutter_width = gutter as f64 * widths.of('0');
        let longest = lines.iter().map(|line| width(line, widths)).fold(0.0, f64::max);

        let room = self.room.width - 2.0 * self.style.indents.code - 0.5;
        let usual = self.room.size * self.style.code_scale;
        let size = (room / (gutter_width + longest) - 0.01).clamp(SMALLEST_SCALE * usual, usual);
        let ems = room / size - gutter_width;

        let rows: Vec<Row> = code
            .lines
            .iter()
            .zip(&lines)
            .flat_map(|(line, characters)| rows(line, characters, widths, ems))
            .collect();
        let is_short =
            rows.len() <= SHORT_LISTING && 4.0 * size * rows.len() as f64 <= self.style.text_height;
        self.call(&format!("listing({},{is_short},", Points(size)), |this| {
            let runs = rows.chunk_by(|one, other| one.line.change == other.line.change);
            for run in runs.flat_map(|run| run.chunks(ROWS_AT_ONCE)) {
                let opening = match run[0].line.change {
                    Some(Change::Inserted) => "inserted(",
                    Some(Change::Deleted) => "deleted(",
                    None => "par(",
                };
                this.call(opening, |this| run.iter().for_each(|row| this.code_row(row, gutter)));
            }
        });
    }

    fn code_row(&mut self, row: &Row, gutter: usize) {
        match (row.indent, row.line.number) {
            (Some(indent), _) => emit!(self, "\"{}\";wrapped;", " ".repeat(gutter + indent)),
            (None, Some(number)) => {
                emit!(self, "line-number(\"{number:>digits$}  \");", digits = gutter - 2);
            }
            (None, None) => {}
        }
        if row.line.change == Some(Change::Deleted) {
            self.call("strike(", |this| this.tokens(row.characters));
        } else {
            self.tokens(row.characters);
        }
        emit!(self, "\"\\n\";");
    }

    fn tokens(&mut self, characters: &[(char, TokenKind)]) {
        for token in characters.chunk_by(|(_, one), (_, other)| one == other) {
            let text: String = token.iter().map(|(character, _)| character).collect();
            self.need_glyphs(&text);
            match token[0].1 {
                TokenKind::Plain | TokenKind::Operator => emit!(self, "{};", Quoted(&text)),
                kind => emit!(self, "token(\"{}\",{});", kind.name(), Quoted(&text)),
            }
        }
    }
}

/// With tabs expanded, and without white space at the end.
fn characters(line: &CodeLine) -> Characters {
    let mut characters = Characters::new();
    for token in &line.tokens {
        for character in token.text.chars() {
            let (character, count) = match character {
                '\t' => (' ', TAB_COLUMNS - characters.len() % TAB_COLUMNS),
                other => (other, 1),
            };
            characters.extend(std::iter::repeat_n((character, token.kind), count));
        }
    }
    while characters.pop_if(|(character, _)| *character == ' ').is_some() {}
    characters
}

fn width(characters: &[(char, TokenKind)], widths: &Widths) -> f64 {
    characters.iter().map(|(character, _)| widths.of(*character)).sum()
}

/// Cuts a line into rows no wider than `ems`.
fn rows<'a>(
    line: &'a CodeLine,
    characters: &'a Characters,
    widths: &Widths,
    ems: f64,
) -> Vec<Row<'a>> {
    let space = widths.of(' ');
    let spaces = characters.iter().take_while(|(character, _)| *character == ' ').count();
    let indent = spaces.min((ems / 3.0 / space) as usize);
    let mut rows = Vec::new();
    let (mut start, mut room) = (0, ems);
    loop {
        let rest = &characters[start..];
        let row = |characters| Row { line, characters, indent: (start > 0).then_some(indent) };
        let overflows = |(character, _): &(char, TokenKind)| {
            room -= widths.of(*character);
            room < 0.0
        };
        let Some(fitting) = rest.iter().position(overflows) else {
            rows.push(row(rest));
            return rows;
        };
        let last_after = |is_good: fn(char) -> bool, earliest: usize| {
            (earliest + 1..=fitting).rev().find(|&end| is_good(rest[end - 1].0))
        };
        let length = last_after(|before| before == ' ', fitting / 2)
            .or_else(|| {
                last_after(|before| !before.is_alphanumeric() && before != '_', fitting / 3)
            })
            .unwrap_or(fitting.max(1));
        rows.push(row(&rest[..length]));
        start += length;
        room = ems - indent as f64 * space - ARROW_WIDTH;
    }
}
