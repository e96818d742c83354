//! The lines of a list that ends a block's line, and may run on over the next.

use super::{read, syntax};
use crate::block::{Builder, Line, Node, Resume};
use crate::located::offset;
use crate::tree::Attributes;

#[derive(Clone, Copy)]
pub(super) struct ListLines {
    /// The offset after the closing brace.
    pub(super) end: usize,
}

impl ListLines {
    /// Looks ahead for a list at `start`, with nothing after it on its last line.
    pub(super) fn at(start: usize, source: &str) -> Option<Self> {
        let (rest, _) = syntax::list(&source[start..]).ok()?;
        let next = rest.trim_start_matches([' ', '\t']).chars().next();
        matches!(next, None | Some('\n' | '\r')).then(|| Self { end: start + offset(&rest) })
    }

    pub(super) fn take(self, line: &mut Line) -> Resume {
        line.skip_indent();
        if line.end() < self.end { Resume::Content } else { Resume::LastContent }
    }
}

/// The list in a leaf's lines, unless the end of its container cut it short.
pub(super) fn attributes<'a>(
    node: Node,
    builder: &mut Builder<'_, '_, 'a>,
) -> Option<Attributes<'a>> {
    let text = node.text(builder.session.source);
    read(&text, text.find('{')?, builder.session).map(|(attributes, _)| attributes)
}
