//! Link definitions and notes, which any file of a book may use.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::lexeme::link::WrittenTarget;
use crate::text::Text;
use crate::tree::{Attributes, NoteKind, Span};
use crate::{Code, Diagnostic};

const UNUSED_NOTE: Code =
    Code::warning("unused-note", "refer to the note in the text, or delete it");

#[derive(Default)]
pub(crate) struct Definitions<'a> {
    pub(crate) links: ByLabel<Target<'a>>,
    pub(crate) notes: ByLabel<Note>,
    /// The ids of quizzes and exercises.
    pub(crate) quizzes: HashSet<String>,
}

/// Where a link or a linked resource leads.
#[derive(Clone, Default)]
pub(crate) struct Target<'a> {
    pub(crate) destination: Cow<'a, str>,
    pub(crate) title: Option<Cow<'a, str>>,
    pub(crate) attributes: Attributes<'a>,
}

impl<'a> Target<'a> {
    /// The bytes that each use of it adds to the output.
    pub(crate) fn size(&self) -> usize {
        let attributes = self.attributes.iter().map(|pair| pair.key.len() + pair.value.len());
        self.destination.len()
            + self.title.as_deref().map_or(0, str::len)
            + attributes.sum::<usize>()
    }

    /// What a parser read from `text`, made to outlive it.
    pub(crate) fn adopt((destination, title): WrittenTarget, text: &Text<'a>) -> Self {
        let title = title.map(|title| text.adopt(title));
        Self { destination: text.adopt(destination), title, attributes: Attributes::default() }
    }
}

pub(crate) struct Note {
    pub(crate) span: Span,
    pub(crate) is_used: bool,
}

impl Note {
    /// Footnotes and endnotes have labels of their own, so the carets are part of the key.
    pub(crate) fn key(kind: NoteKind, label: &str) -> String {
        format!("{}{label}", if kind == NoteKind::Endnote { "^^" } else { "^" })
    }
}

/// For each folded label, the first definition of each file, in the order of the files.
pub(crate) struct ByLabel<T>(HashMap<String, Vec<(usize, T)>>);

impl<T> Default for ByLabel<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T> ByLabel<T> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns whether it is the file's first of that label.
    pub(crate) fn define(&mut self, label: String, file: usize, definition: T) -> bool {
        let known = self.0.entry(label).or_insert_with(|| Vec::with_capacity(1));
        let is_first = known.last().is_none_or(|(last, _)| *last != file);
        if is_first {
            known.push((file, definition));
        }
        is_first
    }

    /// The file's own definition, or else the book's first.
    pub(crate) fn find(&mut self, label: &str, file: usize) -> Option<&mut T> {
        let known = self.0.get_mut(label)?;
        let index = known.binary_search_by_key(&file, |(file, _)| *file).unwrap_or(0);
        Some(&mut known[index].1)
    }
}

impl ByLabel<Note> {
    pub(crate) fn unused(&self) -> Vec<(usize, Diagnostic)> {
        let mut unused = Vec::new();
        for (key, known) in &self.0 {
            for (file, note) in known.iter().filter(|(_, note)| !note.is_used) {
                let message = format!("nothing refers to `[{key}]`, so its text is left out");
                unused.push((*file, UNUSED_NOTE.at(note.span, message)));
            }
        }
        unused.sort_by_key(|(file, diagnostic)| (*file, diagnostic.span));
        unused
    }
}
