//! `{exercise-answers}` and `{quiz-answers}`: the answers, apart from their questions.

use std::sync::Arc;

use markua_grammar::tree;

use super::Lowerer;
use super::outline::REPEATED_DIRECTIVE;
use super::quiz::{Planned, labelled, numbered, paragraph, part};
use crate::book::ids::Destination;
use crate::book::model::{Block, BlockKind, Caption, Inline, Item, Place, QuizRole, Style, Target};
use crate::book::quiz::{Accepted, Asked, Question, QuestionKind, QuizKind, label};

impl<'a> Lowerer<'a, '_> {
    /// The answers go under a heading that stands right above the directive, or else make a page.
    pub(super) fn place_answers(&mut self, kind: QuizKind, place: Place) {
        if self.quizzes.answered.contains(&kind) {
            return self.report(REPEATED_DIRECTIVE, place.span, "these answers are already placed");
        }
        self.quizzes.answered.push(kind);
        let keyed = self.keyed(kind);
        if keyed.is_empty() {
            return;
        }
        let words = &self.draft.words.quiz;
        let title =
            if kind == QuizKind::Exercise { words.exercise_answers } else { words.quiz_answers };
        let has_own_page = !self.is_right_below_heading();
        if has_own_page {
            self.start_generated(title, &format!("{}-answers", kind.name()), place);
        }
        let level = match self.draft.chapters.last().and_then(|chapter| chapter.blocks.last()) {
            Some(Block { kind: BlockKind::Section { level, .. }, .. }) => (level + 1).min(6),
            _ => 2,
        };
        for planned in keyed {
            self.add_to_chapter(place, |this, blocks| {
                this.make_room(place, blocks);
                blocks.push(this.in_file(planned.place.file, |this| this.key(&planned, level)));
            });
        }
        if has_own_page {
            self.close_chapter();
        }
    }

    /// The answers to exercises end the book, unless the author has placed them.
    pub(super) fn place_remaining_answers(&mut self) {
        let kind = QuizKind::Exercise;
        if !self.quizzes.answered.contains(&kind) && !self.keyed(kind).is_empty() {
            self.enter_back_matter();
            self.place_answers(kind, Place::default());
            self.lower_waiting_notes();
        }
    }

    fn keyed(&self, kind: QuizKind) -> Vec<Arc<Planned<'a>>> {
        self.quizzes
            .all
            .iter()
            .filter(|it| it.quiz.kind == kind && it.key.is_some())
            .cloned()
            .collect()
    }

    fn key(&mut self, planned: &Planned, level: u8) -> Block {
        let (quiz, place) = (&planned.quiz, planned.place);
        let mut content = vec![Inline::Text(planned.name())];
        if let Destination::Found(id) = self.ids.follow(&quiz.name, place.file) {
            content = vec![Inline::Link { target: Target::Id(id), title: None, content }];
        }
        let heading = Caption { title: content, ..Caption::default() };
        let mut heading = Block::new(BlockKind::Section { level, heading }, place);
        heading.attributes.id = planned.key.clone();
        let entries = quiz.paper.iter().map(|asked| self.key_entry(planned, asked)).collect();
        part(QuizRole::Key, vec![heading, numbered(quiz.start_at, entries, place)], place)
    }

    /// The first paragraph of the question, its hint and its answer.
    fn key_entry(&mut self, planned: &Planned, asked: &Asked) -> Vec<Block> {
        let written = planned.questions[asked.question];
        let (words, place) = (self.draft.words, self.place(written.span));
        let lead = |word: &str| {
            Inline::Styled(
                Style::Strong,
                vec![Inline::Text(format!("{word}{}", words.colon.trim_end()))],
            )
        };
        let is_text =
            |block: &&tree::Block| matches!(block.kind, tree::BlockKind::Paragraph { .. });
        let question = self.copy(written.blocks.first().filter(is_text));
        let hint = labelled(lead(words.quiz.hint), self.blocks(&written.hint), place);
        let mut answer = self.short_answer(planned, asked);
        answer.extend(self.blocks(&written.written_answer));
        [question, hint, labelled(lead(words.quiz.answer), answer, place)].concat()
    }

    /// The right choices with the letters that they are shown under, or what a blank accepts.
    pub(super) fn short_answer(&mut self, planned: &Planned, asked: &Asked) -> Vec<Block> {
        let (written, question) =
            (planned.questions[asked.question], &planned.quiz.questions[asked.question]);
        let place = self.place(written.span);
        let right =
            asked.choices.iter().enumerate().filter(|(_, at)| question.choices[**at].correct);
        let mut answers: Vec<_> = right
            .map(|(shown, at)| {
                labelled(Inline::Text(label(shown)), self.copy(&written.choices[*at].blocks), place)
            })
            .collect();
        answers
            .extend(self.accepted(question).into_iter().map(|line| vec![paragraph(line, place)]));
        match answers.len() {
            0 if question.kind == QuestionKind::Written => Vec::new(),
            0 => vec![paragraph(vec![Inline::Text("—".into())], place)],
            1 => answers.concat(),
            _ => {
                let items =
                    answers.into_iter().map(|blocks| Item { tight: true, blocks }).collect();
                vec![Block::new(BlockKind::List { numbering: None, items }, place)]
            }
        }
    }

    /// A line for each value, with its points unless those are all of the question's.
    fn accepted(&self, question: &Question) -> Vec<Vec<Inline>> {
        let words = self.draft.words;
        let values =
            question.answers.iter().flat_map(|it| it.values.iter().map(|value| (value, it.points)));
        let line = |(value, points): (&Accepted, f64)| {
            let value = match value {
                Accepted::Text(text) => Inline::Text(text.clone()),
                Accepted::Range { min, max } => {
                    Inline::Text(format!("{} … {}", number(*min), number(*max)))
                }
                Accepted::Regex { pattern, flags } => Inline::Code(format!("/{pattern}/{flags}")),
            };
            let part = || Inline::Text(format!(" ({}{}{points})", words.quiz.points, words.colon));
            [value].into_iter().chain((points < question.points).then(part)).collect()
        };
        values.map(line).collect()
    }
}

/// With an exponent where it would have a long row of zeros.
fn number(value: f64) -> String {
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}
