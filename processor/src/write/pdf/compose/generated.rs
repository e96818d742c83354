//! The contents, lists of figures, endnotes and the index.

use super::Composer;
use crate::book::model::{ContentsEntry, IndexEntry, IndexGroup, NoteId};
use crate::write::pdf::literal::{Quoted, array};

/// Deeper sub-entries of the index are indented no further.
const DEEPEST_INDENT: usize = 4;

impl<'a> Composer<'a> {
    pub(super) fn contents(&mut self, entries: &'a [ContentsEntry]) {
        // A flat list, such as one of figures, needs no bold lines to find one's way by.
        let is_flat = entries.iter().all(|entry| entry.children.is_empty());
        self.entries(entries, if is_flat { "plain" } else { "chapter" }, 0);
    }

    fn entries(&mut self, entries: &'a [ContentsEntry], rank: &str, depth: usize) {
        for entry in entries {
            let own_rank = if entry.is_part { "part" } else { rank };
            let (target, leads) = (Quoted(entry.target.as_str()), !entry.children.is_empty());
            self.call(&format!("entry({target},\"{own_rank}\",{depth},{leads},"), |this| {
                this.narrow(depth as f64 * this.style.indents.list + 4.0 * this.room.size);
                this.unbroken = 0.0;
                this.caption(&entry.caption);
            });
            self.source.push('\n');
            if entry.is_part {
                self.entries(&entry.children, "chapter", depth);
            } else {
                self.entries(&entry.children, "plain", depth + 1);
            }
        }
    }

    pub(super) fn endnotes(&mut self, notes: &[NoteId]) {
        for note in notes.iter().map(|&id| self.book.note(id)) {
            let [id, reference, mark] =
                [note.id.as_str(), note.reference.as_str(), &note.mark].map(Quoted);
            self.call(&format!("endnote({id},{reference},{mark},"), |this| {
                this.narrow(this.style.indents.note);
                this.blocks(&note.blocks);
            });
            self.source.push('\n');
        }
    }

    pub(super) fn index(&mut self, groups: &'a [IndexGroup]) {
        self.call("index(", |this| {
            let column = (this.room.width - this.style.indents.note) / 2.0;
            this.narrow(this.room.width - column + 4.0 * this.room.size);
            for group in groups {
                this.call("index-letter(", |this| this.prose(&group.letter));
                this.index_entries(&group.entries, 0);
            }
        });
    }

    fn index_entries(&mut self, entries: &'a [IndexEntry], depth: usize) {
        for entry in entries {
            self.call(&format!("index-entry({},", depth.min(DEEPEST_INDENT)), |this| {
                this.unbroken = 0.0;
                this.anchor(&entry.id);
                this.inlines(&entry.term);
                let targets = entry.links.iter().map(|link| Quoted(link.target.as_str()));
                emit!(this, "index-pages({});", array(targets));
                for see in &entry.see {
                    this.prose("; ");
                    this.call("emph(", |this| this.prose(see.words));
                    this.prose(" ");
                    let opening = match &see.target {
                        Some(id) => format!("crosslink({},", Quoted(id.as_str())),
                        None => "(".into(),
                    };
                    this.call(&opening, |this| this.inlines(&see.term));
                }
            });
            self.source.push('\n');
            self.index_entries(&entry.children, depth + 1);
        }
    }
}
