//! Compares the words of a manuscript with those of its book, without the help of our parser.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use scraper::{ElementRef, Node};

use super::built::{Files, pages, select};

/// What is in a manuscript for the processor, not for the reader.
const INSTRUCTIONS: &[&str] = &[
    r"(?s)<!--.*?-->",
    r"(?m)^\W*%%.*",                           // comments of LFM
    r"(?m)^.*(leanpub|markua)-(start|end)-.*", // markers in code
    r"\{[^{}\n]*(\{[^{}\n]*\})?[^{}\n]*\}",    // attribute lists and directives
    r"(?m)^ {0,3}\[[^\]^][^\]]*\]:.*",         // link definitions
    r"\]\((?:[^()\n]|\([^()\n]*\))*\)",        // link destinations
    r"\]\[[^\]]*\]|\[\^[^\]]*\]",              // labels of links and notes
    r"</?[a-zA-Z][^<>]*>",
    r"&#?\w+;",
    r":[a-z_0-9]+:", // emoji
    r"(?m)(```|~~~).*$",
    r"(?m)^[ >]*([A-Z]>\s*)+",
    r"(?m)^[\s>*-]*(\d+|[a-zA-Z]|[ivx]+)[.)]\s",
];

/// Markua that a reader should never see outside code.
const MARKUP: &[&str] = &[
    r"\{(id|class|width|title|caption|format|lang|sample|i|type|alt|linenos|icon)\s*[:=]",
    r"\{/?(pagebreak|frontmatter|mainmatter|backmatter|aside|blurb|blockquote|quiz|\$\$)[,}]",
    r"\{#[\w-]+\}",
    r"!\[[^\]]*\]\(|\]\((https?:|#)|<<[\[(]",
    r"\[\^[\w-]+\]",
    r"(?m)^([ABCDEGIQTWX]>|# |#{2,6}|-# |```|~~~)",
    r"\*\*\w[^*\n]*\w\*\*",
    r"\| *:?-{3,}",
];

/// The files that `Book.txt` lists.
pub fn listed_files(book: &Path) -> Vec<PathBuf> {
    let list = ["Book.txt", "book.txt"].iter().find_map(|name| fs::read(book.join(name)).ok());
    let list = String::from_utf8_lossy(&list.expect("a Book.txt")).replace('\u{feff}', "");
    let files = list.lines().map(|line| book.join(line.trim().replace('\\', "/")));
    files.filter(|file| file.is_file()).collect()
}

/// The words that the manuscript has more often than the book.
pub fn lost(manuscript: &[PathBuf], book: &Files) -> Vec<String> {
    let mut shown = BTreeMap::new();
    for page in pages(book).values() {
        for section in select(page, ".mk-page") {
            let mut text = String::new();
            push_text(section, &|_| true, &mut text);
            count_words(&text, &mut shown);
        }
    }
    let instructions = Regex::new(&format!("(?:{})", INSTRUCTIONS.join(")|(?:"))).unwrap();
    let mut written = BTreeMap::new();
    for file in manuscript {
        let text = String::from_utf8_lossy(&fs::read(file).unwrap()).replace('\r', "");
        count_words(&instructions.replace_all(&text, " "), &mut written);
    }
    assert!(written.len() > 100, "the manuscript was not read");
    let lost = written.into_iter().filter_map(|(word, count)| {
        let shown = shown.get(&word).copied().unwrap_or(0);
        (shown < count).then(|| format!("{word} ({shown} of {count})"))
    });
    lost.collect()
}

/// Each piece of markup that shows, with the text around it.
pub fn markup_showing(book: &Files) -> Vec<String> {
    let markup =
        Regex::new(&format!(".{{0,20}}(?:(?:{})).{{0,20}}", MARKUP.join(")|(?:"))).unwrap();
    let mut found = Vec::new();
    for (name, page) in pages(book) {
        for section in select(&page, ".mk-page") {
            let mut text = String::new();
            push_text(section, &|name| !matches!(name, "code" | "math"), &mut text);
            found.extend(markup.find_iter(&text).map(|it| format!("{name}: {}", it.as_str())));
        }
    }
    found
}

/// Every element ends a word, as the markup that makes it does. Highlighting has no markup.
fn push_text(element: ElementRef, is_read: &dyn Fn(&str) -> bool, text: &mut String) {
    if !is_read(element.value().name()) {
        return text.push('…');
    }
    if element.value().name() == "code" {
        return text.extend(element.text());
    }
    for description in ["alt", "title", "alttext"].iter().filter_map(|name| element.attr(name)) {
        text.extend([" ", description, " "]);
    }
    for child in element.children() {
        match (child.value(), ElementRef::wrap(child)) {
            (Node::Text(words), _) => text.push_str(words),
            (_, Some(child)) => {
                text.push('\u{200b}');
                push_text(child, is_read, text);
                text.push('\u{200b}');
            }
            _ => {}
        }
    }
}

/// A word is a run of ASCII letters, or one character of a script that has no spaces.
fn count_words(text: &str, counts: &mut BTreeMap<String, usize>) {
    let runs = text.split(|it: char| !it.is_ascii_alphabetic()).filter(|run| run.len() > 1);
    let characters = text.matches(|it: char| it.is_alphabetic() && it >= '\u{3040}');
    for word in runs.chain(characters) {
        *counts.entry(word.to_owned()).or_default() += 1;
    }
}
