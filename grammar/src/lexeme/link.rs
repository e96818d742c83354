//! The label, destination and title that links, resources and link definitions share.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::char;
use nom::combinator::{opt, verify};
use nom::sequence::{delimited, preceded};
use unicase::UniCase;

use super::escape::unescape;
use super::{Lexed, NO_MATCH, white_space};

const MAX_LABEL_CHARACTERS: usize = 999;
const MAX_OPEN_PARENTHESES: usize = 32;

/// Text up to the first unescaped byte that `stops` it.
#[inline(always)]
fn until(mut stops: impl FnMut(u8) -> bool) -> impl FnMut(&str) -> Lexed<&str> {
    move |input| {
        let bytes = input.as_bytes();
        let mut end = 0;
        while let Some(&byte) = bytes.get(end) {
            if byte == b'\\' && bytes.get(end + 1).is_some_and(u8::is_ascii_punctuation) {
                end += 1;
            } else if stops(byte) {
                break;
            }
            end += 1;
        }
        Ok((&input[end..], &input[..end]))
    }
}

/// `[label]`, which yields what is inside. It may be blank.
pub(crate) fn label(input: &str) -> Lexed<'_, &str> {
    let inside = until(|byte| byte == b'[' || byte == b']');
    let fits = |label: &str| {
        label.len() <= MAX_LABEL_CHARACTERS || label.chars().count() <= MAX_LABEL_CHARACTERS
    };
    delimited(char('['), verify(inside, fits), char(']')).parse(input)
}

/// A label as it is compared: case folded, with single spaces.
pub(crate) fn fold_label(label: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| (b' '..0x7F).contains(&byte) && !byte.is_ascii_uppercase();
    let label = label.trim_matches([' ', '\t', '\n']);
    if label.bytes().all(is_plain) && !label.contains("  ") {
        return Cow::Borrowed(label);
    }
    let words: Vec<_> = label.split([' ', '\t', '\n']).filter(|word| !word.is_empty()).collect();
    Cow::Owned(UniCase::new(words.join(" ")).to_folded_case())
}

/// `<a b>`, or text with no spaces and balanced parentheses.
pub(crate) fn destination(input: &str) -> Lexed<'_, Cow<'_, str>> {
    if input.starts_with('<') {
        let inside = until(|byte| matches!(byte, b'<' | b'>' | b'\n'));
        return delimited(char('<'), inside, char('>')).map(unescape).parse(input);
    }
    let mut open = 0;
    let (rest, text) = until(|byte| match byte {
        b'(' => {
            open += 1;
            open > MAX_OPEN_PARENTHESES
        }
        b')' if open > 0 => {
            open -= 1;
            false
        }
        _ => byte <= b' ' || byte == b')' || byte == 0x7F,
    })(input)?;
    if open > 0 || text.is_empty() { Err(NO_MATCH) } else { Ok((rest, unescape(text))) }
}

/// `"title"`, `'title'` or `(title)`, after the white space that must precede it.
pub(crate) fn title(input: &str) -> Lexed<'_, Cow<'_, str>> {
    let between = |open: u8, close: u8| {
        let inside = until(move |byte| byte == open || byte == close);
        delimited(char(open.into()), inside, char(close.into()))
    };
    let quoted = alt((between(b'"', b'"'), between(b'\'', b'\''), between(b'(', b')')));
    preceded(verify(white_space, |space: &str| !space.is_empty()), quoted)
        .map(unescape)
        .parse(input)
}

/// A destination and its title, as they stand between parentheses.
pub(crate) type WrittenTarget<'a> = (Cow<'a, str>, Option<Cow<'a, str>>);

/// `(destination "title")`.
pub(crate) fn inline_target(input: &str) -> Lexed<'_, WrittenTarget<'_>> {
    let inside = opt((destination, opt(title))).map(Option::unwrap_or_default);
    delimited((char('('), white_space), inside, (white_space, char(')'))).parse(input)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_has_a_destination_and_perhaps_a_title() {
        assert_eq!(inline_target("(a(b)\\)c)!"), Ok(("!", ("a(b))c".into(), None))));
        assert_eq!(inline_target("( <a b>\n'c' )"), Ok(("", ("a b".into(), Some("c".into())))));
        assert_eq!(inline_target("(a b)"), Err(NO_MATCH));
    }

    #[test]
    fn labels_are_compared_without_case_or_spacing() {
        assert_eq!(fold_label(" Große\n  BIENE "), "grosse biene");
    }
}
