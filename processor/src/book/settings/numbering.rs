//! The settings for the numbers of headings, figures and notes.

use markua_grammar::tree::NoteKind;

use super::Defaults;
use super::fields::{Fields, words};

/// What a heading shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::book) enum NumberFormat {
    CategoryNumberName,
    CategoryNumber,
    NumberName,
    Number,
    Name,
}

/// How one rank of heading is shown, in the text and in the contents.
#[derive(Debug, Clone, Copy)]
pub(in crate::book) struct HeadingFormat {
    pub body: NumberFormat,
    pub contents: NumberFormat,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::book) enum FigureNumbers {
    Sequential,
    ByChapter,
    Hidden,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::book) enum FigureLists {
    Combined,
    Groups,
    None,
}

#[derive(Debug, Clone)]
pub(in crate::book) struct FigureSettings {
    pub numbers: FigureNumbers,
    pub lists: FigureLists,
    /// The classes that are listed, or `None` for all.
    pub classes: Option<Vec<String>>,
    /// Whether code is a "Listing" and not a "Figure".
    pub code_is_listing: bool,
    /// Whether a table is a "Table" and not a "Figure".
    pub table_is_table: bool,
    /// Words that replace "Figure", "Listing" and "Table".
    pub figure_name: Option<String>,
    pub code_name: Option<String>,
    pub table_name: Option<String>,
}

#[derive(Debug, Clone)]
pub(in crate::book) struct NoteSettings {
    /// The kind of all notes, whatever their syntax.
    pub forced_kind: Option<NoteKind>,
    pub endnotes_at_chapter_end: bool,
    pub restart_footnotes: bool,
    pub restart_endnotes: bool,
}

const FORMATS: &[(&str, NumberFormat)] = &[
    ("category_number_name", NumberFormat::CategoryNumberName),
    ("category_number", NumberFormat::CategoryNumber),
    ("number_name", NumberFormat::NumberName),
    ("number", NumberFormat::Number),
    ("name", NumberFormat::Name),
];

impl HeadingFormat {
    pub const UNNUMBERED: Self = Self { body: NumberFormat::Name, contents: NumberFormat::Name };

    /// The formats of parts, chapters and sections. The formats of 0.31 beat the switches of 0.30.
    pub(super) fn read_all(fields: &mut Fields, defaults: &Defaults) -> [Self; 3] {
        [
            (
                ["number-parts", "part-number-format", "toc-part-number-format"],
                defaults.number_parts,
                FORMATS,
            ),
            (
                ["number-chapters", "chapter-number-format", "toc-chapter-number-format"],
                defaults.number_chapters,
                FORMATS,
            ),
            (
                ["number-sections", "section-number-format", "toc-section-number-format"],
                false,
                &FORMATS[2..],
            ),
        ]
        .map(|([switch, body, contents], default, formats)| {
            let plain = match fields.switch(switch).unwrap_or(default) {
                true => Self { body: formats[0].1, contents: NumberFormat::NumberName },
                false => Self::UNNUMBERED,
            };
            Self {
                body: fields.choice(body, formats).unwrap_or(plain.body),
                contents: fields.choice(contents, formats).unwrap_or(plain.contents),
            }
        })
    }

    /// Whether a reader sees the number anywhere.
    pub fn shows_number(self) -> bool {
        self.body != NumberFormat::Name || self.contents != NumberFormat::Name
    }
}

impl FigureSettings {
    pub(super) fn read(fields: &mut Fields) -> Self {
        use FigureNumbers::{ByChapter, Hidden, Sequential};
        let choices = [("sequential", Sequential), ("chapter", ByChapter), ("none", Hidden)];
        let format = fields.choice("figure-number-format", &choices[..2]);
        let numbers = fields.choice("number-figures", &choices).filter(|it| *it != Sequential);
        let lists = [
            ("combined", FigureLists::Combined),
            ("groups", FigureLists::Groups),
            ("none", FigureLists::None),
        ];
        let mut own_name = |key, name| fields.choice(key, &[("figure", false), (name, true)]);
        Self {
            code_is_listing: own_name("code-block-name", "listing").unwrap_or(false),
            table_is_table: own_name("table-name", "table").unwrap_or(false),
            numbers: numbers.or(format).unwrap_or(Sequential),
            lists: fields.choice("list-figures", &lists).unwrap_or(FigureLists::Combined),
            classes: fields.list("figure-classes", words).filter(|classes| classes != &["all"]),
            figure_name: fields.text("figure-names"),
            code_name: fields.text("code-sample-names"),
            table_name: fields.text("table-names"),
        }
    }
}

impl NoteSettings {
    pub(super) fn read(fields: &mut Fields) -> Self {
        let kinds = [
            ("footnotes-or-endnotes", None),
            ("footnotes", Some(NoteKind::Footnote)),
            ("endnotes", Some(NoteKind::Endnote)),
        ];
        let locations = [("book-end", false), ("chapter-end", true)];
        Self {
            forced_kind: fields.choice("note-type", &kinds).flatten(),
            endnotes_at_chapter_end: fields.choice("endnote-location", &locations).unwrap_or(false),
            restart_footnotes: fields.switch("restart-footnote-numbering").unwrap_or(true),
            restart_endnotes: fields.switch("restart-endnote-numbering").unwrap_or(true),
        }
    }
}
