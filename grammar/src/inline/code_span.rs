//! `` `code` ``.

use std::borrow::Cow;

use super::Scanner;
use crate::lexeme::run_of;
use crate::rules::Rule;
use crate::tree::InlineKind;

pub(crate) const CODE_SPAN: Rule = Rule::inline("`", "", |scanner, start| {
    Some(match code_span(scanner, start) {
        (Some(text), end) => scanner.push(start..end, InlineKind::Code { text }),
        (None, end) => end,
    })
});

/// The code that the backticks at `start` open and its end, or else the end of the backticks.
pub(crate) fn code_span<'a>(
    scanner: &mut Scanner<'_, 'a>,
    start: usize,
) -> (Option<Cow<'a, str>>, usize) {
    let length = run_of(b'`')(scanner.at(start)).map_or(1, |(_, length)| length);
    let inside = start + length;
    let Some(close) = find_closing_run(scanner, inside, length) else { return (None, inside) };
    let code = &scanner.text.as_bytes()[inside..close];
    let is_space = |byte: &u8| *byte == b' ' || *byte == b'\n';
    let is_padded = code.first().is_some_and(is_space) && code.last().is_some_and(is_space);
    let padding = usize::from(is_padded && !code.iter().all(is_space));
    let text = scanner.text.slice(inside + padding..close - padding);
    (
        Some(if memchr::memchr(b'\n', code).is_some() {
            text.replace('\n', " ").into()
        } else {
            text
        }),
        close + length,
    )
}

fn find_closing_run(scanner: &mut Scanner, from: usize, length: usize) -> Option<usize> {
    if let Some(last) = &scanner.last_backticks {
        last.get(&length).filter(|last| **last >= from)?;
    }
    let found = runs(scanner.text, from).find(|(run, _)| *run == length);
    if found.is_none() {
        scanner.last_backticks = Some(runs(scanner.text, from).collect());
    }
    found.map(|(_, start)| start)
}

/// The length and start of each run of backticks.
fn runs(text: &str, mut from: usize) -> impl Iterator<Item = (usize, usize)> {
    std::iter::from_fn(move || {
        let start = from + memchr::memchr(b'`', &text.as_bytes()[from..])?;
        let (_, length) = run_of(b'`')(&text[start..]).ok()?;
        from = start + length;
        Some((length, start))
    })
}

#[test]
fn a_run_closes_only_a_run_of_its_length() {
    let sketch = crate::sketch::sketch_inlines(&[CODE_SPAN], "``` `` `a`\nb `` ` ` `c");
    assert_eq!(sketch, "``` code(`a` b) code( ) `c");
}
