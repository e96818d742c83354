//! The settings that a hash such as `paperback: { ... }` may override.

use markua_grammar::tree::NoteKind;

use super::fields::{BAD_SETTING, Fields, words};
use super::{Font, Layout, Running, RunningItem};
use crate::book::model::{Medium, Metadata};
use crate::book::text::{INCH, UNITS, choices, clean};

/// The names of the override hashes.
pub(super) const OVERRIDES: &[(&str, Medium)] = &[
    ("html", Medium::Web),
    ("epub", Medium::Epub),
    ("pdf", Medium::Pdf),
    ("ebook-pdf", Medium::Pdf),
    ("paperback", Medium::Paperback),
    ("hardcover", Medium::Hardcover),
    ("pandoc", Medium::Pandoc),
];

const ISBNS: [(&str, Medium); 4] = [
    ("isbn-epub", Medium::Epub),
    ("isbn-pdf", Medium::Pdf),
    ("isbn-paperback", Medium::Paperback),
    ("isbn-hardcover", Medium::Hardcover),
];

/// The family and the size of each heading level.
const HEADING_FONTS: [(&str, &str); 6] = [
    ("heading-font-for-chapters", "heading-font-size-for-chapters"),
    ("heading-font-for-sections", "heading-font-size-for-sections"),
    ("heading-font-for-sub-sections", "heading-font-size-for-sub-sections"),
    ("heading-font-for-sub-sub-sections", "heading-font-size-for-sub-sub-sections"),
    ("heading-font-for-sub-sub-sub-sections", "heading-font-size-for-sub-sub-sub-sections"),
    ("heading-font-for-sub-sub-sub-sub-sections", "heading-font-size-for-sub-sub-sub-sub-sections"),
];

#[derive(Debug, Clone)]
pub(in crate::book) struct MediumSettings {
    pub layout: Layout,
    pub isbn: Option<String>,
    /// The kind of note that spells out a web link on a page.
    pub link_notes: Option<NoteKind>,
    pub page_numbers_in_references: bool,
    medium: Medium,
    /// In points.
    unit: f32,
}

impl MediumSettings {
    pub(super) fn new(medium: Medium) -> Self {
        let mut layout = Layout::default();
        if medium.is_print() {
            layout.footer = Running {
                left_page: vec![RunningItem::PageNumber, RunningItem::ChapterTitle],
                right_page: vec![RunningItem::SectionTitle, RunningItem::PageNumber],
            };
        }
        let link_notes = Some(NoteKind::Footnote);
        Self {
            layout,
            isbn: None,
            link_notes,
            page_numbers_in_references: true,
            medium,
            unit: INCH,
        }
    }

    /// Lays one hash over what is there. Every name is looked up, whatever the medium.
    pub(super) fn apply(&mut self, fields: &mut Fields, metadata: &Metadata) {
        self.isbn = fields.text("isbn").or(self.isbn.take());
        for (key, medium) in ISBNS {
            self.isbn = fields.text(key).filter(|_| medium == self.medium).or(self.isbn.take());
        }
        let links = [
            ("footnotes", Some(NoteKind::Footnote)),
            ("endnotes", Some(NoteKind::Endnote)),
            ("links", None),
        ];
        set(&mut self.link_notes, fields.choice("links", &links));
        let page_numbers = fields.switch("include-page-numbers-in-references");
        set(&mut self.page_numbers_in_references, page_numbers);
        self.apply_page(fields);
        self.apply_fonts(fields);
        self.apply_running(fields, metadata);
    }

    fn apply_page(&mut self, fields: &mut Fields) {
        for key in ["page-size-units", "measurement-units", "units"] {
            set(&mut self.unit, fields.choice(key, &UNITS[..4]));
        }
        let (layout, unit, print) = (&mut self.layout, self.unit, self.medium.is_print());
        let before = (layout.page_width, layout.page_height, layout.margins);
        let mut last_set = None;
        let mut length = |key, least| {
            fields.length(key, unit, least..=100.0 * INCH).inspect(|_| last_set = Some(key))
        };
        set(&mut layout.page_width, length("page-width", 2.0 * INCH));
        set(&mut layout.page_height, length("page-height", 2.0 * INCH));
        let margins = &mut layout.margins;
        set(&mut margins.top, length("margin-top", 0.0));
        set(&mut margins.bottom, length("margin-bottom", 0.0));
        set(&mut margins.left, length("margin-left", 0.0));
        set(&mut margins.right, length("margin-right", 0.0));
        set(&mut margins.left, length("margin-inner", 0.0).filter(|_| print));
        set(&mut margins.right, length("margin-outer", 0.0).filter(|_| print));
        let width = layout.page_width - margins.left - margins.right;
        let height = layout.page_height - margins.top - margins.bottom;
        if let Some(key) = last_set.filter(|_| width.min(height) < INCH) {
            let message = "the margins must leave an inch of the page for text, each way";
            fields.diagnostics.report(BAD_SETTING, fields.place(key), message);
            (layout.page_width, layout.page_height, layout.margins) = before;
        }
    }

    fn apply_fonts(&mut self, fields: &mut Fields) {
        let layout = &mut self.layout;
        layout.body.apply(fields, "body-font", "body-font-size");
        layout.footnote.apply(fields, "footnote-font", "footnote-font-size");
        layout.code.apply(fields, "code-font", "code-font-size");
        layout.part_heading.apply(fields, "heading-font", "part-heading-font-size");
        layout.part_heading.apply(fields, "heading-font-for-parts", "heading-font-size-for-parts");
        for (font, (family, size)) in layout.headings.iter_mut().zip(HEADING_FONTS) {
            font.apply(fields, "heading-font", size);
            font.apply(fields, family, size);
        }
        for (code, family, place) in fields.prefixed("font-for-") {
            let language = super::language(code, place, fields.diagnostics);
            let font = Font { family: Some(clean(family)), size: layout.body.size, place };
            layout.language_fonts.retain(|(other, _)| *other != language);
            layout.language_fonts.push((language, font));
        }
        set(&mut layout.line_spacing, fields.length("line-spacing", 1.0, 0.5..=5.0));
    }

    fn apply_running(&mut self, fields: &mut Fields, metadata: &Metadata) {
        let print = self.medium.is_print();
        let Layout { header, footer, footer_text, .. } = &mut self.layout;
        for (running, keys) in [
            (header, ["header-ebook", "header-print-left", "header-print-right"]),
            (footer, ["footer-ebook", "footer-print-left", "footer-print-right"]),
        ] {
            let [ebook, left, right] = keys.map(|key| running_items(fields, key, metadata));
            set(&mut running.left_page, if print { left } else { ebook.clone() });
            set(&mut running.right_page, if print { right } else { ebook });
        }
        *footer_text = fields.text("footer-text").or(footer_text.take());
    }
}

impl Font {
    fn apply(&mut self, fields: &mut Fields, family: &'static str, size: &'static str) {
        if let Some(name) = fields.text(family) {
            (self.family, self.place) = (Some(name), fields.place(family));
        }
        set(&mut self.size, fields.length(size, 1.0, 3.0..=144.0));
    }
}

fn set<T>(slot: &mut T, value: Option<T>) {
    if let Some(value) = value {
        *slot = value;
    }
}

fn running_items(
    fields: &mut Fields,
    key: &'static str,
    metadata: &Metadata,
) -> Option<Vec<RunningItem>> {
    let Some(names) = fields.list(key, words) else {
        return fields.is_null(key).then(Vec::new);
    };
    let full: Vec<_> = metadata.authors.iter().map(String::as_str).collect();
    let last: Vec<_> = full.iter().map(|name| family_name(name)).collect();
    let first_of = |names: &[&str]| RunningItem::Text(names.first().copied().unwrap_or("").into());
    let known = [
        ("page-number", RunningItem::PageNumber),
        ("book-title", RunningItem::Text(metadata.title.clone())),
        ("chapter-title", RunningItem::ChapterTitle),
        ("section-title", RunningItem::SectionTitle),
        ("closest-title", RunningItem::ClosestTitle),
        ("author-full-names", RunningItem::Text(full.join(", "))),
        ("author-last-names", RunningItem::Text(last.join(", "))),
        ("primary-author-full-name", first_of(&full)),
        ("primary-author-last-name", first_of(&last)),
    ];
    let mut items = Vec::new();
    for name in names.iter().filter(|name| *name != "none") {
        match known.iter().find(|item| item.0 == name) {
            Some((_, item)) if items.contains(item) => {}
            Some((_, item)) => items.push(item.clone()),
            None => {
                let expected = format!("a list of {}", choices(known.iter().map(|item| item.0)));
                fields.refuse(key, Some(name), &expected);
                return None;
            }
        }
    }
    Some(items)
}

fn family_name(name: &str) -> &str {
    let before_comma = name.split(',').next().unwrap_or(name);
    before_comma.split_whitespace().next_back().unwrap_or(name)
}
