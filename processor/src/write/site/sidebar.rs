//! The contents beside the text: every page, and the sections of the one that is open.

use super::HOME;
use crate::book::model::{Book, ChapterKind, ContentsEntry};
use crate::write::xhtml::{Writer, home_chapters, page_name};

/// How many pages are listed before and after the open one. Without a bound, the output would grow
/// with the square of their number. The home page lists them all.
const REACH: usize = 150;

pub(super) struct Sidebar<'b> {
    book: &'b Book,
    /// One for each chapter.
    lines: Vec<Line<'b>>,
}

#[derive(Clone, Default)]
struct Line<'b> {
    /// `None` for a page that the contents do not list.
    entry: Option<&'b ContentsEntry>,
    is_in_part: bool,
    sections: Vec<ContentsEntry>,
}

impl<'b> Sidebar<'b> {
    pub fn new(book: &'b Book) -> Self {
        let mut sidebar = Self { book, lines: vec![Line::default(); book.chapters.len()] };
        sidebar.sort_into_lines(&book.contents, None);
        sidebar
    }

    fn sort_into_lines(&mut self, entries: &'b [ContentsEntry], parent: Option<&ContentsEntry>) {
        for entry in entries {
            let Some(&position) = self.book.chapter_of.get(&entry.target) else { continue };
            let line = &mut self.lines[position];
            if self.book.chapters[position].id == entry.target {
                line.entry = Some(entry);
                line.is_in_part = parent.is_some();
                self.sort_into_lines(&entry.children, Some(entry));
            } else {
                line.sections.push(entry.clone());
            }
        }
    }

    /// `open` is `None` on the home page.
    pub fn write(&self, page: &mut Writer, open: Option<usize>) {
        let (first, count) = (home_chapters(self.book), self.lines.len());
        let listed = open.map_or(first..count, |at| {
            first.max(at.saturating_sub(REACH))..count.min(at + REACH + 1)
        });
        // As a popover it opens and closes on a phone without any script.
        let label = ("aria-label", self.book.words.contents);
        page.open("nav", &[("id", "mk-sidebar"), ("popover", "auto"), label]);
        page.push("\n<ol>\n");
        let more = format!("<li><a href=\"{HOME}\">…</a></li>\n");
        if listed.start > first {
            page.push(&more);
        }
        for position in listed.clone() {
            self.line(page, position, open);
        }
        if listed.end < count {
            page.push(&more);
        }
        page.push("</ol>\n</nav>\n");
    }

    fn line(&self, page: &mut Writer, position: usize, open: Option<usize>) {
        let (line, chapter) = (&self.lines[position], &self.book.chapters[position]);
        let address = page_name(self.book, position);
        let is_open = open == Some(position);
        page.push(match chapter.kind {
            ChapterKind::Part => "<li class=\"mk-part-entry\">",
            _ if line.is_in_part => "<li class=\"mk-in-part\">",
            _ => "<li>",
        });
        let mut attributes = vec![("href", &*address)];
        attributes.extend(is_open.then_some(("aria-current", "page")));
        page.open("a", &attributes);
        match line.entry {
            Some(entry) => page.caption(&entry.caption),
            None => page.text(&chapter.name),
        }
        page.close("a");
        if is_open {
            page.contents(&line.sections);
        }
        page.push("</li>\n");
    }
}
