//! `a) choice`. Its later lines are lazy, or indented like those of a list item.

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, satisfy};
use nom::combinator::{peek, value};
use nom::sequence::terminated;

use super::frame::Frame;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::container::list::Hanging;
use crate::lexeme::{Lexed, marker_end};
use crate::rules::Rule;

pub(super) const CHOICE: Rule = Rule::Dormant(&[Rule::block(LETTERS, open)]);

const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// Yields the letter. A forgotten space must not make text of `B)six`, with its telling capital.
fn marker(input: &str) -> Lexed<'_, char> {
    let text = value((), peek(satisfy(|c| !matches!(c, ')' | ',' | '.' | ':' | ';'))));
    let letter = satisfy(|c| c.is_ascii_alphabetic());
    terminated(letter, (char(')'), alt((marker_end, text)))).parse(input)
}

pub(super) struct ChoiceText {
    pub(super) letter: char,
    pub(super) text_start: usize,
    indent: Hanging,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, letter) = marker(line.content()).ok()?;
    opening.parent::<Frame>()?;
    let Hanging(columns) = Hanging::after_marker(line, rest);
    line.skip_indent();
    let choice = ChoiceText { letter, text_start: line.content_start(), indent: Hanging(columns) };
    Some(Opened::Container(Box::new(choice)))
}

impl Construct for ChoiceText {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        self.indent.resume(line, progress)
    }

    /// Never reached, as the quiz takes its choices.
    fn build(&self, _: Node, _: &mut Builder) {}
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quiz::testing::parts;

    #[test]
    fn a_marker_is_one_letter_and_a_parenthesis() {
        assert_eq!(marker("B) six"), Ok((" six", 'B')));
        assert_eq!(marker("B)six"), Ok(("six", 'B')));
        assert!(["a. b", "ab) c", "x), y"].iter().all(|line| marker(line).is_err()));
    }

    #[test]
    fn a_choice_takes_lazy_and_indented_lines() {
        assert_eq!(
            parts("? a\nA) b\nc\nb) d\n\n   e\n\nf"),
            "choice(paragraph(a) +(paragraph(b\nc)) -(paragraph(d) paragraph(e))) paragraph(f)"
        );
    }
}
