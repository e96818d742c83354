//! The web book: a page for each chapter, readable from disk and without JavaScript.

mod page;
mod search;
mod sidebar;

use rayon::prelude::*;

use super::xhtml::{self, HOME, Writer};
use crate::book::model::{AssetId, Book};
use crate::output::OutputFile;
use page::Frame;

const STYLESHEET: &str = "assets/book.css";
const SCRIPT: &str = "assets/book.js";
/// `book.js` loads these two by name when the reader first searches.
const SEARCH_SCRIPT: &str = "assets/search.js";
const SEARCH_DATA: &str = "assets/search-data.js";

/// Everything under `html/`.
pub(crate) fn files(book: &Book) -> Vec<OutputFile> {
    let frame = Frame::new(book);
    let bodies: Vec<Writer> =
        (0..book.chapters.len()).into_par_iter().map(|at| Writer::chapter(book, at)).collect();
    let on_home = xhtml::home_chapters(book);
    let mut files = vec![text(HOME, &frame.page(None, &page::home(book, &bodies[..on_home])))];
    files.par_extend(bodies.par_iter().enumerate().skip(on_home).map(|(position, body)| {
        text(&xhtml::page_name(book, position), &frame.page(Some(position), &body.out))
    }));
    let passages = bodies.par_iter().enumerate();
    let passages: Vec<_> =
        passages.flat_map_iter(|(at, body)| search::passages(book, at, body)).collect();
    files.extend([
        text(
            STYLESHEET,
            &xhtml::stylesheet(book, concat!(include_str!("site.css"), include_str!("quiz.css"))),
        ),
        text(SCRIPT, concat!(include_str!("book.js"), include_str!("quiz.js"))),
        text(SEARCH_SCRIPT, include_str!("search.js")),
        text(SEARCH_DATA, &search::data(&passages)),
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
