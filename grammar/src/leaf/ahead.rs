//! A look at the lines below, for rules whose first line does not tell enough.

use crate::text::Source;

/// The lines after the one that ends at `end`, as written.
pub(crate) fn lines_after(source: Source<'_>, end: usize) -> impl Iterator<Item = &str> {
    let mut start = source.line_end(end).1;
    std::iter::from_fn(move || {
        let (end, next) = (start < source.text.len()).then(|| source.line_end(start))?;
        let line = &source.text[start..end];
        start = next;
        Some(line)
    })
}

/// A line without its indentation and the markers of quotes and boxes.
pub(crate) fn without_prefix(mut line: &str) -> &str {
    loop {
        line = match line.as_bytes() {
            [b' ' | b'\t' | b'>', ..] => &line[1..],
            [b'A'..=b'Z', b'>', ..] => &line[2..],
            _ => return line,
        };
    }
}

pub(crate) fn next_line_is_blank(source: Source, end: usize) -> bool {
    lines_after(source, end).next().is_none_or(|line| without_prefix(line).is_empty())
}

#[test]
fn a_marker_alone_counts_as_blank() {
    let source = Source::new("A> a\r\nA> >\r\nA> b");
    assert!(next_line_is_blank(source, 4));
    assert_eq!(lines_after(source, 4).map(without_prefix).collect::<Vec<_>>(), ["", "b"]);
}
