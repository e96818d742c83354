//! The attributes of quizzes and questions, and the values that each may have.

use nom::Parser;
use nom::character::complete::{char, digit1};
use nom::combinator::{all_consuming, opt, verify};

use super::values::number;
use crate::Code;
use crate::lexeme::Lexed;
use crate::session::Session;
use crate::tree::Attributes;

pub(super) const BAD_QUIZ_ATTRIBUTE: Code = Code::fatal(
    "bad-quiz-attribute",
    "give a value that the message allows, or remove the attribute",
);

/// Any of these makes a question a written one.
pub(super) const LENGTHS: [&str; 3] = ["words", "lines", "pages"];

/// Far above any real count, and far below where sums and numbering would overflow.
const LARGEST: i64 = 1_000_000_000;

#[derive(Clone, Copy)]
pub(super) enum Allowed {
    OneOf(&'static [&'static str]),
    /// A whole number, no less than this.
    Count(i64),
    Integer,
    Points,
    Duration,
}

const SWITCH: Allowed = Allowed::OneOf(&["true", "false"]);

pub(super) const OF_QUIZZES: &[(&str, Allowed)] = &[
    ("attempts", Allowed::Count(-1)),
    ("auto-submit", SWITCH),
    ("case-sensitive", SWITCH),
    ("points", Allowed::Points),
    ("random-choice-order", SWITCH),
    ("random-question-order", SWITCH),
    ("show-answers", Allowed::OneOf(&["all", "incorrect", "none"])),
    ("start-at", Allowed::Integer),
    ("time-limit", Allowed::Duration),
    ("use-result", Allowed::OneOf(&["best", "latest"])),
];

pub(super) const OF_QUESTIONS: &[(&str, Allowed)] = &[
    ("case-sensitive", SWITCH),
    ("choose-answers", Allowed::Count(2)),
    ("choose-questions", Allowed::Count(1)),
    ("lines", Allowed::Count(1)),
    ("mark", Allowed::OneOf(&["binary", "ratio"])),
    ("pages", Allowed::Count(1)),
    ("points", Allowed::Points),
    ("random-choice-order", SWITCH),
    ("words", Allowed::Count(1)),
];

/// `3d6h45m`, or any part of that.
fn duration(input: &str) -> Lexed<'_, ()> {
    let part = |unit| opt((digit1, char(unit)));
    let parts = verify((part('d'), part('h'), part('m')), |it| *it != (None, None, None));
    all_consuming(parts).map(drop).parse(input)
}

impl Allowed {
    fn admits(self, value: &str) -> bool {
        let is_from = |least| value.parse().is_ok_and(|it: i64| (least..=LARGEST).contains(&it));
        match self {
            Self::OneOf(keywords) => keywords.contains(&value),
            Self::Count(least) => is_from(least),
            Self::Integer => is_from(-LARGEST),
            Self::Points => {
                matches!(number(value), Ok(("", points)) if (0.0..=LARGEST as f64).contains(&points))
            }
            Self::Duration => duration(value).is_ok(),
        }
    }

    fn describe(self) -> String {
        match self {
            Self::OneOf(keywords) => format!("one of `{}`", keywords.join("`, `")),
            Self::Count(least) => format!("a whole number from {least} up"),
            Self::Integer => "a whole number".into(),
            Self::Points => "a number from 0 up".into(),
            Self::Duration => "days, hours and minutes, such as `7d` or `1h30m`".into(),
        }
    }
}

/// Reports each value that is not allowed, and puts those that are in lower case.
pub(super) fn check(list: &mut Attributes, known: &[(&str, Allowed)], session: &mut Session) {
    for (key, allowed) in known {
        let Some(pair) = list.get(key) else { continue };
        let value = pair.value.to_ascii_lowercase();
        if !allowed.admits(&value) {
            let message = format!("`{key}` must be {}, not `{}`", allowed.describe(), pair.value);
            session.report(BAD_QUIZ_ATTRIBUTE, pair.span, message);
        } else if value != pair.value
            && let Some(mut pair) = list.remove(key)
        {
            pair.value = value.into();
            list.push(pair);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quiz::testing::{faults, parts};

    #[test]
    fn a_time_limit_names_its_units_in_order() {
        assert!(["7d", "3d6h45m", "90m"].iter().all(|it| duration(it).is_ok()));
        assert!(["", "7", "1m1h", "1.5h", "1d 2h"].iter().all(|it| duration(it).is_err()));
    }

    #[test]
    fn a_wrong_value_is_fatal_and_case_is_forgiven() {
        for list in ["{points: -1}", "{points: inf}", "{points: 2x}", "{words: 0}", "{lines: 1.5}"]
        {
            assert_eq!(faults(&format!("{list}\n? a")), ["bad-quiz-attribute 1"], "{list}");
        }
        assert!(parts("{mark: Ratio}\n? a\nT) b\nF) c").starts_with("selection{mark=ratio}"));
    }
}
