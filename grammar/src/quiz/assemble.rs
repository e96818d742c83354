//! Gathers what stands in a quiz into questions, and the text around them.

use std::mem;

use super::MALFORMED_QUIZ;
use super::answer::AnswerLine;
use super::attributes::LENGTHS;
use super::check::{self, BAD_ANSWER};
use super::choice::ChoiceText;
use super::hint::Hint;
use super::question::QuestionMark;
use super::values::values;
use super::written::{ANSWER, WrittenAnswer};
use crate::attributes::MISPLACED_ATTRIBUTES;
use crate::block::{Builder, Node};
use crate::container::braced::Braced;
use crate::leaf::attribute_line::AttributeLine;
use crate::located::{located, syntax_error};
use crate::tree::{
    Answer, AnswerKind, AnswerValue, Attributes, Block, BlockKind, Choice, Question, QuestionKind,
    QuizPart, Span,
};

/// What belongs to the question above it.
enum Member<'d> {
    Choice(&'d ChoiceText),
    Values(&'d AnswerLine),
    WrittenAnswer,
    Hint,
}

impl<'d> Member<'d> {
    fn of(node: Node<'d>) -> Option<Self> {
        let is_answer_block = node.as_a::<Braced>().is_some_and(|it| it.name == ANSWER);
        if is_answer_block || node.as_a::<WrittenAnswer>().is_some() {
            return Some(Self::WrittenAnswer);
        }
        let hint = node.as_a::<Hint>().map(|_| Self::Hint);
        hint.or(node.as_a().map(Self::Choice)).or(node.as_a().map(Self::Values))
    }
}

/// A question that may get more members.
struct Open<'a> {
    question: Question<'a>,
    has_members: bool,
    has_written_answer: bool,
}

/// Takes all the children of a quiz.
pub(super) fn parts<'a>(builder: &mut Builder<'_, '_, 'a>) -> Vec<QuizPart<'a>> {
    let mut parts = Vec::new();
    let mut open: Option<Open> = None;
    // Whose these are depends on what comes after them.
    let mut loose = Vec::new();
    while let Some(node) = builder.next() {
        if node.as_a::<Braced>().is_some() && !node.has_end_mark() {
            let message = "this is never closed, so it takes in the rest of the quiz";
            builder.session.report(MALFORMED_QUIZ, node.span(), message);
        }
        if let Some(mark) = node.as_a::<QuestionMark>() {
            let next = Open::new(mark.number, builder.take_attributes(), node.span());
            close(open.replace(next), mem::take(&mut loose), &mut parts, builder);
        } else if let Some(member) = Member::of(node) {
            refuse_attributes(builder);
            match &mut open {
                Some(open) => open.add(member, node, &mut loose, builder),
                None => builder.session.report(
                    MALFORMED_QUIZ,
                    node.span(),
                    "no question comes before this",
                ),
            }
        } else {
            loose.extend(ordinary(node, builder));
        }
    }
    close(open, loose, &mut parts, builder);
    parts
}

fn ordinary<'d, 'a>(node: Node<'d>, builder: &mut Builder<'d, '_, 'a>) -> Vec<Block<'a>> {
    builder.build(node);
    let heads_question =
        |next: Node| next.as_a::<QuestionMark>().is_some() && next.directly_follows(node);
    let is_lost = node.as_a::<AttributeLine>().is_some() && builder.attributes().is_empty();
    if is_lost && builder.peek().is_some_and(heads_question) {
        let message = "the question below would be marked without these attributes";
        builder.session.report(MALFORMED_QUIZ, node.span(), message);
    }
    builder.take_blocks()
}

fn refuse_attributes(builder: &mut Builder) {
    if let Some(first) = builder.take_attributes().iter().next() {
        let message = "choices, answers and hints take no attributes; put them above the question";
        builder.session.report(MISPLACED_ATTRIBUTES, first.span, message);
    }
}

/// Ends a question, and adds it and the text after it to `parts`.
fn close<'a>(
    open: Option<Open<'a>>,
    mut loose: Vec<Block<'a>>,
    parts: &mut Vec<QuizPart<'a>>,
    builder: &mut Builder<'_, '_, 'a>,
) {
    if let Some(Open { mut question, has_members, .. }) = open {
        if !has_members {
            let heading = loose.iter().position(|it| matches!(it.kind, BlockKind::Heading { .. }));
            question.blocks = loose.drain(..heading.unwrap_or(loose.len())).collect();
            question.span = reach(question.span, &question.blocks);
        }
        check::question(&mut question, builder.session);
        parts.push(QuizPart::Question(Box::new(question)));
    }
    parts.extend(loose.into_iter().map(QuizPart::Block));
}

fn reach(span: Span, blocks: &[Block]) -> Span {
    blocks.last().map_or(span, |last| span.join(last.span))
}

impl<'a> Open<'a> {
    fn new(number: Option<u32>, attributes: Attributes<'a>, span: Span) -> Self {
        let (blocks, choices, answers, written_answer, hint) = Default::default();
        let kind = QuestionKind::Written;
        let question = Question {
            kind,
            number,
            blocks,
            choices,
            answers,
            written_answer,
            hint,
            attributes,
            span,
        };
        Self { question, has_members: false, has_written_answer: false }
    }

    fn add<'d>(
        &mut self,
        member: Member,
        node: Node<'d>,
        loose: &mut Vec<Block<'a>>,
        builder: &mut Builder<'d, '_, 'a>,
    ) {
        let question = &mut self.question;
        if question.choices.is_empty() && question.answers.is_empty() && !self.has_written_answer {
            question.blocks.append(loose);
        }
        question.span = question.span.join(node.span());
        self.has_members = true;
        let has_length = LENGTHS.iter().any(|key| question.attributes.get(key).is_some());
        let had_choices = !question.choices.is_empty();
        let had_answer = self.has_written_answer || !question.answers.is_empty();
        let clash = match member {
            Member::Hint => return question.hint.extend(builder.children(node)),
            Member::Choice(text) => {
                self.add_choice(text, node, loose, builder);
                had_answer && !had_choices
            }
            Member::Values(line) if !has_length => {
                question.answers.push(answer(line, node, builder));
                had_choices || self.has_written_answer
            }
            Member::Values(line) => {
                question.written_answer.push(as_paragraph(line, node, builder));
                self.has_written_answer = true;
                had_choices
            }
            Member::WrittenAnswer => {
                question.written_answer.extend(builder.children(node));
                self.has_written_answer = true;
                had_choices || !question.answers.is_empty()
            }
        };
        if clash {
            let message = "the question above is already answered in another way";
            builder.session.report(BAD_ANSWER, node.span(), message);
        }
    }

    /// What stands between two choices is part of the first. So is a block right below an empty one.
    fn add_choice<'d>(
        &mut self,
        text: &ChoiceText,
        node: Node<'d>,
        loose: &mut Vec<Block<'a>>,
        builder: &mut Builder<'d, '_, 'a>,
    ) {
        let source = builder.session.source.text;
        let typed = |span: Span| source[span.start() + "a)".len()..span.end()].trim();
        if let Some(earlier) = self.question.choices.last_mut() {
            earlier.blocks.append(loose);
            earlier.span = reach(earlier.span, &earlier.blocks);
            earlier.source = typed(earlier.span);
        }
        let mut blocks = builder.children(node);
        while blocks.is_empty() && builder.peek().is_some_and(is_ordinary) {
            blocks = builder.next().map(|next| ordinary(next, builder)).unwrap_or_default();
        }
        let span = reach(node.span(), &blocks);
        self.question.span = self.question.span.join(span);
        let (letter, source) = (text.letter, typed(span));
        self.question.choices.push(Choice { letter, correct: false, source, blocks, span });
    }
}

fn is_ordinary(node: Node) -> bool {
    node.as_a::<QuestionMark>().is_none() && Member::of(node).is_none()
}

fn answer<'a>(line: &AnswerLine, node: Node, builder: &mut Builder<'_, '_, 'a>) -> Answer<'a> {
    let text = node.text(builder.session.source);
    let found = match values(located(&text, 0)).map_err(syntax_error) {
        Ok((_, found)) if found.is_empty() => {
            let message = "this answer has no value; give the question `words`, `lines` or `pages` if it is a written one";
            Err((node.span(), message.to_owned()))
        }
        Ok((_, found)) => Ok(found),
        Err(error) => Err((text.span(error.span.range()), format!("expected {}", error.expected))),
    };
    let found = found.unwrap_or_else(|(span, message)| {
        builder.session.report(BAD_ANSWER, span, message);
        Vec::new()
    });
    let adopt = |AnswerValue { kind, span }| AnswerValue {
        span: text.span(span.range()),
        kind: match kind {
            AnswerKind::Text { text: words } => AnswerKind::Text { text: text.adopt(words) },
            AnswerKind::Range { min, max } => AnswerKind::Range { min, max },
            AnswerKind::Regex { pattern, flags } => {
                AnswerKind::Regex { pattern: text.adopt(pattern), flags: text.adopt(flags) }
            }
        },
    };
    Answer {
        points: line.points,
        values: found.into_iter().map(adopt).collect(),
        span: node.span(),
    }
}

/// For a line that was read as values before its question turned out to be a written one.
fn as_paragraph<'a>(line: &AnswerLine, node: Node, builder: &mut Builder<'_, '_, 'a>) -> Block<'a> {
    if line.points.is_some() {
        let message = "the answer to a written question has no points of its own";
        builder.session.report(BAD_ANSWER, node.span(), message);
    }
    let content = builder.phrase(&node.text(builder.session.source));
    Block {
        kind: BlockKind::Paragraph { content },
        attributes: Attributes::default(),
        span: node.span(),
    }
}

#[cfg(test)]
mod tests {
    use crate::quiz::testing::{faults, parts};

    #[test]
    fn text_before_the_choices_is_asked_and_text_after_them_is_not() {
        assert_eq!(
            parts("# a\n? b\n\n    c\n\nA) d\nb) e\n\nf\n\n% g\n\n? h\n\ni\n\n## j\nk"),
            "heading[1](a) choice(paragraph(b) code[guess](c\n) +(paragraph(d)) -(paragraph(e)) \
             hint(paragraph(g))) paragraph(f) written(paragraph(h) paragraph(i)) heading[2](j) paragraph(k)"
        );
    }

    #[test]
    fn a_choice_may_be_a_block_below_its_letter() {
        assert_eq!(
            parts("? a\na) b\n~~~\nc\n~~~\nB)\n~~~\nd\n~~~\ne"),
            "choice(paragraph(a) -(paragraph(b) code[text](c\n)) +(code[text](d\n))) paragraph(e)"
        );
    }

    #[test]
    fn each_member_needs_a_question() {
        assert_eq!(
            faults("a) a\n! b\n% c\n? d"),
            ["malformed-quiz 1", "malformed-quiz 2", "malformed-quiz 3"]
        );
    }

    #[test]
    fn a_question_is_answered_in_one_way() {
        assert_eq!(faults("? a\nA) b\nb) c\n! d"), ["bad-answer 4"]);
        assert_eq!(faults("? a\n! b\nA) c\nb) d"), ["bad-answer 3"]);
        assert_eq!(faults("? a\n!\n! \"b"), ["bad-answer 2", "bad-answer 3"]);
    }

    #[test]
    fn what_would_change_a_question_unnoticed_is_fatal() {
        assert!(faults("{points 2}\n? a").contains(&"malformed-quiz 1".into()));
        assert!(faults("? a\n{aside}\n? b\n! c").contains(&"malformed-quiz 2".into()));
    }
}
