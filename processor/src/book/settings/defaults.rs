//! The defaults that depend on the manuscript.

use markua_grammar::Dialect;
use markua_grammar::tree::{Block, BlockKind, Document, plain_text};

use crate::Edition;
use crate::book::edition::rank;
use crate::book::text::{capitalize, clean};

/// Names of files and folders that say nothing of the book in them.
const BLAND_NAMES: &[&str] = &[
    "book",
    "content",
    "doc",
    "docs",
    "index",
    "main",
    "manuscript",
    "readme",
    "source",
    "src",
    "tmp",
];

pub(in crate::book) struct Defaults {
    pub dialect: Dialect,
    pub title: String,
    pub number_parts: bool,
    pub number_chapters: bool,
}

impl Defaults {
    /// `name` is what the manuscript is called on disk.
    pub fn infer(
        name: Option<&str>,
        documents: &[Document],
        dialect: Dialect,
        edition: Edition,
    ) -> Self {
        let blocks = documents.iter().flat_map(|document| &document.blocks);
        let headings: Vec<_> =
            blocks.filter(|block| rank(block).is_some_and(|rank| rank <= 1)).collect();
        // A second number before the author's own would be no help to anyone.
        let numbered = |wanted| {
            let of_rank = headings.iter().filter(|heading| rank(heading) == Some(wanted));
            !matches!(dialect, Dialect::Markua031 | Dialect::Mde)
                && !count_up(of_rank.map(|heading| words(heading)))
        };
        Self {
            dialect,
            title: title(name, &headings, edition),
            number_parts: numbered(0),
            number_chapters: numbered(1),
        }
    }
}

fn words(heading: &Block) -> String {
    match &heading.kind {
        BlockKind::Heading { content, .. } => clean(&plain_text(content)).replace('\n', " "),
        _ => String::new(),
    }
}

/// Whether at least three of the headings start alike and count 1, 2, 3, as "Chapter 1" does.
fn count_up(headings: impl Iterator<Item = String>) -> bool {
    let mut lead = None;
    let mut next = 1;
    for heading in headings {
        let Some(start) = heading.find(|it: char| it.is_ascii_digit()) else { continue };
        let (before, rest) = heading.split_at(start);
        let number =
            rest.split(|it: char| !it.is_ascii_digit()).next().and_then(|it| it.parse().ok());
        if number == Some(next)
            && before.split_whitespace().count() <= 1
            && lead.get_or_insert(before.to_owned()) == before
        {
            next += 1;
        }
    }
    next > 3
}

/// The heading of an only chapter, or else the name on disk, or else the first heading.
fn title(name: Option<&str>, headings: &[&Block], edition: Edition) -> String {
    // A heading that the edition leaves out must not show as its title.
    let is_shown = |heading: &&&Block| match heading.attributes.value(edition.name()) {
        Some(mark) => mark == "true",
        None => edition == Edition::Full,
    };
    let heading = headings.first().filter(is_shown).map(|heading| words(heading));
    let is_telling =
        |name: &&str| !name.starts_with('.') && !BLAND_NAMES.contains(&&*name.to_lowercase());
    let name = name.filter(is_telling).map(|name| {
        clean(name).split(['-', '_', ' ']).map(capitalize).collect::<Vec<_>>().join(" ")
    });
    let ranked = if headings.len() == 1 { [heading, name] } else { [name, heading] };
    let mut titles = ranked.into_iter().flatten().map(|title| title.trim().to_owned());
    titles.find(|title| !title.is_empty()).unwrap_or_else(|| "Untitled".into())
}
