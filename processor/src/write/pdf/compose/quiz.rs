//! Quizzes and exercises, with ruled lines to write on.

use super::Composer;
use crate::book::model::{Block, QuizRole};

const RULE: &str = "stroke:0.4pt+luma(130)";

impl<'a> Composer<'a> {
    pub(super) fn quiz(&mut self, role: &QuizRole, blocks: &'a [Block]) {
        match role {
            QuizRole::Blank => self.ruled_lines(1, "60%"),
            QuizRole::Writing { lines } => self.ruled_lines(*lines, "100%"),
            _ => self.blocks(blocks),
        }
    }

    fn ruled_lines(&mut self, count: usize, length: &str) {
        for _ in 0..count {
            emit!(self, "block(above:2em,line(length:{length},{RULE}));");
        }
    }
}
