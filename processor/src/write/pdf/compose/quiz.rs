//! Quizzes and exercises, with ruled lines to write on.

use super::Composer;
use crate::book::model::{Block, QuizRole};

const RULE: &str = "stroke:0.4pt+luma(130)";
/// So that no page holds just one or two of them.
const LAST_LINES_TOGETHER: usize = 3;

impl<'a> Composer<'a> {
    pub(super) fn quiz(&mut self, role: &QuizRole, blocks: &'a [Block]) {
        match role {
            QuizRole::Whole { .. } => {
                emit!(self, "block(above:1.8em,below:1.2em,sticky:true,line(length:100%,{RULE}));");
                self.blocks(blocks);
                emit!(self, "v(1.2em,weak:true);");
            }
            QuizRole::Question { .. } => {
                self.blocks(blocks);
                emit!(self, "v(0.5em);");
            }
            QuizRole::Blank => self.ruled_lines(1, "60%"),
            QuizRole::Writing { lines } => self.ruled_lines(*lines, "100%"),
            _ => self.blocks(blocks),
        }
    }

    fn ruled_lines(&mut self, count: usize, length: &str) {
        for left in (0..count).rev() {
            let sticky = (1..LAST_LINES_TOGETHER).contains(&left);
            emit!(self, "block(above:2em,sticky:{sticky},line(length:{length},{RULE}));");
        }
    }
}
