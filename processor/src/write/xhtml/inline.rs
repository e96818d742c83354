//! Running text.

use super::{Feature, Writer};
use crate::book::model::{Caption, Inline, Math, Missing, NoteId, Strike, Target};
use crate::write::style::element_of;

impl Writer<'_> {
    pub fn caption(&mut self, caption: &Caption) {
        if !caption.label.is_empty() {
            self.push("<span class=\"mk-label\">");
            self.text(&caption.label);
            if !caption.separator.is_empty() {
                self.element("span", &[("class", "mk-separator")], caption.separator);
            }
            self.push("</span>");
        }
        self.inlines(&caption.title);
    }

    pub(super) fn inlines(&mut self, content: &[Inline]) {
        for inline in content {
            self.inline(inline);
        }
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Text(text) => self.text(text),
            Inline::LineBreak => self.push("<br/>"),
            Inline::Code(code) => self.element("code", self.left_to_right(), code),
            Inline::Styled(style, content) => self.around(element_of(*style), &[], content),
            Inline::Span(attributes, content)
                if attributes.html.is_some() && is_element(content) =>
            {
                self.for_next_tag = Some((**attributes).clone());
                self.inlines(content);
            }
            Inline::Span(attributes, content) => {
                self.start("span", "", attributes);
                self.push(">");
                self.inlines(content);
                self.close("span");
            }
            Inline::Link { target, title, content } => {
                let address = match target {
                    Target::Id(id) => &self.address(id),
                    Target::Url(url) => url,
                };
                match title {
                    Some(title) => {
                        self.around("a", &[("href", address), ("title", title)], content)
                    }
                    None => self.around("a", &[("href", address)], content),
                }
            }
            Inline::PageNumber(_) => {}
            Inline::Note { note, first } => self.note_reference(*note, *first),
            Inline::Image(image) => self.image(image),
            Inline::Math(math) => self.math(math),
            Inline::Missing(missing) => self.missing(missing),
            Inline::Html(html) => self.raw_html(html),
        }
    }

    pub(super) fn around(&mut self, name: &str, attributes: &[(&str, &str)], content: &[Inline]) {
        self.open(name, attributes);
        self.inlines(content);
        self.close(name);
    }

    /// The attribute that keeps code in order inside a right-to-left book.
    fn left_to_right(&self) -> &'static [(&'static str, &'static str)] {
        if self.book.language.right_to_left { &[("dir", "ltr")] } else { &[] }
    }

    fn note_reference(&mut self, note: NoteId, first: bool) {
        let note = self.book.note(note);
        self.push("<a class=\"mk-noteref\"");
        if first {
            self.attribute("id", note.reference.as_str());
        }
        self.attribute("href", &self.address(&note.id));
        self.semantics("noteref", Some("doc-noteref"));
        self.push(">");
        self.element("sup", &[], &note.mark);
        self.close("a");
    }

    pub(super) fn math(&mut self, math: &Math) {
        self.features.insert(Feature::Math);
        let strike = math.strike.map(|strike| match strike {
            Strike::Horizontal => "mk-struck",
            Strike::Diagonal => "mk-struck-diagonally",
        });
        let classes = [Some("mk-math"), math.bold.then_some("mk-bold"), strike];
        let class = classes.into_iter().flatten().collect::<Vec<_>>().join(" ");
        self.open("span", &[("class", &class)]);
        // MathML that the author wrote may have an alternative of its own.
        match math.mathml.strip_prefix("<math").filter(|rest| !rest.contains(" alttext=\"")) {
            Some(rest) => {
                self.push("<math");
                self.attribute("alttext", &math.alt);
                self.push(rest);
            }
            None => self.push(&math.mathml),
        }
        self.close("span");
    }

    pub(super) fn missing(&mut self, missing: &Missing) {
        match &missing.link {
            Some(link) => {
                self.element("a", &[("class", "mk-missing"), ("href", link)], &missing.text)
            }
            None => self.element("span", &[("class", "mk-missing")], &missing.text),
        }
    }
}

/// Whether `content` is one element that has no id or class of its own.
fn is_element(content: &[Inline]) -> bool {
    matches!(
        content,
        [Inline::Code(_) | Inline::Styled(..) | Inline::Link { .. } | Inline::Image(_)]
    )
}
