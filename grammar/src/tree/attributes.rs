use std::borrow::Cow;

use serde::{Serialize, Serializer};

use super::{Inline, Span};

/// One `key: value` pair. Sugar such as `{#intro}` or `W>` appears as the pair it stands for.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Attribute<'a> {
    /// The name, in the spelling of Markua 0.30 where that has one.
    pub key: Cow<'a, str>,
    /// The value, without its quotes and escapes.
    pub value: Cow<'a, str>,
    /// The whole pair.
    pub span: Span,
    /// Whether the author meant an HTML attribute, to be written as it is.
    /// A Markua attribute never is one: a writer interprets it or leaves it out.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub html: bool,
}

impl<'a> Attribute<'a> {
    pub(crate) fn new(
        key: impl Into<Cow<'a, str>>,
        value: impl Into<Cow<'a, str>>,
        span: Span,
    ) -> Self {
        Self { key: key.into(), value: value.into(), span, html: false }
    }
}

/// What an `i` attribute adds to the index.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct IndexEntry<'a> {
    /// The entry, then each of its sub-entries.
    pub path: Vec<Vec<Inline<'a>>>,
    /// Another entry that the reader is sent to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub see: Option<CrossReference<'a>>,
    /// The `i` attribute.
    pub span: Span,
}

/// The `see` or `seealso` part of an index entry.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CrossReference<'a> {
    /// "See also" rather than "see".
    pub also: bool,
    /// The other entry, then each of its sub-entries.
    pub path: Vec<Vec<Inline<'a>>>,
}

/// The attributes of a node, in the order written.
// Most nodes have none, so an empty list is one null pointer.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Attributes<'a>(Option<Box<Filled<'a>>>);

#[derive(Debug, Clone, Default, PartialEq, Serialize)]
struct Filled<'a> {
    #[serde(rename = "attributes", skip_serializing_if = "Vec::is_empty")]
    pairs: Vec<Attribute<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    index: Vec<IndexEntry<'a>>,
}

impl<'a> Attributes<'a> {
    /// Whether there is neither a pair nor an index entry.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.as_ref().is_none_or(|filled| filled.pairs.is_empty() && filled.index.is_empty())
    }

    /// Every pair but the index entries.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &Attribute<'a>> {
        self.0.as_ref().map_or(&[][..], |filled| &filled.pairs).iter()
    }

    /// The first pair with this key.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&Attribute<'a>> {
        self.iter().find(|attribute| attribute.key == key)
    }

    /// The value of the first pair with this key.
    #[inline]
    pub fn value(&self, key: &str) -> Option<&str> {
        self.get(key).map(|attribute| &*attribute.value)
    }

    /// Every class, from all `class` pairs.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.iter()
            .filter(|attribute| attribute.key == "class")
            .flat_map(|attribute| attribute.value.split_whitespace())
    }

    /// The index entries.
    pub fn index_entries(&self) -> &[IndexEntry<'a>] {
        self.0.as_ref().map_or(&[], |filled| &filled.index)
    }

    pub(crate) fn push(&mut self, attribute: Attribute<'a>) {
        self.0.get_or_insert_default().pairs.push(attribute);
    }

    pub(crate) fn push_index_entry(&mut self, entry: IndexEntry<'a>) {
        self.0.get_or_insert_default().index.push(entry);
    }

    pub(crate) fn remove(&mut self, key: &str) -> Option<Attribute<'a>> {
        let pairs = &mut self.0.as_mut()?.pairs;
        let position = pairs.iter().position(|attribute| attribute.key == key)?;
        Some(pairs.remove(position))
    }

    pub(crate) fn append(&mut self, other: Self) {
        match (&mut self.0, other.0) {
            (_, None) => {}
            (None, other) => self.0 = other,
            (Some(own), Some(other)) => {
                own.pairs.extend(other.pairs);
                own.index.extend(other.index);
            }
        }
    }
}

impl Serialize for Attributes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.as_deref().unwrap_or(&Filled::default()).serialize(serializer)
    }
}
