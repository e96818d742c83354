//! The contents and landmarks that an e-reader shows in its own menus.

use std::borrow::Cow;

use super::{COVER, Item, Role, XML_DECLARATION, page};
use crate::book::model::{Book, Caption, ChapterKind, ContentsEntry, Matter, Page};
use crate::write::xhtml::{Writer, page_name, semantics};

const NAVIGATION: &str = "nav.xhtml";

pub(super) fn document(book: &Book) -> Item {
    let mut body = Writer::new(book, None);
    body.push("<nav epub:type=\"toc\" role=\"doc-toc\" id=\"toc\">\n");
    body.element("h1", &[], book.words.contents);
    body.contents(&entries(book));
    body.push("</nav>\n<nav epub:type=\"landmarks\" hidden=\"hidden\">\n<ol>\n");
    for (kind, address, name) in landmarks(book) {
        body.push("<li>");
        body.element("a", &[("epub:type", kind), ("href", &address)], name);
        body.push("</li>\n");
    }
    body.push("</ol>\n</nav>\n");
    Item { role: Role::Navigation, ..page(book, NAVIGATION, book.words.contents, &[], body) }
}

/// EPUB needs at least one entry, so a book without headings lists its pages.
fn entries(book: &Book) -> Cow<'_, [ContentsEntry]> {
    if !book.contents.is_empty() {
        return Cow::Borrowed(&book.contents);
    }
    let entries = book.chapters.iter().map(|chapter| ContentsEntry {
        caption: Caption { label: chapter.name.clone(), ..Caption::default() },
        target: chapter.id.clone(),
        is_part: false,
        children: Vec::new(),
    });
    entries.collect()
}

fn landmarks(book: &Book) -> Vec<(&'static str, String, &str)> {
    let mut landmarks = Vec::new();
    landmarks.extend(book.cover.map(|_| ("cover", COVER.to_owned(), book.words.cover)));
    let start = book.chapters.iter().position(|chapter| {
        chapter.matter == Matter::Main && !matches!(chapter.kind, ChapterKind::Generated(_))
    });
    landmarks.push(("bodymatter", page_name(book, start.unwrap_or(0)), book.words.start_reading));
    landmarks.push(("toc", format!("{NAVIGATION}#toc"), book.words.contents));
    for page in [Page::Title, Page::Figures, Page::Endnotes, Page::Index] {
        let kind = ChapterKind::Generated(page);
        let position = book.chapters.iter().position(|chapter| chapter.kind == kind);
        if let (Some(position), Some((name, _))) = (position, semantics(kind)) {
            landmarks.push((name, page_name(book, position), &book.chapters[position].name));
        }
    }
    landmarks
}

pub(super) fn ncx(book: &Book, identifier: &str) -> Item {
    let mut ncx = Writer::new(book, None);
    ncx.push(XML_DECLARATION);
    ncx.push("<ncx xmlns=\"http://www.daisy.org/z3986/2005/ncx/\" version=\"2005-1\">\n<head>");
    ncx.void("meta", &[("name", "dtb:uid"), ("content", identifier)]);
    ncx.push("</head>\n<docTitle>");
    ncx.element("text", &[], &book.metadata.title);
    ncx.push("</docTitle>\n<navMap>\n");
    ncx_points(&mut ncx, &entries(book), "point");
    ncx.push("</navMap>\n</ncx>\n");
    Item::text("toc.ncx", "application/x-dtbncx+xml", Role::Ncx, &ncx.out)
}

fn ncx_points(ncx: &mut Writer, entries: &[ContentsEntry], parent: &str) {
    for (entry, number) in entries.iter().zip(1..) {
        let id = format!("{parent}-{number}");
        ncx.open("navPoint", &[("id", &id)]);
        ncx.push("<navLabel>");
        ncx.element("text", &[], &entry.caption.plain_text());
        ncx.push("</navLabel>");
        ncx.void("content", &[("src", &ncx.address(&entry.target))]);
        ncx_points(ncx, &entry.children, &id);
        ncx.push("</navPoint>\n");
    }
}
