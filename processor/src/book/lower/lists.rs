//! The tags that put a generated list among the text, and the lists that are made of notes.

use markua_grammar::Code;
use markua_grammar::tree::{self, GeneratedList, NoteKind, plain_text};

use super::Lowerer;
use super::outline::REPEATED_DIRECTIVE;
use crate::book::edition::Step;
use crate::book::model::{Block, BlockKind, Place};
use crate::book::resolve::Order;

const UNLISTED_NOTE: Code = Code::warning(
    "unlisted-note",
    "refer to it, or put `{% BIBLIOGRAPHY %}` or `{% GLOSSARY %}` where the list should stand",
);

/// The lists of notes, and the kind of note that each one holds.
const OF_NOTES: [(GeneratedList, NoteKind); 2] = [
    (GeneratedList::Glossary, NoteKind::Glossary),
    (GeneratedList::Bibliography, NoteKind::Citation),
];

impl Lowerer<'_, '_> {
    /// With a place for the notes, all of them go there and are counted through.
    pub(super) fn plan_notes(&mut self, steps: &[Step]) {
        let places_notes = |step: &Step| {
            matches!(step, Step::Directive(tree::Directive::List(GeneratedList::Notes), _))
        };
        if steps.iter().any(places_notes) {
            let notes = &mut self.draft.settings.notes;
            (notes.forced_kind, notes.restart_endnotes) = (Some(NoteKind::Endnote), false);
        }
    }

    pub(super) fn place_list(&mut self, list: GeneratedList, place: Place) {
        if *self.draft.lists.entry(list).or_insert(place) != place {
            return self.report(REPEATED_DIRECTIVE, place.span, "this list is already placed");
        }
        self.add_to_chapter(place, |this, blocks| {
            this.make_room(place, blocks);
            match OF_NOTES.iter().find(|(of_notes, _)| *of_notes == list) {
                Some((_, kind)) => blocks.extend(this.sorted_notes(*kind)),
                // Each medium fills it, when the whole book is known.
                None => blocks.push(Block::new(BlockKind::Contents(Vec::new()), place)),
            }
        });
    }

    fn sorted_notes(&mut self, kind: NoteKind) -> Vec<Block> {
        let order = Order::new(&self.draft.settings.language.tag);
        let mut notes: Vec<_> =
            self.notes.of_kind(kind).map(|it| (sort_key(it.blocks), it)).collect();
        notes.sort_by(|(left, _), (right, _)| order.compare(left, right));
        let texts: Vec<_> = notes.into_iter().map(|(_, it)| (it.place.file, it.blocks)).collect();
        let was_hanging = std::mem::replace(&mut self.at.hanging, kind == NoteKind::Citation);
        let copy = |(file, blocks)| self.in_file(file, |this| this.copy(blocks));
        let blocks = texts.into_iter().flat_map(copy).collect();
        self.at.hanging = was_hanging;
        blocks
    }

    pub(super) fn report_unlisted_notes(&mut self) {
        for (_, kind) in OF_NOTES.iter().filter(|(list, _)| !self.draft.lists.contains_key(list)) {
            for note in self.notes.of_kind(*kind).filter(|note| note.lowered.is_none()) {
                let message = "nothing refers to this note and no list holds it, so it is left out";
                self.reader.diagnostics.report(UNLISTED_NOTE, note.place, message);
            }
        }
    }
}

/// A term, after the letter that it is filed under; or the first words of a work.
fn sort_key(note: &[tree::Block]) -> String {
    match note.first().map(|block| &block.kind) {
        Some(tree::BlockKind::Paragraph { content, .. }) => plain_text(content),
        Some(tree::BlockKind::DefinitionList { definitions, .. }) => {
            let key = |it: &tree::Definition| {
                format!("{}{}", it.attributes.value("sort").unwrap_or(""), plain_text(&it.term))
            };
            definitions.iter().map(key).collect()
        }
        _ => String::new(),
    }
}
