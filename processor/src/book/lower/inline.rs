//! Running text.

use markua_grammar::tree::{self, InlineKind};

use super::Lowerer;
use super::raw_html::Phrase;
use crate::book::ids::DEFINITION;
use crate::book::model::{Attributes, Inline, Math, Strike, Style};
use crate::book::text::clean;
use crate::book::walk;

/// The MathML elements that make a formula taller than a line.
const TALL: [&str; 5] = ["<mfrac", "<mtable", "<munder", "<munderover", "<mroot"];

impl Lowerer<'_, '_> {
    pub(super) fn inlines(&mut self, content: &[tree::Inline]) -> Vec<Inline> {
        let mut phrase = Phrase::default();
        for inline in content {
            match &inline.kind {
                InlineKind::Html { html, .. } => self.inline_html(html, inline.span, &mut phrase),
                _ => self.inline(inline, phrase.end()),
            }
        }
        self.finish_phrase(phrase)
    }

    fn inline(&mut self, inline: &tree::Inline, out: &mut Vec<Inline>) {
        let defines = matches!(&inline.kind, InlineKind::Link { destination, .. } if destination == DEFINITION);
        if inline.attributes.is_empty() && !defines {
            return self.bare_inline(inline, out);
        }
        self.refuse_conditions(&inline.attributes);
        let (mut attributes, content) = self.element(&inline.attributes, inline.span, |this| {
            let mut content = Vec::new();
            this.bare_inline(inline, &mut content);
            content
        });
        self.keep_link_title(inline, &mut attributes);
        if attributes == Attributes::default() {
            content.into_iter().for_each(|inline| push(out, inline));
        } else {
            out.push(Inline::Span(attributes.into(), content));
        }
    }

    fn bare_inline(&mut self, inline: &tree::Inline, out: &mut Vec<Inline>) {
        match &inline.kind {
            InlineKind::Text { text, .. } => push(out, Inline::Text(clean(text))),
            InlineKind::LineBreak => out.push(Inline::LineBreak),
            InlineKind::Code { text, .. } => out.push(Inline::Code(clean(text))),
            InlineKind::Abbreviation { text, meaning, .. } => {
                self.abbreviation(text, meaning, inline.span, out);
            }
            InlineKind::Styled { style, content, .. } => {
                let mut content = self.inlines(content);
                self.style_math(*style, &mut content);
                out.push(Inline::Styled(*style, content));
            }
            InlineKind::Span { content, .. } => {
                self.inlines(content).into_iter().for_each(|it| push(out, it))
            }
            InlineKind::Link { destination, title, content, .. } => {
                self.link(destination, title.as_deref(), content, inline.span, out);
            }
            InlineKind::Resource(resource) => {
                out.push(self.inline_resource(resource, &inline.attributes, inline.span));
            }
            InlineKind::NoteReference { kind, label, .. } => {
                out.push(self.note_reference(*kind, label));
            }
            _ => push(out, Inline::Text(clean(&tree::plain_text(std::slice::from_ref(inline))))),
        }
    }

    /// A formula does not take on the style of the text around it, so it is told.
    fn style_math(&self, style: Style, content: &mut [Inline]) {
        let by_height = |math: &Math| match TALL.iter().any(|tag| math.mathml.contains(tag)) {
            true => Strike::Diagonal,
            false => Strike::Horizontal,
        };
        walk::inlines(content, &mut |inline| match (inline, style) {
            (Inline::Math(math), Style::Strong) => math.bold = true,
            (Inline::Math(math), Style::Strikethrough) => {
                math.strike =
                    Some(self.draft.settings.math_strike.unwrap_or_else(|| by_height(math)));
            }
            _ => {}
        });
    }
}

/// Adds `inline`, and joins text to text.
pub(super) fn push(out: &mut Vec<Inline>, inline: Inline) {
    match (out.last_mut(), inline) {
        (Some(Inline::Text(before)), Inline::Text(text)) => before.push_str(&text),
        (_, inline) => out.push(inline),
    }
}
