//! The index: entries merged, sorted for the language of the book, and grouped by letter.

use std::cmp::Ordering;
use std::collections::HashMap;

use icu_collator::options::{CollatorOptions, Strength};
use icu_collator::{Collator, CollatorBorrowed};
use icu_locale_core::Locale;

use super::Resolver;
use crate::book::draft::See;
use crate::book::model::{Id, IndexEntry, IndexGroup, IndexLink, IndexSee, Inline, plain_text};
use crate::book::text::decompose;

/// The letter of the entries that start with none.
const SYMBOLS: &str = "#";

/// An entry while the marks are gathered. The first of all is the root, which is not shown.
struct Node<'d> {
    id: Id,
    term: &'d [Inline],
    links: Vec<IndexLink>,
    see: Vec<&'d See>,
    children: Vec<usize>,
}

struct Entries<'d> {
    nodes: Vec<Node<'d>>,
    /// By the position of the parent, and the term with its formatting.
    exact: HashMap<(usize, String), usize>,
    /// By the position of the parent, and the words alone.
    by_words: HashMap<(usize, String), usize>,
    order: Order,
}

impl Resolver<'_> {
    pub(super) fn index(&mut self) -> Vec<IndexGroup> {
        let draft = self.draft;
        if draft.index.is_empty() {
            return Vec::new();
        }
        let node =
            |id, term| Node { id, term, links: Vec::new(), see: Vec::new(), children: Vec::new() };
        let mut entries = Entries {
            nodes: vec![node(self.names.id("entry"), &[])],
            exact: HashMap::new(),
            by_words: HashMap::new(),
            order: Order::new(&draft.settings.language.tag),
        };
        let mut seen = std::collections::HashSet::new();
        for mark in &draft.index {
            let mut at = 0;
            for term in &mark.path {
                let Entries { nodes, exact, by_words, .. } = &mut entries;
                at = *exact.entry((at, format!("{term:?}"))).or_insert_with(|| {
                    let position = nodes.len();
                    nodes.push(node(self.names.numbered_id("entry"), term));
                    nodes[at].children.push(position);
                    by_words.entry((at, plain_text(term))).or_insert(position);
                    position
                });
            }
            let entry = &mut entries.nodes[at];
            entry.see.extend(mark.see.as_ref().filter(|see| seen.insert((at, format!("{see:?}")))));
            let label = &draft.divisions[mark.division].name;
            let is_repeat = !self.book.medium.is_paged()
                && entry.links.last().is_some_and(|it| it.label == *label);
            if mark.see.as_ref().is_none_or(|see| see.also) && !is_repeat {
                entry.links.push(IndexLink { target: mark.target.clone(), label: label.clone() });
            }
        }
        entries.order.group(entries.below(0, self))
    }
}

impl Entries<'_> {
    fn below(&self, parent: usize, resolver: &Resolver) -> Vec<IndexEntry> {
        let children = self.nodes[parent].children.iter();
        let mut children: Vec<_> =
            children.map(|it| (sort_words(self.nodes[*it].term), *it)).collect();
        children.sort_by(|left, right| self.order.compare(&left.0, &right.0));
        let entry = |(_, position): (String, usize)| {
            let node = &self.nodes[position];
            IndexEntry {
                id: node.id.clone(),
                term: node.term.to_vec(),
                links: node.links.clone(),
                see: node.see.iter().map(|see| self.see(see, resolver)).collect(),
                children: self.below(position, resolver),
            }
        };
        children.into_iter().map(entry).collect()
    }

    fn see(&self, see: &See, resolver: &Resolver) -> IndexSee {
        let step = |at, term: &Vec<Inline>| self.by_words.get(&(at, plain_text(term))).copied();
        let words = resolver.draft.words;
        IndexSee {
            words: if see.also { words.see_also } else { words.see },
            term: see.path.join(&Inline::Text(", ".into())),
            target: see
                .path
                .iter()
                .try_fold(0, step)
                .filter(|at| *at > 0)
                .map(|at| self.nodes[at].id.clone()),
        }
    }
}

/// Quotation marks at the start of a term do not count.
fn sort_words(term: &[Inline]) -> String {
    plain_text(term).trim_start_matches(['"', '\'', '“', '‘', '„', '«', '¿', '¡', ' ']).to_owned()
}

/// The alphabet of one language. Without collation data it is the order of Unicode.
pub(in crate::book) struct Order {
    full: Option<CollatorBorrowed<'static>>,
    /// It tells letters apart, but not their case or their accents.
    letters: Option<CollatorBorrowed<'static>>,
}

impl Order {
    pub fn new(tag: &str) -> Self {
        let locale: Locale = tag.parse().unwrap_or(Locale::UNKNOWN);
        let collator = |strength| {
            let mut options = CollatorOptions::default();
            options.strength = Some(strength);
            Collator::try_new((&locale).into(), options).ok()
        };
        Self { full: collator(Strength::Tertiary), letters: collator(Strength::Primary) }
    }

    pub fn compare(&self, left: &str, right: &str) -> Ordering {
        self.full.as_ref().map_or_else(|| left.cmp(right), |collator| collator.compare(left, right))
    }

    /// "É" is filed under "E" in French, but "Ä" is a letter of its own in Swedish.
    fn letter(&self, term: &[Inline]) -> String {
        let Some(first) = sort_words(term).chars().next().filter(|it| it.is_alphabetic()) else {
            return SYMBOLS.into();
        };
        let first: String = first.to_uppercase().take(1).collect();
        let bare: String = decompose(&first).chars().take(1).collect();
        let is_alike = self.letters.as_ref().is_some_and(|it| it.compare(&first, &bare).is_eq());
        if is_alike { bare } else { first }
    }

    fn group(&self, entries: Vec<IndexEntry>) -> Vec<IndexGroup> {
        let mut groups: Vec<IndexGroup> = Vec::new();
        for entry in entries {
            let letter = self.letter(&entry.term);
            let is_same = |group: &IndexGroup| {
                group.letter == letter
                    || self
                        .letters
                        .as_ref()
                        .is_some_and(|it| it.compare(&group.letter, &letter).is_eq())
            };
            match groups.last_mut().filter(|group| is_same(group)) {
                Some(group) => group.entries.push(entry),
                None => groups.push(IndexGroup { letter, entries: vec![entry] }),
            }
        }
        groups
    }
}
