//! The answer to a written question: `!` lines like a block quote's, or `{answer}` ... `{/answer}`.

use nom::character::complete::char;
use nom::sequence::terminated;

use super::MALFORMED_QUIZ;
use super::frame::Frame;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::container::braced;
use crate::lexeme::marker_end;
use crate::rules::Rule;

pub(super) const WRITTEN_ANSWER: Rule = Rule::Dormant(&[Rule::block("!", open)]);
pub(super) const ANSWER_BLOCK: Rule = Rule::Dormant(&[Rule::block("{", open_block)]);

pub(super) const ANSWER: &str = "answer";

pub(super) struct WrittenAnswer;

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    opening.parent::<Frame>().filter(|frame| frame.in_written_question.get())?;
    line.take_prefix(terminated(char('!'), marker_end))?;
    Some(Opened::Container(Box::new(WrittenAnswer)))
}

impl Construct for WrittenAnswer {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        line.take_prefix(terminated(char('!'), marker_end)).map_or(Resume::No, |_| Resume::Marked)
    }

    /// Never reached, as the quiz takes its answers.
    fn build(&self, _: Node, _: &mut Builder) {}
}

fn open_block(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    opening.enclosing(|_: &Frame| true)?;
    braced::open(line, ANSWER, refuse_nested)
}

/// The quiz takes the answers that stand directly in it, so one that is built stands deeper.
fn refuse_nested(node: Node, builder: &mut Builder) {
    builder.take_attributes();
    builder.session.report(MALFORMED_QUIZ, node.span(), "an answer cannot stand inside a block");
}

#[cfg(test)]
mod tests {
    use crate::quiz::testing::{faults, parts};

    #[test]
    fn a_length_makes_the_answer_markua() {
        assert_eq!(
            parts("{lines: 3}\n? a\n! *b* ; c\n!\n! - d\n\n? e\n! *f*"),
            "written{lines=3}(paragraph(a) answer(paragraph(emphasis(b) ; c) \
             list(tight(paragraph(d))))) blank(paragraph(e) !(*f*))"
        );
    }

    #[test]
    fn a_length_counts_in_any_list_above_the_question() {
        assert_eq!(
            parts("{words: 9}\n{points: 2}\n? a\n! *b* ; \"c"),
            "written{words=9 points=2}(paragraph(a) answer(paragraph(emphasis(b) ; “c)))"
        );
    }

    #[test]
    fn an_answer_block_holds_anything() {
        assert_eq!(
            parts("? a\n{answer}\n? b\n\nA) c\n{/answer}\nd"),
            "written(paragraph(a) answer(paragraph(? b) paragraph(A) c))) paragraph(d)"
        );
    }

    #[test]
    fn an_answer_block_is_closed_and_stands_alone() {
        assert_eq!(faults("? a\n{answer}\nb"), ["malformed-quiz 2"]);
        assert_eq!(faults("? a\n> {answer}\n> b\n> {/answer}"), ["malformed-quiz 2"]);
        assert_eq!(faults("? a\nA) b\nb) c\n{answer}\nd\n{/answer}"), ["bad-answer 4"]);
    }
}
