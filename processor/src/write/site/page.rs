//! What surrounds the text on every page.

use super::sidebar::Sidebar;
use super::{HOME, SCRIPT, STYLESHEET};
use crate::book::model::Book;
use crate::write::icon::Icon;
use crate::write::xhtml::{Writer, asset_path, page_name};

/// Without one, browsers ask the server for `favicon.ico`.
const FAVICON: &str = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' \
    viewBox='0 0 16 16'%3E%3Cpath fill='%233a82d8' d='M1 3q4-1.5 6.5.5v10Q5 11.5 1 13zM15 \
    3q-4-1.5-6.5.5v10q2.5-2 6.5-.5z'/%3E%3C/svg%3E";

pub(super) struct Frame<'b> {
    book: &'b Book,
    sidebar: Sidebar<'b>,
}

/// A page that the reader can turn to.
struct Neighbour<'b> {
    address: String,
    name: &'b str,
}

impl<'b> Frame<'b> {
    pub fn new(book: &'b Book) -> Self {
        Self { book, sidebar: Sidebar::new(book) }
    }

    /// The page of a chapter or, with `None`, a home page that is no chapter.
    pub fn page(&self, chapter: Option<usize>, body: &str) -> String {
        let book = self.book;
        let inner_chapter = chapter.filter(|&position| page_name(book, position) != HOME);
        let mut page = Writer::new(book, chapter);
        self.head(&mut page, inner_chapter);
        let words = [("data-copy", book.words.copy), ("data-copied", book.words.copied)];
        page.open("body", &words);
        page.element("a", &[("class", "mk-skip"), ("href", "#mk-text")], book.words.start_reading);
        self.bar(&mut page);
        self.sidebar.write(&mut page, inner_chapter);
        page.push("<div class=\"mk-column\">\n<main id=\"mk-text\">\n");
        if let Some(cover) = book.cover.filter(|_| inner_chapter.is_none()) {
            let source = asset_path(book, cover);
            page.void("img", &[("class", "mk-cover"), ("src", &source), ("alt", book.words.cover)]);
        }
        page.out.extend([body, "</main>\n<footer class=\"mk-turn\">\n"]);
        let previous = inner_chapter.map(|position| self.neighbour(position.checked_sub(1)));
        turn(&mut page, "prev", book.words.previous, previous);
        let next = Some(chapter.map_or(0, |at| at + 1)).filter(|&at| at < book.chapters.len());
        let word = if inner_chapter.is_some() { book.words.next } else { book.words.start_reading };
        turn(&mut page, "next", word, next.map(|position| self.neighbour(Some(position))));
        page.push("</footer>\n</div>\n");
        self.search_dialog(&mut page);
        page.push("</body>\n</html>\n");
        page.out
    }

    fn neighbour(&self, chapter: Option<usize>) -> Neighbour<'b> {
        let book = self.book;
        match chapter {
            Some(at) => Neighbour { address: page_name(book, at), name: &book.chapters[at].name },
            None => Neighbour { address: HOME.to_owned(), name: &book.metadata.title },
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

/// For a book that has no title page at its start.
pub(super) fn title_page(book: &Book) -> String {
    let metadata = &book.metadata;
    let mut page = Writer::new(book, None);
    page.push("<section class=\"mk-page mk-titlepage\">");
    page.element("h1", &[("class", "mk-title")], &metadata.title);
    if let Some(subtitle) = &metadata.subtitle {
        page.element("p", &[("class", "mk-subtitle")], subtitle);
    }
    if !metadata.authors.is_empty() {
        page.element("p", &[("class", "mk-authors")], &metadata.authors.join(", "));
    }
    page.push("</section>\n");
    page.out
}

fn button(page: &mut Writer, id: &str, name: &str, icon: Icon, more: &[(&str, &str)]) {
    let usual = [("type", "button"), ("id", id), ("title", name), ("aria-label", name)];
    page.open("button", &[&usual, more].concat());
    page.icon(icon);
    page.push("</button>\n");
}

fn turn(page: &mut Writer, relation: &str, word: &str, neighbour: Option<Neighbour>) {
    if let Some(Neighbour { address, name }) = neighbour {
        page.open("a", &[("rel", relation), ("href", &address)]);
        page.element("small", &[], word);
        page.push(" ");
        page.text(name);
        page.push("</a>\n");
    }
}
