//! A term, then `:   definition`, indented as a list item is.

use nom::Parser;
use nom::character::complete::{char, none_of, space1};
use nom::combinator::peek;
use nom::sequence::terminated;

use super::indentation::{Indentation, follows_gap};
use crate::block::{Line, Opened, Opening};
use crate::container::definition_list::{Details, follows_term};
use crate::lexeme::Lexed;
use crate::rules::Rule;

pub(crate) const DEFINITION: Rule = Rule::block(":", open);

fn marker(input: &str) -> Lexed<'_, char> {
    terminated(char(':'), peek((space1, none_of(" \t")))).parse(input)
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, _) = marker(line.content()).ok()?;
    (!follows_gap(line) && follows_term(opening)).then(|| {
        Opened::Container(Box::new(Details(Box::new(Indentation::after_marker(line, rest)))))
    })
}

#[test]
fn any_space_follows_the_colon_and_two_blank_lines_end_the_text() {
    assert_eq!(
        crate::sketch::sketch(&[DEFINITION], "a\n:      b\n\n    c\n\n\n    d"),
        "definition-list(term(a) loose(paragraph(b) paragraph(c))) paragraph(d)"
    );
}
