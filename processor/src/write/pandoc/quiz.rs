//! Quizzes and exercises, with room to write in.

use super::Writer;
use super::ast::{Attr, Block, Inline};
use crate::book::model::{self, QuizRole};

/// Underscores, which fit a line of any page.
const LINE_LENGTH: usize = 40;

impl Writer<'_> {
    pub(super) fn quiz(
        &mut self,
        role: &QuizRole,
        blocks: &[model::Block],
        attr: Attr,
    ) -> (Attr, Vec<Block>) {
        let ruled = |count| {
            (0..count).map(|_| Block::Para(vec![Inline::Str("_".repeat(LINE_LENGTH))])).collect()
        };
        match role {
            QuizRole::Whole { .. } => (attr.class("quiz"), self.blocks(blocks)),
            QuizRole::Blank => (attr, ruled(1)),
            QuizRole::Writing { lines } => (attr, ruled(*lines)),
            _ => (attr, self.blocks(blocks)),
        }
    }
}
