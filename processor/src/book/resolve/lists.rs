//! Fills the lists that stand among the text: of headings, of figures and tables, and of notes.

use markua_grammar::tree::GeneratedList;

use super::Resolver;
use super::contents::{entry, nest};
use crate::book::model::{
    BlockKind, Caption, ContentsEntry, Embed, Figure, Inline, NoteId, Table, Words,
};
use crate::book::walk::{self, echo};
use crate::book::words::fill;

impl Resolver<'_> {
    /// A list with nothing in it leaves no block.
    pub(super) fn fill_lists(&mut self) {
        for (list, place) in &self.draft.lists {
            let entries = |it: Vec<_>| (!it.is_empty()).then_some(BlockKind::Contents(it));
            let filled = match list {
                GeneratedList::Contents => entries(self.all_headings()),
                GeneratedList::Figures => entries(self.figures_and_tables()),
                GeneratedList::Notes => {
                    Some(self.take_endnotes()).filter(|it| !it.is_empty()).map(BlockKind::Notes)
                }
                _ => continue,
            };
            for chapter in &mut self.book.chapters {
                chapter.blocks.retain_mut(|block| {
                    block.place != *place
                        || !matches!(block.kind, BlockKind::Contents(_))
                        || filled.clone().map(|kind| block.kind = kind).is_some()
                });
            }
        }
    }

    fn all_headings(&self) -> Vec<ContentsEntry> {
        let mut headings = Vec::new();
        for chapter in &self.book.chapters {
            headings.push((1, &chapter.id));
            headings.extend(chapter.blocks.iter().filter_map(|block| match block.kind {
                BlockKind::Section { level, .. } => Some((level, block.attributes.id.as_ref()?)),
                _ => None,
            }));
        }
        let lines = headings.into_iter().filter_map(|(level, id)| {
            Some((level, entry(self.draft.contents_lines.get(id)?.clone(), id, false)))
        });
        nest(&mut lines.peekable(), None)
    }

    fn figures_and_tables(&mut self) -> Vec<ContentsEntry> {
        let mut entries = Vec::new();
        for chapter in &mut self.book.chapters {
            walk::blocks(&mut chapter.blocks, &mut |block| {
                if let (BlockKind::Figure(figure), Some(id)) = (&block.kind, &block.attributes.id) {
                    entries.extend(line(figure, self.draft.words).map(|it| entry(it, id, false)));
                }
            });
        }
        entries
    }

    fn take_endnotes(&mut self) -> Vec<NoteId> {
        let mut all = Vec::new();
        for chapter in &mut self.book.chapters {
            let last = chapter.blocks.pop_if(|last| matches!(last.kind, BlockKind::Notes(_)));
            if let Some(BlockKind::Notes(notes)) = last.map(|block| block.kind) {
                all.extend(notes);
            }
        }
        all
    }
}

/// A table with no caption goes by its header.
fn line(figure: &Figure, words: &Words) -> Option<Caption> {
    let unnumbered = |pattern, title: Vec<Inline>| Caption {
        label: fill(pattern, "").trim().into(),
        separator: if title.is_empty() { "" } else { words.colon },
        title,
    };
    Some(match (&figure.caption, &figure.embed) {
        (Some(caption), _) => Caption { title: echo(&caption.title), ..caption.clone() },
        (None, Embed::Table(table)) => unnumbered(words.table, header(table)),
        (None, Embed::Image(_) | Embed::Missing(_)) => unnumbered(words.figure, Vec::new()),
        _ => return None,
    })
}

fn header(table: &Table) -> Vec<Inline> {
    let cells = table.head.last().into_iter().flatten().map(|cell| echo(&cell.content));
    let cells: Vec<_> = cells.filter(|content| !content.is_empty()).collect();
    cells.join(&Inline::Text(", ".into()))
}
