//! What a caller chooses before parsing.

use crate::behavior::Habits;
use crate::dialect::Definition;
use crate::tree::Span;
use crate::{Detection, Dialect, Setting, Settings, rjson};

/// What becomes of HTML tags in the text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum RawHtml {
    /// They are nodes of the tree.
    Keep,
    /// They are dropped, and the words between them stay.
    Remove,
}

/// The dialect, and choices that beat the document's own.
///
/// ```
/// use markua_grammar::{Dialect, Options, RawHtml};
///
/// let options = Options::new(Dialect::Markua031).set("soft-breaks", "break");
/// assert_eq!(options.with_raw_html(RawHtml::Keep).raw_html(), Some(RawHtml::Keep));
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    dialect: Dialect,
    habits: Option<Habits>,
    raw_html: Option<RawHtml>,
    settings: Settings,
}

impl Options {
    /// The defaults of a dialect.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }

    /// The same choices in another dialect.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// The same choices in a dialect that was detected. The spellings of other dialects are then
    /// honoured too, where they have no other sensible meaning.
    #[must_use]
    pub fn with_detection(self, detection: &Detection) -> Self {
        Self { dialect: detection.dialect(), habits: Some(detection.habits), ..self }
    }

    /// Whether the dialect was detected rather than named.
    pub fn is_detected(&self) -> bool {
        self.habits.is_some()
    }

    /// Keeps or removes raw HTML, whatever the dialect would do.
    #[must_use]
    pub fn with_raw_html(self, raw_html: RawHtml) -> Self {
        Self { raw_html: Some(raw_html), ..self }
    }

    /// Adds a document setting that beats the document's own. `value` is Relaxed JSON.
    #[must_use]
    pub fn set(self, key: &str, value: &str) -> Self {
        let setting =
            Setting { key: key.to_owned(), value: rjson::lone_value(value), span: Span::default() };
        let pairs = self.settings.iter().cloned().chain([setting]).collect();
        Self { settings: Settings::last_wins(pairs, |_| {}), ..self }
    }

    /// These options laid over a document's settings: what holds for it and the files it includes.
    #[must_use]
    pub fn over(&self, document: &Settings) -> Self {
        let pairs = document.iter().chain(self.settings.iter()).cloned().collect();
        Self { settings: Settings::last_wins(pairs, |_| {}), ..*self }
    }

    /// The dialect.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// The choice about raw HTML, if one was made outright.
    pub fn raw_html(&self) -> Option<RawHtml> {
        self.raw_html
    }

    /// Whether raw HTML is kept, by choice or by the dialect's default.
    pub fn keeps_raw_html(&self) -> bool {
        let default = self.definition().defaults.keep_raw_html;
        self.raw_html.map_or(default, |choice| choice == RawHtml::Keep)
    }

    pub(crate) fn definition(&self) -> Definition {
        let mut definition = self.dialect.definition();
        if let Some(habits) = self.habits {
            definition.defaults.adopt(habits);
        }
        definition
    }

    /// The settings that were given.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }
}
