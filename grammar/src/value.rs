//! Document settings as written, before anything gives them a meaning.

use std::collections::HashMap;

use serde::{Serialize, Serializer};

use crate::tree::Span;

/// A value of Relaxed JSON.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `null` or `undefined`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number as written, so that `version: 1.10` keeps its last digit.
    Number(String),
    /// Quoted or bare text.
    String(String),
    /// `[a b]` or `[a, b]`.
    Array(Vec<Value>),
    /// `{key: value}`.
    Hash(Settings),
}

impl Value {
    /// The text of a value that is neither null nor a collection.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Bool(true) => Some("true"),
            Self::Bool(false) => Some("false"),
            Self::Number(text) | Self::String(text) => Some(text),
            Self::Null | Self::Array(_) | Self::Hash(_) => None,
        }
    }
}

/// One `key: value` of a hash.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// The name.
    pub key: String,
    /// The value.
    pub value: Value,
    /// The whole pair. It is empty for a setting that came from [`Options`](crate::Options).
    pub span: Span,
}

/// The pairs of a hash, in the order written. No key appears twice.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings(Vec<Setting>);

impl Settings {
    /// Keeps the last of each key, and tells `on_repeat` of each pair that replaces another.
    pub(crate) fn last_wins(pairs: Vec<Setting>, mut on_repeat: impl FnMut(&Setting)) -> Self {
        let mut positions = HashMap::new();
        let mut kept: Vec<Setting> = Vec::new();
        for pair in pairs {
            let position = *positions.entry(pair.key.clone()).or_insert(kept.len());
            if let Some(earlier) = kept.get_mut(position) {
                on_repeat(&pair);
                *earlier = pair;
            } else {
                kept.push(pair);
            }
        }
        Self(kept)
    }

    /// The setting with this key.
    pub fn get(&self, key: &str) -> Option<&Setting> {
        self.0.iter().find(|setting| setting.key == key)
    }

    /// Every setting.
    pub fn iter(&self) -> impl Iterator<Item = &Setting> {
        self.0.iter()
    }
}

impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|setting| (&setting.key, &setting.value)))
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Number(text) => match (text.parse::<i64>(), text.parse::<f64>()) {
                (Ok(whole), _) => serializer.serialize_i64(whole),
                (_, Ok(real)) if real.is_finite() => serializer.serialize_f64(real),
                _ => serializer.serialize_str(text),
            },
            Self::String(text) => serializer.serialize_str(text),
            Self::Array(values) => values.serialize(serializer),
            Self::Hash(settings) => settings.serialize(serializer),
        }
    }
}
