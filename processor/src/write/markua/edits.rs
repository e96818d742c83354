//! Changes to a text by byte ranges, which leave all else as it was.

use std::collections::BTreeMap;
use std::ops::Range;

pub(crate) struct Edits<'t> {
    source: &'t str,
    head: String,
    /// The new text for each range, by start and end. Ranges do not overlap.
    changes: BTreeMap<(usize, usize), String>,
}

/// An edited text, and the way from the old offsets to its own.
pub(crate) struct Edited {
    pub text: String,
    /// Each changed range, as it was and as it is.
    moves: Vec<(Range<usize>, Range<usize>)>,
}

impl<'t> Edits<'t> {
    pub fn new(source: &'t str) -> Self {
        Self { source, head: String::new(), changes: BTreeMap::new() }
    }

    /// Adds `text` before all else, where no later change can replace it.
    pub fn prepend(&mut self, text: &str) {
        self.head.push_str(text);
    }

    /// Adds `text` at `offset`, after any that was added there before.
    pub fn insert(&mut self, offset: usize, text: &str) {
        if !self.is_covered(offset) {
            self.changes.entry((offset, offset)).or_default().push_str(text);
        }
    }

    /// Replaces a range and any changes within it, unless it is part of a larger change.
    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        if range.is_empty() {
            return self.insert(range.start, &text.into());
        }
        if self.is_covered(range.start) || self.is_covered(range.end) {
            return;
        }
        let within = self.changes.range((range.start, range.start + 1)..(range.end, range.end));
        for key in within.map(|(key, _)| *key).collect::<Vec<_>>() {
            self.changes.remove(&key);
        }
        self.changes.insert((range.start, range.end), text.into());
    }

    /// Takes back what was added at `offset`.
    pub fn uninsert(&mut self, offset: usize) {
        self.changes.remove(&(offset, offset));
    }

    fn is_covered(&self, offset: usize) -> bool {
        self.changes.range(..(offset, 0)).next_back().is_some_and(|((_, end), _)| *end > offset)
    }

    pub fn apply(&self) -> Edited {
        let (mut text, mut moves, mut done) = (String::new(), Vec::new(), 0);
        for (&(start, end), new) in [(&(0, 0), &self.head)].into_iter().chain(&self.changes) {
            text.push_str(&self.source[done..start]);
            let new_start = text.len();
            text.push_str(new);
            moves.push((start..end, new_start..text.len()));
            done = end;
        }
        text.push_str(&self.source[done..]);
        Edited { text, moves }
    }
}

impl Edited {
    /// Where a range of the old text is now. An end inside a change takes in all of that change.
    pub fn place_of(&self, range: Range<usize>) -> Range<usize> {
        let last = |count: usize| self.moves[..count].last();
        let start = match last(self.moves.partition_point(|(old, _)| old.start <= range.start)) {
            Some((old, new)) if range.start < old.end => new.start,
            Some((old, new)) => new.end + range.start - old.end,
            None => range.start,
        };
        let end = match last(self.moves.partition_point(|(old, _)| old.start < range.end)) {
            Some((old, new)) => new.end + range.end.saturating_sub(old.end),
            None => range.end,
        };
        start..end
    }
}

#[test]
fn a_larger_change_replaces_the_smaller_ones() {
    let mut edits = Edits::new("one,\ntwo three");
    edits.prepend("zero\n");
    edits.replace(6..7, "W");
    edits.replace(5..8, "2");
    edits.replace(7..8, "O");
    let edited = edits.apply();
    assert_eq!(edited.text, "zero\none,\n2 three");
    assert_eq!(&edited.text[edited.place_of(5..8)], "2");
    assert_eq!(&edited.text[edited.place_of(9..14)], "three");
}
