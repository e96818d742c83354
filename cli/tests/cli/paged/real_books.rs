//! Whole books: every word that goes to pandoc is also in the PDF, and within its margins.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use serde_json::Value;

use super::Built;
use super::pandoc::nodes;
use super::pdf::{Pdf, poppler};
use crate::outputs::real::real_book;
use crate::program::Project;

/// The page without its header and footer, in the order in which it was set.
const TEXT_AREA: [&str; 9] = ["-raw", "-x", "0", "-y", "60", "-W", "612", "-H", "665"];

#[test]
fn the_sample_loses_no_words() {
    check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../sample"));
}

#[test]
#[ignore = "run by `make test-books`"]
fn real_books_lose_no_words() {
    let Some(shelf) = real_book("") else { return };
    let entries = fs::read_dir(shelf).unwrap();
    let books: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|it| it.is_dir()).collect();
    assert!(!books.is_empty());
    books.iter().for_each(|book| check(book));
}

fn check(book: &Path) {
    let book = &std::path::absolute(book).unwrap();
    let built = Built::by(Project::new(&[]).command("build --to pdf,pandoc").arg(book));
    let problems = built.problems();
    let is_refusal = |it: &&String| it.starts_with("unreadable") || it.starts_with("math-not");
    assert_eq!(problems.iter().find(is_refusal), None, "{}", book.display());
    let file = built.file("book.pdf");
    let Some(printed) = poppler("pdftotext", &TEXT_AREA, &file, &["-"]) else { return };
    let json = fs::read(built.file("book.pandoc.json")).unwrap();
    let lost = lost_words(&written(&serde_json::from_slice(&json).unwrap()), &printed);
    assert!(lost.is_empty(), "{} lost {lost:?}", book.display());
    Pdf::read_text(&file).unwrap().assert_within_margins(72.0);
}

/// The text and code of a pandoc document, without alt text, which a page does not show.
fn written(document: &Value) -> String {
    fn push(value: &Value, text: &mut String) {
        match (value["t"].as_str(), value) {
            (Some("Str"), _) => *text += &format!("{} ", value["c"].as_str().unwrap()),
            (Some("Code" | "CodeBlock"), _) => {
                *text += &format!("{} ", value["c"][1].as_str().unwrap())
            }
            (Some("Image"), _) => {}
            // There, the names of sections stand for the page numbers.
            (Some("Div"), _) if value["c"][0][1][0] == "index" => {
                nodes(value, "Span").into_iter().for_each(|term| push(term, text));
            }
            (Some(_), _) => push(&value["c"], text),
            (None, Value::Array(items)) => items.iter().for_each(|item| push(item, text)),
            (None, _) => {}
        }
    }
    let mut text = String::new();
    push(&document["blocks"], &mut text);
    text
}

/// Words of Latin letters, and single Chinese characters.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let latin = text.split(|it: char| !it.is_ascii_alphabetic()).filter(|word| word.len() > 3);
    latin.chain(text.matches(|it| ('\u{4E00}'..='\u{9FFF}').contains(&it)))
}

fn count(text: &str) -> HashMap<&str, usize> {
    let mut counts = HashMap::new();
    words(text).for_each(|word| *counts.entry(word).or_default() += 1);
    counts
}

fn lost_words(written: &str, printed: &str) -> Vec<String> {
    let whole = count(printed);
    let joined: String = printed.chars().filter(|it| it.is_alphabetic()).collect();
    // Footnotes come between the halves of a word that is broken at the end of a page.
    let page_starts =
        printed.split('\u{C}').filter_map(|page| page.split(|it: char| !it.is_alphabetic()).next());
    let page_starts: Vec<_> = page_starts.filter(|start| start.len() > 1).collect();
    let is_lost = |&(word, needed): &(&str, usize)| {
        let broken = || {
            page_starts.iter().filter(|start| word.ends_with(**start) && word != **start).count()
        };
        whole.get(word).is_none_or(|&found| found < needed)
            && joined.matches(word).count() + broken() < needed
    };
    count(written).into_iter().filter(is_lost).map(|(word, _)| word.into()).collect()
}

#[test]
fn a_lost_word_is_noticed_and_a_broken_one_is_not() {
    let printed = "neap har-\nbour moor-\n1 note\u{C}ing";
    assert_eq!(lost_words("neap harbour mooring neap", printed), ["neap"]);
}
