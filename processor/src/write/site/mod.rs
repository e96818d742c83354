//! The web book: a page for each chapter, readable from disk and without JavaScript.

mod page;
mod search;
mod sidebar;

use rayon::prelude::*;

use super::xhtml::{self, Writer};
use crate::book::model::{AssetId, Book};
use crate::output::OutputFile;
use page::Frame;

const HOME: &str = "index.html";
const STYLESHEET: &str = "assets/book.css";
const SCRIPT: &str = "assets/book.js";
/// `book.js` loads these two by name when the reader first searches.
const SEARCH_SCRIPT: &str = "assets/search.js";
const SEARCH_DATA: &str = "assets/search-data.js";

/// Everything under `html/`.
pub(crate) fn files(book: &Book) -> Vec<OutputFile> {
    let frame = Frame::new(book);
    let (mut files, passages): (Vec<_>, Vec<_>) = (0..book.chapters.len())
        .into_par_iter()
        .map(|position| {
            let body = Writer::chapter(book, position);
            let page = frame.page(Some(position), &body.out);
            (
                text(&xhtml::page_name(book, position), &page),
                search::passages(book, position, &body),
            )
        })
        .unzip();
    if xhtml::page_name(book, 0) != HOME {
        files.push(text(HOME, &frame.page(None, &page::title_page(book))));
    }
    files.extend([
        text(STYLESHEET, &xhtml::stylesheet(book, include_str!("site.css"))),
        text(SCRIPT, include_str!("book.js")),
        text(SEARCH_SCRIPT, include_str!("search.js")),
        text(SEARCH_DATA, &search::data(&passages.concat())),
    ]);
    files.extend(book.assets.iter().enumerate().map(|(position, asset)| {
        let path = xhtml::asset_path(book, AssetId(position));
        OutputFile::new(format!("html/{path}"), asset.bytes.clone())
    }));
    files
}

fn text(path: &str, text: &str) -> OutputFile {
    OutputFile::text(format!("html/{path}"), text)
}
