//! The HTML elements that a book keeps, and where each may stand.

use crate::book::model::Style;

/// What becomes of an element.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Element {
    /// It has a counterpart in Markua, so every format shows it.
    Styled(Style),
    Link,
    Image,
    LineBreak,
    /// `hr`.
    Rule,
    /// A film, a sound or a page. It becomes a link to its source.
    Embedded,
    /// It stands among words, under this name.
    Phrase(&'static str),
    Block(Container),
    /// Its content is not for the reader.
    Hidden,
    /// Its tags go and nobody will miss them.
    Needless,
    /// Its tags go, with a warning.
    Unknown,
}

/// An element that stands between paragraphs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Container {
    /// The name that it is written under.
    pub name: &'static str,
    /// A class that keeps the look of an element that is written under another name.
    pub class: &'static str,
    pub holds: Holds,
    /// The only elements that may hold it. Empty for one that may stand wherever a paragraph may.
    pub parents: &'static [&'static str],
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Holds {
    Anything,
    Words,
    /// This element, which is supplied around anything else.
    Only(&'static str),
}

const PHRASES: &[&str] =
    &["abbr", "bdi", "cite", "code", "ins", "kbd", "mark", "q", "samp", "small", "span", "var"];

pub(super) fn element(name: &str) -> Element {
    if let Some(name) = PHRASES.iter().find(|known| **known == name) {
        return Element::Phrase(name);
    }
    match name {
        "b" | "strong" => Element::Styled(Style::Strong),
        "i" | "em" | "dfn" => Element::Styled(Style::Emphasis),
        "u" => Element::Styled(Style::Underline),
        "s" | "strike" | "del" => Element::Styled(Style::Strikethrough),
        "sup" | "rt" => Element::Styled(Style::Superscript),
        "sub" => Element::Styled(Style::Subscript),
        "a" => Element::Link,
        "img" => Element::Image,
        "br" => Element::LineBreak,
        "hr" => Element::Rule,
        "iframe" | "video" | "audio" | "source" | "embed" => Element::Embedded,
        "tt" => Element::Phrase("code"),
        "acronym" => Element::Phrase("abbr"),
        "font" | "big" | "time" | "data" | "bdo" | "label" | "ruby" => Element::Phrase("span"),
        "script" | "style" | "template" | "rp" => Element::Hidden,
        "html" | "head" | "body" | "meta" | "col" | "colgroup" | "wbr" | "picture" | "track"
        | "noscript" | "nobr" => Element::Needless,
        _ => block(name).map_or(Element::Unknown, Element::Block),
    }
}

/// Elements whose children must come in a set order are written as plainer ones, which stay valid
/// whatever the author put in them.
pub(super) fn block(name: &str) -> Option<Container> {
    use Holds::{Anything, Only, Words};
    const OWN_NAME: &[&str] = &["h2", "h3", "h4", "h5", "h6", "p", "pre"];
    let (name, class, holds, parents): (_, _, _, &[&str]) = match name {
        "div" | "section" | "article" | "header" | "footer" | "main" | "nav" | "address" | "dl"
        | "hgroup" => ("div", "", Anything, &[]),
        "center" => ("div", "mk-middle", Anything, &[]),
        "figure" => ("div", "mk-figure mk-middle", Anything, &[]),
        "figcaption" => ("div", "mk-caption", Anything, &[]),
        "aside" => ("div", "mk-aside", Anything, &[]),
        "dt" => ("div", "mk-term", Anything, &[]),
        "dd" => ("div", "mk-definition", Anything, &[]),
        "blockquote" => ("blockquote", "", Anything, &[]),
        "details" => ("details", "", Anything, &[]),
        "summary" => ("summary", "", Words, &["details"]),
        "h1" => ("h2", "", Words, &[]),
        "ul" | "menu" => ("ul", "", Only("li"), &[]),
        "ol" => ("ol", "", Only("li"), &[]),
        "li" => ("li", "", Anything, &["ul", "ol"]),
        "table" => ("table", "", Only("tbody"), &[]),
        "caption" => ("caption", "", Words, &["table"]),
        "thead" | "tbody" | "tfoot" => ("tbody", "", Only("tr"), &["table"]),
        "tr" => ("tr", "", Only("td"), &["tbody"]),
        "td" => ("td", "", Anything, &["tr"]),
        "th" => ("th", "", Anything, &["tr"]),
        _ => (*OWN_NAME.iter().find(|known| **known == name)?, "", Words, &[]),
    };
    Some(Container { name, class, holds, parents })
}
