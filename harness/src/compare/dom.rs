//! Parsed HTML, without comments and the white space that means nothing.

use std::collections::BTreeMap;
use std::fmt;

use scraper::{ElementRef, Html};

/// Deeper than any example, and shallow enough to recurse on.
const MAX_DEPTH: usize = 200;

/// Elements that start a new line, so that space beside them is never seen.
const BLOCKS: &str = "address article aside audio blockquote body br caption col colgroup dd details \
    div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html \
    iframe legend li link main meta nav ol p pre script section source style summary table tbody \
    td tfoot th thead title tr ul video";

/// Outside a table, an HTML parser drops these tags and keeps only their words.
const TABLE_PARTS: [&str; 9] =
    ["caption", "colgroup", "col", "thead", "tbody", "tfoot", "tr", "th", "td"];

/// Elements in which every space counts.
const VERBATIM: [&str; 5] = ["pre", "code", "textarea", "script", "style"];

#[derive(Debug, PartialEq)]
pub(super) enum Node {
    Element(Element),
    Text(String),
}

#[derive(Debug, PartialEq)]
pub(super) struct Element {
    pub name: String,
    pub attributes: BTreeMap<String, String>,
    pub children: Vec<Node>,
}

/// The nodes of a fragment, or `None` if they nest too deeply.
pub(super) fn parse(html: &str) -> Option<Vec<Node>> {
    let first_tag =
        html.trim_start().strip_prefix('<').and_then(|tag| tag.split(['>', ' ', '/', '\n']).next());
    let Some(part) = first_tag.filter(|tag| TABLE_PARTS.contains(tag)) else {
        return children(Html::parse_fragment(html).root_element(), 0, Space::Collapses);
    };
    let table = Html::parse_fragment(&format!("<table>{html}"));
    let first = table.root_element().descendent_elements().find(|it| it.value().name() == part)?;
    children(ElementRef::wrap(first.parent()?)?, 0, Space::Collapses)
}

pub(super) fn words(html: &str) -> String {
    Html::parse_fragment(html).root_element().text().collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Space {
    Collapses,
    Counts,
}

fn children(parent: ElementRef, depth: usize, space: Space) -> Option<Vec<Node>> {
    if depth > MAX_DEPTH {
        return None;
    }
    let name = parent.value().name();
    let space = if VERBATIM.contains(&name) { Space::Counts } else { space };
    let mut nodes = Vec::new();
    for child in parent.children() {
        if let Some(element) = ElementRef::wrap(child) {
            let attributes = element.value().attrs();
            nodes.push(Node::Element(Element {
                name: element.value().name().to_owned(),
                attributes: attributes.map(|(k, v)| (k.to_owned(), v.to_owned())).collect(),
                children: children(element, depth + 1, space)?,
            }));
        } else if let Some(text) = child.value().as_text() {
            match nodes.last_mut() {
                // A comment stood between them.
                Some(Node::Text(before)) => before.push_str(text),
                _ => nodes.push(Node::Text(text.to_string())),
            }
        }
    }
    if space == Space::Collapses {
        collapse(&mut nodes, name);
    }
    Some(nodes)
}

fn is_block(name: &str) -> bool {
    BLOCKS.split(' ').any(|block| block == name)
}

fn collapse(nodes: &mut Vec<Node>, parent: &str) {
    let breaks_line = |node: Option<&Node>| match node {
        Some(Node::Element(element)) => is_block(&element.name),
        Some(_) => false,
        None => is_block(parent),
    };
    for index in 0..nodes.len() {
        let starts_line = breaks_line(index.checked_sub(1).map(|before| &nodes[before]));
        let ends_line = breaks_line(nodes.get(index + 1));
        let Node::Text(text) = &mut nodes[index] else { continue };
        let mut after_space = starts_line;
        let kept = text.chars().filter_map(|c| {
            let repeats = std::mem::replace(&mut after_space, c.is_ascii_whitespace());
            if after_space { (!repeats).then_some(' ') } else { Some(c) }
        });
        *text = kept.collect();
        if ends_line && text.ends_with(' ') {
            text.pop();
        }
    }
    nodes.retain(|node| !matches!(node, Node::Text(text) if text.is_empty()));
}

impl fmt::Display for Node {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => {
                formatter.write_str(&text.replace('&', "&amp;").replace('<', "&lt;"))
            }
            Self::Element(Element { name, attributes, children }) => {
                write!(formatter, "<{name}")?;
                attributes
                    .iter()
                    .try_for_each(|(key, value)| write!(formatter, " {key}='{value}'"))?;
                formatter.write_str(">")?;
                children.iter().try_for_each(|child| child.fmt(formatter))?;
                write!(formatter, "</{name}>")
            }
        }
    }
}
