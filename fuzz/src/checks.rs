//! What must hold for any input.

use std::io::{Cursor, Read};

use anyhow::{Context, Result, ensure};
use roxmltree::ParsingOptions;
use scraper::{Html, Node};
use serde_json::Value;

use crate::targets::Traits;

pub fn span(start: usize, end: usize, text: &str) -> Result<()> {
    ensure!(text.get(start..end).is_some(), "a span is no slice of the text: {start}..{end}");
    Ok(())
}

/// Checks every span in the JSON of a tree, and notes which kinds of node hold which.
pub fn tree(node: &Value, parent: &str, text: &str, traits: &mut Traits) -> Result<()> {
    let kind = node["type"].as_str().unwrap_or(parent);
    if let (Some(start), Some(end)) = (node["span"]["start"].as_u64(), node["span"]["end"].as_u64())
    {
        span(start as usize, end as usize, text).with_context(|| format!("in a `{kind}`"))?;
        traits.insert(format!("{parent} > {kind} {}", node.get("attributes").is_some()));
    }
    let members = node.as_object().into_iter().flat_map(|object| object.values());
    members
        .chain(node.as_array().into_iter().flatten())
        .try_for_each(|child| tree(child, kind, text, traits))
}

/// Checks that a browser would run nothing of the author's. A page may load `own_scripts`.
pub fn no_script(html: &str, own_scripts: &[&str], traits: &mut Traits) -> Result<()> {
    for node in Html::parse_document(html).tree.nodes() {
        let Node::Element(element) = node.value() else { continue };
        let name = element.name();
        let parent =
            node.parent().and_then(|parent| parent.value().as_element()).map(|it| it.name());
        if name.len() < 12 {
            traits.insert(format!("<{}><{name}>", parent.unwrap_or_default()));
        }
        let is_ours = element.attr("src").is_some_and(|source| own_scripts.contains(&source));
        ensure!(name != "script" || is_ours, "a script element is in the output");
        for (key, value) in element.attrs() {
            ensure!(
                !key.starts_with("on") && key != "srcdoc",
                "an event handler is in the output: {key}"
            );
            let url: String = value.chars().filter(|c| *c > ' ').collect::<String>().to_lowercase();
            let is_loaded =
                ["href", "src", "poster", "action", "formaction", "data"].contains(&key);
            let runs =
                ["javascript:", "vbscript:", "data:text/html"].iter().any(|it| url.starts_with(it));
            ensure!(!(is_loaded && runs), "a script address is in the output: {value}");
        }
    }
    Ok(())
}

/// Checks that every XML file of an EPUB is well-formed, with unique ids and no script.
pub fn epub(bytes: &[u8], traits: &mut Traits) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    for index in 0..archive.len() {
        let mut file = archive.by_index(index)?;
        let name = file.name()?.into_owned();
        if ![".xhtml", ".opf", ".xml", ".ncx", ".svg"].iter().any(|ending| name.ends_with(ending)) {
            continue;
        }
        let mut text = String::new();
        file.read_to_string(&mut text)?;
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let xml = roxmltree::Document::parse_with_options(&text, options)
            .with_context(|| name.clone())?;
        let mut ids: Vec<_> = xml.descendants().filter_map(|node| node.attribute("id")).collect();
        ids.sort_unstable();
        ensure!(
            name.ends_with(".svg") || ids.windows(2).all(|pair| pair[0] != pair[1]),
            "an id is repeated in {name}"
        );
        no_script(&text, &[], traits).with_context(|| name.clone())?;
    }
    Ok(())
}

#[test]
fn the_checks_can_fail() {
    let mut traits = Traits::new();
    for html in ["<script>a</script>", "<p onclick=a>", "<a href=' Java\tScript:a'>"] {
        assert!(no_script(html, &["book.js"], &mut traits).is_err(), "{html}");
    }
    assert!(no_script("<script src=book.js></script>", &["book.js"], &mut traits).is_ok());
    let half_a_character = serde_json::json!([{"span": {"start": 0, "end": 1}}]);
    assert!(tree(&half_a_character, "", "é", &mut traits).is_err());
}
