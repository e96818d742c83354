//! Reads the values of one settings hash, and says what is wrong with them.

use std::ops::RangeInclusive;

use markua_grammar::{Code, Setting, Value};

use crate::book::text::{self, choices, clean, likely_meant};
use crate::diagnostic::{Diagnostics, FileId, Place};

pub(super) const BAD_SETTING: Code =
    Code::warning("bad-setting", "give one of the values that the message names");
const MISSPELT_SETTING: Code = Code::warning(
    "misspelt-setting",
    "correct the name; a setting that is not known has no effect",
);

pub(in crate::book) struct Fields<'a> {
    hash: &'a markua_grammar::Settings,
    file: FileId,
    pub diagnostics: &'a mut Diagnostics,
    /// Every name that was looked up, which makes it a known one.
    pub asked: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    pub fn new(
        hash: &'a markua_grammar::Settings,
        file: FileId,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self { hash, file, diagnostics, asked: Vec::new() }
    }

    /// The setting, unless it is absent or null.
    pub fn get(&mut self, key: &'static str) -> Option<&'a Setting> {
        self.asked.push(key);
        self.hash.get(key).filter(|setting| setting.value != Value::Null)
    }

    pub fn is_null(&self, key: &str) -> bool {
        self.hash.get(key).is_some_and(|setting| setting.value == Value::Null)
    }

    pub fn place(&self, key: &str) -> Place {
        self.hash.get(key).map(|setting| self.place_of(setting)).unwrap_or_default()
    }

    /// A setting from the caller has no place of its own, so it has that of the whole book.
    fn place_of(&self, setting: &Setting) -> Place {
        if setting.span.range().is_empty() { Place::default() } else { self.file.at(setting.span) }
    }

    /// The value as `read` understands it. `expected` completes "it must be".
    pub fn parsed<T>(
        &mut self,
        key: &'static str,
        expected: &str,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let written = self.get(key)?.value.as_text();
        let value = written.and_then(|written| read(written.trim()));
        if value.is_none() {
            self.refuse(key, written, expected);
        }
        value
    }

    pub fn refuse(&mut self, key: &str, written: Option<&str>, expected: &str) {
        let mut message = format!("`{key}` must be {expected}");
        message.extend(written.map(|written| format!(", not `{}`", text::shorten(written, 60))));
        self.diagnostics.report(BAD_SETTING, self.place(key), message);
    }

    pub fn text(&mut self, key: &'static str) -> Option<String> {
        let text = self.parsed(key, "text; put it in quotes", |text| Some(clean(text)));
        text.filter(|text| !text.trim().is_empty())
    }

    pub fn choice<T: Copy>(&mut self, key: &'static str, options: &[(&str, T)]) -> Option<T> {
        self.parsed(key, &choices(options.iter().map(|option| option.0)), |written| {
            options.iter().find(|option| option.0.eq_ignore_ascii_case(written)).map(|it| it.1)
        })
    }

    pub fn switch(&mut self, key: &'static str) -> Option<bool> {
        self.choice(key, &[("true", true), ("false", false)])
    }

    /// A length in points, within `range`. A bare number counts `unit` points.
    pub fn length(
        &mut self,
        key: &'static str,
        unit: f32,
        range: RangeInclusive<f32>,
    ) -> Option<f32> {
        let shown = |points: &f32| (points / unit * 10.0).round() / 10.0;
        let expected = format!("a number from {} to {}", shown(range.start()), shown(range.end()));
        self.parsed(key, &expected, |it| text::points(it, unit).filter(|it| range.contains(it)))
    }

    /// An array, or a text that `split` cuts into items.
    pub fn list(&mut self, key: &'static str, split: fn(&str) -> Vec<&str>) -> Option<Vec<String>> {
        let items: Option<Vec<&str>> = match &self.get(key)?.value {
            Value::Array(values) => values.iter().map(Value::as_text).collect(),
            value => value.as_text().map(split),
        };
        if items.is_none() {
            self.refuse(key, None, "text, or a list of texts");
        }
        let items = items?.into_iter().map(|item| clean(item).trim().to_owned());
        Some(items.filter(|item| !item.is_empty()).collect())
    }

    /// The settings whose names start with `prefix`: the rest of each name, its text and its place.
    pub fn prefixed(&self, prefix: &str) -> Vec<(&'a str, &'a str, Place)> {
        let read = |it: &'a Setting| {
            Some((it.key.strip_prefix(prefix)?, it.value.as_text()?, self.place_of(it)))
        };
        self.hash.iter().filter_map(read).collect()
    }

    /// The settings that were never looked up.
    pub fn unasked(&self) -> Vec<&'a str> {
        let keys = self.hash.iter().map(|setting| setting.key.as_str());
        keys.filter(|key| !self.asked.contains(key)).collect()
    }

    /// Any other unknown name is a legal extension.
    pub fn report_misspellings(&mut self, known: &[&str]) {
        for setting in self.hash.iter().filter(|setting| !known.contains(&setting.key.as_str())) {
            if let Some(meant) = likely_meant(&setting.key, known) {
                let message =
                    format!("`{}` is not a setting; did you mean `{meant}`?", setting.key);
                self.diagnostics.report(MISSPELT_SETTING, self.place_of(setting), message);
            }
        }
    }
}

pub(super) fn words(text: &str) -> Vec<&str> {
    text.split([',', ' ']).collect()
}
