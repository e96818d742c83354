//! What an older book said outside its blocks, as attributes on them.

use std::collections::HashSet;

use markua_grammar::tree::{Block, BlockKind, Directive};

use super::{Chapter, NOT_CARRIED_OVER};
use crate::book::rank;
use crate::manuscript::{Entry, Reader};
use crate::write::markua::Target;

pub(super) const SAMPLE_TXT: &str = "Sample.txt";

fn mark(target: &mut Target, block: &Block, key: &str, value: &str) {
    if block.attributes.get(key).is_none() {
        target.added.entry(block.span).or_default().push((key.into(), value.into()));
    }
}

/// Marks the headings of the files in `Sample.txt`. Returns whether that makes the list needless.
pub(super) fn mark_sample(
    chapters: &[Chapter],
    reader: &mut Reader,
    targets: &mut [Target],
) -> bool {
    let mut blocks = chapters.iter().flat_map(|chapter| &chapter.document.blocks);
    if !reader.has_listing(SAMPLE_TXT)
        || blocks.any(|it| it.attributes.value("sample") == Some("true"))
    {
        return false;
    }
    // A list that cannot be read costs the sample, and not the migration.
    let earlier = std::mem::take(&mut reader.diagnostics);
    let listed: Vec<_> = reader.listing(SAMPLE_TXT).iter().filter_map(Entry::file).collect();
    let is_broken = std::mem::replace(&mut reader.diagnostics, earlier).forbid_output();
    if is_broken {
        let message = format!(
            "`{SAMPLE_TXT}` is empty or names a missing file; only the files found are marked"
        );
        reader.diagnostics.report(NOT_CARRIED_OVER, Default::default(), message);
    }
    let in_book: HashSet<_> = chapters.iter().map(|chapter| chapter.file).collect();
    for file in listed.iter().filter(|file| !in_book.contains(file)) {
        let message = "this file is only in the sample; list it in `Book.txt`, under `{full: false, sample: true}`";
        reader.diagnostics.report(NOT_CARRIED_OVER, file.at(Default::default()), message);
    }
    let listed: HashSet<_> = listed.into_iter().collect();
    // The rank of each heading that the text is under, and whether it is in the sample.
    let mut open: Vec<(u8, bool)> = Vec::new();
    for (chapter, target) in chapters.iter().zip(targets) {
        let is_wanted = listed.contains(&chapter.file);
        let mut has_warned = false;
        for block in &chapter.document.blocks {
            let rank = match &block.kind {
                BlockKind::Directive {
                    directive: Directive::Mainmatter | Directive::Backmatter,
                    ..
                } => Some(0),
                BlockKind::Directive { .. } | BlockKind::Note { .. } => continue,
                _ => rank(block),
            };
            open.retain(|(above, _)| rank.is_none_or(|rank| *above < rank));
            let is_right = open.last().is_some_and(|(_, is_in)| *is_in) == is_wanted;
            match (rank, &block.kind) {
                (Some(rank), BlockKind::Heading { .. }) => {
                    if !is_right {
                        mark(target, block, "sample", &is_wanted.to_string());
                    }
                    open.push((rank, is_wanted));
                }
                (None, _) if !is_right && !std::mem::replace(&mut has_warned, true) => {
                    let message = "only a heading can start or end the sample, and this file starts with none";
                    reader.diagnostics.report(
                        NOT_CARRIED_OVER,
                        chapter.file.at(block.span),
                        message,
                    );
                }
                _ => {}
            }
        }
    }
    true
}

/// Markua 0.30 has no directive for a language, so each block under one gets the attribute.
pub(super) fn mark_languages(chapters: &[Chapter], of_book: &str, targets: &mut [Target]) {
    let mut current = of_book;
    // The language of a heading holds for the text under it.
    let mut scopes: Vec<(u8, &str)> = Vec::new();
    for (chapter, target) in chapters.iter().zip(targets) {
        for block in &chapter.document.blocks {
            match &block.kind {
                BlockKind::Directive { directive: Directive::Lang(code), .. } => current = code,
                BlockKind::Directive { .. } | BlockKind::Note { .. } => {}
                _ => {
                    scopes.retain(|(above, _)| rank(block).is_none_or(|rank| *above < rank));
                    if scopes.last().map_or(of_book, |scope| scope.1) != current {
                        mark(target, block, "lang", current);
                        scopes.extend(rank(block).map(|rank| (rank, current)));
                    }
                }
            }
        }
    }
}
