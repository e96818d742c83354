//! Notes are numbered as they are referred to, and listed after the text.

use std::collections::HashMap;

use markua_grammar::tree::{Attributes, Block, NoteKind};

use super::Writer;
use super::block::Spacing;

type Key = (NoteKind, String);

#[derive(Default)]
pub(super) struct Notes<'a> {
    texts: HashMap<Key, Vec<Block<'a>>>,
    numbers: HashMap<Key, usize>,
    referred: Vec<Key>,
    /// Citation and glossary notes, which are listed even if nothing refers to them.
    entries: Vec<Key>,
}

impl<'a> Notes<'a> {
    pub(super) fn define(&mut self, kind: NoteKind, label: &str, blocks: &[Block<'a>]) {
        if matches!(kind, NoteKind::Citation | NoteKind::Glossary) {
            self.entries.push((kind, label.to_owned()));
        }
        self.texts.entry((kind, label.to_owned())).or_insert_with(|| blocks.to_vec());
    }
}

impl Writer<'_, '_> {
    pub(super) fn note_reference(&mut self, kind: NoteKind, label: &str, attributes: &Attributes) {
        let key = (kind, label.to_owned());
        let next = self.notes.referred.len() + 1;
        let number = *self.notes.numbers.entry(key.clone()).or_insert(next);
        self.open("sup", attributes);
        // No Markua id has a colon, so these cannot clash with the author's.
        self.push(&format!("<a href=\"#note:{number}\""));
        if number == next {
            self.notes.referred.push(key);
            self.push(&format!(" id=\"ref:{number}\""));
        }
        self.push(&format!(" role=\"doc-noteref\">{number}</a></sup>"));
    }

    pub(super) fn note_lists(&mut self) {
        if self.notes.referred.is_empty() && self.notes.entries.is_empty() {
            return;
        }
        self.push("<section class=\"notes\" role=\"doc-endnotes\">\n<ol>\n");
        let mut entries = std::mem::take(&mut self.notes.entries).into_iter();
        // A note may refer to further notes, which lengthens the list.
        for number in 1.. {
            let is_referred = number <= self.notes.referred.len();
            if !is_referred {
                let Some(entry) = entries.find(|it| !self.notes.numbers.contains_key(it)) else {
                    break;
                };
                self.notes.numbers.insert(entry.clone(), number);
                self.notes.referred.push(entry);
            }
            let key = &self.notes.referred[number - 1];
            let class = class_of(key.0);
            let blocks = self.notes.texts.remove(key).unwrap_or_default();
            self.push(&format!("<li id=\"note:{number}\" class=\"{class}\">\n"));
            self.blocks(&blocks, Spacing::Loose);
            if is_referred {
                self.push(&format!("<a href=\"#ref:{number}\" role=\"doc-backlink\">↩</a>"));
            }
            self.push("</li>\n");
        }
        self.push("</ol>\n</section>\n");
    }
}

fn class_of(kind: NoteKind) -> &'static str {
    match kind {
        NoteKind::Endnote => "endnote",
        NoteKind::Glossary => "glossary",
        NoteKind::Citation => "citation",
        _ => "footnote",
    }
}
