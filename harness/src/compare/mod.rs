//! Comparing an output with what an example expects.

mod dom;
pub(crate) mod json;

use dom::{Element, Node};

use crate::names::digest;

/// Whether `actual` holds the HTML of `expected`.
///
/// The expected nodes must appear whole, in order and side by side. Extra attributes, extra
/// classes and surrounding content are allowed. White space counts inside `pre` and `code`, and
/// between inline nodes. Comments are not content. An empty expectation needs empty output.
///
/// ```
/// use markua_harness::contains;
///
/// assert!(contains("<h1>Tides</h1>", r#"<main><h1 id="tides">Tides</h1><p>More</p></main>"#));
/// assert!(!contains("<h1>Tides</h1>", "<h1>Tides and moons</h1>"));
/// ```
pub fn contains(expected: &str, actual: &str) -> bool {
    match (dom::parse(expected), dom::parse(actual)) {
        (Some(wanted), Some(found)) if !wanted.is_empty() => occurs(&wanted, &found),
        // No node is expected, or an HTML parser makes nothing of the text: only the text will do.
        _ => expected.trim() == actual.trim(),
    }
}

/// The words of a page, without its tags.
pub(crate) fn words(html: &str) -> String {
    dom::words(html)
}

/// Stands for a document, however its tags and entities are spelt.
pub(crate) fn fingerprint(html: &str) -> String {
    digest(&[&dom::parse(html).unwrap_or_default().iter().map(Node::to_string).collect::<String>()])
}

fn occurs(wanted: &[Node], siblings: &[Node]) -> bool {
    let last = wanted.len() - 1;
    // The space at either end of the run belongs to what surrounds it.
    let fits = |(index, pair): (usize, (&Node, &Node))| match pair {
        (Node::Text(wanted), Node::Text(found)) => {
            let found = if index == 0 { found.trim_ascii_start() } else { found };
            wanted == if index == last { found.trim_ascii_end() } else { found }
        }
        (wanted, found) => node_matches(wanted, found),
    };
    siblings.windows(wanted.len()).any(|run| wanted.iter().zip(run).enumerate().all(fits))
        || siblings.iter().any(|node| match node {
            Node::Element(element) => occurs(wanted, &element.children),
            Node::Text(_) => false,
        })
}

fn node_matches(wanted: &Node, found: &Node) -> bool {
    match (wanted, found) {
        (Node::Element(wanted), Node::Element(found)) => element_matches(wanted, found),
        _ => wanted == found,
    }
}

fn element_matches(wanted: &Element, found: &Element) -> bool {
    let has = |(name, value): (&String, &String)| match found.attributes.get(name) {
        Some(classes) if name == "class" => {
            value.split_whitespace().all(|class| classes.split_whitespace().any(|c| c == class))
        }
        other => other == Some(value),
    };
    wanted.name == found.name
        && wanted.attributes.iter().all(has)
        && wanted.children.len() == found.children.len()
        && wanted.children.iter().zip(&found.children).all(|(a, b)| node_matches(a, b))
}
