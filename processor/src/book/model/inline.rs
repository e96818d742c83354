use super::{Attributes, Id, Image, Math, Medium, Missing, NoteId, Style};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Inline {
    Text(String),
    LineBreak,
    Code(String),
    Styled(Style, Vec<Inline>),
    /// Text with an id, a class or a language. It may be empty.
    Span(Box<Attributes>, Vec<Inline>),
    Link {
        target: Target,
        /// Its tooltip.
        title: Option<String>,
        content: Vec<Inline>,
    },
    /// The number of the page that holds an id. Only in paged media; the words around it are text.
    PageNumber(Id),
    Note {
        note: NoteId,
        /// Whether this is the reference that has the id [`Note::reference`](super::Note).
        first: bool,
    },
    Image(Box<Image>),
    Math(Box<Math>),
    Missing(Box<Missing>),
    /// A tag of raw HTML, balanced within this run of text.
    Html(Box<Markup>),
}

/// Raw HTML, ready to be written. Media that are not HTML pass over it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Markup {
    pub html: String,
    /// Trusted HTML comes twice: as written for the web, and mended for EPUB.
    pub only_in: Option<Medium>,
}

/// Where a link leads.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Target {
    Id(Id),
    Url(String),
}

/// A heading, a caption or a line of the contents: `label`, `separator`, then `title`.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Caption {
    /// Such as "Chapter 3", "3.2" or "Figure 5". Empty where no number is shown.
    pub label: String,
    /// Such as ": ". Empty unless there is both a label and a title.
    pub separator: &'static str,
    pub title: Vec<Inline>,
}

impl Caption {
    pub fn plain_text(&self) -> String {
        format!("{}{}{}", self.label, self.separator, plain_text(&self.title))
    }
}

/// The words of `content` on one line, without markup or note marks.
pub(crate) fn plain_text(content: &[Inline]) -> String {
    let mut words = String::new();
    push_plain_text(content, &mut words);
    words.replace('\n', " ")
}

fn push_plain_text(content: &[Inline], words: &mut String) {
    for inline in content {
        match inline {
            Inline::Text(text) | Inline::Code(text) => words.push_str(text),
            Inline::LineBreak => words.push(' '),
            Inline::Styled(_, content)
            | Inline::Span(_, content)
            | Inline::Link { content, .. } => push_plain_text(content, words),
            Inline::Image(image) => words.push_str(&image.alt),
            Inline::Math(math) => words.push_str(&math.source),
            Inline::Missing(missing) => words.push_str(&missing.text),
            Inline::PageNumber(_) | Inline::Note { .. } | Inline::Html(_) => {}
        }
    }
}
