//! Headings of any depth, on one line, with attributes that may touch their text.

use nom::Parser;
use nom::sequence::terminated;

use super::split_off_attributes;
use crate::attributed::heading::{marked, underlined};
use crate::block::{Line, Opened, Opening};
use crate::leaf::setext_heading::underline;
use crate::lexeme::{Lexed, marker_end, run_of};
use crate::rules::Rule;

pub(crate) const HEADINGS: Rule = Rule::All(&[
    Rule::block("#", |line, _| {
        let (_, level) = level(line.content()).ok()?;
        Some(marked(line, level, split_off_attributes))
    }),
    Rule::block("=-", underline_last_line),
]);

fn level(input: &str) -> Lexed<'_, u8> {
    terminated(run_of(b'#').map_res(u8::try_from), marker_end).parse(input)
}

fn underline_last_line(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    underline(line.content()).ok()?;
    opening.split_off_last_line();
    underlined(line, opening, split_off_attributes)
}

#[test]
fn a_heading_is_one_line_of_any_level() {
    const RULES: &[Rule] = &[crate::attributed::syntax::HTML_ATTRIBUTES, HEADINGS];
    assert_eq!(
        crate::sketch::sketch(RULES, "######## a{#b}##\n# c {}\nd\ne{.f}\n-"),
        "heading[8]{id=b}(a) heading[1](c {}) paragraph(d) heading[2]{class=f}(e)"
    );
}
