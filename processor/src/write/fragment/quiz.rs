//! Quizzes and exercises: every question as written, with nothing that tells its answer.

use markua_grammar::tree::{Attributes, Choice, Question, Quiz, QuizPart};

use super::Writer;
use super::block::Spacing;

impl<'a> Writer<'_, 'a> {
    pub(super) fn quiz(&mut self, quiz: &Quiz<'a>, attributes: &Attributes) {
        self.diagnostics.extend(crate::ruby_regex::check(quiz));
        self.start_line();
        self.push("<section");
        self.attributes(quiz.kind.name(), attributes);
        self.push(">\n");
        let first: i64 = attributes.value("start-at").and_then(|it| it.parse().ok()).unwrap_or(1);
        let mut asked = 0;
        for part in &quiz.parts {
            match part {
                QuizPart::Question(question) => {
                    asked = question.number.map_or(asked + 1, i64::from);
                    self.question(question, first.saturating_add(asked - 1));
                }
                QuizPart::Block(block) => self.block(block, Spacing::Loose),
                _ => {}
            }
        }
        self.close_line("section");
    }

    fn question(&mut self, question: &Question<'a>, number: i64) {
        self.start_line();
        self.push(&format!("<ol start=\"{number}\">\n<li"));
        self.attributes("question", &question.attributes);
        self.push(">\n");
        self.blocks(&question.blocks, Spacing::Loose);
        let mut choices: Vec<&Choice> = question.choices.iter().collect();
        // A pool is usually written with its right choices first.
        if question.attributes.get("choose-answers").is_some() {
            choices.sort_by_key(|choice| choice.source);
        }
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
