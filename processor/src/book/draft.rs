//! The book as far as it is the same in every medium.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use markua_grammar::tree::GeneratedList;

use super::ids::Names;
use super::model::{
    Asset, AssetId, Block, BlockKind, Caption, Chapter, Embed, Id, Inline, Matter, NoteId,
    NoteKind, Place, Words,
};
use super::quiz::Quiz;
use super::settings::Settings;
use super::walk;
use crate::Edition;
use crate::resource::{Listing, highlight_all};

#[derive(Debug)]
pub(crate) struct Draft {
    pub(super) settings: Settings,
    pub(super) edition: Edition,
    pub(super) words: &'static Words,
    pub(super) trusts_html: bool,
    /// The author's chapters. They have no slugs or footnotes yet.
    pub(super) chapters: Vec<Chapter>,
    pub(super) insertions: Vec<Insertion>,
    /// What [`Inline::Note`] points at until a medium numbers its notes.
    pub(super) notes: Vec<DraftNote>,
    /// The notes that spell out an abbreviation, for media that have no tooltips.
    pub(super) explanations: HashSet<NoteId>,
    /// Where lists stand among the text.
    pub(super) lists: HashMap<GeneratedList, Place>,
    pub(super) divisions: Vec<Division>,
    /// For each id, the position in `divisions` of what most closely holds it.
    pub(super) division_of: HashMap<Id, usize>,
    /// The line of each heading in the table of contents.
    pub(super) contents_lines: HashMap<Id, Caption>,
    pub(super) figures: Vec<ListedFigure>,
    pub(super) index: Vec<IndexMark>,
    /// Code that waits to be highlighted, by the place of its block.
    pub(super) listings: HashMap<Place, Listing>,
    pub(super) assets: Vec<Asset>,
    pub(super) cover: Option<AssetId>,
    pub(super) fonts: Vec<Arc<[u8]>>,
    /// Where images are named that stay on the web.
    pub(super) web_images: Vec<Place>,
    /// The id of the table of contents, unless the author has used it.
    pub(super) contents_id: Option<Id>,
    pub(super) names: Names,
    /// In reading order.
    pub quizzes: Vec<Arc<Quiz>>,
}

/// A directive such as `{toc}`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Insertion {
    pub what: Insert,
    /// How many of the author's chapters come before it.
    pub position: usize,
    pub matter: Matter,
    pub place: Place,
}

/// The generated pages, in the order that they take unless the author places them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Insert {
    HalfTitle,
    SeriesTitle,
    TitlePage,
    Copyright,
    Dedication,
    Epigraph,
    Contents,
    Figures,
    Tables,
    Listings,
    Equations,
    Index,
}

#[derive(Debug, Clone)]
pub(super) struct DraftNote {
    pub kind: NoteKind,
    pub blocks: Vec<Block>,
}

/// A part, chapter, section or figure, as a smart crosslink tells of it.
#[derive(Debug, Clone)]
pub(super) struct Division {
    /// Such as "Chapter {}".
    pub pattern: String,
    pub number: String,
    pub shows_number: bool,
    /// Free of links, notes, images and ids.
    pub title: Vec<Inline>,
    /// A short name in plain text, for the index.
    pub name: String,
}

#[derive(Debug, Clone)]
pub(super) struct ListedFigure {
    pub id: Id,
    pub caption: Caption,
    /// The heading of the list that it belongs to.
    pub list: String,
    /// The directive that lists its type of resource alone.
    pub directive: Option<Insert>,
}

/// One `i` attribute.
#[derive(Debug, Clone)]
pub(super) struct IndexMark {
    pub path: Vec<Vec<Inline>>,
    pub see: Option<See>,
    pub target: Id,
    /// A position in [`Draft::divisions`].
    pub division: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct See {
    pub also: bool,
    pub path: Vec<Vec<Inline>>,
}

impl Draft {
    /// Gives code blocks their lines. A check has no need of them.
    pub fn highlight(&mut self) {
        let listings = std::mem::take(&mut self.listings);
        highlight_all(&listings.values().collect::<Vec<_>>());
        let chapters = self.chapters.iter_mut().map(|chapter| &mut chapter.blocks);
        for blocks in chapters.chain(self.notes.iter_mut().map(|note| &mut note.blocks)) {
            walk::blocks(blocks, &mut |block| {
                if let BlockKind::Figure(figure) = &mut block.kind
                    && let Embed::Code(code) = &mut figure.embed
                    && let Some(listing) = listings.get(&block.place)
                {
                    code.lines = listing.lines();
                }
            });
        }
    }

    pub fn add_fonts(&mut self, fonts: Vec<Arc<[u8]>>) {
        self.fonts = fonts;
    }
}
