use std::borrow::Cow;

use serde::Serialize;

use super::{Inline, Span, Table};

/// Code, an image, a table or any other embedded thing.
///
/// Type, format, title and alt text are settled from the syntax, the settings and the attribute
/// list. All other attributes are on the block or inline that holds the resource.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Resource<'a> {
    /// What it is.
    #[serde(rename = "resource-type")]
    pub kind: ResourceType,
    /// Such as `png`, `csv`, `latexmath` or `ruby`. `guess` where nothing tells.
    pub format: Cow<'a, str>,
    /// Whether the author named the format, rather than leaving it to be inferred.
    #[serde(rename = "format-stated")]
    pub format_stated: bool,
    /// The thing itself, or where to get it.
    pub content: Content<'a>,
    /// The title that makes it a figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<Title<'a>>,
    /// The text that stands for it where it cannot be seen. It may be empty.
    #[serde(skip_serializing_if = "str::is_empty")]
    pub alt: Cow<'a, str>,
}

impl<'a> Resource<'a> {
    pub(crate) fn new(kind: ResourceType, content: Content<'a>) -> Box<Self> {
        let (format, alt) = ("guess".into(), "".into());
        Box::new(Self { kind, format, format_stated: false, content, title: None, alt })
    }

    /// What stands for the resource in plain text.
    pub(crate) fn description(&self) -> &str {
        match (&self.content, &self.title) {
            (Content::Text { text, .. }, _) if self.kind == ResourceType::Math => text,
            (_, Some(title)) if title.from_alt => &title.text,
            _ => &self.alt,
        }
    }
}

/// The eight types of resource.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ResourceType {
    /// Sound.
    Audio,
    /// Source code or other literal text.
    Code,
    /// An embedded web page.
    Iframe,
    /// A picture.
    Image,
    /// A formula.
    Math,
    /// A table.
    Table,
    /// Text whose white space is kept, such as a poem.
    Verbatim,
    /// A film.
    Video,
}

/// Where a resource is, or the resource itself when it is inline.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Content<'a> {
    /// A file of the manuscript.
    #[non_exhaustive]
    Local {
        /// As written, with escapes and entities resolved. It is not checked.
        path: Cow<'a, str>,
    },
    /// An `http:` or `https:` address.
    #[non_exhaustive]
    Web {
        /// As written, with escapes and entities resolved.
        url: Cow<'a, str>,
    },
    /// Inline code, math or SVG.
    #[non_exhaustive]
    Text {
        /// The literal text. In a block, each line ends with `\n`.
        text: Cow<'a, str>,
        /// The text without its fences. Markers of enclosing containers may lie within.
        span: Span,
    },
    /// An inline table.
    Table(Table<'a>),
    /// Inline verbatim text.
    #[non_exhaustive]
    Verbatim {
        /// The formatted text, in which every space and `\n` counts.
        content: Vec<Inline<'a>>,
    },
}

/// The title of a figure.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Title<'a> {
    /// As plain text, for a tooltip.
    pub text: Cow<'a, str>,
    /// With its formatting, for a caption.
    pub content: Vec<Inline<'a>>,
    /// Whether it was written as alt text and moved here by the `alt-title` setting.
    #[serde(rename = "from-alt")]
    pub from_alt: bool,
}
