//! `? question`, or `?3 question` among alternates.

use nom::Parser;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::char;
use nom::combinator::opt;
use nom::sequence::delimited;

use super::attributes::LENGTHS;
use super::choice::ChoiceText;
use super::frame::Frame;
use crate::attributes;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Resume};
use crate::leaf::attribute_line::AttributeLine;
use crate::leaf::paragraph::Paragraph;
use crate::lexeme::{Lexed, marker_end};
use crate::rules::Rule;

pub(super) const QUESTION: Rule = Rule::Dormant(&[Rule::block("?", open)]);
/// What follows `?` or `a)` on its line is text, so that `a) 1.` and `b) > 5` are no list or quote.
/// Only a fence starts there.
pub(super) const FIRST_WORDS: Rule = Rule::Dormant(&[Rule::block(ALL_BUT_FENCES, first_words)]);

const ALL_BUT_FENCES: &str = "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_\
    abcdefghijklmnopqrstuvwxyz{|}";

/// Yields the number, if there is one.
pub(super) fn marker(input: &str) -> Lexed<'_, Option<u32>> {
    let number = take_while_m_n(1, 9, |c: char| c.is_ascii_digit()).map_res(str::parse);
    delimited(char('?'), opt(number), marker_end).parse(input)
}

/// The marker alone. The question is the blocks that follow it.
pub(super) struct QuestionMark {
    pub(super) number: Option<u32>,
    text_start: usize,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, number) = marker(line.content()).ok()?;
    opening.parent::<Frame>()?.in_written_question.set(follows_a_length(opening));
    line.skip_to(rest);
    line.skip_indent();
    let mark = QuestionMark { number, text_start: line.content_start() };
    Some(Opened::Leaf(Box::new(mark), Resume::EndMark))
}

/// The attribute list on the line above.
pub(super) fn list_above<'o>(opening: &'o Opening) -> Option<Node<'o>> {
    let is_list_above = |node: &Node| {
        node.as_a::<AttributeLine>().is_some() && opening.blank_lines_after(*node) == 0
    };
    opening.previous().filter(is_list_above)
}

fn follows_a_length(opening: &Opening) -> bool {
    list_above(opening).is_some_and(|list| {
        let pairs = attributes::read(&opening.session.text(list.span()), 1, opening.session);
        pairs.is_ok_and(|(pairs, _)| pairs.iter().any(|pair| LENGTHS.contains(&&*pair.key)))
    })
}

fn first_words(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let question = || Some(opening.previous()?.as_a::<QuestionMark>()?.text_start);
    let text_start = opening.parent::<ChoiceText>().map(|it| it.text_start).or_else(question)?;
    (text_start == line.content_start()).then(|| Opened::Leaf(Box::new(Paragraph), Resume::Content))
}

impl Construct for QuestionMark {
    /// Never reached, as the quiz takes its questions.
    fn build(&self, _: Node, _: &mut Builder) {}
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quiz::testing::parts;

    #[test]
    fn a_marker_may_have_a_number_and_needs_a_space() {
        assert_eq!(marker("? a"), Ok((" a", None)));
        assert_eq!(marker("?12\ta"), Ok(("\ta", Some(12))));
        assert!(marker("?a").is_err() && marker("?? a").is_err());
    }

    #[test]
    fn the_first_words_start_no_block() {
        assert_eq!(
            parts("? # of legs\nin all\nA) 1.\nb) > 5\nc) {a}\nd) ---\ne)      <b"),
            "choice(paragraph(# of legs\nin all) +(paragraph(1.)) -(paragraph(> 5)) \
             -(paragraph({a})) -(paragraph(—)) -(paragraph(<b)))"
        );
    }

    #[test]
    fn a_marker_in_a_fence_or_a_box_is_text() {
        assert_eq!(
            parts("? a\n```\n? b\nA) c\n```\n> ? d"),
            "written(paragraph(a) code[guess](? b\nA) c\n) quote(paragraph(? d)))"
        );
    }
}
