//! The settings hashes at the top of a document.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{multispace0, space0};
use nom::combinator::eof;
use nom::sequence::terminated;

use crate::block::{Line, Opened, Opening};
use crate::located::{Located, Parsed, expect, located, offset, syntax_error};
use crate::rules::Rule;
use crate::tree::Span;
use crate::{Code, Diagnostic, Setting, rjson};

pub(crate) const REPEATED_SETTING: Code = Code::warning("repeated-setting", "set it only once");
const SETTINGS_SYNTAX: Code =
    Code::error("settings-syntax", "write one `name: value` on each line between `{` and `}`");
const MISPLACED_SETTINGS: Code = Code::warning(
    "misplaced-settings",
    "put the settings at the very top of the first file, with a blank line below them",
);

/// What stands before the first block.
#[derive(Default)]
pub(crate) struct Preamble {
    /// In the order written, repeats included.
    pub(crate) pairs: Vec<Setting>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Where the blocks start.
    pub(crate) end: usize,
}

pub(crate) fn after_byte_order_mark(text: &str) -> usize {
    text.len() - text.trim_start_matches('\u{FEFF}').len()
}

/// Hashes of Relaxed JSON.
pub(crate) fn relaxed_json(text: &str) -> Preamble {
    hashes(text, rjson::pairs)
}

/// Hashes with one `key: value` a line, or of JSON.
pub(crate) fn flat_or_json(text: &str) -> Preamble {
    hashes(text, |input| rjson::flat_pairs(input).or_else(|_| rjson::pairs(input)))
}

fn hashes(text: &str, hash: fn(Located) -> Parsed<Vec<Setting>>) -> Preamble {
    let mut preamble = Preamble::default();
    // One-line hashes are held back: directly above a block, they are its attribute list.
    let mut held = Vec::new();
    let start = after_byte_order_mark(text);
    let mut input = located(&text[start..], start);
    while let Some(opening) = next_hash(input) {
        let spans_lines = !opening.lines().next().is_some_and(|line| line.contains('}'));
        let (rest, pairs) = match terminated(hash, expect("the end of the line", line_end))
            .parse(opening)
        {
            Ok(parsed) => parsed,
            Err(error) => {
                if spans_lines {
                    let error = syntax_error(error);
                    let message = format!("the settings are not read: expected {}", error.expected);
                    preamble.diagnostics.push(SETTINGS_SYNTAX.at(error.span, message));
                }
                break;
            }
        };
        held.extend(pairs);
        let is_set_apart = line_end(rest).is_ok();
        if is_set_apart || spans_lines {
            preamble.pairs.append(&mut held);
            preamble.end = offset(&rest);
        }
        if spans_lines && !is_set_apart && next_hash(rest).is_none() {
            let span = Span::new(offset(&rest), offset(&rest));
            let message = "a blank line must follow the settings";
            preamble.diagnostics.push(MISPLACED_SETTINGS.at(span, message));
        }
        input = rest;
    }
    preamble
}

/// Skips blank lines up to a brace that is not indented as code.
fn next_hash(input: Located) -> Option<Located> {
    let (rest, blank) = multispace0::<_, ()>(input).ok()?;
    let indent = blank.rsplit(['\n', '\r']).next().unwrap_or_default();
    (rest.starts_with('{') && indent.len() < 4 && !indent.contains('\t')).then_some(rest)
}

fn line_end(input: Located) -> Parsed<Located> {
    terminated(space0, alt((tag("\r\n"), tag("\n"), tag("\r"), eof))).parse(input)
}

/// Warns of a hash that comes too late to be settings. It stays in the text.
pub(crate) const LATE_SETTINGS: Rule = Rule::block("{", late);

fn late<'a>(line: &mut Line<'a>, opening: &mut Opening<'_, 'a>) -> Option<Opened> {
    const LOOKAHEAD: usize = 4096;
    let starts_block = opening.depth() == 0 && !opening.in_paragraph();
    if !starts_block || line.content().trim_end() != "{" || !opening.has_earlier_blocks() {
        return None;
    }
    let ahead = &opening.session.source.text[line.content_start()..];
    let ahead = &ahead[..ahead.floor_char_boundary(LOOKAHEAD)];
    if rjson::pairs(located(ahead, 0)).is_ok_and(|(_, pairs)| !pairs.is_empty()) {
        let message = "settings after the start of the book are shown as text";
        opening.session.report(MISPLACED_SETTINGS, line.content_span(), message);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(preamble: fn(&str) -> Preamble, text: &str) -> (String, String) {
        let Preamble { pairs, end, diagnostics } = preamble(text);
        let pairs = pairs.iter().map(|it| format!("{}={}", it.key, serde_json::json!(it.value)));
        let codes = diagnostics.iter().map(|it| format!("!{}", it.code));
        (pairs.chain(codes).collect::<Vec<_>>().join(" "), text[end..].to_owned())
    }

    #[test]
    fn one_line_directly_above_a_block_is_not_settings() {
        assert_eq!(read(relaxed_json, "{a: 1}\n# B"), ("".into(), "{a: 1}\n# B".into()));
        assert_eq!(
            read(relaxed_json, "{a: 1}\n{b: 2}\n\n{c: 3}\nD"),
            ("a=1 b=2".into(), "\n{c: 3}\nD".into())
        );
    }

    #[test]
    fn a_directive_is_not_settings() {
        assert_eq!(read(relaxed_json, "{toc}\n\nA"), ("".into(), "{toc}\n\nA".into()));
    }

    #[test]
    fn a_broken_hash_is_an_error_and_stays_in_the_text() {
        assert_eq!(
            read(relaxed_json, "{\na b\n}\n"),
            ("!settings-syntax".into(), "{\na b\n}\n".into())
        );
    }

    #[test]
    fn a_flat_value_is_the_whole_line() {
        assert_eq!(read(flat_or_json, "{\na: x, b: y\n}").0, r#"a="x, b: y""#);
        assert_eq!(
            read(flat_or_json, "{\n\"a\": {\n\"b\": 1\n},\n\"c\": 2\n}").0,
            r#"a={"b":1} c=2"#
        );
    }
}
