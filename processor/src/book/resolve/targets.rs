//! Finds the chapter of every id, and undoes the links whose target this book lacks.

use std::collections::HashMap;
use std::mem;

use super::Resolver;
use crate::book::model::{Attributes, Block, BlockKind, Id, IndexEntry, Inline, NoteId, Target};
use crate::book::walk;

/// What one chapter holds.
#[derive(Default)]
struct Holdings {
    ids: Vec<Id>,
    /// The notes that are shown in it.
    notes: Vec<NoteId>,
    /// The notes that it is the first to refer to.
    references: Vec<NoteId>,
}

impl Resolver<'_> {
    pub(super) fn map_targets(&mut self) {
        let mut chapter_of = HashMap::new();
        for (position, chapter) in self.book.chapters.iter_mut().enumerate() {
            let mut held = Holdings {
                ids: vec![chapter.id.clone()],
                notes: chapter.footnotes.clone(),
                ..Holdings::default()
            };
            chapter.heading.iter_mut().for_each(|heading| held.text(&mut heading.title));
            held.blocks(&mut chapter.blocks);
            for note in mem::take(&mut held.notes) {
                let note = &mut self.book.notes[note.0];
                held.ids.push(note.id.clone());
                held.blocks(&mut note.blocks);
            }
            let references =
                held.references.iter().map(|it| self.book.notes[it.0].reference.clone());
            chapter_of.extend(held.ids.into_iter().chain(references).map(|id| (id, position)));
        }
        // A target may have stood in a note that nothing refers to, or in a cropped table.
        self.book.texts(&mut |content, _| {
            walk::inlines(content, &mut |inline| match inline {
                Inline::Link { target: Target::Id(id), content, .. }
                    if !chapter_of.contains_key(id) =>
                {
                    *inline = Inline::Span(Box::default(), mem::take(content));
                }
                Inline::PageNumber(id) if !chapter_of.contains_key(id) => {
                    *inline = Inline::Text("?".into())
                }
                _ => {}
            });
        });
        for block in self.book.chapters.iter_mut().flat_map(|chapter| &mut chapter.blocks) {
            if let BlockKind::Index(groups) = &mut block.kind {
                for group in groups {
                    each_entry(&mut group.entries, &mut |it| {
                        it.links.retain(|link| chapter_of.contains_key(&link.target))
                    });
                }
            }
        }
        self.book.chapter_of = chapter_of;
    }
}

impl Holdings {
    fn blocks(&mut self, blocks: &mut [Block]) {
        walk::blocks(blocks, &mut |block| {
            self.element(&block.attributes);
            match &mut block.kind {
                BlockKind::Definitions(list) => {
                    list.iter().for_each(|it| self.element(&it.attributes))
                }
                BlockKind::Notes(notes) => self.notes.extend(&*notes),
                BlockKind::Index(groups) => {
                    for group in groups {
                        each_entry(&mut group.entries, &mut |entry| {
                            self.ids.push(entry.id.clone())
                        });
                    }
                }
                _ => {}
            }
        });
        walk::texts(blocks, &mut |content, _| self.text(content));
    }

    fn text(&mut self, content: &mut [Inline]) {
        walk::inlines(content, &mut |inline| match inline {
            Inline::Span(attributes, _) => self.element(attributes),
            Inline::Note { note, first: true } => self.references.push(*note),
            _ => {}
        });
    }

    fn element(&mut self, attributes: &Attributes) {
        self.ids.extend(attributes.id.clone());
    }
}

fn each_entry(entries: &mut [IndexEntry], visit: &mut impl FnMut(&mut IndexEntry)) {
    for entry in entries {
        visit(entry);
        each_entry(&mut entry.children, visit);
    }
}
