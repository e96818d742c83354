//! Numbers the notes in reading order, and makes notes of web links where pages are printed.

use std::collections::{HashMap, HashSet};
use std::mem;

use super::Resolver;
use crate::book::draft::DraftNote;
use crate::book::ids::Names;
use crate::book::model::{
    Block, BlockKind, Chapter, Inline, Note, NoteId, NoteKind, ParagraphStyle, Place, Target,
    plain_text,
};
use crate::book::numerals::roman;
use crate::book::walk;
use crate::diagnostic::Diagnostics;
use crate::manuscript::limits::{LIMIT_PASSED, NOTE_DEPTH};

struct Collector<'a> {
    drafts: &'a [DraftNote],
    names: &'a mut Names,
    notes: Vec<Note>,
    /// From a position in `drafts` to one in `notes`.
    placed: HashMap<NoteId, NoteId>,
    /// Those among `drafts` that this medium has no need of.
    needless: Option<&'a HashSet<NoteId>>,
    link_notes: Option<NoteKind>,
    /// How many notes lie around the text at hand.
    depth: usize,
    diagnostics: &'a mut Diagnostics,
}

impl Resolver<'_> {
    /// Leaves the endnotes of each chapter as its last block.
    pub(super) fn number_notes(&mut self) {
        let medium = self.book.medium;
        let mut collector = Collector {
            drafts: &self.draft.notes,
            names: &mut self.names,
            notes: Vec::new(),
            placed: HashMap::new(),
            needless: medium.is_html().then_some(&self.draft.explanations),
            link_notes: self.draft.settings.of(medium).link_notes.filter(|_| medium.is_paged()),
            depth: 0,
            diagnostics: self.diagnostics,
        };
        let ranges: Vec<_> =
            self.book.chapters.iter_mut().map(|it| collector.chapter(it)).collect();
        let mut notes = collector.notes;

        let settings = &self.draft.settings.notes;
        // Where a book has both kinds, their marks must not look alike.
        let has_footnotes = notes.iter().any(|note| note.kind == NoteKind::Footnote);
        let (mut footnotes, mut endnotes) = (0, 0);
        for (chapter, range) in self.book.chapters.iter_mut().zip(ranges) {
            footnotes = if settings.restart_footnotes { 0 } else { footnotes };
            endnotes = if settings.restart_endnotes { 0 } else { endnotes };
            let mut at_end = Vec::new();
            for position in range {
                let note = &mut notes[position];
                if note.kind == NoteKind::Footnote {
                    footnotes += 1;
                    note.mark = footnotes.to_string();
                    chapter.footnotes.push(NoteId(position));
                } else {
                    endnotes += 1;
                    note.mark = if has_footnotes {
                        roman(endnotes).to_lowercase()
                    } else {
                        endnotes.to_string()
                    };
                    at_end.push(NoteId(position));
                }
            }
            if !at_end.is_empty() {
                chapter.blocks.push(Block::new(BlockKind::Notes(at_end), chapter.place));
            }
        }
        self.book.notes = notes;
    }
}

impl Collector<'_> {
    /// The positions of the notes that this chapter is the first to refer to.
    fn chapter(&mut self, chapter: &mut Chapter) -> std::ops::Range<usize> {
        let start = self.notes.len();
        if let Some(heading) = &mut chapter.heading {
            self.text(&mut heading.title, chapter.place);
        }
        walk::texts(&mut chapter.blocks, &mut |content, place| self.text(content, place));
        start..self.notes.len()
    }

    fn text(&mut self, content: &mut Vec<Inline>, place: Place) {
        let mut additions = Vec::new();
        for (position, inline) in content.iter_mut().enumerate() {
            match inline {
                Inline::Note { note, .. } => *inline = self.reference(*note, place),
                Inline::Link { target: Target::Url(url), content, .. } => {
                    additions.extend(self.spell_out(url, content, place).map(|it| (position, it)));
                }
                _ => walk::inner(inline).into_iter().for_each(|inner| self.text(inner, place)),
            }
        }
        if additions.is_empty() {
            return;
        }
        let mut additions = additions.into_iter().peekable();
        for (position, inline) in mem::take(content).into_iter().enumerate() {
            content.push(inline);
            content.extend(additions.next_if(|it| it.0 == position).map(|it| it.1));
        }
    }

    fn reference(&mut self, draft: NoteId, place: Place) -> Inline {
        if self.needless.is_some_and(|notes| notes.contains(&draft)) {
            return Inline::Text(String::new());
        }
        if let Some(note) = self.placed.get(&draft) {
            return Inline::Note { note: *note, first: false };
        }
        if self.depth >= NOTE_DEPTH {
            let message = format!("notes lie within notes more than {NOTE_DEPTH} deep");
            self.diagnostics.report(LIMIT_PASSED, place, message);
            return Inline::Text(String::new());
        }
        let DraftNote { kind, mut blocks } = self.drafts[draft.0].clone();
        let note = self.add(kind, Vec::new());
        self.placed.insert(draft, note);
        self.depth += 1;
        walk::texts(&mut blocks, &mut |content, place| self.text(content, place));
        self.depth -= 1;
        self.notes[note.0].blocks = blocks;
        Inline::Note { note, first: true }
    }

    /// What shows the address of a link to a reader who cannot click it.
    fn spell_out(&mut self, url: &str, words: &[Inline], place: Place) -> Option<Inline> {
        let kind = self.link_notes.filter(|_| url.starts_with("http"))?;
        let bare = |text: &str| {
            let text = percent_encoding::percent_decode_str(text).decode_utf8_lossy();
            text.rsplit("://").next().unwrap_or_default().trim_end_matches('/').to_lowercase()
        };
        if bare(url) == bare(&plain_text(words)) {
            return None;
        }
        if self.depth > 0 {
            return Some(Inline::Text(format!(" ({url})")));
        }
        let shown = vec![Inline::Text(url.to_owned())];
        let content =
            vec![Inline::Link { target: Target::Url(url.to_owned()), title: None, content: shown }];
        let paragraph = BlockKind::Paragraph { style: ParagraphStyle::Normal, content };
        Some(Inline::Note { note: self.add(kind, vec![Block::new(paragraph, place)]), first: true })
    }

    fn add(&mut self, kind: NoteKind, blocks: Vec<Block>) -> NoteId {
        let (id, reference) = (self.names.numbered_id("fn"), self.names.numbered_id("fnref"));
        self.notes.push(Note { kind, mark: String::new(), id, reference, blocks });
        NoteId(self.notes.len() - 1)
    }
}
