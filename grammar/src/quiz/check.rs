//! Settles the type of each question and which choices are right, and finds what is malformed.

use super::MALFORMED_QUIZ;
use super::alternates::{self, are_alternates};
use super::attributes::{self, BAD_QUIZ_ATTRIBUTE, LENGTHS, OF_QUESTIONS, OF_QUIZZES};
use crate::Code;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{
    AnswerKind, Attribute, Attributes, Block, BlockKind, Choice, Question, QuestionKind, Quiz, Span,
};

/// The draft of 0.10 lets several choices have capitals. That is no reason to guess at a slip.
pub(crate) const ONE_CORRECT_CHOICE: Rule = Rule::Finish(refuse_second_capitals);

const MISSING_QUIZ_ID: Code =
    Code::fatal("missing-quiz-id", "name it, as in `{quiz, id: first-quiz}`");
const DUPLICATE_QUIZ_ID: Code =
    Code::fatal("duplicate-quiz-id", "give each quiz and exercise its own id");
const BAD_CHOICES: Code = Code::fatal(
    "bad-choices",
    "write `a)`, `b)` and so on with one capital; or `T)` and `F)`; or `C)`, `m)` and `o)` under `choose-answers`",
);
pub(super) const BAD_ANSWER: Code = Code::fatal(
    "bad-answer",
    "give a question choices, or lines such as `! one ; \"another\"`, or an `{answer}` block",
);
const CHOICE_LETTER: Code =
    Code::warning("choice-letter", "letter the choices in order, and see that none is missing");
const IDLE_QUESTION_ATTRIBUTE: Code =
    Code::warning("idle-question-attribute", "remove it, or change the type of the question");
const ANSWER_AS_TEXT: Code = Code::warning(
    "answer-as-text",
    "start the line with its mark and a space, or put a backslash before the `!` or `)` if it is text",
);
const DOUBTFUL_RANGE: Code = Code::warning(
    "doubtful-range",
    "write plain numbers, as in `1000 ... 2500.5`, or put the text in quotes",
);

/// `start` is the line that opens the quiz.
pub(super) fn quiz(quiz: &Quiz, list: &mut Attributes, start: Span, session: &mut Session) {
    match list.get("id") {
        None => {
            session.report(MISSING_QUIZ_ID, start, format!("this {} has no id", quiz.kind.name()))
        }
        Some(id) if !session.definitions.quizzes.insert(id.value.to_string()) => {
            let message = format!("an earlier quiz or exercise has the id `{}`", id.value);
            session.report(DUPLICATE_QUIZ_ID, id.span, message);
            // Or it would be reported again, as the repeated id of any element.
            list.remove("id");
        }
        Some(_) => {}
    }
    attributes::check(list, OF_QUIZZES, session);
    let questions: Vec<_> = quiz.questions().collect();
    alternates::check(&questions, quiz.kind, session);
    for group in questions.chunk_by(are_alternates) {
        let Ok(most) = group[0].attributes.value("points").unwrap_or("1").parse() else { continue };
        for answer in group.iter().flat_map(|question| &question.answers) {
            if answer.points.is_some_and(|points| !(0.0..=most).contains(&points)) {
                let message =
                    format!("an answer earns from 0 to the question's points, here {most}");
                session.report(BAD_ANSWER, answer.span, message);
            }
        }
    }
}

pub(super) fn question(question: &mut Question, session: &mut Session) {
    attributes::check(&mut question.attributes, OF_QUESTIONS, session);
    if question.blocks.is_empty() {
        session.report(MALFORMED_QUIZ, question.span, "this question asks nothing");
    }
    question.kind = kind_of(question);
    for choice in &mut question.choices {
        choice.correct = match question.kind {
            QuestionKind::MultipleSelection => choice.letter == 'T',
            _ => choice.letter.is_ascii_uppercase(),
        };
        if choice.blocks.is_empty() {
            session.report(BAD_CHOICES, choice.span, "this choice is empty");
        }
    }
    match (question.attributes.get("choose-answers"), &question.choices[..]) {
        (Some(count), choices) => check_pool(count, choices, session),
        (None, []) => {}
        (None, [only]) => {
            session.report(BAD_CHOICES, only.span, "a question needs two choices or more")
        }
        (None, _) if question.kind == QuestionKind::MultipleSelection => {}
        (None, choices) => check_letters(choices, session),
    }
    check_lengths(question, session);
    check_ranges(question, session);
    warn_of_shown_answers(question, session);
    warn_of_idle_attributes(question, session);
}

fn kind_of(question: &Question) -> QuestionKind {
    let is_true_or_false = |choice: &Choice| matches!(choice.letter, 'T' | 'F');
    match &question.choices[..] {
        [] if question.answers.is_empty() => QuestionKind::Written,
        [] => QuestionKind::FillInTheBlank,
        choices if choices.iter().all(is_true_or_false) => QuestionKind::MultipleSelection,
        _ => QuestionKind::MultipleChoice,
    }
}

fn check_letters(choices: &[Choice], session: &mut Session) {
    let letter = |choice: &Choice| choice.letter.to_ascii_lowercase();
    if letter(&choices[0]) != 'a' {
        let message = "choices start at `a)` or `A)`, unless all are `T)` or `F)` or the question has `choose-answers`";
        return session.report(BAD_CHOICES, choices[0].span, message);
    }
    if !choices.iter().any(|choice| choice.correct) {
        let message = "none of these choices has the capital letter that marks the right one";
        session.report(BAD_CHOICES, choices[0].span, message);
    }
    for (before, choice) in choices.iter().zip(&choices[1..]) {
        let next = ('a'..='z').find(|next| *next > letter(before)).unwrap_or('a');
        if letter(choice) == 'a' && next != 'a' {
            let message = "the choices start again here, with no new question";
            session.report(BAD_CHOICES, choice.span, message);
        } else if letter(choice) != next {
            let message = format!("`{})` follows `{})`", choice.letter, before.letter);
            session.report(CHOICE_LETTER, choice.span, message);
        }
    }
}

/// The choices of a question with `choose-answers`.
fn check_pool(count: &Attribute, choices: &[Choice], session: &mut Session) {
    let mut strays = choices.iter().filter(|it| !matches!(it.letter, 'C' | 'm' | 'o')).peekable();
    if strays.peek().is_some() {
        let message = "under `choose-answers` a choice starts with `C)`, `m)` or `o)`";
        return strays.for_each(|choice| session.report(BAD_CHOICES, choice.span, message));
    }
    let [correct, mandatory, optional] =
        ['C', 'm', 'o'].map(|letter| choices.iter().filter(|it| it.letter == letter).count());
    if correct == 0 {
        session.report(BAD_CHOICES, count.span, "this question has no correct choice, `C)`");
    }
    let Ok(shown @ 2..) = count.value.parse::<usize>() else { return };
    let message = if mandatory >= shown {
        format!("{mandatory} `m)` choices leave no room among {shown} for a correct one")
    } else if mandatory + 1 == shown && optional > 0 {
        format!("the `m)` choices and a correct one make {shown}, so no `o)` choice could be shown")
    } else if mandatory + optional + 1 < shown {
        format!(
            "to show {shown} choices, {} must be `m)` or `o)`, not {}",
            shown - 1,
            mandatory + optional
        )
    } else {
        return;
    };
    session.report(BAD_CHOICES, count.span, message);
}

fn check_lengths(question: &Question, session: &mut Session) {
    let lengths = question.attributes.iter().filter(|pair| LENGTHS.contains(&&*pair.key));
    for (position, pair) in lengths.enumerate() {
        if !question.choices.is_empty() {
            let message =
                format!("`{}` makes this a written question, but it has choices", pair.key);
            session.report(BAD_QUIZ_ATTRIBUTE, pair.span, message);
        } else if position > 0 {
            let message = "a question may have only one of `words`, `lines` and `pages`";
            session.report(BAD_QUIZ_ATTRIBUTE, pair.span, message);
        }
    }
}

fn check_ranges(question: &Question, session: &mut Session) {
    let is_numeric = |side: &str| {
        side.contains(|c: char| c.is_ascii_digit()) && !side.contains(char::is_alphabetic)
    };
    for value in question.answers.iter().flat_map(|answer| &answer.values) {
        let is_bare = !session.source.text[value.span.range()].starts_with('"');
        match &value.kind {
            AnswerKind::Range { min, max } if min > max => {
                let message = "no number lies in this range; the smaller end comes first";
                session.report(BAD_ANSWER, value.span, message);
            }
            AnswerKind::Text { text }
                if is_bare
                    && text
                        .split_once("..")
                        .is_some_and(|(min, max)| is_numeric(min) && is_numeric(max)) =>
            {
                session.report(
                    DOUBTFUL_RANGE,
                    value.span,
                    "this is not read as a range, but as text",
                );
            }
            _ => {}
        }
    }
}

/// `!six` is text, as are marks that are indented too far, and so a student would see them.
fn warn_of_shown_answers(question: &Question, session: &mut Session) {
    let source = session.source;
    let paragraphs =
        question.blocks.iter().filter(|it| matches!(it.kind, BlockKind::Paragraph { .. }));
    let lines = paragraphs.flat_map(|paragraph| source.text[paragraph.span.range()].lines());
    let is_like_answer = |line: &&str| {
        ["!", "a) ", "A) "].iter().any(|mark| line.starts_with(mark)) && !line.starts_with("![")
    };
    let suspects = lines.skip(1).map(str::trim_start).filter(is_like_answer);
    for span in suspects.filter_map(|line| source.locate(line)) {
        session.report(
            ANSWER_AS_TEXT,
            span,
            "this is shown as part of the question, not kept as its answer",
        );
    }
}

fn warn_of_idle_attributes(question: &Question, session: &mut Session) {
    for pair in question.attributes.iter() {
        let needs = match &*pair.key {
            "mark" if question.kind != QuestionKind::MultipleSelection => "`T)` and `F)` choices",
            "case-sensitive" if question.kind != QuestionKind::FillInTheBlank => {
                "a blank to fill in"
            }
            "random-choice-order" if question.choices.is_empty() => "choices",
            _ => continue,
        };
        let message = format!("`{}` works only on a question with {needs}", pair.key);
        session.report(IDLE_QUESTION_ATTRIBUTE, pair.span, message);
    }
}

fn refuse_second_capitals(block: &mut Block, _: usize, session: &mut Session) {
    let BlockKind::Quiz(quiz) = &block.kind else { return };
    let is_lettered = |question: &&Question| {
        question.attributes.get("choose-answers").is_none()
            && question.choices.first().is_some_and(|first| matches!(first.letter, 'a' | 'A'))
    };
    for question in quiz.questions().filter(is_lettered) {
        if let Some(second) = question.choices.iter().filter(|choice| choice.correct).nth(1) {
            let message = "an earlier choice is already marked as right; only the dialect markua-0.10, when named, allows several";
            session.report(BAD_CHOICES, second.span, message);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::quiz::testing::{faults, mistakes};

    #[test]
    fn a_quiz_has_an_id_of_its_own() {
        assert_eq!(
            mistakes(
                "{quiz}\n? a\n{/quiz}\n{quiz, id: b}\n? a\n{/quiz}\n{#b}\n{exercise}\n? a\n{/exercise}"
            ),
            ["missing-quiz-id 1", "duplicate-quiz-id 7"]
        );
    }

    #[test]
    fn lettered_choices_start_at_a_and_have_one_capital() {
        for (choices, line) in [
            ("A) a", 2),
            ("a) a\nb) b", 2),
            ("B) a\nc) b", 2),
            ("A) a\nB) b", 3),
            ("T) a\nf) b", 2),
            ("A) a\nb)", 3),
            ("A) a\nb) b\na) c", 4),
        ] {
            assert_eq!(
                faults(&format!("? a\n{choices}")),
                [format!("bad-choices {line}")],
                "{choices}"
            );
        }
        assert_eq!(faults("? a\nA) b\nc) c\nd) d"), ["choice-letter 3"]);
    }

    #[test]
    fn a_pool_must_fill_its_places_exactly() {
        let pool = |letters: &str| {
            let choices: String = letters.chars().map(|letter| format!("\n{letter}) a")).collect();
            faults(&format!("{{choose-answers: 3}}\n? a{choices}"))
        };
        assert!(["Cmm", "CCmoo", "ooC"].iter().all(|letters| pool(letters).is_empty()));
        for letters in ["mm", "CCCm", "Cmmm", "Cmmo"] {
            assert_eq!(pool(letters), ["bad-choices 1"], "{letters}");
        }
        assert_eq!(pool("Cmx"), ["bad-choices 5"]);
    }

    #[test]
    fn part_points_lie_within_those_of_the_first_alternate() {
        assert_eq!(
            faults("{points: 2}\n?1 a\n!2 b\n?1 c\n!2 d\n!2.5 e\n!-1 f"),
            ["bad-answer 6", "bad-answer 7"]
        );
    }

    #[test]
    fn a_range_runs_upward_between_plain_numbers() {
        assert_eq!(
            faults("? a\n! 2 ... 1\n! 1,5 ... 2,5\n! \"1..2\""),
            ["bad-answer 2", "doubtful-range 3"]
        );
    }

    #[test]
    fn an_answer_that_would_show_gets_a_warning() {
        assert_eq!(
            faults("? ! a\n    A) b\n\n!c\n\n\\!d ![e](f.png)"),
            ["answer-as-text 2", "answer-as-text 4"]
        );
    }

    #[test]
    fn attributes_suit_the_type_of_question() {
        assert_eq!(faults("{words: 1, pages: 1}\n? a"), ["bad-quiz-attribute 1"]);
        assert_eq!(faults("{words: 1}\n? a\nA) b\nb) c"), ["bad-quiz-attribute 1"]);
        assert_eq!(faults("{mark: ratio}\n? a\n! b"), ["idle-question-attribute 1"]);
    }
}
