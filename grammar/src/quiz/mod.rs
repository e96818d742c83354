//! Quizzes and exercises.
//!
//! `{quiz}` wakes the rules for `?`, `a)`, `!` and `%`, so no other text pays for them. Those
//! rules leave a flat row of drafts, which [`assemble`] gathers into questions and [`check`]
//! holds to the spec. A quiz that is wrong in any way forbids output: it might show its answers.

mod alternates;
mod answer;
mod assemble;
mod attributes;
mod check;
mod choice;
mod frame;
mod hint;
mod prefixed;
mod question;
mod values;
mod written;

pub(crate) use check::ONE_CORRECT_CHOICE;
pub(crate) use prefixed::PREFIXED_QUIZ;

use crate::Code;
use crate::rules::Rule;

/// They come first in a dialect: within a quiz, they win over every other rule.
pub(crate) const QUIZZES: Rule = Rule::All(&[
    question::FIRST_WORDS,
    frame::QUIZ,
    frame::END_OF_QUIZ,
    question::QUESTION,
    choice::CHOICE,
    written::WRITTEN_ANSWER,
    written::ANSWER_BLOCK,
    answer::ANSWER,
    answer::INDENTED_VALUES,
    hint::HINT,
]);

const MALFORMED_QUIZ: Code = Code::fatal(
    "malformed-quiz",
    "write `{quiz, id: name}`, then each `? question` with its choices or answers, then `{/quiz}`",
);

#[cfg(test)]
pub(crate) mod testing;
