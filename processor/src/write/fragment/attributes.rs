//! Start tags. Of Markua's attributes only those named here reach the HTML.

use markua_grammar::Code;
use markua_grammar::tree::{Attribute, Attributes, Span};

use super::Writer;
use crate::language::Language;
use crate::script::{SCRIPT_REMOVED, attribute_runs_script, url_runs_script};
use crate::write::escape::{push_attribute, push_url, value_in_start_tag};

pub(crate) const DUPLICATE_ID: Code =
    Code::error("duplicate-id", "give each id to one element; links lead to the first");

pub(crate) const ATTRIBUTE_TAKEN: Code = Code::warning(
    "attribute-taken",
    "give an address, a title or alt text in the brackets and parentheses, not as an attribute",
);

impl Writer<'_, '_> {
    /// Writes a whole start tag.
    #[inline(always)]
    pub(super) fn open(&mut self, name: &str, attributes: &Attributes) {
        self.push("<");
        self.push(name);
        self.attributes("", attributes);
        self.push(">");
    }

    /// Writes the author's attributes, with the element's `own_class` before the author's classes.
    #[inline(always)]
    pub(super) fn attributes(&mut self, own_class: &str, attributes: &Attributes) {
        if !attributes.is_empty() {
            self.written_attributes(own_class, attributes);
        } else if !own_class.is_empty() {
            self.attribute("class", own_class);
        }
    }

    fn written_attributes(&mut self, own_class: &str, attributes: &Attributes) {
        if let Some(id) = attributes.get("id") {
            self.id(id);
        }
        let others = attributes.classes().filter(|class| *class != own_class);
        let classes: Vec<_> = own_class.split_whitespace().chain(others).collect();
        if !classes.is_empty() {
            self.attribute("class", &classes.join(" "));
        }
        for attribute in attributes.iter() {
            match &*attribute.key {
                "id" | "class" => {}
                _ if attribute.html => self.html_attribute(attribute),
                "lang" => {
                    let language = Language::parse(&attribute.value).unwrap_or_default();
                    self.attribute("lang", &language.tag);
                    self.attribute("dir", language.direction());
                }
                _ => {}
            }
        }
    }

    fn id(&mut self, id: &Attribute) {
        if self.ids.insert(id.value.to_string()) {
            self.attribute("id", &id.value);
        } else {
            let message = format!("the id `{}` is already in use", id.value);
            self.diagnostics.push(DUPLICATE_ID.at(id.span, message));
        }
    }

    fn html_attribute(&mut self, Attribute { key, value, span, .. }: &Attribute) {
        if !self.options.keeps_raw_html() && attribute_runs_script(key, value) {
            self.diagnostics.push(SCRIPT_REMOVED.at(*span, format!("`{key}` would run script")));
        } else if value_in_start_tag(&self.html, key).is_some() {
            let message = format!("this element has a `{key}` already, which is kept");
            self.diagnostics.push(ATTRIBUTE_TAKEN.at(*span, message));
        } else {
            self.attribute(key, value);
        }
    }

    pub(super) fn attribute(&mut self, name: &str, value: &str) {
        push_attribute(&mut self.html, name, value);
    }

    /// Script gets through only where raw HTML would let it through anyway.
    pub(super) fn url_attribute(&mut self, name: &str, url: &str, span: Span) {
        if !self.options.keeps_raw_html() && url_runs_script(url) {
            self.diagnostics.push(SCRIPT_REMOVED.at(span, "this address would run script"));
            return;
        }
        self.push(" ");
        self.push(name);
        self.push("=\"");
        push_url(&mut self.html, url);
        self.push("\"");
    }
}
