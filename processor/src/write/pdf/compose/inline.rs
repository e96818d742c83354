//! Styles, links, notes and formulas.

use markua_grammar::Code;

use super::{Composer, MAX_STYLES, Room};
use crate::book::model::{Inline, Math, Missing, NoteId, NoteKind, Strike, Style, Target};
use crate::write::pdf::literal::Quoted;
use crate::write::pdf::math;

const MATH_NOT_TYPESET: Code =
    Code::error("math-not-typeset", "simplify the formula, or split it into several");

/// The longest address that Typst accepts.
const MAX_URL_BYTES: usize = 8000;

/// How a formula stands in the text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Inline,
    Display,
}

impl<'a> Composer<'a> {
    pub(super) fn inlines(&mut self, content: &'a [Inline]) {
        self.inlines_with(content, Self::prose);
    }

    /// `text` writes the plain text, which a poem treats differently from a paragraph.
    pub(super) fn inlines_with(&mut self, content: &'a [Inline], text: fn(&mut Self, &str)) {
        for inline in content {
            let inner = |content| move |this: &mut Self| this.inlines_with(content, text);
            match inline {
                Inline::Text(words) => text(self, words),
                Inline::LineBreak => {
                    emit!(self, "linebreak();");
                    self.unbroken = 0.0;
                }
                Inline::Code(code) => self.code_span(code),
                Inline::Styled(style, content) => self.styled(opening(*style), inner(content)),
                Inline::Span(attributes, content) => {
                    attributes.id.iter().for_each(|id| self.anchor(id));
                    self.in_language(attributes, inner(content));
                }
                Inline::Link { target: Target::Id(id), content, .. } => {
                    self.call(&format!("crosslink({},", Quoted(id.as_str())), inner(content));
                }
                Inline::Link { target: Target::Url(url), content, .. } => {
                    self.weblink(Some(url), inner(content));
                }
                Inline::PageNumber(id) => emit!(self, "page-of({});", Quoted(id.as_str())),
                Inline::Note { note, first } => self.note_reference(*note, *first),
                Inline::Image(image) => self.inline_image(image),
                Inline::Math(math) => self.math(math, Setting::Inline),
                Inline::Missing(missing) => self.missing(missing),
                Inline::Html(_) => {}
            }
        }
    }

    fn styled(&mut self, opening: &str, content: impl FnOnce(&mut Self)) {
        if self.room.styles >= MAX_STYLES {
            return content(self);
        }
        self.call(opening, |this| {
            this.room.styles += 1;
            content(this);
        });
    }

    pub(super) fn weblink(&mut self, url: Option<&str>, content: impl FnOnce(&mut Self)) {
        match url.filter(|url| (1..=MAX_URL_BYTES).contains(&url.len())) {
            Some(url) => self.call(&format!("weblink({},", Quoted(url)), content),
            None => content(self),
        }
    }

    pub(super) fn missing(&mut self, missing: &Missing) {
        self.weblink(missing.link.as_deref(), |this| this.stand_in(&missing.text));
    }

    /// Words in the place of something that cannot be shown.
    pub(super) fn stand_in(&mut self, text: &str) {
        self.call("missing(", |this| this.prose(text));
    }

    fn note_reference(&mut self, id: NoteId, is_first: bool) {
        let note = self.book.note(id);
        self.need_glyphs(&note.mark);
        let starts_footnote = is_first && note.kind == NoteKind::Footnote;
        if starts_footnote && !self.room.in_footnote {
            self.footnote("note", id);
            // One after another, not one within another: a chain of notes has no limit.
            while let Some(further) = self.further_notes.pop_front() {
                self.footnote("unmarked-note", further);
            }
            return;
        }
        if starts_footnote {
            self.further_notes.push_back(id);
        }
        emit!(self, "note-mark({},{});", Quoted(note.id.as_str()), Quoted(&note.mark));
        if is_first {
            self.anchor(&note.reference);
        }
    }

    fn footnote(&mut self, function: &str, id: NoteId) {
        let note = self.book.note(id);
        let unbroken = self.unbroken;
        self.call(&format!("{function}({},", Quoted(&note.mark)), |this| {
            this.room = Room {
                width: this.style.text_width - this.style.indents.footnote,
                size: this.book.layout.footnote.size.into(),
                boxes: this.room.boxes.max(1),
                in_footnote: true,
                ..this.room
            };
            this.anchor(&note.id);
            this.blocks(&note.blocks);
        });
        self.unbroken = unbroken;
    }

    pub(super) fn math(&mut self, formula: &Math, setting: Setting) {
        let mut body = match self.refusal(formula).and_then(|()| math::convert(&formula.mathml)) {
            Ok(body) => body,
            Err(reason) => {
                let message = format!("the PDF shows this formula as source, because {reason}");
                self.report(MATH_NOT_TYPESET, message);
                return self.code_span(&formula.source);
            }
        };
        self.need_glyphs(&formula.mathml);
        if formula.bold {
            body = format!("bold({body}\"\")");
        }
        body = match formula.strike {
            Some(Strike::Horizontal) => format!("cancel({body}\"\",angle:#90deg)"),
            Some(Strike::Diagonal) => format!("cancel({body}\"\")"),
            None => body,
        };
        // The default alt text says only "math"; the source tells a listener more.
        let is_default = matches!(formula.alt.as_str(), "" | "math");
        let alt = Quoted(if is_default { formula.source.trim() } else { &formula.alt });
        let is_block = setting == Setting::Display;
        let equation = format!("math.equation(block:{is_block},alt:{alt},(${body}$).body)");
        let code = if is_block { format!("formula({equation});") } else { equation + ";" };
        self.risk(formula, &code);
        self.unbroken = 0.0;
    }
}

fn opening(style: Style) -> &'static str {
    match style {
        Style::Strong => "strong(",
        Style::Underline => "underline(",
        Style::Strikethrough => "strike(",
        Style::Superscript => "super(",
        Style::Subscript => "sub(",
        _ => "emph(",
    }
}
