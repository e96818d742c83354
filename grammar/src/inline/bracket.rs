//! `[`, `![` and `]`. What a closed pair means is up to the dialect's bracket rules.

use std::ops::Range;

use super::Scanner;
use crate::rules::Rule;
use crate::tree::{Attributes, Inline, InlineKind};

pub(crate) const BRACKETS: Rule = Rule::All(&[
    Rule::inline("[", "", |scanner, start| Some(open(scanner, start..start + 1))),
    Rule::inline("!", "[", open_image),
    Rule::inline("]", "", close),
]);

#[derive(Clone, Copy)]
pub(super) struct Opener {
    start: usize,
    inside: usize,
    /// The heights of the scanner's stacks when it was met.
    marks: usize,
    delimiters: usize,
}

/// A closed pair of brackets.
#[derive(Clone, Copy)]
pub(crate) struct Bracket {
    opener: Opener,
    /// The offset after `]`.
    pub(crate) end: usize,
}

impl Bracket {
    /// The offset of `[`, or of the `!` before it.
    pub(crate) fn start(self) -> usize {
        self.opener.start
    }

    pub(crate) fn is_image(self) -> bool {
        self.opener.inside - self.opener.start == 2
    }

    pub(crate) fn inside(self) -> Range<usize> {
        self.opener.inside..self.end - 1
    }

    /// The same brackets, with any `!` before them left as text.
    pub(crate) fn without_bang(mut self) -> Self {
        self.opener.start = self.opener.inside - 1;
        self
    }
}

fn open(scanner: &mut Scanner, mark: Range<usize>) -> usize {
    let (marks, delimiters) = (scanner.stacks.marks.len(), scanner.stacks.delimiters.len());
    scanner.stacks.openers.push(Opener { start: mark.start, inside: mark.end, marks, delimiters });
    mark.end
}

fn open_image(scanner: &mut Scanner, start: usize) -> Option<usize> {
    // In `Wow![^note]` the mark ends a sentence.
    let rest = scanner.at(start).strip_prefix("![")?;
    let is_note = rest.starts_with('^') && !scanner.session.definitions.notes.is_empty();
    (!is_note).then(|| open(scanner, start..start + 2))
}

fn close(scanner: &mut Scanner, offset: usize) -> Option<usize> {
    let bracket = Bracket { opener: scanner.stacks.openers.pop()?, end: offset + 1 };
    (0..scanner.session.grammar.brackets.len())
        .find_map(|rule| scanner.session.grammar.brackets[rule](scanner, bracket))
}

impl<'a> Scanner<'_, 'a> {
    /// Makes one node of the text from the opening bracket to `end`, and returns `end`.
    /// `make` gets what stands inside the brackets.
    pub(crate) fn enclose(
        &mut self,
        bracket: Bracket,
        end: usize,
        make: impl FnOnce(&mut Self, Vec<Inline<'a>>) -> (InlineKind<'a>, Attributes<'a>),
    ) -> usize {
        let Opener { start, marks, delimiters, .. } = bracket.opener;
        let (content, depth) = self.nest(bracket.inside(), marks, delimiters);
        let (kind, attributes) = make(self, content);
        self.push_parent(
            start..end,
            depth,
            Inline { kind, attributes, span: self.text.span(start..end) },
        )
    }
}
