//! `{quiz}` ... `{/quiz}`, and `{exercise}` ... `{/exercise}`.

use std::cell::Cell;

use nom::character::complete::char;

use super::{MALFORMED_QUIZ, assemble, check};
use crate::block::{Builder, Construct, Line, Node, Nothing, Opened, Opening, Progress, Resume};
use crate::container::braced::end_mark;
use crate::leaf::directive::opening_line;
use crate::rules::Rule;
use crate::tree::{BlockKind, Quiz, QuizKind, Span};
use crate::{Code, attributes};

pub(super) const QUIZ: Rule = Rule::block("{", open);
pub(super) const END_OF_QUIZ: Rule = Rule::block("{", close);

const EMPTY_QUIZ: Code =
    Code::warning("empty-quiz", "start each question with `?` and a space, on a line of its own");

pub(super) struct Frame {
    kind: QuizKind,
    opening_line: Span,
    bounds: Bounds,
    /// Whether the latest question has a length, which makes its `!` lines Markua, not values.
    pub(super) in_written_question: Cell<bool>,
}

/// What tells which lines are inside.
pub(super) enum Bounds {
    /// With the attributes after the name, up to the end of the line.
    Braces(Option<Span>),
    /// This letter and `>` start each line.
    Prefix(char),
}

fn kind_named(name: &str) -> Option<QuizKind> {
    [QuizKind::Quiz, QuizKind::Exercise].into_iter().find(|kind| kind.name() == name)
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (_, (name, attributes)) = opening_line(line.content()).ok()?;
    let (kind, opening_line) = (kind_named(name)?, line.content_span());
    let bounds = Bounds::Braces(attributes.map(|attributes| line.span_of(attributes)));
    line.skip_all();
    Some(Frame::open(kind, bounds, opening_line, opening))
}

impl Frame {
    pub(super) fn open(
        kind: QuizKind,
        bounds: Bounds,
        opening_line: Span,
        opening: &mut Opening,
    ) -> Opened {
        if opening.enclosing(|_: &Self| true).is_some() {
            let message = "this starts inside another quiz or exercise, which must be closed first";
            opening.session.report(MALFORMED_QUIZ, opening_line, message);
        }
        opening.session.grammar.set_dormant_rules_awake(true);
        Opened::Container(Box::new(Self {
            kind,
            bounds,
            opening_line,
            in_written_question: Cell::new(false),
        }))
    }
}

fn close(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (_, name) = end_mark(line.content()).ok()?;
    let kind = kind_named(name)?;
    let Some(depth) = opening.enclosing(|frame: &Frame| frame.kind == kind) else {
        let message = format!("no `{{{name}}}` is open here");
        opening.session.report(MALFORMED_QUIZ, line.content_span(), message);
        return Some(Opened::Line(Box::new(Nothing)));
    };
    opening.session.grammar.set_dormant_rules_awake(false);
    Some(Opened::Closes(depth))
}

impl Construct for Frame {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        let Bounds::Prefix(letter) = self.bounds else { return Resume::Content };
        line.take_prefix((char(letter), char('>'))).map_or(Resume::No, |_| Resume::Marked)
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let (name, start) = (self.kind.name(), self.opening_line);
        if matches!(self.bounds, Bounds::Braces(_)) && !node.has_end_mark() {
            let message = format!("this is never closed by `{{/{name}}}`");
            builder.session.report(MALFORMED_QUIZ, start, message);
        }
        if let Bounds::Braces(Some(span)) = self.bounds {
            attributes::add_line(span, builder);
        }
        let mut list = builder.take_attributes();
        let quiz = Quiz { kind: self.kind, parts: builder.within(node, assemble::parts) };
        if quiz.questions().next().is_none() {
            let message = format!("this {name} has no question, so it is left out");
            return builder.session.report(EMPTY_QUIZ, start, message);
        }
        check::quiz(&quiz, &mut list, start, builder.session);
        *builder.attributes() = list;
        builder.push(BlockKind::Quiz(Box::new(quiz)), node.span());
    }
}

#[cfg(test)]
mod tests {
    use crate::quiz::testing::{mistakes, sketch};

    #[test]
    fn marks_are_text_outside_a_quiz() {
        assert_eq!(
            sketch("? a\n\n{exercise, id: e}\n? b\n{/exercise}\n? c\nA) d\n! e\n% f"),
            "paragraph(? a) exercise{id=e}(written(paragraph(b))) paragraph(? c\nA) d\n! e\n% f)"
        );
    }

    #[test]
    fn an_empty_quiz_is_dropped_and_needs_no_id() {
        assert_eq!(sketch("{quiz}\n# Soon\n{/quiz}\na"), "paragraph(a) !empty-quiz@0");
    }

    #[test]
    fn an_unmatched_or_nested_mark_is_fatal() {
        assert_eq!(mistakes("{quiz, id: a}\n? a"), ["malformed-quiz 1"]);
        assert_eq!(mistakes("? a\n{/quiz}"), ["malformed-quiz 2"]);
        assert_eq!(
            mistakes("{quiz, id: a}\n? a\n{quiz, id: b}\n? b\n{/quiz}\n{/quiz}"),
            ["malformed-quiz 3"]
        );
    }
}
