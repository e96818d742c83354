//! Ids: the author's, the automatic ones of headings, and those that the book needs itself.

use std::collections::{HashMap, HashSet};

use markua_grammar::tree::{self, BlockKind, InlineKind, plain_text};

use super::edition::{Selection, Step};
use super::model::Id;
use super::syntax::{Node, walk};
use crate::diagnostic::{FileId, Place};

/// What a crosslink to the table of contents says.
pub(super) const CONTENTS: &str = "toc";
/// The destination that makes a link the definition of its words.
pub(super) const DEFINITION: &str = "@";

/// Hands out names, each only once.
#[derive(Debug, Clone, Default)]
pub(super) struct Names {
    /// For each name in use, the last number that was tried after it.
    taken: HashMap<String, usize>,
}

impl Names {
    /// `wanted`, or else `wanted-1`, `wanted-2` and so on.
    pub fn unique(&mut self, wanted: &str) -> String {
        if self.taken.contains_key(wanted) {
            return self.numbered(wanted);
        }
        self.taken.insert(wanted.to_owned(), 0);
        wanted.to_owned()
    }

    /// `stem-1`, then `stem-2` and so on.
    pub fn numbered(&mut self, stem: &str) -> String {
        loop {
            let last = self.taken.entry(stem.to_owned()).or_default();
            *last += 1;
            let name = format!("{stem}-{last}");
            if !self.taken.contains_key(&name) {
                self.taken.insert(name.clone(), 0);
                return name;
            }
        }
    }

    /// Like [`Self::unique`], but never a name that Windows keeps for a device.
    pub fn file_name(&mut self, wanted: &str) -> String {
        let is_port = wanted.len() == 4
            && ["com", "lpt"].contains(&wanted.trim_end_matches(char::is_numeric));
        let is_device = is_port || ["aux", "con", "nul", "prn"].contains(&wanted);
        if is_device { self.numbered(wanted) } else { self.unique(wanted) }
    }

    pub fn id(&mut self, wanted: &str) -> Id {
        Id(self.unique(&xml_name(wanted)).into())
    }

    pub fn numbered_id(&mut self, stem: &str) -> Id {
        Id(self.numbered(stem).into())
    }
}

/// What a crosslink leads to.
pub(super) enum Destination {
    Found(Id),
    /// It is in the manuscript, but not in this edition.
    Omitted,
    Unknown,
}

/// All that a crosslink can reach. It is planned before any link is followed.
#[derive(Debug, Default)]
pub(super) struct Ids {
    pub names: Names,
    /// By the name that the author gave.
    written: HashMap<String, Id>,
    defined: HashSet<Id>,
    /// For headings, definitions and the starts of files that have no id of their own.
    automatic: HashMap<Place, Id>,
    /// By [`gist`], for the whole book and for each file.
    by_words: HashMap<(Option<FileId>, String), Id>,
    file_starts: HashMap<FileId, Id>,
    omitted_gists: HashSet<String>,
    omitted_files: HashSet<FileId>,
}

impl Ids {
    pub fn plan(selection: &Selection) -> Self {
        let mut ids = Self::default();
        let mut titled = Vec::new();
        let mut first_blocks = Vec::new();
        let mut seen = HashSet::new();
        for (file, block) in blocks(&selection.kept) {
            if !matches!(block.kind, BlockKind::Note { .. }) && seen.insert(file) {
                first_blocks.push((file, block));
            }
            walk(block, &mut |node| {
                if let Some(name) = node.attributes().value("id") {
                    ids.written_id(name);
                }
                titled.extend(title_of(node).map(|title| (file, node.attributes(), title)));
            });
        }
        ids.written_id(CONTENTS);
        let mut claimed = HashSet::new();
        for (file, attributes, (span, words)) in titled {
            let own = attributes.value("id").filter(|name| claimed.insert(*name));
            let id = match own {
                Some(name) => ids.written_id(name),
                None => ids.automatic_id(file.at(span), &slug(&words)),
            };
            let unnumbered = words.trim_start_matches(|it: char| !it.is_alphabetic());
            for key in [gist(&words), gist(unnumbered), gist(id.as_str())] {
                ids.by_words.entry((Some(file), key.clone())).or_insert_with(|| id.clone());
                ids.by_words.entry((None, key)).or_insert_with(|| id.clone());
            }
        }
        for (file, block) in first_blocks {
            let id = match block.attributes.value("id") {
                Some(name) => ids.written_id(name),
                None => ids.automatic_id(file.at(block.span), "start"),
            };
            ids.file_starts.insert(file, id);
        }
        ids.note_omitted(&selection.omitted);
        ids
    }

    fn note_omitted(&mut self, steps: &[Step]) {
        for (file, block) in blocks(steps) {
            self.omitted_files.insert(file);
            walk(block, &mut |node| {
                self.omitted_gists.extend(node.attributes().value("id").map(gist));
                self.omitted_gists.extend(title_of(node).map(|title| gist(&title.1)));
            });
        }
    }

    fn written_id(&mut self, name: &str) -> Id {
        self.written.entry(name.to_owned()).or_insert_with(|| self.names.id(name)).clone()
    }

    /// Lets links to `name` lead to an id like `wanted`, unless an attribute list has that name.
    pub fn plan_name(&mut self, name: &str, wanted: &str) {
        self.written.entry(name.to_owned()).or_insert_with(|| self.names.id(wanted));
    }

    fn automatic_id(&mut self, place: Place, wanted: &str) -> Id {
        self.automatic.entry(place).or_insert_with(|| self.names.id(wanted)).clone()
    }

    /// The id for the first element that has this name, and `None` for any later one.
    pub fn define(&mut self, name: &str) -> Option<Id> {
        let id = self.written_id(name);
        self.defined.insert(id.clone()).then_some(id)
    }

    /// The automatic id of the element at `place`, if it has one.
    pub fn take_automatic(&mut self, place: Place) -> Option<Id> {
        self.automatic.remove(&place)
    }

    /// Follows `#name`. A heading in `near` beats one with the same words elsewhere.
    pub fn follow(&self, name: &str, near: FileId) -> Destination {
        let key = gist(name.strip_prefix("leanpub-auto-").unwrap_or(name));
        let by_words = |file| self.by_words.get(&(file, key.clone())).filter(|_| !key.is_empty());
        match self.written.get(name).or_else(|| by_words(Some(near))).or_else(|| by_words(None)) {
            Some(id) => Destination::Found(id.clone()),
            None if self.omitted_gists.contains(&key) => Destination::Omitted,
            None => Destination::Unknown,
        }
    }

    pub fn start_of(&self, file: FileId) -> Destination {
        match self.file_starts.get(&file) {
            Some(id) => Destination::Found(id.clone()),
            None if self.omitted_files.contains(&file) => Destination::Omitted,
            None => Destination::Unknown,
        }
    }
}

pub(super) fn blocks<'t>(
    steps: &[Step<'t>],
) -> impl Iterator<Item = (FileId, &'t tree::Block<'t>)> {
    steps.iter().filter_map(|step| match step {
        Step::Block(file, block) => Some((*file, *block)),
        Step::Directive(..) => None,
    })
}

/// The words by which a heading or a definition can be reached.
fn title_of(node: Node) -> Option<(tree::Span, String)> {
    match node {
        Node::Block(tree::Block { kind: BlockKind::Heading { content, .. }, span, .. }) => {
            Some((*span, plain_text(content)))
        }
        Node::Inline(tree::Inline {
            kind: InlineKind::Link { destination, content, .. },
            span,
            ..
        }) if destination == DEFINITION => Some((*span, plain_text(content))),
        _ => None,
    }
}

/// The id that GitHub would give a heading.
fn slug(words: &str) -> String {
    let kept =
        words.trim().chars().take(100).flat_map(char::to_lowercase).filter_map(|it| match it {
            ' ' | '\n' => Some('-'),
            _ => is_name_character(it).then_some(it),
        });
    kept.collect()
}

/// Tools differ only in what they do with punctuation, so an automatic id is matched without it.
fn gist(words: &str) -> String {
    words.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_name_character(character: char) -> bool {
    matches!(character, '-' | '_' | '0'..='9' | 'a'..='z' | 'A'..='Z')
        || (matches!(character, 'À'..='\u{1FFF}' | '\u{3001}'..='\u{D7FF}')
            && character.is_alphabetic())
}

fn xml_name(wanted: &str) -> String {
    let name = wanted.replace(|it| !is_name_character(it), "-");
    match name.chars().next() {
        // The ids of the web book's own controls start with `mk-`.
        Some(first) if first.is_alphabetic() && !name.starts_with("mk-") => name,
        Some(_) => format!("section-{}", name.trim_start_matches('-')),
        None => "section".into(),
    }
}
