//! `text ; "quoted" ; 1 ... 5 ; /regex/i`: what a blank accepts.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{anychar, char, multispace0, one_of};
use nom::combinator::{all_consuming, eof, not, opt, peek, recognize, value, verify};
use nom::multi::{many0_count, many1_count};
use nom::number::complete::recognize_float;
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use nom::{Err, Parser};

use crate::lexeme::Lexed;
use crate::located::{Located, Parsed, SyntaxError, spanned};
use crate::tree::{AnswerKind, AnswerValue};

/// `3`, `-.5` or `6.02e23`.
pub(super) fn number(input: &str) -> Lexed<'_, f64> {
    verify(recognize_float.map_res(str::parse), |it: &f64| it.is_finite()).parse(input)
}

/// The values of one answer. A semicolon with nothing before it adds none.
pub(super) fn values(mut input: Located) -> Parsed<Vec<AnswerValue>> {
    let mut found = Vec::new();
    // One search for a closing slash that fails has searched all the rest.
    let mut may_have_regex = true;
    loop {
        (input, _) = take_while(|c: char| c.is_whitespace() || c == ';').parse(input)?;
        if input.is_empty() {
            return Ok((input, found));
        }
        let as_regex = may_have_regex.then(|| spanned(regex)(input).ok()).flatten();
        may_have_regex &= as_regex.is_some() || !input.starts_with('/');
        let (rest, (kind, span)) =
            as_regex.map_or_else(|| spanned(alt((quoted, bare)))(input), Ok)?;
        found.push(AnswerValue { kind, span });
        input = rest;
    }
}

fn value_end(input: Located) -> Parsed<()> {
    value((), peek((take_while(char::is_whitespace), alt((tag(";"), eof))))).parse(input)
}

fn escape(input: Located) -> Parsed<Located> {
    recognize((char('\\'), anychar)).parse(input)
}

/// It ends at the first slash that only flags follow, so a slash inside needs no escape.
fn regex(input: Located) -> Parsed<AnswerKind> {
    let end = || {
        delimited(char('/'), take_while(|c: char| c.is_ascii_alphanumeric() || c == '_'), value_end)
    };
    let inner_slash = preceded(not(end()), tag("/"));
    let pattern =
        recognize(many1_count(alt((take_while1(|c| c != '/' && c != '\\'), escape, inner_slash))));
    (preceded(char('/'), pattern), end())
        .map(|(pattern, flags): (Located, Located)| AnswerKind::Regex {
            pattern: pattern.into_fragment().into(),
            flags: flags.into_fragment().into(),
        })
        .parse(input)
}

fn quoted(input: Located) -> Parsed<AnswerKind> {
    let (rest, _) = char('"')(input)?;
    let text = recognize(many0_count(alt((take_while1(|c| c != '"' && c != '\\'), escape))));
    let (rest, text): (_, Located) = terminated(text, char('"'))
        .parse(rest)
        .map_err(|_| Err::Failure(SyntaxError::at(&input, "a closing quote")))?;
    value_end(rest)?;
    Ok((rest, AnswerKind::Text { text: unescape(text.into_fragment(), &['"', ';', '\\']) }))
}

fn bare(input: Located) -> Parsed<AnswerKind> {
    let words = take_while1(|c: char| c != ';' && c != '\\' && !c.is_whitespace());
    let backslash = recognize((char('\\'), opt(one_of(";\""))));
    let inner_space = preceded(not(value_end), take_while1(char::is_whitespace));
    let (rest, text) = recognize(many1_count(alt((words, backslash, inner_space)))).parse(input)?;
    let text = text.into_fragment();
    let kind = match range(text) {
        Ok((_, (min, max))) => AnswerKind::Range { min, max },
        Err(_) => AnswerKind::Text { text: unescape(text, &['"', ';']) },
    };
    Ok((rest, kind))
}

fn range(input: &str) -> Lexed<'_, (f64, f64)> {
    // The dots are found first, or the `1.` of `1...5` would be a number.
    let dots = input.find("...").or_else(|| input.find('…')).unwrap_or(input.len());
    let least = nom::bytes::complete::take(input[..dots].chars().count());
    let least = least.and_then(all_consuming(terminated(number, multispace0)));
    all_consuming(separated_pair(least, (alt((tag("..."), tag("…"))), multispace0), number))
        .parse(input)
}

/// Takes the backslash from before each of `marks`, and joins wrapped lines.
fn unescape<'a>(text: &'a str, marks: &[char]) -> Cow<'a, str> {
    if !text.contains(['\\', '\n']) {
        return text.into();
    }
    let mut characters = text.chars().peekable();
    let unescaped = std::iter::from_fn(|| match characters.next()? {
        '\\' => characters.next_if(|next| marks.contains(next)).or(Some('\\')),
        '\n' => Some(' '),
        other => Some(other),
    });
    unescaped.collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::located::{located, syntax_error};
    use crate::quiz::testing::value;

    fn read(text: &str) -> String {
        match values(located(text, 0)).map_err(syntax_error) {
            Ok((_, values)) => values.iter().map(value).collect::<Vec<_>>().join("|"),
            Err(error) => format!("{} at {}", error.expected, error.span.start()),
        }
    }

    #[test]
    fn semicolons_divide_unless_quoted_or_escaped() {
        assert_eq!(read(r#"a b;c ; "d; \"e\"" ; f\; g\h ;"#), r#"a b|c|d; "e"|f; g\h"#);
        assert_eq!(read("a\u{A0};\u{3000}b\u{A0}"), "a|b");
    }

    #[test]
    fn only_quotes_around_a_whole_value_are_dropped() {
        assert_eq!(read(r#""a" or "b" ; 5" ; \"c"#), r#""a" or "b"|5"|"c"#);
        assert_eq!(read(r#"a ; "b"#), "a closing quote at 4");
    }

    #[test]
    fn a_range_is_two_numbers() {
        assert_eq!(read("-1 ... .5 ; 1...2e3 ; 1 … 2"), "<-1 0.5>|<1 2000>|<1 2>");
        assert_eq!(read(r#"a ... z ; "1 ... 2" ; 1e ... 2"#), "a ... z|1 ... 2|1e ... 2");
    }

    #[test]
    fn a_regex_may_hold_semicolons_and_slashes() {
        assert_eq!(read(r"/a;b/ ; /c\/ ;d/e f/ix;/g/"), r"<a;b >|<c\/ ;d/e f ix>|<g >");
        assert_eq!(read(r#""/a/" ; 1/2 ; / ; -"#), "/a/|1/2|/|-");
    }

    #[test]
    fn many_slashes_that_never_close_are_read_once() {
        assert_eq!(values(located(&"/- ; ".repeat(100_000), 0)).unwrap().1.len(), 100_000);
    }
}
