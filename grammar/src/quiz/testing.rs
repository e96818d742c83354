//! For tests: quizzes on one line, and their mistakes by line.

use crate::sketch::{attributes, block, blocks, spaced};
use crate::tree::{AnswerKind, AnswerValue, BlockKind, Question, QuestionKind, Quiz, QuizPart};
use crate::{Dialect, Options, parse};

pub(super) fn sketch(text: &str) -> String {
    crate::sketch::sketch(Dialect::Markua030.definition().rules, text)
}

fn framed(inside: &str) -> String {
    format!("{{quiz, id: q}}\n{inside}\n{{/quiz}}")
}

/// What a sound quiz with this text holds.
pub(super) fn parts(inside: &str) -> String {
    let text = framed(inside);
    let document = parse(&text, &Options::default());
    assert_eq!(document.diagnostics, []);
    let BlockKind::Quiz(found) = &document.blocks[0].kind else { panic!("not a quiz") };
    quiz(found)
}

/// Each diagnostic as `code line`.
pub(super) fn mistakes(text: &str) -> Vec<String> {
    by_line(text, 1)
}

/// The [`mistakes`] of a quiz with this text, whose lines count from 1.
pub(super) fn faults(inside: &str) -> Vec<String> {
    by_line(&framed(inside), 0)
}

fn by_line(text: &str, first: usize) -> Vec<String> {
    let line = |offset| first + text[..offset].matches('\n').count();
    let found = parse(text, &Options::default()).diagnostics;
    found.iter().map(|it| format!("{} {}", it.code, line(it.span.start()))).collect()
}

pub(crate) fn quiz(quiz: &Quiz) -> String {
    spaced(quiz.parts.iter().map(|part| match part {
        QuizPart::Block(inside) => block(inside),
        QuizPart::Question(inside) => question(inside),
    }))
}

fn question(it: &Question) -> String {
    let kind = match it.kind {
        QuestionKind::MultipleChoice => "choice",
        QuestionKind::MultipleSelection => "selection",
        QuestionKind::FillInTheBlank => "blank",
        QuestionKind::Written => "written",
    };
    let choices = it.choices.iter().map(|choice| {
        format!("{}({})", if choice.correct { '+' } else { '-' }, blocks(&choice.blocks))
    });
    let answers = it.answers.iter().map(|answer| {
        let points = answer.points.map(|points| points.to_string()).unwrap_or_default();
        format!("!{points}({})", answer.values.iter().map(value).collect::<Vec<_>>().join("|"))
    });
    let texts = [("answer", &it.written_answer), ("hint", &it.hint)].into_iter();
    let texts =
        texts.filter(|it| !it.1.is_empty()).map(|(name, it)| format!("{name}({})", blocks(it)));
    let members =
        spaced([blocks(&it.blocks)].into_iter().chain(choices).chain(answers).chain(texts));
    format!("{kind}{}({members})", attributes(&it.attributes))
}

pub(super) fn value(value: &AnswerValue) -> String {
    match &value.kind {
        AnswerKind::Text { text } => text.to_string(),
        AnswerKind::Range { min, max } => format!("<{min} {max}>"),
        AnswerKind::Regex { pattern, flags } => format!("<{pattern} {flags}>"),
    }
}
