//! The cover, and all that starts on a new page.

use std::collections::HashSet;

use super::Composer;
use crate::book::model::{Caption, Chapter, ChapterKind, Id, Matter, Page};
use crate::book::settings::RunningItem;
use crate::write::pdf::literal::{Quoted, optional};
use crate::write::pdf::style::running_lines;

impl<'a> Composer<'a> {
    pub(super) fn chapters(&mut self) {
        let book = self.book;
        self.margin_text();
        // A printer wants the cover as a file of its own.
        if let Some(cover) = book.cover.as_ref().filter(|_| !book.medium.is_print()) {
            self.cover(cover);
        }
        let parts = book.contents.iter().filter(|entry| entry.is_part);
        let in_parts: HashSet<&Id> =
            parts.flat_map(|part| &part.children).map(|it| &it.target).collect();
        let mut numbering = "";
        for chapter in &book.chapters {
            let previous = numbering;
            numbering = if chapter.matter == Matter::Front { "i" } else { "1" };
            self.chapter_depth = 1 + u8::from(in_parts.contains(&chapter.id));
            self.room.place = chapter.place;
            let opening = format!(
                "division({},\"{numbering}\",{},{},{},",
                Quoted(chapter.id.as_str()),
                numbering != previous,
                book.medium.is_print() && (numbering != previous || starts_on_recto(chapter)),
                optional(self.running_title(chapter).as_deref()),
            );
            self.call(&opening, |this| {
                this.in_language(&chapter.attributes, |this| this.chapter(chapter))
            });
            self.source.push('\n');
        }
    }

    /// Finds fonts for the words in the margins, which the settings carry.
    fn margin_text(&mut self) {
        let layout = &self.book.layout;
        for item in running_lines(layout).flatten() {
            if let RunningItem::Text(text) = item {
                self.need_glyphs(text);
            }
        }
        self.need_glyphs(layout.footer_text.as_deref().unwrap_or_default());
    }

    /// `None` for pages that carry no running header or footer.
    fn running_title(&mut self, chapter: &Chapter) -> Option<String> {
        let is_bare = match chapter.kind {
            ChapterKind::Generated(_) => chapter.matter == Matter::Front,
            ChapterKind::Part => chapter.blocks.is_empty(),
            ChapterKind::Chapter | ChapterKind::Untitled => false,
        };
        self.need_glyphs(&chapter.name);
        (!is_bare).then(|| self.style.running_text(&self.book.layout, &chapter.name))
    }

    fn chapter(&mut self, chapter: &'a Chapter) {
        let layout = &self.book.layout;
        match (&chapter.heading, chapter.kind) {
            (Some(heading), ChapterKind::Part) => {
                self.opening_heading("part-heading", layout.part_heading.size, heading);
            }
            (Some(heading), _) => {
                self.opening_heading("chapter-heading", layout.headings[0].size, heading);
            }
            (None, ChapterKind::Generated(Page::Copyright)) => emit!(self, "v(1fr);"),
            (None, ChapterKind::Generated(_)) => emit!(self, "sink;"),
            (None, _) => {}
        }
        self.blocks(&chapter.blocks);
    }

    /// The label, such as "Chapter 3", stands on a line of its own above the title.
    fn opening_heading(&mut self, function: &str, size: f32, heading: &'a Caption) {
        let has_both = !heading.label.is_empty() && !heading.title.is_empty();
        self.need_glyphs(&heading.label);
        let label = optional(has_both.then_some(&heading.label));
        let name = heading.plain_text();
        self.call(
            &format!("{function}({},{},{label},", self.chapter_depth, Quoted(&name)),
            |this| {
                this.start_heading(size);
                if has_both { this.inlines(&heading.title) } else { this.caption(heading) }
            },
        );
    }

    pub(super) fn start_heading(&mut self, size: f32) {
        // Bold letters are wider.
        self.room.size = 1.1 * f64::from(size);
        self.unbroken = 0.0;
    }
}

/// The series and copyright pages belong on the back of the page before them.
fn starts_on_recto(chapter: &Chapter) -> bool {
    !matches!(chapter.kind, ChapterKind::Generated(Page::SeriesTitle | Page::Copyright))
}
