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
mod question;
mod values;
mod written;

pub(crate) use answer::INDENTED_VALUES;
pub(crate) use check::ONE_CORRECT_CHOICE;

use crate::Code;
use crate::rules::Rule;

/// They must come before any other rule for lettered lists or for lines in braces.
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
