//! Footnotes and endnotes. A note is lowered when the edition first refers to it, or never.

use std::collections::{HashMap, HashSet, VecDeque};
use std::mem;

use markua_grammar::tree;

use super::{Context, Lowerer};
use crate::book::draft::DraftNote;
use crate::book::edition::Selection;
use crate::book::ids::blocks;
use crate::book::model::{
    Attributes, Block, BlockKind, Inline, NoteId, NoteKind, ParagraphStyle, Place, Style,
};
use crate::book::syntax::{Node, walk};
use crate::book::text::clean;
use crate::diagnostic::FileId;

#[derive(Default)]
pub(super) struct Notes<'t> {
    definitions: Vec<Definition<'t>>,
    /// Positions in `definitions`, for each file and for the whole book.
    by_label: HashMap<(Option<FileId>, NoteKind, String), usize>,
    /// Notes wait here, so that a chain of them needs no stack.
    waiting: VecDeque<(NoteId, &'t [tree::Block<'t>], Context)>,
    /// The abbreviations that a note spells out.
    explained: HashSet<String>,
}

pub(super) struct Definition<'t> {
    kind: NoteKind,
    pub place: Place,
    pub blocks: &'t [tree::Block<'t>],
    pub lowered: Option<NoteId>,
}

impl<'t> Notes<'t> {
    /// A note belongs to its reference, so one that is defined in omitted text counts too.
    pub fn new(selection: &Selection<'t>) -> Self {
        let mut notes = Self::default();
        for (file, block) in blocks(&selection.kept).chain(blocks(&selection.omitted)) {
            walk(block, &mut |node| {
                if let Node::Block(block) = node
                    && let tree::BlockKind::Note { kind, label, blocks, .. } = &block.kind
                {
                    for scope in [Some(file), None] {
                        let key = (scope, *kind, label.to_string());
                        notes.by_label.entry(key).or_insert(notes.definitions.len());
                    }
                    let (kind, place) = (*kind, file.at(block.span));
                    notes.definitions.push(Definition { kind, place, blocks, lowered: None });
                }
            });
        }
        notes
    }

    pub fn of_kind(&self, kind: NoteKind) -> impl Iterator<Item = &Definition<'t>> {
        self.definitions.iter().filter(move |definition| definition.kind == kind)
    }

    pub fn text(&self, position: usize) -> (FileId, &'t [tree::Block<'t>]) {
        (self.definitions[position].place.file, self.definitions[position].blocks)
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn note_reference(&mut self, kind: NoteKind, label: &str) -> Inline {
        let find = |scope| self.notes.by_label.get(&(scope, kind, label.to_owned())).copied();
        let found = find(Some(self.at.file)).or_else(|| find(None));
        let Some(position) = found.filter(|_| !self.at.in_transcript) else {
            return bare_mark(label);
        };
        if self.at.is_copy {
            return self.copied_notes.mark(position);
        }
        let definition = &mut self.notes.definitions[position];
        let note = *definition.lowered.get_or_insert_with(|| {
            let note = NoteId(self.draft.notes.len());
            let asked = if kind == NoteKind::Endnote { kind } else { NoteKind::Footnote };
            let kind = self.draft.settings.notes.forced_kind.unwrap_or(asked);
            self.draft.notes.push(DraftNote { kind, blocks: Vec::new() });
            let context = Context {
                file: definition.place.file,
                language: self.at.language.clone(),
                language_around: self.draft.settings.language.clone(),
                division: self.at.division,
                in_note: true,
                ..Context::default()
            };
            self.notes.waiting.push_back((note, definition.blocks, context));
            note
        });
        Inline::Note { note, first: false }
    }

    /// A note that spells out an abbreviation, unless an earlier one does.
    pub(super) fn explain(
        &mut self,
        term: String,
        meaning: String,
        span: tree::Span,
    ) -> Option<Inline> {
        self.notes.explained.insert(term).then_some(())?;
        let (note, content) = (NoteId(self.draft.notes.len()), vec![Inline::Text(meaning)]);
        let paragraph = BlockKind::Paragraph { style: ParagraphStyle::Normal, content };
        let kind = self.draft.settings.notes.forced_kind.unwrap_or(NoteKind::Footnote);
        let blocks = vec![Block::new(paragraph, self.place(span))];
        self.draft.notes.push(DraftNote { kind, blocks });
        self.draft.explanations.insert(note);
        Some(Inline::Note { note, first: false })
    }

    pub(super) fn lower_waiting_notes(&mut self) {
        while let Some((note, blocks, context)) = self.notes.waiting.pop_front() {
            let outer = mem::replace(&mut self.at, context);
            self.draft.notes[note.0].blocks = run_in_term(self.blocks(blocks));
            self.at = outer;
        }
    }

    /// A transcript keeps its notes where they are written. Any other is shown by its reference.
    pub(super) fn note_in_place(
        &mut self,
        label: &str,
        blocks: &[tree::Block],
        place: Place,
        out: &mut Vec<Block>,
    ) {
        if self.at.in_transcript {
            let content = vec![bare_mark(label)];
            out.push(Block::new(
                BlockKind::Paragraph { style: ParagraphStyle::Normal, content },
                place,
            ));
            out.extend(self.blocks(blocks));
        }
    }
}

/// A note that only defines a term starts with it, on the line of the note's mark.
fn run_in_term(mut blocks: Vec<Block>) -> Vec<Block> {
    if let [Block { kind: BlockKind::Definitions(definitions), attributes, .. }] = &mut blocks[..]
        && let [definition] = &mut definitions[..]
        && [&*attributes, &definition.attributes].iter().all(|it| **it == Attributes::default())
        && let [item] = &mut definition.details[..]
        && let Some(Block { kind: BlockKind::Paragraph { content, .. }, .. }) =
            item.blocks.first_mut()
    {
        let term = Inline::Styled(Style::Strong, mem::take(&mut definition.term));
        content.splice(..0, [term, Inline::Text(" — ".into())]);
        return mem::take(&mut item.blocks);
    }
    blocks
}

fn bare_mark(label: &str) -> Inline {
    Inline::Styled(Style::Superscript, vec![Inline::Text(clean(label))])
}
