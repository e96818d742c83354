//! `{#id .class key=value key="quoted value"}`.
//!
//! A list may be read straight from the source, where its later lines still have their margin.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_while, take_while1};
use nom::character::complete::{char, satisfy, space0};
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::{many_m_n, many0_count};
use nom::sequence::{delimited, preceded, terminated};

use crate::attributes::MAX_PAIRS;
use crate::lexeme::escape::unescape;
use crate::located::{Located, Parsed, located, spanned};
use crate::rules::Rule;
use crate::tree::{Attribute, Span};

pub(crate) const HTML_ATTRIBUTES: Rule = Rule::Attributes(inside);

/// What enclosing quotes and lists put before the text of a line.
pub(crate) const MARGIN: [char; 3] = [' ', '\t', '>'];

/// A whole list, with spans that count from its brace.
pub(crate) fn list(input: &str) -> Parsed<'_, Vec<Attribute<'_>>> {
    preceded(char('{'), inside).parse(located(input, 0))
}

fn inside(input: Located) -> Parsed<Vec<Attribute>> {
    let attribute = |input| {
        let pairs = (shorthand('#', "id"), shorthand('.', "class"), |it| key_value("{}", it));
        alt(pairs).parse(input)
    };
    let pairs = (attribute, many_m_n(0, MAX_PAIRS, preceded(gap, attribute)))
        .map(|(first, more)| std::iter::once(first).chain(more).collect());
    delimited(opt(gap), opt(pairs).map(Option::unwrap_or_default), (opt(gap), char('}')))
        .parse(input)
}

/// Any number of `key=value`, each after white space. A bare value ends at one of `stops`.
pub(crate) fn bare_pairs<'a>(
    stops: &'static str,
    input: Located<'a>,
) -> Parsed<'a, Vec<Attribute<'a>>> {
    many_m_n(0, MAX_PAIRS, preceded(gap, |input| key_value(stops, input))).parse(input)
}

/// The end of a line and the margin of the next, which may not be blank.
fn line_break(input: Located) -> Parsed<Located> {
    let line_end = || alt((tag("\r\n"), tag("\n"), tag("\r")));
    recognize((line_end(), take_while(|c| MARGIN.contains(&c)), not(line_end()))).parse(input)
}

fn gap(input: Located) -> Parsed<Located> {
    verify(recognize((space0, opt(line_break))), |gap: &Located| !gap.is_empty()).parse(input)
}

/// An HTML attribute that a rule makes.
pub(crate) fn pair<'a>(
    key: impl Into<Cow<'a, str>>,
    value: impl Into<Cow<'a, str>>,
    span: Span,
) -> Attribute<'a> {
    Attribute { html: true, ..Attribute::new(key, value, span) }
}

fn shorthand<'a>(
    sign: char,
    key: &'static str,
) -> impl FnMut(Located<'a>) -> Parsed<'a, Attribute<'a>> {
    move |input| {
        let name = verify(|input| word("{}", input), |name: &str| !name.is_empty());
        spanned(preceded(char(sign), name)).map(|(name, span)| pair(key, name, span)).parse(input)
    }
}

fn key_value<'a>(stops: &'static str, input: Located<'a>) -> Parsed<'a, Attribute<'a>> {
    let first = satisfy(|c| c.is_ascii_alphabetic() || c == '_' || c == ':');
    let others = take_while(|c: char| c.is_ascii_alphanumeric() || "_.:-".contains(c));
    let key = recognize((first, others)).map(Located::into_fragment);
    let value = alt((quoted('"', "\"\\\r\n"), quoted('\'', "'\\\r\n"), |it| word(stops, it)));
    spanned((terminated(key, char('=')), value))
        .map(|((key, value), span)| pair(key, value, span))
        .parse(input)
}

fn backslash(input: Located) -> Parsed<Located> {
    recognize((char('\\'), opt(satisfy(|c| c.is_ascii_punctuation())))).parse(input)
}

fn word<'a>(stops: &'static str, input: Located<'a>) -> Parsed<'a, Cow<'a, str>> {
    let plain = take_while1(|c: char| c > ' ' && c != '\x7F' && c != '\\' && !stops.contains(c));
    recognize(many0_count(alt((plain, backslash))))
        .map(|word: Located| unescape(word.into_fragment()))
        .parse(input)
}

fn quoted<'a>(
    quote: char,
    special: &'static str,
) -> impl FnMut(Located<'a>) -> Parsed<'a, Cow<'a, str>> {
    move |input| {
        let text = recognize(many0_count(alt((is_not(special), backslash, line_break))));
        delimited(char(quote), text, char(quote))
            .map(|text: Located| on_one_line(text.into_fragment()))
            .parse(input)
    }
}

fn on_one_line(value: &str) -> Cow<'_, str> {
    let Some((first, others)) = value.split_once(['\r', '\n']) else { return unescape(value) };
    let others = others.split(['\r', '\n']).filter(|line| !line.is_empty());
    let lines = std::iter::once(first).chain(others.map(|line| line.trim_start_matches(MARGIN)));
    unescape(&lines.collect::<Vec<_>>().join(" ")).into_owned().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(text: &str) -> Option<String> {
        Some(list(text).ok()?.1.iter().map(|it| format!("{}={};", it.key, it.value)).collect())
    }

    #[test]
    fn a_list_has_three_sorts_of_pair() {
        assert_eq!(
            pairs(r#"{ #a .b c=d\} e="f \"}" g='' h= }"#).as_deref(),
            Some(r#"id=a;class=b;c=d};e=f "};g=;h=;"#)
        );
        assert_eq!(pairs("{}").as_deref(), Some(""));
    }

    #[test]
    fn a_list_runs_over_a_line_end_but_no_blank_line() {
        assert_eq!(pairs("{#a\r\n> b='c\r\n> d'}").as_deref(), Some("id=a;b=c d;"));
        assert_eq!(pairs("{#a\n>\n.b}"), None);
        assert_eq!(pairs("{a='b\n\nc'}"), None);
    }

    #[test]
    fn other_text_in_braces_is_no_list() {
        for text in ["{a}", "{a = b}", "{#}", "{1=a}", "{a='b'c=d}", "{#a{b}}"] {
            assert_eq!(pairs(text), None, "{text}");
        }
    }
}
