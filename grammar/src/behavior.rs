//! The document settings that change parsing.

use crate::{Code, Diagnostic, Setting, Settings, Value};

const INVALID_SETTING: Code = Code::error("invalid-setting", "use one of the values listed");

/// The settings in force: a dialect's defaults, then the document's, then the caller's.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Behavior {
    pub(crate) smart_punctuation: bool,
    pub(crate) soft_breaks: SoftBreaks,
    pub(crate) two_space_hack: bool,
    pub(crate) italicize_underlines: bool,
    pub(crate) alt_title: AltTitle,
    pub(crate) keep_raw_html: bool,
    pub(crate) habits: Habits,
}

/// How the author writes, as far as detecting the dialect showed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Habits {
    /// Spellings of other dialects are honoured, where they have no other sensible meaning.
    pub(crate) mixed: bool,
    /// Lines end where the editor's window did.
    pub(crate) hard_wrapped: bool,
    /// `#Title` is a heading.
    pub(crate) spaceless_headings: bool,
    /// `# Title #` is a chapter.
    pub(crate) closed_headings: bool,
}

impl Habits {
    pub(crate) const NONE: Self = Self {
        mixed: false,
        hard_wrapped: false,
        spaceless_headings: false,
        closed_headings: false,
    };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SoftBreaks {
    Source,
    Space,
    Break,
}

/// Which resources take their alt text as a title when they have no other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum AltTitle {
    All,
    Text,
    None,
    /// The brackets hold a caption, and only an attribute gives alt text.
    Caption,
}

impl Behavior {
    /// Fits a dialect's defaults to what was detected of the author.
    pub(crate) fn adopt(&mut self, habits: Habits) {
        self.habits = habits;
        if habits.hard_wrapped && self.soft_breaks == SoftBreaks::Break {
            self.soft_breaks = SoftBreaks::Source;
        }
    }

    /// Applies the settings that concern parsing. A wrong value leaves the default in force.
    pub(crate) fn apply(&mut self, settings: &Settings) -> Vec<Diagnostic> {
        settings.iter().filter_map(|setting| self.apply_one(setting).err()).collect()
    }

    fn apply_one(&mut self, setting: &Setting) -> Result<(), Diagnostic> {
        const SWITCH: &[(&str, bool)] = &[("true", true), ("false", false)];
        const SOFT_BREAKS: &[(&str, SoftBreaks)] = &[
            ("source", SoftBreaks::Source),
            ("space", SoftBreaks::Space),
            ("break", SoftBreaks::Break),
        ];
        const ALT_TITLE: &[(&str, AltTitle)] =
            &[("all", AltTitle::All), ("text", AltTitle::Text), ("none", AltTitle::None)];
        match setting.key.as_str() {
            _ if setting.value == Value::Null => {}
            "smart-punctuation" => self.smart_punctuation = choose(setting, SWITCH)?,
            "soft-breaks" => self.soft_breaks = choose(setting, SOFT_BREAKS)?,
            "two-space-hack" => self.two_space_hack = choose(setting, SWITCH)?,
            "italicize-underlines" => self.italicize_underlines = choose(setting, SWITCH)?,
            "alt-title" => self.alt_title = choose(setting, ALT_TITLE)?,
            _ => {}
        }
        Ok(())
    }
}

fn choose<T: Copy>(setting: &Setting, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
    let chosen = choices.iter().find(|(name, _)| setting.value.as_text() == Some(name));
    chosen.map(|(_, value)| *value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
        let message = format!("`{}` must be one of {}", setting.key, names.join(", "));
        INVALID_SETTING.at(setting.span, message)
    })
}
