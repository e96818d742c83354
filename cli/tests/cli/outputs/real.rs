//! Other people's manuscripts, from `$MARKUA_BOOKS`. They are no part of this repository.

use std::path::{Path, PathBuf};
use std::{env, fs};

use scraper::Node;
use serde_json::Value;

use super::built::{Built, pages, repository, select};
use super::words;
use crate::program::{Project, Run};
use crate::tools;

/// What is right for a book to show or to lack, because of how its author wrote it.
#[derive(Default)]
struct Expected {
    /// Words that are lost, each with its counts as the failure prints them.
    lost: &'static [&'static str],
    /// How many pieces of markup the author left as text.
    markup: usize,
    /// The starts of lines that need not all be shown, such as choices that a quiz draws from.
    optional: &'static [&'static str],
}

/// What is missing from a folder that `variable` names is a failure, and otherwise a skip.
fn folder(variable: &str, default: &str, name: &str) -> Option<PathBuf> {
    let named = env::var_os(variable).map(PathBuf::from);
    let path = named.clone().unwrap_or_else(|| repository().join(default)).join(name);
    if !path.exists() {
        assert!(named.is_none(), "{variable} is set, but there is no {}", path.display());
        tools::say_skipped(&path.to_string_lossy(), &format!("set {variable} to its folder"));
    }
    Some(path).filter(|path| path.exists())
}

pub fn spec_text(name: &str) -> Option<PathBuf> {
    folder("MARKUA_SPECS", "spec/upstream", &format!("{name}.txt"))
}

pub fn real_book(name: &str) -> Option<PathBuf> {
    folder("MARKUA_BOOKS", "../shared/books", name)
}

fn check(name: &str, expected: &Expected) {
    if let Some(book) = real_book(name) {
        let built = check_files(&book, &words::listed_files(&book.join("manuscript")), expected);
        check_migration(&book, &built);
    }
}

fn check_files(book: &Path, manuscript: &[PathBuf], expected: &Expected) -> Built {
    let built = Built::new(book, &[]);
    built.assert_sound();
    let folder = Project::new(&[]);
    let manuscript = &lines_to_show(manuscript, &built, expected, &folder);
    for files in [built.site(), built.epub()] {
        assert_eq!(words::lost(manuscript, &files), expected.lost, "words were lost");
        let markup = words::markup_showing(&files);
        assert_eq!(markup.len(), expected.markup, "markup shows: {markup:#?}");
    }
    built.assert_passes_epubcheck();
    built
}

/// Copies of the files without their optional lines, and without the notes that were warned of.
fn lines_to_show(
    files: &[PathBuf],
    built: &Built,
    expected: &Expected,
    to: &Project,
) -> Vec<PathBuf> {
    let copy = |(index, file): (usize, &PathBuf)| {
        let is_here = |found: &&Value| {
            let named = found["file"].as_str().and_then(|it| fs::canonicalize(it).ok());
            found["code"] == "unused-note" && named == file.canonicalize().ok()
        };
        let unused: Vec<_> =
            built.diagnostics.iter().filter(is_here).map(|it| it["line"].as_u64()).collect();
        let text = String::from_utf8_lossy(&fs::read(file).unwrap()).into_owned();
        let is_shown = |(line, number): &(&str, u64)| {
            !unused.contains(&Some(*number))
                && !expected.optional.iter().any(|it| line.starts_with(it))
        };
        let lines: Vec<_> = text.lines().zip(1..).filter(is_shown).map(|it| it.0).collect();
        to.write(&index.to_string(), lines.join("\n"));
        to.path(index.to_string())
    };
    files.iter().enumerate().map(copy).collect()
}

/// The migrated book is Markua 0.30, and has the elements, ids and words of the original.
fn check_migration(book: &Path, original: &Built) {
    let project = Project::new(&[]);
    let migrated = project.path(book.file_name().unwrap());
    let run = Run::of(project.command("migrate --out").arg(&migrated).arg(book), b"");
    assert_eq!(run.code, 0, "{}", run.stderr);
    let detected = Run::of(project.command("check").arg(&migrated), b"").stdout;
    assert!(detected.starts_with("Dialect: markua-0.30"), "{detected}");
    let built = Built::new(&migrated, &["--dialect", "markua-0.30"]);
    let new: Vec<_> =
        built.codes().into_iter().filter(|it| !original.codes().contains(it)).collect();
    assert_eq!(new, [""; 0], "the migration made mistakes");
    assert!(outline(&built) == outline(original), "the books differ: {}", run.stderr);
}

/// Each page's name, elements, ids and words. Markua 0.30 cannot divide the body of a table.
fn outline(built: &Built) -> Vec<String> {
    let mut outline = Vec::new();
    for (name, page) in pages(&built.site()) {
        outline.push(name.to_string());
        for node in select(&page, ".mk-page").into_iter().flat_map(|it| it.descendants()) {
            match node.value() {
                Node::Text(text) => outline.extend(text.split_whitespace().map(str::to_owned)),
                Node::Element(it) if it.name() != "tbody" => {
                    outline.push(format!("<{} {:?}", it.name(), it.id()))
                }
                _ => {}
            }
        }
    }
    outline
}

#[test]
#[ignore = "run by `make test-books`"]
fn css_optimization_basics() {
    check("css-optimization-basics", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn upskill_in_testing() {
    check("upskill-in-testing", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn eztools_manuals() {
    check("eztools-manuals", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn pure_bash_bible_zh() {
    check("pure-bash-bible-zh", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn r4h2o() {
    check("r4h2o", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn nih_data_sharing() {
    check("nih-data-sharing", &Expected { optional: &["C) ", "o) "], ..Expected::default() });
}

#[test]
#[ignore = "run by `make test-books`"]
fn markdown_guide() {
    check("markdown-guide", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn fpmortals() {
    check("fpmortals", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn tdd_ebook() {
    check("tdd-ebook", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn javascript_allonge() {
    check("javascript-allonge", &Expected::default());
}

#[test]
#[ignore = "run by `make test-books`"]
fn the_markua_spec() {
    if let Some(spec) = spec_text("markua-0.30.17") {
        check_files(&spec, std::slice::from_ref(&spec), &Expected::default());
    }
}
