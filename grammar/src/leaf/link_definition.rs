//! `[label]: destination "title"` at the start of a paragraph.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::combinator::{eof, verify};
use nom::sequence::{preceded, terminated};

use crate::definitions::Target;
use crate::lexeme::link::{WrittenTarget, destination, fold_label, label, title};
use crate::lexeme::{Lexed, blanks, white_space};
use crate::rules::Rule;
use crate::session::Session;
use crate::text::Text;

pub(crate) const LINK_DEFINITION: Rule = Rule::Definition(define);

/// `[label]:` and the white space after it.
pub(crate) fn defined_label(input: &str) -> Lexed<'_, &str> {
    let label = verify(label, |label: &str| !label.trim_matches([' ', '\t', '\n']).is_empty());
    terminated(label, (char(':'), white_space)).parse(input)
}

pub(crate) fn line_end(input: &str) -> Lexed<'_, &str> {
    preceded(blanks, alt((tag("\n"), eof))).parse(input)
}

pub(crate) fn link_definition(input: &str) -> Lexed<'_, (&str, WrittenTarget<'_>)> {
    let title = alt((terminated(title, line_end).map(Some), line_end.map(|_| None)));
    (defined_label, (destination, title)).parse(input)
}

fn define<'a>(text: &Text<'a>, start: usize, session: &mut Session<'a>) -> Option<usize> {
    let (rest, (label, written)) = link_definition(&text[start..]).ok()?;
    let target = Target::adopt(written, text);
    session.definitions.links.define(fold_label(label).into_owned(), session.file, target);
    Some(text.len() - rest.len())
}

#[test]
fn a_title_with_text_after_it_starts_the_paragraph() {
    let sketch = crate::sketch::sketch(&[LINK_DEFINITION], "[a]:\n b 'c'\n[d]: e\n'f' g");
    assert_eq!(sketch, "paragraph('f' g)");
}
