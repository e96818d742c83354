//! The lines around a block in its source, in which every line ends with `\n`.

use std::ops::Range;

use markua_grammar::tree::{Block, BlockKind};

pub(super) fn line_start(source: &str, offset: usize) -> usize {
    source[..offset].rfind('\n').map_or(0, |end| end + 1)
}

pub(super) fn line_end(source: &str, offset: usize) -> usize {
    source[offset..].find('\n').map_or(source.len(), |length| offset + length)
}

/// The line before the one that holds `offset`, without its end.
pub(super) fn line_above(source: &str, offset: usize) -> Option<Range<usize>> {
    let end = line_start(source, offset).checked_sub(1)?;
    Some(line_start(source, end)..end)
}

/// Each line that `range` touches, whole and without its end.
pub(super) fn lines(source: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let line = |start| start..line_end(source, start);
    std::iter::successors(Some(line(line_start(source, range.start))), move |last| {
        let next = last.end + 1;
        (next < range.end).then(|| line(next))
    })
}

/// What a line holds between the markers of its containers and its trailing spaces.
pub(super) fn content(source: &str, line: Range<usize>) -> Range<usize> {
    let mut text = source[line.clone()].trim_end();
    let end = line.start + text.len();
    loop {
        text = match text.as_bytes() {
            [b' ' | b'\t' | b'>', ..] => &text[1..],
            [b'A'..=b'Z', b'>', ..] => &text[2..],
            _ => return end - text.len()..end,
        };
    }
}

/// What a further line must start with to be in the same containers as `offset`.
pub(super) fn margin(source: &str, offset: usize) -> String {
    let before = &source[line_start(source, offset)..offset];
    if before.trim_start().starts_with("[^") {
        return "    ".into();
    }
    let kept = |(at, character): (usize, char)| match character {
        '>' | '\t' => character,
        'G' if before[at..].starts_with("G>") => 'B',
        'A'..='Z' if before[at + 1..].starts_with('>') => character,
        _ => ' ',
    };
    before.char_indices().map(kept).collect()
}

/// The attribute lists directly before a block, but not before `floor`. It may be an empty range.
pub(super) fn lists_above(source: &str, block: &Block, floor: usize) -> Range<usize> {
    let start = block.span.start();
    let own_line = content(source, line_start(source, start)..start);
    // After a bullet or the `?` of a question, the lists above are not this block's.
    let is_marked = !own_line.is_empty() && !source[own_line.clone()].starts_with('{');
    if is_marked || matches!(block.kind, BlockKind::Directive { .. }) {
        return start..start;
    }
    let mut lists = if own_line.is_empty() { start..start } else { own_line };
    while let Some(line) = line_above(source, lists.start).map(|line| content(source, line))
        && line.start >= floor
        && is_list(&source[line.clone()])
    {
        lists = line.start..if lists.is_empty() { line.end } else { lists.end };
    }
    lists
}

fn is_list(line: &str) -> bool {
    let Some(inside) = line.strip_prefix('{').filter(|_| line.ends_with('}')) else { return false };
    let sign = inside.trim_start_matches(|c: char| c.is_alphanumeric() || "-_ ".contains(c));
    sign.starts_with([':', '=', '#', '.'])
        && !inside.starts_with("::")
        && !inside.starts_with(":/")
        && !inside.starts_with("section")
}

#[test]
fn a_margin_keeps_quotes_and_boxes_but_not_bullets() {
    let source = "G> > 1. text";
    assert_eq!(margin(source, source.len() - 4), "B> >    ");
}
