//! The settings with which Markua 0.30 reads the text as its own dialect did by default.

use std::ops::Range;

use markua_grammar::tree::{BlockKind, InlineKind, Resource, ResourceType, Style};
use markua_grammar::{Dialect, Options, Setting, Settings, parse};

use super::Chapter;
use crate::book::syntax::{Node, walk};
use crate::write::markua::{Edits, Target};

pub(super) struct Needs {
    /// Those that the book or the caller set.
    stated: Settings,
    added: Vec<(&'static str, &'static str)>,
    dialect: Dialect,
}

impl Needs {
    pub fn of(chapters: &[Chapter], parsing: &Options) -> Self {
        let own =
            chapters.iter().map(|it| &it.document.settings).find(|it| it.iter().next().is_some());
        let stated = parsing.over(own.unwrap_or(&Settings::default())).settings().clone();
        let mut needs = Self { stated, added: Vec::new(), dialect: parsing.dialect() };
        if !has_smart_punctuation(parsing) {
            needs.add("smart-punctuation", "false");
        }
        if needs.dialect == Dialect::Markua031 {
            ["number-parts", "number-chapters"].into_iter().for_each(|key| needs.add(key, "false"));
        }
        for chapter in chapters {
            let mut visit = |node| needs.read(node, chapter.text);
            chapter.document.blocks.iter().for_each(|block| walk(block, &mut visit));
        }
        needs
    }

    fn read(&mut self, node: Node, text: &str) {
        match node {
            Node::Block(block) if let BlockKind::Resource(resource) = &block.kind => {
                self.read_resource(resource)
            }
            Node::Inline(inline) => match &inline.kind {
                InlineKind::Resource(resource) => self.read_resource(resource),
                InlineKind::Styled { style: Style::Underline, .. } => {
                    self.add("italicize-underlines", "false")
                }
                InlineKind::LineBreak
                    if self.dialect == Dialect::Markua010
                        && text[inline.span.range()].starts_with('\n') =>
                {
                    self.add("soft-breaks", "break");
                }
                _ => {}
            },
            _ => {}
        }
    }

    fn read_resource(&mut self, resource: &Resource) {
        use ResourceType::{Audio, Iframe, Image, Video};
        if matches!(resource.kind, Image | Video | Audio | Iframe)
            && resource.title.as_ref().is_some_and(|it| it.from_alt)
        {
            self.add("alt-title", "all");
        }
    }

    fn add(&mut self, key: &'static str, value: &'static str) {
        if self.value(key).is_none() {
            self.added.push((key, value));
        }
    }

    fn value(&self, key: &str) -> Option<&str> {
        let added = self.added.iter().find(|it| it.0 == key).map(|it| it.1);
        added.or_else(|| self.stated.get(key).map(|it| it.value.as_text().unwrap_or_default()))
    }

    /// States a default that no older dialect has a setting for, so that detection finds 0.30.
    pub fn show_the_dialect(&mut self) {
        self.add("alt-title", "text");
    }

    pub fn language(&self) -> &str {
        self.value("lang").unwrap_or("eng")
    }

    pub fn target(&self) -> Target {
        Target {
            has_smart_punctuation: self.value("smart-punctuation") != Some("false"),
            breaks_lines: self.value("soft-breaks") == Some("break"),
            underlines: self.value("italicize-underlines") == Some("false"),
            ends_blocks_with_caret: self.dialect == Dialect::Lfm,
            ..Target::default()
        }
    }

    /// Writes the hash at the top of the first file, unless the one there will do.
    pub fn write(&self, first: &Chapter, edits: &mut Edits) {
        let place = hash_in(first);
        let as_it_stands = parse(&first.text[..place.end], &Options::default()).settings;
        let is_kept =
            |it: &Setting| as_it_stands.get(&it.key).is_some_and(|read| is_same(read, it));
        if self.added.is_empty() && self.stated.iter().all(is_kept) {
            return;
        }
        let added = self.added.iter().map(|(key, value)| format!("{key}: {value}\n"));
        let hash =
            format!("{{\n{}}}", self.stated.iter().map(line).chain(added).collect::<String>());
        if place.is_empty() {
            edits.prepend(&format!("{hash}\n\n"));
        } else {
            edits.replace(place, hash);
        }
    }
}

fn has_smart_punctuation(parsing: &Options) -> bool {
    let document = parse("a...", &Options::new(parsing.dialect()));
    matches!(&document.blocks[0].kind, BlockKind::Paragraph { content, .. } if content.len() > 1)
}

fn is_same(one: &Setting, other: &Setting) -> bool {
    serde_json::json!(one.value) == serde_json::json!(other.value)
}

/// `key: value`, in quotes only if Relaxed JSON would misread it without.
fn line(setting: &Setting) -> String {
    let reads_back = |line: &String| {
        let read = parse(&format!("{{\n{line}}}\n"), &Options::default()).settings;
        read.get(&setting.key).is_some_and(|read| is_same(read, setting))
    };
    let bare = setting.value.as_text().map(|text| format!("{}: {text}\n", setting.key));
    bare.filter(reads_back)
        .unwrap_or_else(|| format!("{}: {}\n", setting.key, serde_json::json!(setting.value)))
}

/// Where a file has its settings: all the text from its top to the last of them.
fn hash_in(chapter: &Chapter) -> Range<usize> {
    let text = chapter.text;
    let Some(last) = chapter.document.settings.iter().map(|it| it.span.end()).max() else {
        return 0..0;
    };
    let first_block = chapter.document.blocks.first().map_or(text.len(), |it| it.span.start());
    let end = text[last..first_block].find("\n\n").map_or(first_block, |at| last + at);
    0..text[..end].trim_end().len()
}

/// Adds a line at the top of a file, but below any settings.
pub(super) fn put_below(chapter: &Chapter, line: &str, edits: &mut Edits) {
    match hash_in(chapter) {
        hash if hash.is_empty() => edits.prepend(&format!("{line}\n\n")),
        hash => edits.insert(hash.end, &format!("\n\n{line}")),
    }
}
