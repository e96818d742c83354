//! The leaves of a formula: letters, numbers, operators, words, spaces and marks.

use roxmltree::Node;

use super::{children, name};
use crate::write::pdf::literal::Quoted;

fn content(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

fn is_mark(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}' | '\u{20D0}'..='\u{20F0}' | '\u{FE00}'..='\u{FE0F}')
}

/// `text` as one symbol, if it is one character with any marks on it.
fn symbol(text: &str) -> Option<String> {
    let mut characters = text.chars();
    let first = characters.next()?;
    match characters.as_str() {
        "" => Some(first.escape_unicode().to_string()),
        marks if marks.chars().all(is_mark) => Some(format!("#symbol({});", Quoted(text))),
        _ => None,
    }
}

/// The character of an operator that is just one.
fn operator_character(node: Node) -> Option<char> {
    (name(node) == "mo").then(|| content(node).trim().parse().ok())?
}

pub(super) fn identifier(node: Node) -> String {
    let text = content(node);
    let text = text.trim();
    // An empty space before a name is how MathML says that it is no function, and needs no room.
    let is_tight = node.prev_sibling_element().is_some_and(|before| name(before) == "mspace");
    match symbol(text) {
        Some(symbol) if node.attribute("mathvariant") == Some("normal") => {
            format!("upright({symbol})")
        }
        Some(symbol) => symbol,
        None if text.is_empty() => String::new(),
        None if is_tight => Quoted(text).to_string(),
        None => format!("op({})", Quoted(text)),
    }
}

pub(super) fn text(node: Node) -> String {
    let text = content(node).replace(['\n', '\r', '\t'], " ");
    if text.is_empty() { text } else { Quoted(&text).to_string() }
}

pub(super) fn operator(node: Node) -> String {
    let text = content(node);
    // Function application and invisible times have no shape.
    let text = text.trim().trim_matches(|it| ('\u{2061}'..='\u{2064}').contains(&it));
    if text.is_empty() {
        return String::new();
    }
    if let Some(count) = ["′", "″", "‴", "⁗"].iter().position(|primes| *primes == text) {
        return "\\u{2032}".repeat(count + 1);
    }
    let Some(math) = symbol(text) else {
        if text.chars().any(char::is_alphabetic) {
            return format!("op({})", Quoted(text));
        }
        let symbols: String = text.chars().flat_map(char::escape_unicode).collect();
        return format!("class(\"relation\",{symbols})");
    };
    if let Some(size) = node.attribute("minsize").and_then(em_width) {
        return format!("stretch({math},size:#{size}em)");
    }
    if is_stretchy_fence(node) {
        return math;
    }
    let [left, right] = ["lspace", "rspace"].map(|side| node.attribute(side).and_then(em_width));
    let class = match (left, right) {
        (Some(0.0), Some(0.0)) if !is_large(node) => "normal",
        (Some(0.25..), Some(0.25..)) => "relation",
        (Some(0.2..), Some(0.2..)) => "binary",
        (Some(0.0), Some(0.1..0.2)) if !is_large(node) => "punctuation",
        // Typst would take a lone bar or slash for something to set apart.
        (None, None) if matches!(text, "|" | "‖" | "/") => "normal",
        _ => return math,
    };
    format!("class(\"{class}\",{math})")
}

pub(super) fn is_stretchy_fence(node: Node) -> bool {
    let is_fence = |character| "()[]{}|‖⟨⟩〈〉⌊⌋⌈⌉⟦⟧".contains(character);
    node.attribute("stretchy") != Some("false")
        && !node.has_attribute("minsize")
        && operator_character(node).is_some_and(is_fence)
}

fn is_large(node: Node) -> bool {
    operator_character(node)
        .is_some_and(|it| matches!(it, '∏'..='∑' | '∫'..='∳' | '⋀'..='⋃' | '⨀'..='⨜'))
}

pub(super) fn is_arrow(node: Node) -> bool {
    node.attribute("stretchy") != Some("false")
        && operator_character(node).is_some_and(|it| "←→↔⇐⇒⇔↦⇌⇀↼".contains(it))
}

/// Whether its limits move to its side in running text, as those of a sum do.
pub(super) fn has_movable_limits(node: Node) -> bool {
    match node.attribute("movablelimits") {
        Some(value) => value == "true",
        None => is_large(node),
    }
}

/// The character of a mark, which may be wrapped in a row.
fn mark_character(mark: Node) -> Option<char> {
    match children(mark)[..] {
        [only] if name(mark) == "mrow" => operator_character(only),
        _ => operator_character(mark),
    }
}

/// `base` with a line, brace or accent above it, if `mark` is one.
pub(super) fn over(mark: Node, base: &str, is_accent: bool) -> Option<String> {
    let is_fixed = mark.attribute("stretchy") == Some("false");
    let function = match mark_character(mark)? {
        '¯' if !is_fixed => "overline",
        '‾' | '_' | '\u{305}' | '\u{332}' => "overline",
        '⏞' => "overbrace",
        '⎴' => "overbracket",
        '⏜' => "overparen",
        '⏠' => "overshell",
        accent
            if is_mark(accent)
                || "^ˆ~˜¯˘.˙¨ˇ´`".contains(accent)
                || is_accent && "←→↔↼⇀".contains(accent) =>
        {
            return Some(format!("accent({base},{})", accent.escape_unicode()));
        }
        '˚' => return Some(format!("accent({base},\\u{{30a}})")),
        _ => return None,
    };
    Some(format!("{function}({base})"))
}

/// `base` with a line or brace below it, if `mark` is one.
pub(super) fn under(mark: Node, base: &str) -> Option<String> {
    let function = match mark_character(mark)? {
        '¯' | '‾' | '_' | '\u{332}' => "underline",
        '⏟' => "underbrace",
        '⎵' => "underbracket",
        '⏝' => "underparen",
        '⏡' => "undershell",
        _ => return None,
    };
    Some(format!("{function}({base})"))
}

pub(super) fn space(width: Option<&str>) -> String {
    match width.and_then(em_width) {
        Some(width) if width != 0.0 => format!("#h({width}em);"),
        _ => String::new(),
    }
}

/// A CSS length in ems, kept to what could fit on a page.
pub(super) fn em_width(length: &str) -> Option<f64> {
    let number = length.trim().trim_end_matches(|it: char| it.is_ascii_alphabetic());
    let ems = match &length.trim()[number.len()..] {
        "" | "em" | "rem" => 1.0,
        "ex" => 0.43,
        "pt" => 0.1,
        "px" => 0.075,
        _ => return None,
    };
    let number = number.parse::<f64>().ok().filter(|number| number.is_finite())?;
    Some((number * ems).clamp(-40.0, 40.0))
}
