//! Document settings, typed and with their defaults.

mod about;
mod defaults;
mod fields;
mod layout;
mod medium;
mod numbering;

use std::collections::HashMap;

use markua_grammar::{Code, Dialect, Value};

pub(super) use about::{ALIGNMENTS, About};
pub(super) use defaults::Defaults;
pub(super) use fields::Fields;
pub(crate) use layout::{Font, Layout, Running, RunningItem};
pub(super) use medium::MediumSettings;
use medium::OVERRIDES;
pub(super) use numbering::{
    FigureLists, FigureNumbers, FigureSettings, HeadingFormat, NoteSettings, NumberFormat,
};

use super::model::{Language, Medium, Strike};
use super::quiz::CourseSettings;
use crate::Edition;
use crate::diagnostic::{Diagnostics, FileId, Place};

const NOT_OVERRIDABLE: Code = Code::warning(
    "not-overridable",
    "set it once for the whole book; a format may change only the look, the links and the ISBN",
);
const UNKNOWN_LANGUAGE: Code =
    Code::warning("unknown-language", "give an ISO 639-3 code such as `deu`, or a BCP 47 tag");

/// The settings that the grammar reads and checks.
const OF_THE_GRAMMAR: &[&str] =
    &["alt-title", "italicize-underlines", "smart-punctuation", "soft-breaks", "two-space-hack"];

#[derive(Debug, Clone)]
pub(super) struct Settings {
    pub dialect: Dialect,
    pub about: About,
    pub language: Language,
    pub parts: HeadingFormat,
    pub chapters: HeadingFormat,
    pub sections: HeadingFormat,
    pub figures: FigureSettings,
    pub notes: NoteSettings,
    pub course: CourseSettings,
    /// The language of code whose format would be guessed.
    pub code_language: Option<String>,
    /// In points.
    pub column_spacing: Option<f32>,
    /// `None` goes by the height of each formula.
    pub math_strike: Option<Strike>,
    /// Whether text that is not UTF-8 gets a warning.
    pub validate: bool,
    /// The editions that are switched off, each with the setting that does it.
    pub disabled_editions: Vec<(Edition, Place)>,
    media: HashMap<Medium, MediumSettings>,
}

impl Settings {
    /// `hash` was written in `file`.
    pub fn read(
        hash: &markua_grammar::Settings,
        file: FileId,
        defaults: Defaults,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let fields = &mut Fields::new(hash, file, diagnostics);
        let about = About::read(fields, &defaults);
        let [parts, chapters, sections] = HeadingFormat::read_all(fields, &defaults);
        let strikes = [
            ("dynamic", None),
            ("horizontal", Some(Strike::Horizontal)),
            ("diagonal", Some(Strike::Diagonal)),
        ];
        let code = fields.text("lang");
        let language = code.map(|code| language(&code, fields.place("lang"), fields.diagnostics));
        let mut settings = Self {
            dialect: defaults.dialect,
            about,
            language: language.unwrap_or_default(),
            parts,
            chapters,
            sections,
            figures: FigureSettings::read(fields),
            notes: NoteSettings::read(fields),
            course: CourseSettings::read(fields),
            code_language: fields.text("default-code-language"),
            column_spacing: fields.length("default-table-column-spacing", 1.0, 0.0..=144.0),
            math_strike: fields.choice("strikethrough-format", &strikes).flatten(),
            validate: fields.switch("validate").unwrap_or(true),
            disabled_editions: disabled_editions(fields),
            media: HashMap::new(),
        };
        settings.read_media(fields, file);
        settings
    }

    fn read_media(&mut self, fields: &mut Fields, file: FileId) {
        let metadata = &self.about.metadata;
        for (_, medium) in OVERRIDES {
            self.media
                .entry(*medium)
                .or_insert(MediumSettings::new(*medium))
                .apply(fields, metadata);
        }
        let hashes: Vec<_> = OVERRIDES.iter().map(|(key, _)| fields.get(key)).collect();
        let mut known = [&fields.asked, OF_THE_GRAMMAR].concat();
        known.sort_unstable();
        known.dedup();
        // In Markdown Extended any name is a variable.
        if self.dialect != Dialect::Mde {
            fields.report_misspellings(&known);
        }
        for (setting, (name, medium)) in hashes.into_iter().zip(OVERRIDES) {
            let (Some(setting), Some(own)) = (setting, self.media.get_mut(medium)) else {
                continue;
            };
            let Value::Hash(hash) = &setting.value else {
                fields.refuse(name, setting.value.as_text(), "a hash of settings in braces");
                continue;
            };
            let inner = &mut Fields::new(hash, file, fields.diagnostics);
            own.apply(inner, metadata);
            for key in inner.unasked().into_iter().filter(|key| known.contains(key)) {
                let message = format!("`{key}` cannot differ for `{name}`");
                inner.diagnostics.report(NOT_OVERRIDABLE, inner.place(key), message);
            }
            inner.report_misspellings(&known);
        }
    }

    pub fn of(&self, medium: Medium) -> &MediumSettings {
        &self.media[&medium]
    }

    /// Whether `lang` on a heading holds for the text under it. In 0.31 it ends with the heading.
    pub fn language_spans_sections(&self) -> bool {
        self.dialect != Dialect::Markua031
    }

    /// Whether `{toc}` and its kin work only in front matter, and `{tables}` and `{listings}` only
    /// for figures that go by those names.
    pub fn has_strict_insertions(&self) -> bool {
        self.dialect == Dialect::Markua031
    }
}

fn disabled_editions(fields: &mut Fields) -> Vec<(Edition, Place)> {
    let switches = [
        ("generate-sample", Edition::Sample),
        ("generate-community", Edition::Community),
        ("generate-network", Edition::Network),
    ];
    let disabled = |(key, edition)| (!fields.switch(key)?).then(|| (edition, fields.place(key)));
    switches.into_iter().filter_map(disabled).collect()
}

/// The language of a code. One that is not known counts as English.
pub(super) fn language(code: &str, place: Place, diagnostics: &mut Diagnostics) -> Language {
    Language::parse(code).unwrap_or_else(|| {
        let message = format!("`{code}` is not a language code, so it counts as `eng`");
        diagnostics.report(UNKNOWN_LANGUAGE, place, message);
        Language::default()
    })
}
