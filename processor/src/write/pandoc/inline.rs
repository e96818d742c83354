//! Running text, notes and formulas.

use std::collections::VecDeque;

use super::ast::{Attr, Inline, Tag, link, words};
use super::{Writer, attr, tex};
use crate::book::model::{
    self, Attributes, Caption, Math, Missing, Notation, NoteId, NoteKind, Style, Target,
};

impl Writer<'_> {
    pub(super) fn inlines(&mut self, content: &[model::Inline]) -> Vec<Inline> {
        self.inlines_with(content, words)
    }

    /// `text` converts the plain text, which a poem treats differently from a paragraph.
    pub(super) fn inlines_with(
        &mut self,
        content: &[model::Inline],
        text: fn(&str) -> Vec<Inline>,
    ) -> Vec<Inline> {
        let mut inlines = Vec::new();
        for inline in content {
            match inline {
                model::Inline::Text(words) => inlines.extend(text(words)),
                model::Inline::LineBreak => inlines.push(Inline::LineBreak),
                model::Inline::Code(code) => {
                    inlines.push(Inline::Code(Attr::default(), code.clone()))
                }
                model::Inline::Styled(style, content) => {
                    inlines.push(styled(*style, self.inlines_with(content, text)));
                }
                model::Inline::Span(attributes, content) => {
                    inlines.push(Inline::Span(attr(attributes), self.inlines_with(content, text)));
                }
                model::Inline::Link { target, title, content } => {
                    let address = match target {
                        Target::Id(id) => format!("#{id}"),
                        Target::Url(url) => url.clone(),
                    };
                    let target = (address, title.clone().unwrap_or_default());
                    inlines.push(Inline::Link(
                        Attr::default(),
                        self.inlines_with(content, text),
                        target,
                    ));
                }
                model::Inline::Note { note, first } => inlines.push(self.note(*note, *first)),
                model::Inline::Image(image) => inlines.push(self.image(image)),
                model::Inline::Math(math) => inlines.push(self.math(math, "InlineMath")),
                model::Inline::Missing(missing) => inlines.push(stand_in(missing)),
                model::Inline::PageNumber(_) | model::Inline::Html(_) => {}
            }
        }
        inlines
    }

    pub(super) fn span(
        &mut self,
        attributes: &Attributes,
        content: &[model::Inline],
    ) -> Vec<Inline> {
        let (attr, content) = (attr(attributes), self.inlines(content));
        if attr == Attr::default() { content } else { vec![Inline::Span(attr, content)] }
    }

    pub(super) fn caption(&mut self, caption: &Caption) -> Vec<Inline> {
        let mut inlines = words(&format!("{}{}", caption.label, caption.separator));
        inlines.extend(self.inlines(&caption.title));
        inlines
    }

    fn note(&mut self, id: NoteId, is_first: bool) -> Inline {
        let note = self.book.note(id);
        let is_footnote = note.kind == NoteKind::Footnote;
        let reference = if is_first { Attr::id(note.reference.as_str()) } else { Attr::default() };
        if is_first && is_footnote {
            match &mut self.further_notes {
                Some(further) => further.push_back(id),
                None => return Inline::Span(reference, vec![self.footnote(id)]),
            }
        }
        // A footnote has no id of its own in pandoc, so a second reference leads to the first.
        let target = if is_footnote && !is_first { &note.reference } else { &note.id };
        let mark = Inline::Superscript(vec![link(format!("#{target}"), words(&note.mark))]);
        Inline::Span(reference, vec![mark])
    }

    /// Word allows no note within a note, so those follow it in the same one.
    fn footnote(&mut self, id: NoteId) -> Inline {
        self.further_notes = Some(VecDeque::new());
        let mut blocks = self.blocks(&self.book.note(id).blocks);
        while let Some(further) = self.further_notes.as_mut().and_then(VecDeque::pop_front) {
            blocks.push(self.marked_note(self.book.note(further)));
        }
        self.further_notes = None;
        Inline::Note(blocks)
    }

    /// `kind` is `InlineMath` or `DisplayMath`.
    pub(super) fn math(&mut self, math: &Math, kind: &'static str) -> Inline {
        // Pandoc reads each formula alone, so the author's own commands must be expanded.
        self.has_macros |=
            ["command", "\\def", "\\Declare"].iter().any(|it| math.source.contains(it));
        let is_readable = math.notation == Notation::Latex && !self.has_macros;
        let derived = (!is_readable).then(|| tex::from_mathml(&math.mathml)).flatten();
        let mut tex = derived.unwrap_or_else(|| math.source.trim().into());
        // In Word a formula takes no style from the text around it. InDesign has only text.
        if self.target != super::Target::Icml {
            if math.bold {
                tex = format!("\\boldsymbol{{{tex}}}");
            }
            if math.strike.is_some() {
                tex = format!("\\cancel{{{tex}}}");
            }
        }
        Inline::Math(Tag { t: kind }, tex)
    }
}

fn styled(style: Style, content: Vec<Inline>) -> Inline {
    match style {
        Style::Strong => Inline::Strong(content),
        Style::Underline => Inline::Underline(content),
        Style::Strikethrough => Inline::Strikeout(content),
        Style::Superscript => Inline::Superscript(content),
        Style::Subscript => Inline::Subscript(content),
        _ => Inline::Emph(content),
    }
}

pub(super) fn stand_in(missing: &Missing) -> Inline {
    let text = words(&format!("[{}]", missing.text));
    let content = match &missing.link {
        Some(address) => vec![link(address.clone(), text)],
        None => text,
    };
    Inline::Span(Attr::default().class("missing"), content)
}
