//! How a list item, a definition or a note holds its later lines.

use crate::block::{Line, Progress, Resume};
use crate::container::definition_list::Indent;
use crate::leaf::fenced_code::opening_fence;

pub(super) const LEVEL: usize = 4;

/// Two blank lines close every indented block. Those inside a fence do not count.
pub(super) fn follows_gap(line: &Line) -> bool {
    line.blank_lines_above() >= 2
}

/// One level, or less where the text after the marker starts further left.
pub(super) struct Indentation {
    least: usize,
    /// What each line loses. The first indented line sets it.
    margin: Option<usize>,
}

impl Indentation {
    /// Consumes a marker, of which `rest` is left, and all space after it.
    pub(super) fn after_marker(line: &mut Line, rest: &str) -> Self {
        let marker_end = line.indent() + line.content().len() - rest.len();
        line.skip_to(rest);
        let least = LEVEL.min(marker_end + if line.is_blank() { 1 } else { line.indent() });
        line.skip_indent();
        // The first line of code says nothing of the margin.
        Self { least, margin: opening_fence(line.content()).is_ok().then_some(least) }
    }
}

impl Indent for Indentation {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if !line.is_blank() {
            if line.indent() < self.least || follows_gap(line) {
                return Resume::No;
            }
            self.margin.get_or_insert(line.indent().min(LEVEL));
        }
        line.skip_columns(self.margin.unwrap_or(LEVEL));
        Resume::Content
    }
}
