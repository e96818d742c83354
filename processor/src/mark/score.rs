//! What each answer earns.

use std::collections::HashSet;

use markua_grammar::{Code, Diagnostic};
use unicase::UniCase;

use super::sheet::Sheet;
use super::{Marks, QuestionMark, Verdict};
use crate::book::quiz::{Accepted, Asked, Forms, Question, QuestionKind, squeeze, typewrite};
use crate::ruby_regex::RubyRegex;
use crate::write::course::round;

const UNKNOWN_CHOICE: Code = Code::warning(
    "unknown-choice",
    "give the text of a choice or its letter, as in `b)`, and mark with the seed of the build",
);

pub(super) fn paper(sheet: &Sheet, mistakes: &mut Vec<Diagnostic>) -> Marks {
    let quiz = sheet.quiz;
    let (mut score, mut questions) = (0.0, Vec::new());
    for asked in &quiz.paper {
        let question = &quiz.questions[asked.question];
        let (result, share) = match sheet.answers.get(&asked.number).map(Vec::as_slice) {
            _ if question.kind == QuestionKind::Written => (Verdict::Unmarked, 0.0),
            None | Some([]) => (Verdict::Blank, 0.0),
            Some([typed, ..]) if question.kind == QuestionKind::FillInTheBlank => {
                graded(blank(question, typed))
            }
            Some(texts) => {
                let picks = Picks::new(question, asked, texts);
                if picks.unknown > 0 {
                    let message = format!(
                        "an answer to question {} names no one choice, so it is wrong",
                        asked.number
                    );
                    mistakes.push(UNKNOWN_CHOICE.at(sheet.span_of(asked.number), message));
                }
                graded(picks.share(question))
            }
        };
        let worth = question.points * quiz.scale;
        score += share * worth;
        questions.push(QuestionMark {
            number: asked.number,
            result,
            score: round(share * worth),
            total: round(worth),
        });
    }
    let unmarked =
        questions.iter().filter(|it| it.result == Verdict::Unmarked).map(|it| it.number).collect();
    Marks {
        quiz: quiz.name.clone(),
        score: round(score),
        total: round(quiz.points),
        unmarked,
        questions,
    }
}

fn graded(share: f64) -> (Verdict, f64) {
    let verdict = match share {
        1.0.. => Verdict::Correct,
        ..=0.0 => Verdict::Incorrect,
        _ => Verdict::Partial,
    };
    (verdict, share)
}

struct Picks {
    /// Positions among the question's choices.
    choices: HashSet<usize>,
    /// How many texts stand for no choice, or for both a right and a wrong one.
    unknown: usize,
}

impl Picks {
    fn new(question: &Question, asked: &Asked, texts: &[String]) -> Self {
        let forms = Forms::new(question, asked);
        let mut picks = Self { choices: HashSet::new(), unknown: 0 };
        for text in texts.iter().collect::<HashSet<_>>() {
            let found = forms.find(text);
            let agree = found
                .windows(2)
                .all(|it| question.choices[it[0]].correct == question.choices[it[1]].correct);
            if agree && !found.is_empty() {
                picks.choices.extend(found);
            } else {
                picks.unknown += 1;
            }
        }
        picks
    }

    /// From 0 to 1.
    fn share(&self, question: &Question) -> f64 {
        let all = &question.choices;
        if question.kind == QuestionKind::MultipleChoice || self.choices.is_empty() {
            return f64::from(self.choices.iter().any(|at| all[*at].correct));
        }
        let judged_well = (0..all.len()).filter(|at| all[*at].correct == self.choices.contains(at));
        let right = judged_well.count().saturating_sub(self.unknown);
        if question.marks_by_ratio {
            right as f64 / all.len() as f64
        } else {
            f64::from(right == all.len())
        }
    }
}

/// The share, from 0 to 1, of the best answer that accepts `typed`.
fn blank(question: &Question, typed: &str) -> f64 {
    let typed = Typed::new(typed);
    let accepting = question.answers.iter().filter(|answer| {
        answer.values.iter().any(|value| typed.is_accepted_by(value, question.case_sensitive))
    });
    let share = |points| if question.points > 0.0 { points / question.points } else { 1.0 };
    accepting.map(|answer| share(answer.points)).fold(0.0, f64::max)
}

/// What was typed in a blank, in the forms that it is compared in.
struct Typed<'t> {
    exact: &'t str,
    plain: String,
    number: Option<f64>,
}

impl<'t> Typed<'t> {
    fn new(text: &'t str) -> Self {
        let number = squeeze(text).replace('−', "-").parse().ok();
        Self { exact: text.trim(), plain: typewrite(text), number }
    }

    fn is_accepted_by(&self, value: &Accepted, is_case_sensitive: bool) -> bool {
        match value {
            Accepted::Text(text) => {
                let as_code = text.strip_prefix('`').and_then(|text| text.strip_suffix('`'));
                [text.as_str()].into_iter().chain(as_code).map(typewrite).any(|text| {
                    text == self.plain
                        || (!is_case_sensitive && UniCase::new(&text) == UniCase::new(&self.plain))
                })
            }
            Accepted::Range { min, max } => {
                self.number.is_some_and(|it| (*min..=*max).contains(&it))
            }
            Accepted::Regex { pattern, flags } => RubyRegex::new(pattern, flags)
                .is_ok_and(|regex| regex.is_match(self.exact) || regex.is_match(&self.plain)),
        }
    }
}
