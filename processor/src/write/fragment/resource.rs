use markua_grammar::tree::{Attributes, Content, Resource, ResourceType, Span};

use super::Writer;
use super::linked::location;
use crate::resource::MathDisplay;

/// Whether a resource needs lines of its own. An image never does: its title is a tooltip here.
pub(super) fn is_block(resource: &Resource) -> bool {
    match (resource.kind, &resource.content) {
        (ResourceType::Image, content) => matches!(content, Content::Text { .. }),
        (ResourceType::Math, Content::Text { text, .. }) => text.is_empty() || text.ends_with('\n'),
        _ => true,
    }
}

impl Writer<'_, '_> {
    pub(super) fn block_resource(&mut self, resource: &Resource, list: &Attributes, span: Span) {
        self.start_line();
        let Some(title) = &resource.title else {
            return self.resource_body(resource, list, list, span);
        };
        self.open("figure", list);
        self.push("\n");
        self.resource_body(resource, list, &Attributes::default(), span);
        self.push("<figcaption>");
        self.inlines(&title.content);
        self.push("</figcaption>\n</figure>\n");
    }

    /// `list` is all that the author wrote; `own` is what no enclosing figure has taken.
    fn resource_body(
        &mut self,
        resource: &Resource,
        list: &Attributes,
        own: &Attributes,
        span: Span,
    ) {
        match (&resource.content, resource.kind) {
            (Content::Text { text, .. }, _) => self.literal(resource, text, list, own, span),
            (Content::Table(table), _) => {
                let table = self.shaped(table, list);
                self.open("table", own);
                self.table_rows(&table);
            }
            (Content::Verbatim { content, .. }, _) => {
                self.open_verbatim(list, own);
                self.inlines(content);
                self.push("</pre>\n");
            }
            (_, ResourceType::Video) => self.player("video", resource, list, own, span),
            (_, ResourceType::Audio) => self.player("audio", resource, list, own, span),
            (_, ResourceType::Iframe) => self.player("iframe", resource, list, own, span),
            _ => {
                if !self.linked(resource, list, own, span) {
                    self.open("p", own);
                    self.link_to(resource, span);
                    self.push("</p>\n");
                }
            }
        }
    }

    pub(super) fn inline_resource(&mut self, resource: &Resource, list: &Attributes, span: Span) {
        match (&resource.content, resource.kind) {
            (Content::Text { text, .. }, kind) => {
                if kind != ResourceType::Math
                    || !self.math(resource, text, MathDisplay::Inline, list, span)
                {
                    self.open("code", list);
                    self.text(text);
                    self.push("</code>");
                }
            }
            (_, ResourceType::Image) => self.image(resource, list, span),
            _ => self.link_to(resource, span),
        }
    }

    pub(super) fn open_verbatim(&mut self, list: &Attributes, own: &Attributes) {
        let monospaced = list.value("monospaced") == Some("true");
        self.push("<pre");
        self.attributes(if monospaced { "verbatim monospaced" } else { "verbatim" }, own);
        self.push(">");
    }

    fn image(&mut self, resource: &Resource, attributes: &Attributes, span: Span) {
        self.push("<img");
        self.url_attribute("src", location(resource), span);
        match &resource.title {
            // With no caption to carry them, words that were written as alt text stay alt text.
            Some(title) if title.from_alt => self.attribute("alt", &title.text),
            Some(title) => {
                self.attribute("alt", &resource.alt);
                self.attribute("title", &title.text);
            }
            None => self.attribute("alt", &resource.alt),
        }
        self.size(attributes);
        self.attributes("", attributes);
        self.push(" />");
    }

    fn player(
        &mut self,
        name: &str,
        resource: &Resource,
        list: &Attributes,
        own: &Attributes,
        span: Span,
    ) {
        self.push("<");
        self.push(name);
        self.url_attribute("src", location(resource), span);
        if resource.kind != ResourceType::Iframe {
            self.attribute("controls", "controls");
        } else if let Some(title) = &resource.title {
            self.attribute("title", &title.text);
        }
        if let (ResourceType::Video, Some(poster)) = (resource.kind, list.get("poster")) {
            self.url_attribute("poster", &poster.value, poster.span);
        }
        if resource.kind != ResourceType::Audio {
            self.size(list);
        }
        self.attributes("", own);
        self.push(">");
        self.close_line(name);
    }

    pub(super) fn size(&mut self, attributes: &Attributes) {
        let mut style = Vec::new();
        for key in ["width", "height"] {
            let Some(size) = attributes.get(key).filter(|size| !size.html) else { continue };
            let percent = size.value.strip_suffix('%').and_then(|n| n.trim().parse::<f32>().ok());
            if let Some(percent) = percent.filter(|percent| (1.0..=100.0).contains(percent)) {
                style.push(format!("{key}: {percent}%"));
            } else if let Ok(pixels) = size.value.trim_end_matches("px").parse::<u32>() {
                self.attribute(key, &pixels.to_string());
            }
        }
        if !style.is_empty() {
            self.attribute("style", &style.join("; "));
        }
    }

    /// What stands in for a resource that cannot be shown here.
    fn link_to(&mut self, resource: &Resource, span: Span) {
        self.push("<a");
        self.url_attribute("href", location(resource), span);
        self.push(">");
        self.text(if resource.alt.is_empty() { location(resource) } else { &resource.alt });
        self.push("</a>");
    }
}
