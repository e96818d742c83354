//! The document settings that concern courses.

use crate::book::settings::Fields;

#[derive(Debug, Clone)]
pub(crate) struct CourseSettings {
    pub attempts: i64,
    /// From 0 to 100.
    pub completeness: f64,
    pub(super) exercise_show_answers: &'static str,
    pub(super) quiz_attempts: i64,
    pub(super) quiz_auto_submit: bool,
    pub(super) quiz_show_answers: &'static str,
    pub(super) quiz_use_result: &'static str,
    pub(super) random_choice_order: bool,
    pub(super) random_question_order: bool,
}

impl CourseSettings {
    pub(in crate::book) fn read(fields: &mut Fields) -> Self {
        let shown = ["all", "incorrect", "none"].map(|name| (name, name));
        let results = ["best", "latest"].map(|name| (name, name));
        let percentage = |it: &str| {
            it.trim_end_matches('%').parse().ok().filter(|it| (0.0..=100.0).contains(it))
        };
        let completeness =
            fields.parsed("course-completeness", "a number from 0 to 100", percentage);
        Self {
            attempts: attempts(fields, "course-attempts"),
            completeness: completeness.unwrap_or(0.0),
            exercise_show_answers: fields
                .choice("default-exercise-show-answers", &shown)
                .unwrap_or("all"),
            quiz_attempts: attempts(fields, "default-quiz-attempts"),
            quiz_auto_submit: fields.switch("default-quiz-auto-submit").unwrap_or(true),
            quiz_show_answers: fields
                .choice("default-quiz-show-answers", &shown)
                .unwrap_or("incorrect"),
            quiz_use_result: fields.choice("default-quiz-use-result", &results).unwrap_or("best"),
            random_choice_order: fields.switch("default-random-choice-order").unwrap_or(false),
            random_question_order: fields.switch("default-random-question-order").unwrap_or(false),
        }
    }
}

fn attempts(fields: &mut Fields, key: &'static str) -> i64 {
    let count = |it: &str| it.parse().ok().filter(|count| *count >= -1);
    fields.parsed(key, "a whole number, or -1 for no limit", count).unwrap_or(1)
}
