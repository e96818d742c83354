//! Quizzes and exercises: every question as written, with nothing that tells its answer.

use markua_grammar::tree::{Attributes, Choice, Question, Quiz, QuizPart};

use super::Writer;
use super::block::Spacing;

const RANDOM_ORDER: &str = "random-choice-order";

impl<'a> Writer<'_, 'a> {
    pub(super) fn quiz(&mut self, quiz: &Quiz<'a>, attributes: &Attributes) {
        self.diagnostics.extend(crate::ruby_regex::check(quiz));
        self.start_line();
        self.push("<section");
        self.attributes(quiz.kind.name(), attributes);
        self.push(">\n");
        let first: i64 = attributes.value("start-at").and_then(|it| it.parse().ok()).unwrap_or(1);
        let setting = self.options.settings().get("default-random-choice-order");
        let by_default =
            attributes.value(RANDOM_ORDER).or(setting.and_then(|it| it.value.as_text()));
        let is_random = by_default.is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let mut asked = 0;
        for part in &quiz.parts {
            match part {
                QuizPart::Question(question) => {
                    asked = question.number.map_or(asked + 1, i64::from);
                    let choices = in_neutral_order(question, is_random);
                    self.question(question, first.saturating_add(asked - 1), &choices);
                }
                QuizPart::Block(block) => self.block(block, Spacing::Loose),
                _ => {}
            }
        }
        self.close_line("section");
    }

    fn question(&mut self, question: &Question<'a>, number: i64, choices: &[&Choice<'a>]) {
        self.start_line();
        self.push(&format!("<ol start=\"{number}\">\n<li"));
        self.attributes("question", &question.attributes);
        self.push(">\n");
        self.blocks(&question.blocks, Spacing::Loose);
        if !choices.is_empty() {
            self.start_line();
            self.push("<ol type=\"a\" class=\"choices\">\n");
            for choice in choices {
                self.push("<li>");
                self.blocks(&choice.blocks, Spacing::Tight);
                self.close_line("li");
            }
            self.close_line("ol");
        }
        self.push("</li>\n</ol>\n");
    }
}

/// Choices that are meant to be shuffled are often written with the right one first.
fn in_neutral_order<'q, 'a>(question: &'q Question<'a>, is_random: bool) -> Vec<&'q Choice<'a>> {
    let list = &question.attributes;
    let is_random = list.value(RANDOM_ORDER).map_or(is_random, |own| own == "true");
    let mut choices: Vec<_> = question.choices.iter().collect();
    if is_random || list.get("choose-answers").is_some() {
        choices.sort_by_key(|choice| choice.source);
    }
    choices
}
