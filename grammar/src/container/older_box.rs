//! `G> generic box`, and `A>text` with no space after the marker.

use nom::Parser;
use nom::character::complete::{none_of, one_of};
use nom::combinator::peek;
use nom::sequence::terminated;

use super::lettered::{LetteredBox, marker};
use crate::block::{Line, Opened};
use crate::lexeme::{Lexed, marker_end};
use crate::rules::Rule;

pub(crate) const GENERIC_BOX: Rule =
    Rule::block("G", |line, _| line.take_prefix(terminated(marker, marker_end)).map(open));
pub(crate) const SPACELESS_BOX: Rule = Rule::block(LETTERS, |line: &mut Line, opening| {
    // A wrapped line of prose may start with `A>B`.
    line.take_prefix(spaceless_marker).filter(|_| !opening.in_paragraph()).map(open)
});

pub(crate) const LETTERS: &str = "ABCDEGIQTWX";

/// A marker before text, but not one that reads as a comparison or a prompt: `X>5`, `C>\`.
pub(crate) fn spaceless_marker(input: &str) -> Lexed<'_, char> {
    peek(one_of(LETTERS)).parse(input)?;
    terminated(marker, peek(none_of(" \t0123456789=>\\"))).parse(input)
}

fn open(letter: char) -> Opened {
    Opened::Container(Box::new(LetteredBox(letter)))
}

#[test]
fn a_comparison_is_no_box() {
    assert_eq!(
        crate::sketch::sketch(&[GENERIC_BOX, SPACELESS_BOX], "G> a\n\nA>b\n\nX>5"),
        "blurb(paragraph(a)) aside(paragraph(b)) paragraph(X>5)"
    );
}
