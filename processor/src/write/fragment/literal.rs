//! Resources whose source is literal text: code, formulas and SVG.

use base64::prelude::{BASE64_STANDARD, Engine};
use markua_grammar::tree::{Attributes, Resource, ResourceType, Span};

use super::Writer;
use crate::resource::{Change, Listing, MathDisplay, clean_svg};

impl Writer<'_, '_> {
    /// A formula or a drawing that cannot be converted is shown as its source.
    pub(super) fn literal(
        &mut self,
        resource: &Resource,
        text: &str,
        list: &Attributes,
        own: &Attributes,
        span: Span,
    ) {
        let shown = match resource.kind {
            ResourceType::Math => self.math(resource, text, MathDisplay::Block, own, span),
            ResourceType::Image => self.drawing(resource, text, list, own, span),
            _ => false,
        };
        if !shown {
            self.code(resource, text, list, own, span);
        }
    }

    /// Says whether the formula could be written.
    pub(super) fn math(
        &mut self,
        resource: &Resource,
        source: &str,
        display: MathDisplay,
        attributes: &Attributes,
        span: Span,
    ) -> bool {
        let formulas = self.formulas.get_or_insert_default();
        let converted = formulas.convert(source, &resource.format, display, span);
        let Ok(mathml) = converted.map_err(|mistake| self.diagnostics.push(mistake)) else {
            return false;
        };
        let (start, end) = match display {
            MathDisplay::Inline => ("<span", "</span>"),
            MathDisplay::Block => ("<div", "</div>\n"),
        };
        self.push(start);
        self.attributes("math", attributes);
        self.html.extend([">", &mathml, end]);
        true
    }

    /// In an `img`, the drawing's styles and ids cannot touch the page.
    fn drawing(
        &mut self,
        resource: &Resource,
        source: &str,
        list: &Attributes,
        own: &Attributes,
        span: Span,
    ) -> bool {
        let Some(svg) = clean_svg(source.as_bytes(), span, &mut self.diagnostics) else {
            return false;
        };
        self.push("<p><img src=\"data:image/svg+xml;base64,");
        BASE64_STANDARD.encode_string(svg, &mut self.html);
        self.push("\"");
        self.attribute("alt", &resource.alt);
        self.size(list);
        self.attributes("", own);
        self.push(" /></p>\n");
        true
    }

    fn code(
        &mut self,
        resource: &Resource,
        text: &str,
        list: &Attributes,
        own: &Attributes,
        span: Span,
    ) {
        self.push("<pre><code");
        if resource.format_stated && own.is_empty() {
            self.push(" class=\"language-");
            self.text(&resource.format);
            self.push("\"");
        } else if resource.format_stated {
            self.attributes(&["language-", &resource.format].concat(), own);
        } else {
            self.attributes("", own);
        }
        self.push(">");
        if Listing::shows_as_written(text, list, &self.options) {
            self.text(text);
        } else {
            let listing = Listing::new(text, list, &self.options, span, &mut self.diagnostics);
            self.code_lines(&listing);
        }
        self.push("</code></pre>\n");
    }

    fn code_lines(&mut self, listing: &Listing) {
        for line in listing.lines().iter() {
            let (start, end) = match line.change {
                Some(Change::Inserted) => ("<ins>", "</ins>\n"),
                Some(Change::Deleted) => ("<del>", "</del>\n"),
                None => ("", "\n"),
            };
            self.push(start);
            line.tokens.iter().for_each(|token| self.text(&token.text));
            self.push(end);
        }
    }
}
