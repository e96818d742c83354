//! Other people's manuscripts, from `$MARKUA_BOOKS`. They are no part of this repository.

use std::env;
use std::path::{Path, PathBuf};

use super::built::{Built, repository};
use super::words;
use crate::tools;

/// What is right for a book to show or to lack, because of how its author wrote it.
#[derive(Default)]
struct Expected {
    /// Words that are lost, each with its counts as the failure prints them.
    lost: &'static [&'static str],
    /// How many pieces of markup the author left as text.
    markup: usize,
}

fn folder(variable: &str, default: &str, name: &str) -> Option<PathBuf> {
    let folder = env::var_os(variable).map_or_else(|| repository().join(default), PathBuf::from);
    let found = Some(folder.join(name)).filter(|path| path.exists());
    if found.is_none() {
        tools::skip(name, &format!("set {variable} to the folder that holds it"));
    }
    found
}

pub fn real_book(name: &str) -> Option<PathBuf> {
    folder("MARKUA_BOOKS", "../shared/books", name)
}

fn check(name: &str, expected: &Expected) {
    if let Some(book) = real_book(name) {
        check_files(&book, &words::listed_files(&book.join("manuscript")), expected);
    }
}

fn check_files(book: &Path, manuscript: &[PathBuf], expected: &Expected) {
    let built = Built::new(book, &[]);
    built.assert_sound();
    for files in [built.site(), built.epub()] {
        assert_eq!(words::lost(manuscript, &files), expected.lost, "words were lost");
        let markup = words::markup_showing(&files);
        assert_eq!(markup.len(), expected.markup, "markup shows: {markup:#?}");
    }
    built.assert_passes_epubcheck();
}

#[test]
fn css_optimization_basics() {
    check("css-optimization-basics", &Expected::default());
}

#[test]
fn upskill_in_testing() {
    check("upskill-in-testing", &Expected::default());
}

#[test]
fn eztools_manuals() {
    check("eztools-manuals", &Expected::default());
}

#[test]
fn pure_bash_bible_zh() {
    check("pure-bash-bible-zh", &Expected::default());
}

#[test]
fn the_markua_spec() {
    if let Some(spec) = folder("MARKUA_SPECS", "spec/upstream", "markua-0.30.17.txt") {
        check_files(&spec, std::slice::from_ref(&spec), &Expected::default());
    }
}
