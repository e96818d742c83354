//! The attributes that any element may have, and typed values of the others.

use markua_grammar::Code;
use markua_grammar::tree::{self, Span};

use super::Lowerer;
use super::raw_html::declarations;
use crate::book::draft::{IndexMark, See};
use crate::book::edition::{self, BAD_ATTRIBUTE};
use crate::book::model::{Attributes, Id, Inline, Size};
use crate::book::settings::language;
use crate::book::text::{PIXEL, choices, clean, likely_meant, points, shorten};
use crate::book::walk::echo;
use crate::write::fragment::DUPLICATE_ID;

const MISSPELT_ATTRIBUTE: Code = Code::warning(
    "misspelt-attribute",
    "correct the name; an attribute that is not known has no effect",
);
pub(super) const MISPLACED_ATTRIBUTE: Code =
    Code::warning("misplaced-attribute", "remove it, or move it to where the message says");

/// Each piece of a paragraph gets a copy of its classes, so there may not be any number of them.
const CLASSES: usize = 32;
/// Sub-entries below this depth join the deepest one.
const INDEX_DEPTH: usize = 6;

/// The attributes that choose editions.
const CONDITIONS: &[&str] = &["cascade", "community", "full", "network", "sample"];
#[rustfmt::skip]
const KNOWN: &[&str] = &[
    "align", "alt", "cascade", "class", "column-spacing", "column-widths", "columns", "community",
    "crop-end", "crop-start", "embed", "float", "footer", "format", "full", "fullbleed", "header",
    "height", "icon", "id", "lang", "line-numbers", "monospaced", "network", "number-from",
    "numbered", "order", "poster", "poster-format", "rows", "sample", "start", "title",
    "transcript", "type", "video", "width", "youtube",
];

impl Lowerer<'_, '_> {
    /// Applies an element's id, classes, language and index entries around `lower`.
    pub(super) fn element<T>(
        &mut self,
        list: &tree::Attributes,
        span: Span,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> (Attributes, T) {
        self.check_spelling(list);
        let mut attributes = Attributes {
            id: self.id(list, span),
            classes: list
                .classes()
                .take(CLASSES)
                .map(|class| shorten(&clean(class), 200))
                .collect(),
            language: None,
            html: self.html_attributes(list),
        };
        if !list.index_entries().is_empty() && !self.at.is_copy {
            let target = self.ensure_id(&mut attributes, "term");
            list.index_entries().iter().for_each(|entry| self.index_entry(entry, &target));
        }
        let own = list.get("lang").map(|code| {
            language(&code.value, self.at.file.at(code.span), &mut self.reader.diagnostics)
        });
        let inner = own.unwrap_or_else(|| self.at.language.clone());
        if inner != self.at.language_around {
            attributes.language = Some(inner.clone());
        }
        let language = std::mem::replace(&mut self.at.language, inner.clone());
        let around = std::mem::replace(&mut self.at.language_around, inner);
        let lowered = lower(self);
        (self.at.language, self.at.language_around) = (language, around);
        (attributes, lowered)
    }

    fn id(&mut self, list: &tree::Attributes, span: Span) -> Option<Id> {
        if self.at.is_copy {
            return None;
        }
        let written = list.get("id").and_then(|attribute| {
            let id = self.ids.define(&attribute.value);
            if id.is_none() {
                let message = format!("the id `{}` is already in use", attribute.value);
                self.report(DUPLICATE_ID, attribute.span, message);
            }
            id
        });
        let id = written.or_else(|| self.ids.take_automatic(self.at.file.at(span)))?;
        self.draft.division_of.insert(id.clone(), self.at.division);
        Some(id)
    }

    /// The id of an element that needs one. A new one starts with `stem`.
    pub(super) fn ensure_id(&mut self, attributes: &mut Attributes, stem: &str) -> Id {
        attributes.id.get_or_insert_with(|| self.ids.names.numbered_id(stem)).clone()
    }

    fn index_entry(&mut self, entry: &tree::IndexEntry, target: &Id) {
        let see =
            entry.see.as_ref().map(|see| See { also: see.also, path: self.index_path(&see.path) });
        let path = self.index_path(&entry.path);
        self.draft.index.push(IndexMark {
            path,
            see,
            target: target.clone(),
            division: self.at.division,
        });
    }

    fn index_path(&mut self, path: &[Vec<tree::Inline>]) -> Vec<Vec<Inline>> {
        let mut terms: Vec<_> = path.iter().map(|term| echo(&self.inlines(term))).collect();
        if terms.len() > INDEX_DEPTH {
            let deepest = terms.split_off(INDEX_DEPTH - 1).join(&Inline::Text(", ".into()));
            terms.push(deepest);
        }
        terms
    }

    fn check_spelling(&mut self, list: &tree::Attributes) {
        for attribute in list.iter().filter(|it| !it.html && !KNOWN.contains(&&*it.key)) {
            if let Some(meant) = likely_meant(&attribute.key, KNOWN) {
                let message =
                    format!("`{}` is not an attribute; did you mean `{meant}`?", attribute.key);
                self.report(MISSPELT_ATTRIBUTE, attribute.span, message);
            }
        }
    }

    /// For an element that heads no part, chapter or section.
    pub(super) fn refuse_conditions(&mut self, list: &tree::Attributes) {
        for attribute in list.iter().filter(|it| !it.html && CONDITIONS.contains(&&*it.key)) {
            let key = &attribute.key;
            let message =
                format!("`{key}` works only on the heading of a part, chapter or section");
            self.report(MISPLACED_ATTRIBUTE, attribute.span, message);
        }
    }

    /// The words of a title that nothing would show must not vanish unremarked.
    pub(super) fn refuse_title(&mut self, block: &tree::Block) {
        use tree::BlockKind::{Aside, Blurb, List, Paragraph, Quote};
        if let Aside { .. } | Blurb { .. } | List { .. } | Paragraph { .. } | Quote { .. } =
            block.kind
            && let Some(title) = block.attributes.get("title").filter(|title| !title.html)
        {
            self.report(
                MISPLACED_ATTRIBUTE,
                title.span,
                "`title` works only on a heading or a resource",
            );
        }
    }

    pub(super) fn switch(&mut self, list: &tree::Attributes, key: &str) -> Option<bool> {
        edition::switch(list, key, self.at.file, &mut self.reader.diagnostics)
    }

    /// The value as `read` understands it. `expected` completes "it must be".
    pub(super) fn parsed<T>(
        &mut self,
        list: &tree::Attributes,
        key: &str,
        expected: impl FnOnce() -> String,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let attribute = list.get(key)?;
        let value = read(attribute.value.trim());
        if value.is_none() {
            let message = format!("`{key}` must be {}, not `{}`", expected(), attribute.value);
            self.report(BAD_ATTRIBUTE, attribute.span, message);
        }
        value
    }

    pub(super) fn choice<T: Copy>(
        &mut self,
        list: &tree::Attributes,
        key: &str,
        options: &[(&str, T)],
    ) -> Option<T> {
        let read = |written: &str| {
            options.iter().find(|option| option.0.eq_ignore_ascii_case(written)).map(|it| it.1)
        };
        self.parsed(list, key, || choices(options.iter().map(|option| option.0)), read)
    }

    pub(super) fn size(&mut self, list: &tree::Attributes, key: &str) -> Option<Size> {
        let expected = || "from `1%` to `100%`, or a number of pixels".into();
        self.parsed(list, key, expected, parse_size).or_else(|| {
            let style = list.get("style").filter(|style| style.html)?;
            let declared = declarations(&style.value).find(|(property, _)| property.trim() == key);
            parse_size(declared?.1.trim())
        })
    }
}

pub(super) fn parse_size(written: &str) -> Option<Size> {
    match written.strip_suffix('%') {
        Some(number) => {
            number.trim().parse().ok().filter(|it| (1.0..=100.0).contains(it)).map(Size::Percent)
        }
        None => points(written, PIXEL)
            .map(|it| it / PIXEL)
            .filter(|it| (1.0..=1e5).contains(it))
            .map(Size::Pixels),
    }
}
