//! From the draft to the book of one medium.

mod assets;
mod contents;
pub(super) mod crosslinks;
mod fallbacks;
mod index;
mod lists;
mod notes;
mod pages;
mod quizzes;
mod targets;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

pub(super) use index::Order;

use super::ids::Names;
use super::model::{Block, Book, Inline, Medium, Metadata, Place};
use super::{Draft, walk};
use crate::diagnostic::Diagnostics;
use quizzes::Audience;

/// A book in the making, with what its passes share.
struct Resolver<'a> {
    draft: &'a Draft,
    book: Book,
    names: Names,
    diagnostics: &'a mut Diagnostics,
}

impl Draft {
    pub fn resolve(&self, medium: Medium, diagnostics: &mut Diagnostics) -> Book {
        self.resolve_for(medium, Audience::Students, diagnostics)
    }

    fn resolve_for(
        &self,
        medium: Medium,
        audience: Audience,
        diagnostics: &mut Diagnostics,
    ) -> Book {
        let own = self.settings.of(medium);
        let metadata = Metadata {
            isbn: own.isbn.clone(),
            rights: pages::rights(self),
            ..self.settings.about.metadata.clone()
        };
        let book = Book {
            medium,
            metadata,
            language: self.settings.language.clone(),
            words: self.words,
            layout: own.layout.clone(),
            cover: self.cover,
            chapters: self.chapters.clone(),
            contents: Vec::new(),
            notes: Vec::new(),
            assets: Vec::new(),
            fonts: self.fonts.clone(),
            chapter_of: HashMap::new(),
        };
        let mut resolver = Resolver { draft: self, book, names: self.names.clone(), diagnostics };
        resolver.censor_quizzes(audience);
        resolver.number_notes();
        resolver.expand_crosslinks();
        resolver.fall_back();
        resolver.fill_lists();
        resolver.add_pages();
        resolver.add_contents();
        resolver.map_targets();
        resolver.gather_assets();
        resolver.book
    }
}

impl Book {
    /// The blocks of each chapter and of each note.
    fn bodies(&mut self) -> impl Iterator<Item = &mut Vec<Block>> {
        let chapters = self.chapters.iter_mut().map(|chapter| &mut chapter.blocks);
        chapters.chain(self.notes.iter_mut().map(|note| &mut note.blocks))
    }

    /// Visits every run of the author's text.
    fn texts(&mut self, visit: &mut dyn FnMut(&mut Vec<Inline>, Place)) {
        for chapter in &mut self.chapters {
            chapter.heading.iter_mut().for_each(|heading| visit(&mut heading.title, chapter.place));
        }
        self.bodies().for_each(|blocks| walk::texts(blocks, visit));
    }
}
