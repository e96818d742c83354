//! The words that a book needs and its author did not write.

mod arabic;
mod dutch;
mod english;
mod french;
mod german;
mod hebrew;
mod italian;
mod japanese;
mod korean;
mod polish;
mod portuguese;
mod russian;
mod simplified_chinese;
mod spanish;
mod swedish;
mod traditional_chinese;

use super::quiz::QuizWords;
use crate::language::Language;

/// Generated words in one language. In a pattern, `{}` stands for a number or a name.
#[derive(Debug)]
pub(crate) struct Words {
    pub contents: &'static str,
    pub cover: &'static str,
    pub copyright: &'static str,
    pub dedication: &'static str,
    pub epigraph: &'static str,
    pub notes: &'static str,
    pub index: &'static str,
    pub transcript: &'static str,
    pub previous: &'static str,
    pub next: &'static str,
    pub search: &'static str,
    pub no_results: &'static str,
    /// The switch between light and dark.
    pub theme: &'static str,
    /// The link past the navigation, and the landmark where the text starts.
    pub start_reading: &'static str,
    /// The link from a note to its reference.
    pub back: &'static str,
    pub copy: &'static str,
    pub copied: &'static str,
    pub print: &'static str,
    pub close: &'static str,
    pub part: &'static str,
    pub chapter: &'static str,
    pub section: &'static str,
    pub figure: &'static str,
    pub table: &'static str,
    pub listing: &'static str,
    pub equation: &'static str,
    pub image: &'static str,
    pub video: &'static str,
    pub audio: &'static str,
    /// This and the next six are the headings of lists.
    pub figures: &'static str,
    pub tables: &'static str,
    pub listings: &'static str,
    pub equations: &'static str,
    pub images: &'static str,
    pub videos: &'static str,
    pub audios: &'static str,
    /// Between a label and its title.
    pub colon: &'static str,
    /// It follows a full title directly.
    pub on_page: &'static str,
    pub see: &'static str,
    pub see_also: &'static str,
    pub sample_edition: &'static str,
    pub community_edition: &'static str,
    pub network_edition: &'static str,
    /// What a smart crosslink says of a target that is left out.
    pub not_in_edition: &'static str,
    pub contributors: &'static str,
    pub version: &'static str,
    pub licence: &'static str,
    pub quiz: QuizWords,
}

impl Words {
    /// English serves a language that has no words of its own.
    pub fn of(language: &Language) -> &'static Self {
        let has = |subtag| language.tag.split('-').any(|it| it == subtag);
        match language.tag.split('-').next().unwrap_or_default() {
            "ar" => &arabic::WORDS,
            "de" => &german::WORDS,
            "es" => &spanish::WORDS,
            "fr" => &french::WORDS,
            "he" => &hebrew::WORDS,
            "it" => &italian::WORDS,
            "ja" => &japanese::WORDS,
            "ko" => &korean::WORDS,
            "nl" => &dutch::WORDS,
            "pl" => &polish::WORDS,
            "pt" => &portuguese::WORDS,
            "ru" => &russian::WORDS,
            "sv" => &swedish::WORDS,
            "zh" if !has("Hans") && ["Hant", "TW", "HK", "MO"].into_iter().any(has) => {
                &traditional_chinese::WORDS
            }
            "zh" => &simplified_chinese::WORDS,
            _ => &english::WORDS,
        }
    }

    pub fn is_english(&self) -> bool {
        std::ptr::eq(self, &english::WORDS)
    }
}

/// `pattern` with `value` in its gap.
pub(crate) fn fill(pattern: &str, value: &str) -> String {
    pattern.replacen("{}", value, 1)
}

/// The noun of a pattern: "Chapter" for "Chapter {}", and "章" for "第{}章".
pub(super) fn noun(pattern: &str) -> &str {
    let (before, after) = pattern.split_once("{}").unwrap_or((pattern, ""));
    if after.is_empty() { before.trim() } else { after.trim() }
}
