//! What surrounds the text on every page.

use super::sidebar::Sidebar;
use super::{HOME, SCRIPT, STYLESHEET};
use crate::book::model::{Book, Chapter, ChapterKind, Metadata, Page};
use crate::write::icon::Icon;
use crate::write::xhtml::{Writer, asset_path, home_chapters, page_name};

/// Without one, browsers ask the server for `favicon.ico`.
const FAVICON: &str = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' \
    viewBox='0 0 16 16'%3E%3Cpath fill='%233a82d8' d='M1 3q4-1.5 6.5.5v10Q5 11.5 1 13zM15 \
    3q-4-1.5-6.5.5v10q2.5-2 6.5-.5z'/%3E%3C/svg%3E";

pub(super) struct Frame<'b> {
    book: &'b Book,
    sidebar: Sidebar<'b>,
}

impl<'b> Frame<'b> {
    pub fn new(book: &'b Book) -> Self {
        Self { book, sidebar: Sidebar::new(book) }
    }

    /// The page of a chapter or, with `None`, the home page.
    pub fn page(&self, chapter: Option<usize>, body: &str) -> String {
        let book = self.book;
        let mut page = Writer::new(book, chapter);
        self.head(&mut page, chapter);
        let words = [("data-copy", book.words.copy), ("data-copied", book.words.copied)];
        page.open("body", &words);
        page.element("a", &[("class", "mk-skip"), ("href", "#mk-text")], book.words.start_reading);
        self.bar(&mut page);
        self.sidebar.write(&mut page, chapter);
        page.push("<div class=\"mk-column\">\n<main id=\"mk-text\">\n");
        page.out.extend([body, "</main>\n<footer class=\"mk-turn\">\n"]);
        self.turns(&mut page, chapter);
        page.push("</footer>\n</div>\n");
        self.search_dialog(&mut page);
        page.push("</body>\n</html>\n");
        page.out
    }

    fn turns(&self, page: &mut Writer, chapter: Option<usize>) {
        let (book, words) = (self.book, self.book.words);
        let mut turn = |relation, word, address: &str, name| {
            page.open("a", &[("rel", relation), ("href", address)]);
            page.element("small", &[], word);
            page.push(" ");
            page.text(name);
            page.push("</a>\n");
        };
        match chapter {
            Some(at) if at > home_chapters(book) => {
                turn("prev", words.previous, &page_name(book, at - 1), &book.chapters[at - 1].name);
            }
            Some(_) => turn("prev", words.previous, HOME, &book.metadata.title),
            None => {}
        }
        let is_written = |chapter: &Chapter| !matches!(chapter.kind, ChapterKind::Generated(_));
        let (word, next) = match chapter {
            Some(at) => (words.next, Some(at + 1).filter(|&next| next < book.chapters.len())),
            None => (words.start_reading, book.chapters.iter().position(is_written)),
        };
        if let Some(at) = next {
            turn("next", word, &page_name(book, at), &book.chapters[at].name);
        }
    }

    fn head(&self, page: &mut Writer, chapter: Option<usize>) {
        let metadata = &self.book.metadata;
        page.push("<!DOCTYPE html>\n<html");
        page.language(&self.book.language);
        page.push(">\n<head>\n<meta charset=\"utf-8\"/>\n");
        let name = chapter.map(|position| &self.book.chapters[position].name);
        match name.filter(|name| **name != metadata.title) {
            Some(name) => page.element("title", &[], &format!("{name} · {}", metadata.title)),
            None => page.element("title", &[], &metadata.title),
        }
        let description = metadata.description.as_ref().or(metadata.subtitle.as_ref());
        for (name, content) in [
            ("viewport", "width=device-width, initial-scale=1"),
            ("generator", "Markua"),
            ("author", &metadata.authors.join(", ")),
            ("description", description.map_or("", String::as_str)),
        ] {
            if !content.is_empty() {
                page.push("\n");
                page.void("meta", &[("name", name), ("content", content)]);
            }
        }
        page.push("\n");
        page.void("link", &[("rel", "icon"), ("href", FAVICON)]);
        page.void("link", &[("rel", "stylesheet"), ("href", STYLESHEET)]);
        // Not deferred: it sets the reader's theme before anything is drawn.
        page.element("script", &[("src", SCRIPT)], "");
        page.push("\n</head>\n");
    }

    fn bar(&self, page: &mut Writer) {
        let words = self.book.words;
        page.push("\n<header class=\"mk-bar\">\n");
        button(page, "mk-menu", words.contents, Icon::CONTENTS, &[("popovertarget", "mk-sidebar")]);
        page.element("a", &[("class", "mk-home"), ("href", HOME)], &self.book.metadata.title);
        button(page, "mk-search", words.search, Icon::SEARCH, &[("aria-keyshortcuts", "/ s")]);
        button(page, "mk-theme", words.theme, Icon::THEME, &[]);
        button(page, "mk-print", words.print, Icon::PRINT, &[]);
        page.push("</header>\n");
    }

    fn search_dialog(&self, page: &mut Writer) {
        let words = self.book.words;
        page.open("dialog", &[("id", "mk-finder"), ("aria-label", words.search)]);
        page.push("<form role=\"search\">");
        page.icon(Icon::SEARCH);
        let names = [("placeholder", words.search), ("aria-label", words.search)];
        page.void("input", &[("type", "search"), ("autocomplete", "off"), names[0], names[1]]);
        button(page, "mk-close", words.close, Icon::CLOSE, &[]);
        page.push("</form>");
        page.element("p", &[("role", "status"), ("data-nothing", words.no_results)], "");
        page.push("<ol></ol></dialog>\n");
    }
}

/// The cover, the title and the short pages that follow it. `bodies` are the first chapters.
pub(super) fn home(book: &Book, bodies: &[Writer]) -> String {
    let mut page = Writer::new(book, None);
    if let Some(cover) = book.cover {
        let source = asset_path(book, cover);
        page.void("img", &[("class", "mk-cover"), ("src", &source), ("alt", book.words.cover)]);
    }
    let title = ChapterKind::Generated(Page::Title);
    if !book.chapters[..bodies.len()].iter().any(|chapter| chapter.kind == title) {
        title_page(&mut page, &book.metadata);
    }
    page.out.extend(bodies.iter().map(|body| &*body.out));
    page.out
}

fn title_page(page: &mut Writer, metadata: &Metadata) {
    page.push("<section class=\"mk-page mk-titlepage\">");
    page.element("h1", &[("class", "mk-title")], &metadata.title);
    if let Some(subtitle) = &metadata.subtitle {
        page.element("p", &[("class", "mk-subtitle")], subtitle);
    }
    if !metadata.authors.is_empty() {
        page.element("p", &[("class", "mk-authors")], &metadata.authors.join(", "));
    }
    page.push("</section>\n");
}

fn button(page: &mut Writer, id: &str, name: &str, icon: Icon, more: &[(&str, &str)]) {
    let usual = [("type", "button"), ("id", id), ("title", name), ("aria-label", name)];
    page.open("button", &[&usual, more].concat());
    page.icon(icon);
    page.push("</button>\n");
}
