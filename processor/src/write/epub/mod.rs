//! EPUB 3. The same book always gives the same bytes.

mod archive;
mod navigation;
mod package;

use std::collections::BTreeSet;
use std::sync::Arc;

use markua_grammar::Code;
use rayon::prelude::*;

use super::xhtml::{self, Feature, Writer};
use crate::book::model::{AssetId, Book, Matter, Place};
use crate::diagnostic::Diagnostics;
use crate::output::OutputFile;

const EPUB_FAILED: Code =
    Code::fatal("epub-failed", "link to very large films instead of including them");

const XML_DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const XHTML: &str = "application/xhtml+xml";
const STYLESHEET: &str = "book.css";
const COVER: &str = "cover.xhtml";

/// A file of the publication.
struct Item {
    /// From the folder of the package document.
    path: String,
    media_type: &'static str,
    bytes: Arc<[u8]>,
    role: Role,
    features: BTreeSet<Feature>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    /// In the reading order.
    Page,
    Navigation,
    /// The contents for EPUB 2 readers.
    Ncx,
    CoverImage,
    Resource,
}

impl Item {
    fn text(path: &str, media_type: &'static str, role: Role, text: &str) -> Self {
        let (path, bytes) = (path.to_owned(), text.as_bytes().into());
        Self { path, media_type, bytes, role, features: BTreeSet::new() }
    }
}

/// `book.epub`.
pub(crate) fn files(book: &Book, diagnostics: &mut Diagnostics) -> Vec<OutputFile> {
    let mut items: Vec<Item> = book.cover.map(|image| cover(book, image)).into_iter().collect();
    items.par_extend((0..book.chapters.len()).into_par_iter().map(|at| chapter(book, at)));
    let identifier = package::identifier(book);
    items.extend([navigation::document(book), navigation::ncx(book, &identifier)]);
    let styles = xhtml::stylesheet(book, include_str!("epub.css"));
    items.push(Item::text(STYLESHEET, "text/css", Role::Resource, &styles));
    items.extend((0..book.assets.len()).map(|at| asset(book, AssetId(at))));
    match archive::pack(&package::document(book, &identifier, &items), &items) {
        Ok(bytes) => vec![OutputFile::new("book.epub", bytes)],
        Err(error) => {
            diagnostics.report(
                EPUB_FAILED,
                Place::default(),
                format!("cannot pack the EPUB: {error}"),
            );
            Vec::new()
        }
    }
}

fn chapter(book: &Book, position: usize) -> Item {
    let chapter = &book.chapters[position];
    let matter = match chapter.matter {
        Matter::Front => "frontmatter",
        Matter::Main => "bodymatter",
        Matter::Back => "backmatter",
    };
    let body = Writer::chapter(book, position);
    page(book, &xhtml::page_name(book, position), &chapter.name, &[("epub:type", matter)], body)
}

fn cover(book: &Book, image: AssetId) -> Item {
    let mut body = Writer::new(book, None);
    body.open("section", &[("epub:type", "cover")]);
    let alt = format!("{}: {}", book.words.cover, book.metadata.title);
    let source = xhtml::asset_path(book, image);
    body.void("img", &[("src", &source), ("alt", &alt), ("role", "doc-cover")]);
    body.push("</section>\n");
    page(book, COVER, book.words.cover, &[("class", "mk-cover")], body)
}

fn page(book: &Book, path: &str, title: &str, attributes: &[(&str, &str)], body: Writer) -> Item {
    let mut page = Writer::new(book, None);
    page.push(XML_DECLARATION);
    page.push("<!DOCTYPE html>\n<html xmlns=\"http://www.w3.org/1999/xhtml\"");
    page.attribute("xmlns:epub", "http://www.idpf.org/2007/ops");
    page.language(&book.language);
    page.push(">\n<head>\n<meta charset=\"utf-8\"/>\n");
    page.element("title", &[], title);
    page.void("link", &[("rel", "stylesheet"), ("type", "text/css"), ("href", STYLESHEET)]);
    page.push("\n</head>\n");
    page.open("body", attributes);
    page.out.extend(["\n", &body.out, "</body>\n</html>\n"]);
    Item { features: body.features, ..Item::text(path, XHTML, Role::Page, &page.out) }
}

fn asset(book: &Book, id: AssetId) -> Item {
    let asset = book.asset(id);
    Item {
        path: xhtml::asset_path(book, id),
        media_type: asset.media_type,
        bytes: asset.bytes.clone(),
        role: if book.cover == Some(id) { Role::CoverImage } else { Role::Resource },
        features: BTreeSet::new(),
    }
}
