//! Markua's syntax for attribute lists.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while1};
use nom::character::complete::{anychar, char, multispace0, one_of};
use nom::combinator::{not, opt, peek, recognize, value};
use nom::multi::{many_m_n, many0_count};
use nom::sequence::{delimited, preceded, terminated};
use nom::{Err, Parser};

use super::MAX_PAIRS;
use crate::located::{Located, Parsed, SyntaxError, expect, spanned};
use crate::rules::Rule;
use crate::tree::Attribute;

pub(crate) const MARKUA_ATTRIBUTES: Rule = Rule::Attributes(inside);

/// What is expected where braces do not even start like a list.
pub(crate) const FIRST_PAIR: &str = "`key: value` or `#id`";

/// `{id: intro, class: part}` or `{#intro}`, as written: keys and values are not checked.
pub fn attribute_list(input: Located) -> Parsed<Vec<Attribute>> {
    preceded(char('{'), inside).parse(input)
}

fn inside(input: Located) -> Parsed<Vec<Attribute>> {
    pairs_joined_by(":", input)
}

/// The inside of a list in which one of `signs` stands between each key and its value.
pub(crate) fn pairs_joined_by<'a>(
    signs: &'static str,
    input: Located<'a>,
) -> Parsed<'a, Vec<Attribute<'a>>> {
    let attribute = move |input| alt((id_shorthand, |input| key_value(signs, input))).parse(input);
    let more = many_m_n(0, MAX_PAIRS, preceded(comma, attribute));
    let close =
        (opt(comma), multispace0, expect("`,` and another `key: value`, or `}`", char('}')));
    let (input, _) = multispace0(input)?;
    let (input, first) = attribute(input).map_err(|error| match error {
        Err::Error(_) => Err::Error(SyntaxError::at(&input, FIRST_PAIR)),
        failure => failure,
    })?;
    let (input, mut pairs) = terminated(more, close).parse(input)?;
    pairs.insert(0, first);
    Ok((input, pairs))
}

fn comma(input: Located) -> Parsed<char> {
    delimited(multispace0, char(','), multispace0).parse(input)
}

/// `#intro`.
pub(crate) fn id_shorthand(input: Located) -> Parsed<Attribute> {
    let id = take_while1(|c: char| !c.is_whitespace() && !matches!(c, ',' | '{' | '}'));
    spanned(preceded(char('#'), id))
        .map(|(id, span): (Located, _)| Attribute::new("id", id.into_fragment(), span))
        .parse(input)
}

pub(crate) fn key(input: Located<'_>) -> Parsed<'_, &str> {
    take_while1(|c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_')
        .map(Located::into_fragment)
        .parse(input)
}

fn key_value<'a>(signs: &'static str, input: Located<'a>) -> Parsed<'a, Attribute<'a>> {
    let sign = (multispace0, one_of(signs), multispace0);
    spanned((terminated(key, sign), alt((quoted, |input| bare(signs, input)))))
        .map(|((key, value), span)| Attribute::new(key, value, span))
        .parse(input)
}

/// Text in quotes. Only the quote is unescaped: other backslashes belong to the value's own syntax.
pub(crate) fn quoted(input: Located) -> Parsed<Cow<str>> {
    let (rest, quote) = one_of("\"'").parse(input)?;
    let plain = take_while1(|c| c != quote && c != '\\');
    let text = recognize(many0_count(alt((plain, recognize((char('\\'), anychar))))));
    let (rest, text): (_, Located) = terminated(text, char(quote))
        .parse(rest)
        .map_err(|_: Err<SyntaxError>| Err::Failure(SyntaxError::at(&input, "a closing quote")))?;
    let (text, escaped) = (text.into_fragment().trim(), if quote == '"' { "\\\"" } else { "\\'" });
    let text = if text.contains(escaped) {
        text.replace(escaped, &escaped[1..]).into()
    } else {
        text.into()
    };
    Ok((rest, text))
}

/// Runs to the closing brace or to the next pair, so that `columns: 2,3` is one value.
fn bare<'a>(signs: &'static str, input: Located<'a>) -> Parsed<'a, Cow<'a, str>> {
    let words = || take_till(|c| matches!(c, ',' | '{' | '}' | '\n'));
    let next_pair = alt((value((), one_of("#}")), value((), (key, multispace0, one_of(signs)))));
    let inner_comma = (char(','), not(peek((multispace0, next_pair))));
    recognize((words(), many0_count((inner_comma, words()))))
        .map(|text: Located| text.into_fragment().trim().into())
        .parse(input)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::located::{located, syntax_error};

    fn pairs(text: &str) -> String {
        match attribute_list(located(text, 0)).map_err(syntax_error) {
            Ok((_, list)) => list.iter().map(|it| format!("{}={};", it.key, it.value)).collect(),
            Err(error) => format!("{} at {}", error.expected, error.span.start()),
        }
    }

    #[test]
    fn values_are_bare_or_quoted_and_trimmed() {
        assert_eq!(
            pairs(r#"{ a:b c , d: " e, \"f\" ", g: 'h\'i\!', }"#),
            r#"a=b c;d=e, "f";g=h'i\!;"#
        );
    }

    #[test]
    fn a_bare_value_keeps_its_commas_and_colons() {
        assert_eq!(
            pairs("{rows: 1..5, 7, url: http://a.test, #b}"),
            "rows=1..5, 7;url=http://a.test;id=b;"
        );
    }

    #[test]
    fn an_error_has_its_column() {
        assert_eq!(pairs("{a: \"b}"), "a closing quote at 4");
        assert_eq!(pairs("{a: 'b' c: d}"), "`,` and another `key: value`, or `}` at 8");
        assert_eq!(pairs("{a b}"), "`key: value` or `#id` at 1");
    }
}
