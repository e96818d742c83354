//! `____underlined____`, `\u1F41D;`, `soft\-hyphen`, and Kramdown's `--` for an en dash.

use nom::Parser;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::char;
use nom::sequence::delimited;

use super::emphasis::{outside_words, run_at};
use super::{Pairing, Scanner};
use crate::lexeme::Lexed;
use crate::rules::Rule;
use crate::tree::Style;

pub(crate) const UNDERLINE: Rule = Rule::inline("_", "_", |scanner, start| {
    static FOUR_UNDERSCORES: Pairing = Pairing(&[(4, Style::Underline)]);
    let run = Some(run_at(scanner, start)).filter(|run| run.len() == 4)?;
    let sides = outside_words(scanner, &run);
    Some(scanner.delimit(run, &FOUR_UNDERSCORES, sides))
});

pub(crate) const UNICODE_ESCAPE: Rule = Rule::inline("\\", "u", |scanner, start| {
    let (rest, character) = unicode_escape(scanner.at(start)).ok()?;
    Some(scanner.replace(start..scanner.offset_of(rest), character.to_string()))
});

/// Outside a word, `\-` is a hyphen that starts no list or dash.
pub(crate) const SOFT_HYPHEN: Rule = Rule::inline("\\", "-", |scanner, start| {
    let rest = scanner.at(start).strip_prefix("\\-")?;
    let is_in_word = scanner.before(start).is_alphabetic() && rest.starts_with(char::is_alphabetic);
    is_in_word.then(|| scanner.replace(start..start + 2, "\u{AD}"))
});

/// Between digits, where Markua would set an em dash.
pub(crate) const RANGE_DASH: Rule = Rule::inline("-", "-", range_dash);

pub(crate) fn unicode_escape(input: &str) -> Lexed<'_, char> {
    let digits = take_while_m_n(1, 6, |c: char| c.is_ascii_hexdigit());
    let character = |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    delimited(tag("\\u"), digits, char(';'))
        .map_opt(|digits| character(digits).filter(|character| !character.is_control()))
        .parse(input)
}

fn range_dash(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let rest = scanner.at(start).strip_prefix("--")?;
    let is_range =
        scanner.before(start).is_ascii_digit() && rest.starts_with(|c: char| c.is_ascii_digit());
    (is_range && !scanner.is_in_url(start)).then(|| scanner.replace(start..start + 2, "–"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inline::emphasis::EMPHASIS;
    use crate::sketch::sketch_inlines;

    #[test]
    fn exactly_four_underscores_underline() {
        assert_eq!(
            sketch_inlines(&[UNDERLINE, EMPHASIS], "____a____ __b__ ____"),
            "underline(a) strong(b) ____"
        );
    }

    #[test]
    fn an_escape_needs_its_whole_form() {
        assert_eq!(
            sketch_inlines(
                &[UNICODE_ESCAPE, SOFT_HYPHEN, RANGE_DASH],
                r"\u41; \u41 \uD800; a\-b \-c 1--2"
            ),
            "A \\u41 \\uD800; a\u{AD}b \\-c 1–2"
        );
    }
}
