//! Contents, notes and the index.

use super::Writer;
use super::block::split_plain_paragraph;
use crate::book::model::{ContentsEntry, IndexEntry, IndexGroup, NoteId, NoteKind};

impl Writer<'_> {
    /// Nested lists of links, in the form that EPUB's navigation document requires too.
    pub fn contents(&mut self, entries: &[ContentsEntry]) {
        if entries.is_empty() {
            return;
        }
        self.push("<ol>\n");
        for entry in entries {
            self.push(if entry.is_part { "<li class=\"mk-part-entry\">" } else { "<li>" });
            self.open("a", &[("href", &self.address(&entry.target))]);
            self.caption(&entry.caption);
            self.close("a");
            self.contents(&entry.children);
            self.end_block("li");
        }
        self.end_block("ol");
    }

    pub(super) fn footnotes(&mut self, notes: &[NoteId]) {
        if notes.is_empty() {
            return;
        }
        self.push("<section class=\"mk-notes mk-footnotes\"");
        self.attribute("aria-label", self.book.words.notes);
        self.semantics("footnotes", None);
        self.push(">\n");
        for note in notes {
            self.note(*note);
        }
        self.end_block("section");
    }

    pub(super) fn note(&mut self, note: NoteId) {
        let note = self.book.note(note);
        // E-readers show an `aside` only as a pop-up, and endnotes must stay on their page too.
        let (name, kind, role) = match note.kind {
            NoteKind::Endnote => ("div", "endnote", None),
            _ => ("aside", "footnote", Some("doc-footnote")),
        };
        self.out.extend(["<", name, " class=\"mk-note\""]);
        self.attribute("id", note.id.as_str());
        self.semantics(kind, role);
        self.push("><p>");
        let back = [
            ("class", "mk-note-mark"),
            ("href", &self.address(&note.reference)),
            ("role", "doc-backlink"),
            ("title", self.book.words.back),
        ];
        self.element("a", &back, &note.mark);
        self.push(" ");
        let (first, rest) = split_plain_paragraph(&note.blocks).unwrap_or((&[], &note.blocks));
        self.inlines(first);
        self.end_block("p");
        self.blocks(rest);
        self.end_block(name);
    }

    pub(super) fn index(&mut self, groups: &[IndexGroup]) {
        for group in groups {
            self.element("h2", &[("class", "mk-index-letter")], &group.letter);
            self.index_entries(&group.entries);
        }
    }

    fn index_entries(&mut self, entries: &[IndexEntry]) {
        if entries.is_empty() {
            return;
        }
        self.push("\n<ul class=\"mk-index-entries\">\n");
        for entry in entries {
            self.open("li", &[("id", entry.id.as_str())]);
            self.inlines(&entry.term);
            for (position, link) in entry.links.iter().enumerate() {
                self.push(if position == 0 { ": " } else { "; " });
                self.element("a", &[("href", &self.address(&link.target))], &link.label);
            }
            for (position, see) in entry.see.iter().enumerate() {
                self.push(if position == 0 && entry.links.is_empty() { ", " } else { "; " });
                self.element("i", &[], see.words);
                self.push(" ");
                match &see.target {
                    Some(target) => self.around("a", &[("href", &self.address(target))], &see.term),
                    None => self.inlines(&see.term),
                }
            }
            self.index_entries(&entry.children);
            self.end_block("li");
        }
        self.end_block("ul");
    }
}
