//! Quizzes and exercises. On the web they have controls, which `quiz.js` reads.

use super::Writer;
use super::block::split_plain_paragraph;
use crate::book::model::{Attributes, Block, BlockKind, Item, QuizRole};
use crate::book::quiz::label;
use crate::book::words::fill;

/// A box for writing starts no taller than this, and can be dragged.
const MOST_ROWS: usize = 10;

impl Writer<'_> {
    pub(super) fn quiz(&mut self, role: &QuizRole, blocks: &[Block], attributes: &Attributes) {
        let words = &self.book.words.quiz;
        match role {
            QuizRole::Key | QuizRole::KeyLink(_) => self.blocks(blocks),
            QuizRole::Whole { .. } if self.is_epub() => {
                self.wrap("div", "mk-quiz", attributes, |it| it.blocks(blocks))
            }
            QuizRole::Blank if self.is_epub() => self.wrap("div", "mk-blank", attributes, |_| {}),
            _ if self.is_epub() => self.wrap("div", "", attributes, |it| it.blocks(blocks)),
            QuizRole::Whole { name, seed } => self.whole_quiz(name, *seed, blocks, attributes),
            QuizRole::Question { number } => {
                let number = number.to_string();
                self.start("div", "mk-question", attributes);
                self.attribute("role", "group");
                self.attribute("aria-label", &fill(words.question, &number));
                self.attribute("data-number", &number);
                self.push(">");
                self.blocks(blocks);
                self.end_block("div");
            }
            QuizRole::Choices { several, group, values } => {
                self.choices(if *several { "checkbox" } else { "radio" }, group, values, blocks);
            }
            QuizRole::Blank => {
                // A browser's corrections would change what is marked.
                let plain =
                    [("autocapitalize", "off"), ("autocorrect", "off"), ("spellcheck", "false")];
                let own = [("type", "text"), ("class", "mk-reply"), ("aria-label", words.answer)];
                self.void("input", &[own, plain].concat());
            }
            QuizRole::Writing { lines } => {
                let rows = (*lines).min(MOST_ROWS).to_string();
                self.element(
                    "textarea",
                    &[("class", "mk-reply"), ("rows", &rows), ("aria-label", words.answer)],
                    "",
                );
            }
            QuizRole::Hint => self.disclosure(&[("class", "mk-hint")], words.hint, blocks),
            QuizRole::Answer { right } => {
                let right: Vec<_> = right.iter().map(usize::to_string).collect();
                self.disclosure(
                    &[("class", "mk-answer"), ("data-right", &right.join(" "))],
                    words.answer,
                    blocks,
                );
            }
            QuizRole::Passage(_) => {}
        }
    }

    fn whole_quiz(
        &mut self,
        name: &str,
        seed: Option<u64>,
        blocks: &[Block],
        attributes: &Attributes,
    ) {
        self.start("div", "mk-quiz", attributes);
        self.attribute("data-quiz", name);
        self.push(">");
        self.blocks(blocks);
        if let Some(seed) = seed.map(|seed| seed.to_string()) {
            // The script that makes it work shows it.
            let button =
                [("type", "button"), ("class", "mk-save"), ("data-seed", &seed), ("hidden", "")];
            self.element("button", &button, self.book.words.quiz.save);
        }
        self.end_block("div");
    }

    fn choices(&mut self, control: &str, group: &str, values: &[String], blocks: &[Block]) {
        let [Block { kind: BlockKind::List { items, .. }, .. }] = blocks else {
            return self.blocks(blocks);
        };
        self.push("<ol class=\"mk-choices\" type=\"a\">\n");
        for (position, (item, value)) in items.iter().zip(values).enumerate() {
            self.choice(
                &[("type", control), ("name", group), ("value", value)],
                &label(position),
                item,
            );
        }
        self.end_block("ol");
    }

    /// A `label` may hold no blocks, so those stand beside it.
    fn choice(&mut self, control: &[(&str, &str)], letter: &str, item: &Item) {
        let (line, rest) = split_plain_paragraph(&item.blocks).unwrap_or((&[], &item.blocks));
        self.push("<li><label>");
        self.void("input", control);
        self.element("span", &[("class", "mk-letter")], letter);
        self.push(" <span>");
        self.inlines(line);
        self.push("</span></label>");
        self.blocks(rest);
        self.end_block("li");
    }

    fn disclosure(&mut self, attributes: &[(&str, &str)], summary: &str, blocks: &[Block]) {
        self.open("details", attributes);
        self.element("summary", &[], summary);
        self.push("\n");
        self.blocks(blocks);
        self.end_block("details");
    }
}
