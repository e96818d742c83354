//! `name: value` lines at the very top, and `[%name]` for a value in the text.

use std::collections::HashMap;

use nom::Parser;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::combinator::{rest, verify};
use nom::sequence::{delimited, separated_pair};

use crate::inline::Scanner;
use crate::leaf::setext_heading::underline;
use crate::lexeme::{Lexed, marker_end};
use crate::preamble::{Preamble, after_byte_order_mark};
use crate::rules::Rule;
use crate::session::Session;
use crate::text::Source;
use crate::tree::Span;
use crate::{Code, Setting, Value};

pub(crate) const VARIABLE: Rule = Rule::inline("[", "%", variable);

const UNDEFINED_METADATA: Code = Code::error(
    "undefined-metadata",
    "put `name: value` at the very top of the first file, or write `\\[` for a bracket that is text",
);

fn name(input: &str) -> Lexed<'_, &str> {
    let slug =
        nom::bytes::complete::take_while1(|c: char| c.is_alphanumeric() || "-_.".contains(c));
    verify(slug, |name: &str| name.starts_with(char::is_alphanumeric)).parse(input)
}

fn entry(input: &str) -> Lexed<'_, (&str, &str)> {
    separated_pair(name, (char(':'), marker_end), rest.map(str::trim)).parse(input)
}

/// Reads up to the first blank line. A line with no name goes on with the value above it.
pub(crate) fn metadata(text: &str) -> Preamble {
    let (source, mut start) = (Source::new(text), after_byte_order_mark(text));
    let mut entries: Vec<(&str, String, Span)> = Vec::new();
    loop {
        let (end, next) = source.line_end(start);
        let (line, span) = (&text[start..end], Span::new(start, end));
        match (entry(line), entries.last_mut()) {
            (Ok((_, (name, value))), _) => entries.push((name, value.into(), span)),
            // A title with a colon in it.
            _ if underline(line).is_ok() => return Preamble::default(),
            (_, Some((_, value, whole))) if !line.trim().is_empty() => {
                value.extend([" ", line.trim()]);
                *whole = whole.join(span);
            }
            _ => break,
        }
        start = next;
    }
    let pairs = entries.into_iter().map(|(name, value, span)| {
        let value = Value::String(value.trim_start().replace('\0', "\u{FFFD}"));
        Setting { key: name.to_lowercase(), value, span }
    });
    Preamble { pairs: pairs.collect(), end: start, ..Preamble::default() }
}

/// The settings in force, by name.
#[derive(Default)]
struct Variables(Option<HashMap<String, String>>);

fn value<'s>(name: &str, session: &'s mut Session) -> Option<&'s String> {
    if session.memory::<Variables>().0.is_none() {
        let pair = |it: &Setting| Some((it.key.to_lowercase(), it.value.as_text()?.to_owned()));
        let values = session.settings.iter().filter_map(pair).collect();
        session.memory::<Variables>().0 = Some(values);
    }
    session.memory::<Variables>().0.as_ref()?.get(&name.to_lowercase())
}

fn variable(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (rest, name) = delimited(tag("[%"), name, char(']')).parse(scanner.at(start)).ok()?;
    let whole = start..scanner.offset_of(rest);
    let Some(size) = value(name, scanner.session).map(String::len) else {
        let message = format!("there is no metadata `{name}`; this is shown as text");
        scanner.report(UNDEFINED_METADATA, whole, message);
        return None;
    };
    scanner.session.may_expand(size, scanner.text.span(whole.clone())).then_some(())?;
    let value = value(name, scanner.session)?.clone();
    Some(scanner.replace(whole, value))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        let Preamble { pairs, end, .. } = metadata(text);
        let pairs = pairs.iter().map(|it| format!("{}={:?};", it.key, it.value.as_text().unwrap()));
        pairs.collect::<String>() + &text[end..]
    }

    #[test]
    fn a_value_runs_to_the_next_name() {
        assert_eq!(read("Title: a\r\n  b\r\nc:\r\nd\r\n\r\ne"), "title=\"a b\";c=\"d\";\r\ne");
    }

    #[test]
    fn text_that_only_has_a_colon_stays() {
        for text in ["\na: b", "a b: c", "http://a.test", "Bees: a life\n====\n"] {
            assert_eq!(read(text), text);
        }
    }

    #[test]
    fn an_unknown_name_is_an_error() {
        let sketch = crate::sketch::sketch(&[VARIABLE], "a [%b]");
        assert_eq!(sketch, "paragraph(a [%b]) !undefined-metadata@2");
    }
}
