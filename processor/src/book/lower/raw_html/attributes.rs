//! The attributes that raw HTML keeps: those that are valid whatever else the page holds.

use super::tokens::Tag;
use crate::language::Language;
use crate::write::escape::push_attribute;

/// EPUB forbids the first two, and the last would let text cover the book's own controls.
const FORBIDDEN_PROPERTIES: &[&str] = &["direction", "unicode-bidi", "position"];
/// No other function is kept, because some of them load files.
const FUNCTIONS: &[&str] = &["rgb(", "rgba(", "hsl(", "hsla("];

/// The attributes of `tag`, for an element that is written as `name` with `class` added.
pub(super) fn kept(tag: &Tag, name: &str, class: &str) -> String {
    let number = |key, range: std::ops::RangeInclusive<i64>| {
        let number = tag.get(key)?.trim().parse().ok().filter(|it| range.contains(it));
        number.map(|it| it.to_string())
    };
    let one_of =
        |key, choices: &[&str]| tag.get(key).filter(|it| choices.contains(it)).map(String::from);
    let switch = |key: &str| tag.get(key).map(|_| key.to_owned());
    let classes = class.split_whitespace().chain(tag.get("class").unwrap_or("").split_whitespace());
    let mut attributes = vec![
        ("class", Some(classes.collect::<Vec<_>>().join(" "))),
        (
            "title",
            tag.get("title").filter(|_| !matches!(&*tag.name, "a" | "img")).map(String::from),
        ),
        ("lang", tag.get("lang").and_then(Language::parse).map(|language| language.tag)),
        ("dir", one_of("dir", &["ltr", "rtl", "auto"])),
        ("style", Some(style(tag))),
    ];
    match name {
        "td" | "th" => {
            attributes.extend(["colspan", "rowspan"].map(|key| (key, number(key, 1..=1000))))
        }
        "details" => attributes.push(("open", switch("open"))),
        "ol" => attributes.extend([
            ("start", number("start", i64::MIN..=i64::MAX)),
            ("type", one_of("type", &["1", "a", "A", "i", "I"])),
            ("reversed", switch("reversed")),
        ]),
        _ => {}
    }
    let mut html = String::new();
    for (key, value) in attributes {
        if let Some(value) = value.filter(|value| !value.is_empty()) {
            push_attribute(&mut html, key, &value);
        }
    }
    html
}

/// The plain declarations of `style`, after those that stand for obsolete attributes.
fn style(tag: &Tag) -> String {
    let side = tag.get("align").map(|side| match (&*tag.name, side) {
        ("img", _) => ("float", side),
        _ => ("text-align", side),
    });
    let written = super::declarations(tag.get("style").unwrap_or(""));
    plain_style(side.into_iter().chain(tag.get("color").map(|it| ("color", it))).chain(written))
}

pub(super) fn plain_style<'s>(declarations: impl Iterator<Item = (&'s str, &'s str)>) -> String {
    let declarations = declarations
        .map(|(property, value)| (property.trim().to_ascii_lowercase(), value.trim()))
        .filter(|(property, value)| is_plain_property(property) && is_plain_value(value));
    declarations
        .map(|(property, value)| format!("{property}: {value}"))
        .collect::<Vec<_>>()
        .join("; ")
}

fn is_plain_property(property: &str) -> bool {
    property.starts_with(|it: char| it.is_ascii_lowercase())
        && property.chars().all(|it| it.is_ascii_lowercase() || it == '-')
        && !FORBIDDEN_PROPERTIES.contains(&property)
}

fn is_plain_value(value: &str) -> bool {
    let value = value.trim_end_matches("!important");
    let arguments = FUNCTIONS.iter().find_map(|start| value.strip_prefix(start)?.strip_suffix(')'));
    let is_term = |term: &str| {
        let bare = term.strip_prefix(['#', '-', '+']).unwrap_or(term).trim_end_matches('%');
        bare.ends_with(|it: char| it.is_ascii_alphanumeric())
            && bare.chars().all(|it| it.is_ascii_alphanumeric() || "-.".contains(it))
    };
    let is_list = |part: &str| !part.trim().is_empty() && part.split_whitespace().all(is_term);
    arguments.unwrap_or(value).split(',').all(is_list)
}
