//! Text that is shown a second time, or only in some outputs, and so must leave no trace in the
//! book: no id, no figure number, no index entry and no note.

use std::collections::HashMap;
use std::mem;

use markua_grammar::tree;

use super::Lowerer;
use super::quiz::labelled;
use crate::book::model::{Block, Inline, Style};

/// The notes that the current copy refers to, as positions among the book's definitions.
#[derive(Default)]
pub(super) struct CopiedNotes {
    in_order: Vec<usize>,
    numbers: HashMap<usize, usize>,
}

impl CopiedNotes {
    pub fn mark(&mut self, definition: usize) -> Inline {
        let number = *self.numbers.entry(definition).or_insert_with(|| {
            self.in_order.push(definition);
            self.in_order.len()
        });
        mark(number)
    }
}

fn mark(number: usize) -> Inline {
    Inline::Styled(Style::Superscript, vec![Inline::Text(number.to_string())])
}

impl Lowerer<'_, '_> {
    /// `blocks`, followed by the text of the notes that they refer to.
    pub(super) fn copy<'t>(
        &mut self,
        blocks: impl IntoIterator<Item = &'t tree::Block<'t>>,
    ) -> Vec<Block> {
        let outer = self.at.clone();
        self.at.is_copy = true;
        let mut copy = self.loose_blocks(blocks);
        let mut number = 0;
        while let Some(&definition) = self.copied_notes.in_order.get(number) {
            number += 1;
            let (file, note) = self.notes.text(definition);
            let (size, place) = (
                note.iter().map(|it| it.span.range().len()).sum(),
                file.at(note.first().map(|it| it.span).unwrap_or_default()),
            );
            if self.reader.repeat(size, place) {
                let text = self.in_file(file, |this| this.blocks(note));
                copy.extend(labelled(mark(number), text, place));
            }
        }
        mem::take(&mut self.copied_notes);
        self.at = outer;
        copy
    }

    pub(super) fn loose_blocks<'t>(
        &mut self,
        blocks: impl IntoIterator<Item = &'t tree::Block<'t>>,
    ) -> Vec<Block> {
        blocks.into_iter().flat_map(|block| self.blocks(std::slice::from_ref(block))).collect()
    }
}
