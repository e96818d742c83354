//! Relaxed JSON: JSON without most of its quotes and commas.
//!
//! ```
//! use markua_grammar::{Value, located, rjson};
//!
//! let (_, settings) = rjson::hash(located("{ title: Bees, units: mm }", 0)).unwrap();
//! assert_eq!(settings.get("units").unwrap().value, Value::String("mm".into()));
//! ```

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_until, take_while, take_while_m_n, take_while1};
use nom::character::complete::{anychar, char, digit1, multispace0, one_of, space0};
use nom::combinator::{all_consuming, eof, opt, peek, recognize, value, verify};
use nom::multi::{fold_many0, many0, many0_count, many1};
use nom::sequence::{delimited, preceded, terminated};
use nom::{Err, Input, Parser};

use crate::located::{Located, Parsed, SyntaxError, expect, located, spanned};
use crate::{Setting, Settings, Value};

const MAX_DEPTH: usize = 32;

/// `{key: value ...}`, with pairs set apart by line ends or commas. The last of a key wins.
pub fn hash(input: Located) -> Parsed<Settings> {
    nested_hash(input, 0)
}

/// The pairs of a hash, repeats included.
pub(crate) fn pairs(input: Located) -> Parsed<Vec<Setting>> {
    pairs_with(input, |input| pair_value(input, 0))
}

/// The pairs of a flat hash, one a line, where a bare value is the whole rest of its line.
pub(crate) fn flat_pairs(input: Located) -> Parsed<Vec<Setting>> {
    let whole_value = |line: &Located| !line.trim_end().ends_with(['{', '[', ',']);
    pairs_with(input, |input| {
        verify(is_not("\r\n"), whole_value).map(|line: Located| lone_value(&line)).parse(input)
    })
}

/// A value that stands alone, as on a command line. What is not Relaxed JSON is text.
pub(crate) fn lone_value(text: &str) -> Value {
    let text = text.trim();
    let parsed = all_consuming(|input| closed_value(input, 0)).parse(located(text, 0));
    parsed.map_or_else(|_| bare(text), |(_, value)| value)
}

fn nested_hash(input: Located, depth: usize) -> Parsed<Settings> {
    let (rest, pairs) = pairs_with(input, |input| pair_value(input, depth))?;
    Ok((rest, Settings::last_wins(pairs, |_| {})))
}

fn pairs_with<'a>(
    input: Located<'a>,
    value: impl Fn(Located<'a>) -> Parsed<'a, Value>,
) -> Parsed<'a, Vec<Setting>> {
    let colon = expect("`:` after the name", (space0, char(':'), space0));
    let pair = spanned((terminated(key, colon), expect("a value", value)))
        .map(|((key, value), span)| Setting { key, value, span });
    let close = expect("a name or `}`", char('}'));
    delimited((char('{'), gap), many0(terminated(pair, gap)), close).parse(input)
}

/// White space, commas and comments.
fn gap(input: Located) -> Parsed<usize> {
    many0_count(alt((
        take_while1(|c: char| c.is_whitespace() || c == ','),
        preceded(tag("//"), take_while(|c| c != '\n' && c != '\r')),
        delimited(tag("/*"), take_until("*/"), tag("*/")),
    )))
    .parse(input)
}

fn key(input: Located) -> Parsed<String> {
    alt((quoted, bare_key.map(|name: Located| name.to_string()))).parse(input)
}

fn bare_key(input: Located) -> Parsed<Located> {
    take_while1(|c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.')).parse(input)
}

fn pair_value(input: Located, depth: usize) -> Parsed<Value> {
    // `title: "Bees" and Me` and `title: [Draft] Bees` are bare text that only starts like JSON.
    let ends_pair = peek((space0, alt((recognize(one_of(",}\r\n/")), eof))));
    let starts_pair = peek((space0, key, space0, char(':')));
    let whole = terminated(
        |input| closed_value(input, depth),
        alt((value((), ends_pair), value((), starts_pair))),
    );
    // JSON writers may put the value on the next line.
    let below = preceded(
        multispace0,
        terminated(|input| closed_value(input, depth), peek((multispace0, one_of(",}")))),
    );
    let nothing = value(Value::Null, peek(one_of("\r\n")));
    alt((whole, bare_to_line_end, below, nothing)).parse(input)
}

/// A value that has its own closing mark.
fn closed_value(input: Located, depth: usize) -> Parsed<Value> {
    if depth >= MAX_DEPTH && input.starts_with(['{', '[']) {
        return Err(Err::Failure(SyntaxError::at(&input, "at most 32 levels of nesting")));
    }
    alt((
        (|input| nested_hash(input, depth + 1)).map(Value::Hash),
        (|input| array(input, depth + 1)).map(Value::Array),
        quoted.map(Value::String),
    ))
    .parse(input)
}

fn array(input: Located, depth: usize) -> Parsed<Vec<Value>> {
    let word = take_while1(|c: char| !c.is_whitespace() && !matches!(c, ',' | ']' | '}'));
    let element = alt((|input| closed_value(input, depth), word.map(|word: Located| bare(&word))));
    delimited((char('['), gap), many0(terminated(element, gap)), expect("`]`", char(']')))
        .parse(input)
}

/// Runs to the end of the line, to the hash's `}`, or to a comma that comes before another key.
fn bare_to_line_end(input: Located) -> Parsed<Value> {
    let mut open_braces = 0_usize;
    let mut ends_value = |position: usize, byte: u8| match byte {
        b'\n' | b'\r' => true,
        b'{' => {
            open_braces += 1;
            false
        }
        b'}' if open_braces > 0 => {
            open_braces -= 1;
            false
        }
        b'}' => true,
        b',' => comma_ends_value(&input[position..]),
        _ => false,
    };
    let end = input.bytes().enumerate().position(|(position, byte)| ends_value(position, byte));
    match input[..end.unwrap_or(input.len())].trim_end() {
        "" => Err(Err::Error(SyntaxError::at(&input, "a value"))),
        text => Ok((input.take_from(text.len()), bare(text))),
    }
}

fn comma_ends_value(text: &str) -> bool {
    // Names are in lower case, which keeps `title: Bees, Part Two: Hives` in one piece.
    let name = verify(bare_key, |name: &Located| !name.starts_with(char::is_uppercase));
    let next_key = (alt((recognize(quoted), name)), space0, char(':'), peek(anychar));
    let after_comma = alt((
        value((), one_of("}\r\n")),
        value((), verify(next_key, |(_, _, _, next)| *next != '/')),
    ));
    (char(','), space0, after_comma).parse(located(text, 0)).is_ok()
}

fn bare(text: &str) -> Value {
    match text {
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        "null" | "undefined" => Value::Null,
        _ if all_consuming(number).parse(located(text, 0)).is_ok() => Value::Number(text.into()),
        _ => Value::String(text.into()),
    }
}

/// A JSON number. A leading zero makes it text, as an ISBN needs.
fn number(input: Located) -> Parsed<Located> {
    let whole = alt((tag("0"), digit1));
    let exponent = (one_of("eE"), opt(one_of("+-")), digit1);
    recognize((opt(char('-')), whole, opt((char('.'), digit1)), opt(exponent))).parse(input)
}

fn quoted(input: Located) -> Parsed<String> {
    let (rest, quote) = one_of("\"'").parse(input)?;
    let plain = take_while1(|c| c != quote && !matches!(c, '\\' | '\n' | '\r'));
    let piece = alt((plain.map(|text: Located| text.to_string()), escape));
    let text = fold_many0(piece, String::new, |text, piece| text + &piece);
    match terminated(text, char(quote)).parse(rest) {
        // An apostrophe may start bare text, as in `title: 'Tis the Season`.
        Err(_) if quote == '"' => Err(Err::Failure(SyntaxError::at(&input, "a closing quote"))),
        result => result,
    }
}

fn escape(input: Located) -> Parsed<String> {
    let unit = preceded(tag("\\u"), take_while_m_n(4, 4, |c: char| c.is_ascii_hexdigit()))
        .map_opt(|digits: Located| u16::from_str_radix(&digits, 16).ok());
    let named = preceded(char('\\'), anychar).map(|letter| match letter {
        'n' => "\n".into(),
        'r' => "\r".into(),
        't' => "\t".into(),
        'b' => "\u{8}".into(),
        'f' => "\u{c}".into(),
        '"' | '\'' | '\\' | '/' => letter.into(),
        _ => format!("\\{letter}"),
    });
    alt((many1(unit).map(|units| String::from_utf16_lossy(&units)), named)).parse(input)
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;
    use serde_json::json;

    use super::*;
    use crate::located::syntax_error;

    fn as_json(text: &str) -> serde_json::Value {
        let (rest, settings) = hash(located(text, 0)).unwrap();
        assert_eq!(*rest, "");
        serde_json::to_value(settings).unwrap()
    }

    #[test]
    fn plain_json_reads_as_json() {
        let text = r#"{"a": [1, -2.5e3, null], "b":{"c":"\u00e9\ud83d\udc1d\n"},"d":true, "e":
            "below"}"#;
        assert_eq!(as_json(text), serde_json::from_str::<serde_json::Value>(text).unwrap());
    }

    #[test]
    fn a_bare_value_runs_to_the_end_of_its_line() {
        assert_eq!(
            as_json("{\n authors: A and B\r\n footer: a, b\n url: a, http://b.test/c\n none:\n}"),
            json!({"authors": "A and B", "footer": "a, b", "url": "a, http://b.test/c", "none": null})
        );
    }

    #[test]
    fn a_comma_before_a_key_starts_the_next_pair() {
        assert_eq!(
            as_json("{a: x, y, b: 0.75, c: undefined,}"),
            json!({"a": "x, y", "b": 0.75, "c": null})
        );
    }

    #[test]
    fn text_may_start_like_json() {
        assert_eq!(
            as_json("{\na: \"Bees\" and Me\nb: [Draft] Bees\nc: 'Tis so\nd: 0123\n}"),
            json!({"a": "\"Bees\" and Me", "b": "[Draft] Bees", "c": "'Tis so", "d": "0123"})
        );
    }

    #[test]
    fn hashes_and_arrays_nest() {
        assert_eq!(
            as_json("{\n// sizes\npaperback: {\n margins: [1 0.5, 'a b']\n}\n}"),
            json!({"paperback": {"margins": [1, 0.5, "a b"]}})
        );
    }

    #[test]
    fn an_error_has_its_place() {
        let error = syntax_error(hash(located("{a: \"b}", 10)).unwrap_err());
        assert_eq!((error.span.start(), error.expected), (14, "a closing quote"));
    }

    #[test]
    fn nesting_is_limited() {
        let deep = format!("{{a: {}", "[".repeat(10_000));
        let error = syntax_error(hash(located(&deep, 0)).unwrap_err());
        assert_eq!(error.expected, "at most 32 levels of nesting");
    }
}
