//! The settings that shape pages and type. Each medium may override them.

use crate::diagnostic::Place;
use crate::language::Language;

/// All lengths are in points, 72 to the inch, and leave room for text.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Layout {
    pub page_width: f32,
    pub page_height: f32,
    pub margins: Margins,
    pub body: Font,
    /// With no family of its own, it has that of the body.
    pub footnote: Font,
    /// An extension: `code-font` and `code-font-size`.
    pub code: Font,
    pub part_heading: Font,
    /// For levels 1 (chapters) to 6. `heading-font` is already applied.
    pub headings: [Font; 6],
    /// An extension: the family for text in a language, from settings such as `font-for-jpn`.
    pub language_fonts: Vec<(Language, Font)>,
    /// 1 is single spacing.
    pub line_spacing: f32,
    pub header: Running,
    pub footer: Running,
    /// Plain text for the foot of every page.
    pub footer_text: Option<String>,
}

/// In print, `left` is the inner margin and `right` the outer one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Margins {
    pub top: f32,
    pub bottom: f32,
    pub left: f32,
    pub right: f32,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Font {
    /// `None` leaves the choice to the writer.
    pub family: Option<String>,
    pub size: f32,
    /// The setting that names the family.
    pub place: Place,
}

/// A running header or footer. Outside print, both pages are alike.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Running {
    pub left_page: Vec<RunningItem>,
    pub right_page: Vec<RunningItem>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum RunningItem {
    PageNumber,
    ChapterTitle,
    SectionTitle,
    /// The nearest heading of any level.
    ClosestTitle,
    /// The title of the book or the names of its authors.
    Text(String),
}

impl Default for Layout {
    fn default() -> Self {
        let font = |size| Font { family: None, size, place: Place::default() };
        let footer = vec![RunningItem::ChapterTitle, RunningItem::PageNumber];
        Self {
            page_width: 612.0,
            page_height: 792.0,
            margins: Margins { top: 72.0, bottom: 72.0, left: 72.0, right: 72.0 },
            body: font(12.0),
            footnote: font(7.0),
            code: font(9.5),
            part_heading: font(24.0),
            headings: [18.0, 16.0, 15.0, 14.0, 13.0, 12.0].map(font),
            language_fonts: Vec::new(),
            line_spacing: 1.0,
            header: Running::default(),
            footer: Running { left_page: footer.clone(), right_page: footer },
            footer_text: None,
        }
    }
}
