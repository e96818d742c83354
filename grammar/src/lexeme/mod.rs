//! Small parsers that several rules share.
//!
//! These run on the hot path, so their input is a plain `&str` and their errors say nothing.

pub(crate) mod escape;
pub(crate) mod html;
pub(crate) mod link;

use nom::{Err, IResult};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

pub(crate) type Lexed<'a, T> = IResult<&'a str, T, ()>;

pub(crate) const NO_MATCH: Err<()> = Err::Error(());

/// Like nom's `take_while`, but by bytes. `test` must treat all bytes beyond ASCII alike.
#[inline(always)]
pub(crate) fn bytes_while(test: impl Fn(u8) -> bool) -> impl Fn(&str) -> Lexed<&str> {
    move |input| {
        let length = input.bytes().position(|byte| !test(byte)).unwrap_or(input.len());
        let (taken, rest) = input.split_at(length);
        Ok((rest, taken))
    }
}

/// [`bytes_while`] for at least one byte.
#[inline(always)]
pub(crate) fn bytes_while1(test: impl Fn(u8) -> bool) -> impl Fn(&str) -> Lexed<&str> {
    move |input| match bytes_while(&test)(input)? {
        (_, "") => Err(NO_MATCH),
        taken => Ok(taken),
    }
}

/// A run of one ASCII character, and its length.
#[inline(always)]
pub(crate) fn run_of(mark: u8) -> impl Fn(&str) -> Lexed<usize> {
    move |input| bytes_while1(|byte| byte == mark)(input).map(|(rest, run)| (rest, run.len()))
}

/// Spaces and tabs.
#[inline(always)]
pub(crate) fn blanks(input: &str) -> Lexed<'_, &str> {
    bytes_while(|byte| byte == b' ' || byte == b'\t')(input)
}

/// Spaces, tabs and line ends.
#[inline(always)]
pub(crate) fn white_space(input: &str) -> Lexed<'_, &str> {
    bytes_while(|byte| matches!(byte, b' ' | b'\t' | b'\n'))(input)
}

/// Nothing but spaces and tabs up to the end.
#[inline(always)]
pub(crate) fn blank_end(input: &str) -> Lexed<'_, ()> {
    match blanks(input)? {
        (rest @ "", _) => Ok((rest, ())),
        _ => Err(NO_MATCH),
    }
}

/// Looks at, but does not take, the space, tab or end that follows a marker.
#[inline(always)]
pub(crate) fn marker_end(input: &str) -> Lexed<'_, ()> {
    match input.as_bytes().first() {
        None | Some(b' ' | b'\t') => Ok((input, ())),
        Some(_) => Err(NO_MATCH),
    }
}

#[inline]
pub(crate) fn trim_blanks(text: &str) -> &str {
    without_end_blanks(blanks(text).map_or(text, |(rest, _)| rest))
}

#[inline]
pub(crate) fn without_end_blanks(text: &str) -> &str {
    &text[..text.bytes().rposition(|byte| byte != b' ' && byte != b'\t').map_or(0, |last| last + 1)]
}

/// White space as CommonMark defines it.
#[inline]
pub(crate) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\x0C' | '\r')
        || (!c.is_ascii() && c.general_category() == GeneralCategory::SpaceSeparator)
}

/// Punctuation as CommonMark defines it, symbols included.
#[inline]
pub(crate) fn is_punctuation(c: char) -> bool {
    use GeneralCategoryGroup::{Punctuation, Symbol};
    c.is_ascii_punctuation()
        || (!c.is_ascii() && matches!(c.general_category_group(), Punctuation | Symbol))
}

/// Remembers searches in one text, so that many openers with no closer do not each scan to its end.
#[derive(Default)]
pub(crate) struct Finder(Vec<(&'static str, usize, Option<usize>)>);

impl Finder {
    pub(crate) fn find(&mut self, text: &str, needle: &'static str, from: usize) -> Option<usize> {
        let known = self.0.iter().position(|(known, ..)| *known == needle);
        if let Some((_, start, found)) = known.map(|index| self.0[index])
            && start <= from
            && found.is_none_or(|found| found >= from)
        {
            return found;
        }
        let found = memchr::memmem::find(&text.as_bytes()[from..], needle.as_bytes());
        let search = (needle, from, found.map(|found| from + found));
        match known {
            Some(index) => self.0[index] = search,
            None => self.0.push(search),
        }
        search.2
    }
}
