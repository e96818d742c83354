use markua_grammar::tree::{Attributes, Inline, InlineKind};

use super::Writer;
use crate::write::style::element_of;

impl Writer<'_, '_> {
    pub(super) fn inlines(&mut self, content: &[Inline]) {
        for inline in content {
            let attributes = &inline.attributes;
            match &inline.kind {
                InlineKind::Text { text, .. } => self.text(text),
                InlineKind::LineBreak => self.push("<br />\n"),
                InlineKind::Code { text, .. } => {
                    self.open("code", attributes);
                    self.text(text);
                    self.push("</code>");
                }
                InlineKind::Abbreviation { text, meaning, .. } => {
                    self.push("<abbr");
                    if !meaning.is_empty() {
                        self.attribute("title", meaning);
                    }
                    self.push(">");
                    self.text(text);
                    self.push("</abbr>");
                }
                InlineKind::Styled { style, content, .. } => {
                    self.element(element_of(*style), content, attributes);
                }
                InlineKind::Span { content, .. } => self.element("span", content, attributes),
                InlineKind::Link { destination, title, content, .. } => {
                    self.push("<a");
                    self.url_attribute("href", destination, inline.span);
                    if let Some(title) = title {
                        self.attribute("title", title);
                    }
                    self.attributes("", attributes);
                    self.push(">");
                    self.inlines(content);
                    self.push("</a>");
                }
                InlineKind::Resource(resource) => {
                    self.inline_resource(resource, attributes, inline.span);
                }
                InlineKind::NoteReference { kind, label, .. } => {
                    self.note_reference(*kind, label, attributes);
                }
                InlineKind::Html { html, .. } => self.push(html),
                _ => {}
            }
        }
    }

    fn element(&mut self, name: &str, content: &[Inline], attributes: &Attributes) {
        self.open(name, attributes);
        self.inlines(content);
        self.push("</");
        self.push(name);
        self.push(">");
    }
}
