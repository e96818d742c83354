//! Ids are lower-case slugs, and every heading, table and figure has one.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::attributed::syntax::{list, pair};
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Attribute, Block, BlockKind, ResourceType, plain_text};

pub(crate) const IDS: Rule = Rule::All(&[Rule::Pair(spell_id), Rule::Finish(ensure_id)]);

/// ASCII letters and digits, and the signs that are `kept`. Any other run becomes one hyphen.
fn slug(text: &str, kept: &str) -> String {
    let ascii = deunicode::deunicode_with_tofu(text, " ").replace('\'', "").to_ascii_lowercase();
    let words = ascii.split(|c: char| !c.is_ascii_alphanumeric() && !kept.contains(c));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

fn spelt(written: &str) -> String {
    Some(slug(written, "-_:.")).filter(|id| !id.is_empty()).unwrap_or("id".into())
}

fn spell_id(pair: &mut Attribute, _: &mut Session) -> bool {
    if pair.key == "id" {
        pair.value = spelt(&pair.value).into();
    }
    true
}

#[derive(Default)]
struct Ids {
    /// The author's own and those made so far. `None` until the book is searched for the former.
    taken: Option<HashSet<String>>,
    /// The last number that was put after each stem.
    repeats: HashMap<String, usize>,
}

/// An automatic id must give way to one that is written later, so all are looked up beforehand.
fn written_ids(text: &str) -> impl Iterator<Item = String> {
    let braces = memchr::memchr_iter(b'{', text.as_bytes());
    let lists = braces.filter(|start| !text[..*start].ends_with('\\'));
    let pairs = lists.filter_map(|start| list(&text[start..]).ok()).flat_map(|(_, pairs)| pairs);
    pairs.filter(|pair| pair.key == "id").map(|pair| spelt(&pair.value))
}

fn taken<'s>(session: &'s mut Session) -> &'s mut HashSet<String> {
    if session.memory::<Ids>().taken.is_none() {
        let written = session.texts().flat_map(written_ids).collect();
        session.memory::<Ids>().taken = Some(written);
    }
    session.memory::<Ids>().taken.get_or_insert_default()
}

/// Spells `#Some-Id` as the id that it means. Any other name may be that of an HTML element.
pub(super) fn spell_destination(destination: &mut Cow<str>, session: &mut Session) {
    let Some(name) = destination.strip_prefix('#').filter(|name| !name.is_empty()) else { return };
    let id = spelt(name);
    if id != name && taken(session).contains(&id) {
        *destination = format!("#{id}").into();
    }
}

fn ensure_id(block: &mut Block, _: usize, session: &mut Session) {
    let (words, fallback) = match &block.kind {
        _ if block.attributes.get("id").is_some() => return,
        BlockKind::Heading { content, .. } => (plain_text(content), "section"),
        BlockKind::Resource(resource) => {
            let title = resource.title.as_ref().map(|title| title.text.to_string());
            match resource.kind {
                ResourceType::Table => (title.unwrap_or_default(), "table"),
                ResourceType::Image => (title.unwrap_or_default(), "figure"),
                _ => return,
            }
        }
        _ => return,
    };
    let stem = Some(slug(&words, "_")).filter(|stem| !stem.is_empty()).unwrap_or(fallback.into());
    let mut id = stem.clone();
    while !taken(session).insert(id.clone()) {
        let number = session.memory::<Ids>().repeats.entry(stem.clone()).or_default();
        *number += 1;
        id = format!("{stem}-{number}");
    }
    block.attributes.push(pair("id", id, block.span));
}

#[test]
fn an_automatic_id_gives_way_to_a_written_one() {
    use crate::attributed::syntax::HTML_ATTRIBUTES;
    const RULES: &[Rule] = &[HTML_ATTRIBUTES, super::heading::HEADINGS, IDS];
    assert_eq!(
        crate::sketch::sketch(RULES, "# L’été!\n# L'ete\n# a {#LEte}\n# ?\n# b {#C:1.é/f}"),
        "heading[1]{id=lete-1}(L’été!) heading[1]{id=lete-2}(L'ete) heading[1]{id=lete}(a) \
         heading[1]{id=section}(?) heading[1]{id=c:1.e-f}(b)"
    );
}
