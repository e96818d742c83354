use std::borrow::Cow;

use serde::Serialize;

use super::{Attributes, Resource, Span};

/// A piece of running text.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inline<'a> {
    /// What it is and holds.
    #[serde(flatten)]
    pub kind: InlineKind<'a>,
    /// The attribute list that follows it. Plain text never has one: it is put in a span.
    #[serde(flatten)]
    pub attributes: Attributes<'a>,
    /// From its opening marker to its closing one.
    pub span: Span,
}

impl<'a> Inline<'a> {
    #[inline]
    pub(crate) fn new(kind: InlineKind<'a>, span: Span) -> Self {
        Self { kind, attributes: Attributes::default(), span }
    }

    /// Cuts the first `length` bytes off a text node, as a node of their own.
    pub(crate) fn split_off_start(&mut self, length: usize) -> Option<Self> {
        let InlineKind::Text { text } = &mut self.kind else { return None };
        let (start, rest): (Cow<str>, Cow<str>) = match text {
            Cow::Borrowed(text) => (text[..length].into(), text[length..].into()),
            Cow::Owned(text) => {
                (text[..length].to_owned().into(), text[length..].to_owned().into())
            }
        };
        // Only a slice of the source has a known place for each of its bytes.
        let is_exact = matches!(text, Cow::Borrowed(text) if text.len() == self.span.range().len());
        let (whole, cut) = (self.span, self.span.start() + length);
        *text = rest;
        if !is_exact {
            return Some(Self::text(start, whole));
        }
        self.span = Span::new(cut, whole.end());
        Some(Self::text(start, Span::new(whole.start(), cut)))
    }

    /// Plain text.
    #[inline]
    pub fn text(text: impl Into<Cow<'a, str>>, span: Span) -> Self {
        Self::new(InlineKind::Text { text: text.into() }, span)
    }
}

/// The kinds of inline.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum InlineKind<'a> {
    /// Plain text, with escapes, entities and substitutions resolved. Several may follow each other.
    #[non_exhaustive]
    Text {
        /// The characters. `\n` is a soft line break, which reads as a space.
        text: Cow<'a, str>,
    },
    /// A forced line break.
    LineBreak,
    /// A code span.
    #[non_exhaustive]
    Code {
        /// The code.
        text: Cow<'a, str>,
    },
    /// A term that the document defines a meaning for.
    #[non_exhaustive]
    Abbreviation {
        /// The term.
        text: Cow<'a, str>,
        /// What it stands for. It may be empty.
        meaning: Box<str>,
    },
    /// Emphasis or another style around text.
    #[non_exhaustive]
    Styled {
        /// Which style.
        style: Style,
        /// The text.
        content: Vec<Inline<'a>>,
    },
    /// Text that is set apart only to carry attributes. It may be empty.
    #[non_exhaustive]
    Span {
        /// The text.
        content: Vec<Inline<'a>>,
    },
    /// A link. A destination that starts with `#` makes it a crosslink.
    #[non_exhaustive]
    Link {
        /// Where it leads, with escapes and entities resolved but not percent-encoded.
        destination: Cow<'a, str>,
        /// Its tooltip.
        #[serde(skip_serializing_if = "Option::is_none")]
        title: Option<Box<str>>,
        /// The text.
        content: Vec<Inline<'a>>,
    },
    /// An image, a math span or another resource among text.
    Resource(Box<Resource<'a>>),
    /// `[^label]`, for a note that is defined somewhere.
    #[non_exhaustive]
    NoteReference {
        /// Footnote or endnote.
        kind: NoteKind,
        /// The label, folded so that it equals that of the note.
        label: Cow<'a, str>,
    },
    /// A raw HTML tag or comment, where those are kept.
    #[non_exhaustive]
    Html {
        /// As written.
        html: Cow<'a, str>,
    },
}

/// The ways to style a run of text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Style {
    /// `*text*`.
    Emphasis,
    /// `**text**`.
    Strong,
    /// `_text_`, when `italicize-underlines` is false.
    Underline,
    /// `~~text~~`.
    Strikethrough,
    /// `^text^`.
    Superscript,
    /// `~text~`.
    Subscript,
}

/// Where the author asked for a note to go.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NoteKind {
    /// `[^label]`.
    Footnote,
    /// `[^^label]`.
    Endnote,
    /// `[^label]` for a note that starts with `glossary:`. It holds one definition list of one
    /// term, which may have the attribute `sort`. Nothing need refer to it.
    Glossary,
    /// `[#label]`, a work for the bibliography. Nothing need refer to it.
    Citation,
}

/// The words of `content` on one line and without markup, as alt text and tooltips need them.
pub fn plain_text(content: &[Inline]) -> String {
    let mut words = String::new();
    push_plain_text(content, &mut words);
    words
}

fn push_plain_text(content: &[Inline], words: &mut String) {
    for inline in content {
        match &inline.kind {
            InlineKind::Text { text }
            | InlineKind::Code { text }
            | InlineKind::Abbreviation { text, .. } => {
                words.extend(text.chars().map(|c| if c == '\n' { ' ' } else { c }));
            }
            InlineKind::Html { html } => words.push_str(html),
            InlineKind::LineBreak => words.push(' '),
            InlineKind::Styled { content, .. }
            | InlineKind::Span { content }
            | InlineKind::Link { content, .. } => push_plain_text(content, words),
            InlineKind::Resource(resource) => words.push_str(resource.description()),
            InlineKind::NoteReference { .. } => {}
        }
    }
}
