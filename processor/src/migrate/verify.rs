//! Builds the new book, and compares it with the old one as a reader would get it.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use markua_grammar::{Code, Dialect, Options};

use crate::{Build, BuildOptions, Diagnostic, Format, Manuscript};

const BOOK_DIFFERS: Code = Code::warning(
    "book-differs",
    "build both books and compare that page; whatever was not carried over shows there",
);

/// How much of each side a message quotes, in characters.
const QUOTED: usize = 60;

/// One lost figure renumbers all that follow, so more would only repeat these.
const MOST_LISTED: usize = 10;

/// A title keeps the name of the folder out of the pages.
pub(super) fn options(options: &BuildOptions) -> BuildOptions {
    options.clone().set("title", "Migration")
}

pub(super) fn differences(
    original: &Manuscript,
    before: &Build,
    files: &[(String, Arc<[u8]>)],
    reading: &Options,
) -> Vec<Diagnostic> {
    let mut chosen = BuildOptions::new().with_dialect(Dialect::Markua030);
    if let Some(raw_html) = reading.raw_html() {
        chosen = chosen.with_raw_html(raw_html);
    }
    let after =
        Manuscript::from_files(files.iter().cloned()).build(&[Format::Html], &options(&chosen));
    let folder = original.folder().unwrap_or(Path::new(""));
    let differs = |message| Diagnostic::about(&folder.join(&files[0].0), BOOK_DIFFERS, message);

    let known: HashSet<_> = before.diagnostics.iter().map(|it| it.code).collect();
    let new = after.diagnostics.iter().filter(|it| !known.contains(it.code));
    let mut found: Vec<_> =
        new.map(|it| differs(format!("the new manuscript has a new mistake: {it}"))).collect();
    let (old_pages, new_pages) = (pages(before), pages(&after));
    for (name, old) in &old_pages {
        let message = match new_pages.get(name) {
            Some(new) => first_difference(old, new)
                .map(|(old, new)| format!("`{name}` had `{old}`, and now has `{new}`")),
            None => Some(format!("the new book has no page `{name}`")),
        };
        found.extend(message.map(differs));
    }
    let extra = new_pages.keys().filter(|name| !old_pages.contains_key(*name));
    found.extend(extra.map(|name| differs(format!("the old book had no page `{name}`"))));
    found.truncate(MOST_LISTED);
    found
}

/// The markup of each page, with each run of white space outside code as one space.
fn pages(build: &Build) -> BTreeMap<&str, String> {
    let files = build.output.iter().flat_map(|output| output.files());
    let pages = files.filter(|file| file.path().ends_with(".html"));
    pages
        .map(|file| (file.path(), squeezed(own_part(&String::from_utf8_lossy(file.bytes())))))
        .collect()
}

/// A page without the contents and controls that every page has.
fn own_part(page: &str) -> &str {
    let main = page.split_once("<main").map_or(page, |(_, main)| main);
    main.rsplit_once("</main>").map_or(main, |(main, _)| main)
}

fn squeezed(page: &str) -> String {
    let squeeze = |text: &str| {
        text.split_ascii_whitespace().collect::<Vec<_>>().join(" ").replace(" </", "</")
    };
    let piece = |piece: &str| match piece.split_once("<pre") {
        Some((text, code)) => squeeze(text) + "<pre" + code,
        None => squeeze(piece),
    };
    page.split_inclusive("</pre>").map(piece).collect()
}

fn first_difference(old: &str, new: &str) -> Option<(String, String)> {
    let same = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
    let start = old.floor_char_boundary(same.saturating_sub(QUOTED / 3));
    let quote =
        |page: &str| page[start..].chars().take(QUOTED).collect::<String>().replace('\n', " ");
    (old != new).then(|| (quote(old), quote(new)))
}

#[test]
fn only_white_space_outside_code_may_differ() {
    let differs = |old, new| first_difference(&squeezed(old), &squeezed(new)).is_some();
    assert!(!differs("<p>a\nb</p>", "<p>a  b </p>"));
    assert!(differs("<pre>a\nb</pre>", "<pre>a b</pre>"));
    assert!(differs("<p id=\"a\">b</p>", "<p>b</p>"));
}
