//! From the tree of a quiz to its record. The grammar has checked the values of its attributes.

use std::collections::{BTreeMap, HashSet};
use std::str::FromStr;

use markua_grammar::tree::{
    self, AnswerKind, Attributes, BlockKind, Content, QuizPart, plain_text,
};
use markua_grammar::{Code, Diagnostic};

use super::{
    Accepted, Answer, Choice, CourseSettings, Length, Question, Quiz, QuizKind, deal, squeeze,
};
use crate::book::syntax::{Node, walk};
use crate::book::text::{clean, likely_meant};
use crate::ruby_regex;

const REPEATED_CHOICE: Code = Code::warning("repeated-choice", "reword or remove one of the two");
const MISSPELT_QUIZ_ATTRIBUTE: Code = Code::warning(
    "misspelt-quiz-attribute",
    "correct or move it; an attribute that is not known here has no effect",
);

#[rustfmt::skip]
const OF_QUIZZES: &[&str] = &[
    "attempts", "auto-submit", "case-sensitive", "mark-request-url", "points", "random-choice-order",
    "random-question-order", "show-answers", "start-at", "time-limit", "use-result", "version",
];
#[rustfmt::skip]
const OF_QUESTIONS: &[&str] = &[
    "case-sensitive", "choose-answers", "choose-questions", "lines", "mark", "pages", "points",
    "random-choice-order", "words",
];

pub(in crate::book) fn read(
    written: &tree::Quiz,
    list: &Attributes,
    settings: &CourseSettings,
    seed: u64,
    mistakes: &mut Vec<Diagnostic>,
) -> Quiz {
    mistakes.extend(ruby_regex::check(written));
    check_spelling(list, OF_QUIZZES, mistakes);
    let is_exercise = written.kind == QuizKind::Exercise;
    let text = |key, default: &str| list.value(key).unwrap_or(default).to_owned();
    let shown =
        if is_exercise { settings.exercise_show_answers } else { settings.quiz_show_answers };
    let mut quiz = Quiz {
        name: clean(list.value("id").unwrap_or_default()),
        kind: written.kind,
        title: title(written).map(|title| squeeze(&clean(&plain_text(title)))),
        attributes: pairs(list),
        attempts: if is_exercise {
            -1
        } else {
            value(list, "attempts").unwrap_or(settings.quiz_attempts)
        },
        auto_submit: value(list, "auto-submit").unwrap_or(settings.quiz_auto_submit),
        case_sensitive: value(list, "case-sensitive").unwrap_or(true),
        random_choice_order: value(list, "random-choice-order")
            .unwrap_or(settings.random_choice_order),
        random_question_order: value(list, "random-question-order")
            .unwrap_or(settings.random_question_order),
        show_answers: text("show-answers", shown),
        start_at: value::<i32>(list, "start-at").map_or(1, i64::from),
        time_limit: text("time-limit", "7d"),
        use_result: text("use-result", settings.quiz_use_result),
        version: text("version", "1"),
        points: 0.0,
        scale: 1.0,
        questions: Vec::new(),
        seed,
        paper: Vec::new(),
    };
    add_questions(&mut quiz, written, mistakes);
    quiz.paper = deal::paper(&quiz);
    let sum: f64 = quiz.paper.iter().map(|asked| quiz.questions[asked.question].points).sum();
    quiz.points = value(list, "points").unwrap_or(sum);
    quiz.scale = Some(quiz.points / sum).filter(|scale| scale.is_finite()).unwrap_or(0.0);
    quiz
}

fn title<'t>(quiz: &'t tree::Quiz) -> Option<&'t [tree::Inline<'t>]> {
    match quiz.parts.first()? {
        QuizPart::Block(tree::Block { kind: BlockKind::Heading { content, .. }, .. }) => {
            Some(content)
        }
        _ => None,
    }
}

/// The text before each run of questions and after the last, each with the questions above it.
pub(in crate::book) fn texts<'t>(
    quiz: &'t tree::Quiz<'t>,
) -> Vec<(usize, Vec<&'t tree::Block<'t>>)> {
    let (mut texts, mut questions) = (vec![(0, Vec::new())], 0);
    for part in &quiz.parts {
        match (part, texts.last_mut()) {
            (QuizPart::Question(_), _) => questions += 1,
            (QuizPart::Block(block), _) if matches!(block.kind, BlockKind::Note { .. }) => {}
            (QuizPart::Block(block), Some((above, text))) if *above == questions => {
                text.push(block)
            }
            (QuizPart::Block(block), _) => texts.push((questions, vec![block])),
            _ => {}
        }
    }
    texts
}

fn add_questions(quiz: &mut Quiz, written: &tree::Quiz, mistakes: &mut Vec<Diagnostic>) {
    let texts = texts(written);
    let all: Vec<_> = written.questions().collect();
    let groups = all.chunk_by(|a, b| a.number.is_some() && a.number == b.number);
    for (group, alternates) in (1..).zip(groups) {
        let shared = &alternates[0].attributes;
        let run = texts.partition_point(|text| text.0 <= quiz.questions.len()) - 1;
        let points = value(shared, "points").unwrap_or(1.0);
        for alternate in alternates {
            let list = &alternate.attributes;
            check_spelling(list, OF_QUESTIONS, mistakes);
            let choose_answers = value(list, "choose-answers");
            let length = |unit: Length| Some((unit, value(list, unit.name())?));
            quiz.questions.push(Question {
                kind: alternate.kind,
                group,
                choose_questions: value(shared, "choose-questions").unwrap_or(1),
                run,
                text: words_of(&alternate.blocks),
                attributes: pairs(list),
                points,
                states_points: shared.get("points").is_some(),
                choices: choices(alternate, mistakes),
                choose_answers,
                random_choice_order: choose_answers.is_some()
                    || value(list, "random-choice-order").unwrap_or(quiz.random_choice_order),
                marks_by_ratio: list.value("mark") == Some("ratio"),
                answers: alternate.answers.iter().map(|it| answer(it, points)).collect(),
                case_sensitive: value(list, "case-sensitive").unwrap_or(quiz.case_sensitive),
                length: [Length::Words, Length::Lines, Length::Pages].into_iter().find_map(length),
            });
        }
    }
}

fn choices(question: &tree::Question, mistakes: &mut Vec<Diagnostic>) -> Vec<Choice> {
    let mut seen = HashSet::new();
    let is_pool = question.attributes.get("choose-answers").is_some();
    let choice = |written: &tree::Choice| {
        let source = clean(&written.source.replace("\r\n", "\n"));
        if !seen.insert(source.clone()) {
            mistakes.push(REPEATED_CHOICE.at(written.span, "an earlier choice says the same"));
        }
        let mandatory = is_pool && written.letter == 'm';
        Choice { text: words_of(&written.blocks), source, correct: written.correct, mandatory }
    };
    question.choices.iter().map(choice).collect()
}

fn answer(written: &tree::Answer, full_points: f64) -> Answer {
    let accepted = |value: &tree::AnswerValue| match &value.kind {
        AnswerKind::Text { text, .. } => Some(Accepted::Text(clean(text))),
        AnswerKind::Range { min, max, .. } => Some(Accepted::Range { min: *min, max: *max }),
        AnswerKind::Regex { pattern, flags, .. } => {
            Some(Accepted::Regex { pattern: clean(pattern), flags: flags.to_string() })
        }
        _ => None,
    };
    let values = written.values.iter().filter_map(accepted).collect();
    Answer { points: written.points.unwrap_or(full_points), values }
}

/// What a reader sees of `blocks`, on one line.
fn words_of(blocks: &[tree::Block]) -> String {
    let mut pieces = Vec::new();
    for block in blocks {
        walk(block, &mut |node| match node {
            Node::Block(tree::Block { kind, .. }) => match kind {
                BlockKind::Paragraph { content, .. } | BlockKind::Heading { content, .. } => {
                    pieces.push(plain_text(content));
                }
                BlockKind::Resource(resource) => {
                    pieces.push(match (&resource.content, &resource.title) {
                        (Content::Text { text, .. }, _) => text.to_string(),
                        (_, Some(title)) => plain_text(&title.content),
                        _ => resource.alt.to_string(),
                    })
                }
                _ => {}
            },
            Node::Inline(_) | Node::Term(_) => {}
        });
    }
    squeeze(&clean(&pieces.join(" ")))
}

fn value<T: FromStr>(list: &Attributes, key: &str) -> Option<T> {
    list.value(key)?.parse().ok()
}

fn pairs(list: &Attributes) -> BTreeMap<String, String> {
    list.iter().map(|pair| (pair.key.to_string(), pair.value.to_string())).collect()
}

fn check_spelling(list: &Attributes, known: &[&str], mistakes: &mut Vec<Diagnostic>) {
    for pair in list.iter().filter(|pair| !known.contains(&&*pair.key)) {
        let key = &*pair.key;
        let message = match likely_meant(key, known) {
            Some(meant) => format!("`{key}` is not an attribute; did you mean `{meant}`?"),
            None if OF_QUESTIONS.contains(&key) => format!("`{key}` belongs above a question"),
            None if OF_QUIZZES.contains(&key) => format!("`{key}` belongs on the quiz"),
            None => continue,
        };
        mistakes.push(MISSPELT_QUIZ_ATTRIBUTE.at(pair.span, message));
    }
}
