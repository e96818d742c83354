//! Keys and values that Markua 0.30 renamed. The tree holds the new names.

use super::equals::has_equals;
use crate::leaf::ahead::without_prefix;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Attribute, Block, BlockKind};

/// `lang="js"`, `linenos=on`, `width="wide"` and their kin.
pub(crate) const LFM_NAMES: Rule = Rule::All(&[
    Rule::Pair(lfm_pair),
    Rule::Finish(|block, _, session| settle_lang(block, session)),
]);
/// `caption`, `book`, `widths`, `type: poetry`: names with no other meaning in a later Markua.
pub(crate) const MARKUA_010_NAMES: Rule = Rule::Pair(|pair, _| {
    if pair.key == "widths" {
        let percentage =
            |it: &str| if it.parse::<f32>().is_ok() { format!("{it}%") } else { it.into() };
        pair.value = pair
            .value
            .split(',')
            .map(str::trim)
            .map(percentage)
            .collect::<Vec<_>>()
            .join(" ")
            .into();
    }
    rename(pair, MARKUA_010_KEYS);
    match (&*pair.key, &*pair.value) {
        ("type" | "format", "poetry") => pair.value = "verbatim".into(),
        ("float", "middle") => pair.key = "align".into(),
        _ => {}
    }
    true
});
/// `format: latex` and `width: 50`, which a later Markua takes for code and for pixels.
pub(crate) const MARKUA_010_VALUES: Rule = Rule::Pair(|pair, session| {
    let is_percentage = pair.value.parse().is_ok_and(|number: u8| (1..=100).contains(&number));
    match (&*pair.key, &*pair.value) {
        ("format", "latex") if !is_lang(pair, session) => pair.value = "latexmath".into(),
        ("format", "table") => pair.value = "markua".into(),
        ("width" | "height", number) if is_percentage => pair.value = format!("{number}%").into(),
        _ => {}
    }
    true
});

/// Beside a caption, `title` is the short form for a list of figures. It goes before the renaming.
pub(crate) const LIST_TITLE: Rule = Rule::Pair(|pair, session| {
    if pair.key == "title" && has_caption(pair, session) {
        pair.key = "list-title".into();
    }
    true
});

fn has_caption(pair: &Attribute, session: &Session) -> bool {
    const REACH: usize = 1000;
    let (before, after) = session.source.text.split_at(pair.span.start());
    let before = &before[before.ceil_char_boundary(before.len().saturating_sub(REACH))..];
    let mut below = after[..after.floor_char_boundary(REACH)].lines();
    let line = [before.rsplit('\n').next(), below.next()];
    let brackets = below.next().and_then(|line| without_prefix(line).strip_prefix("!["));
    line.into_iter().flatten().any(|part| part.contains("caption:"))
        || (!session.behavior.habits.mixed && brackets.is_some_and(|it| !it.starts_with(']')))
}

pub(crate) const MARKUA_010_KEYS: &[(&str, &str)] =
    &[("caption", "title"), ("book", "full"), ("widths", "column-widths")];
pub(crate) const LFM_KEYS: &[(&str, &str)] = &[
    ("linenos", "line-numbers"),
    ("starting-line-number", "number-from"),
    ("crop-start-line", "crop-start"),
    ("crop-end-line", "crop-end"),
];

/// Names of programming languages that are as short as the code of a human one.
const SHORT_FORMATS: &[&str] =
    &["c", "c#", "c++", "cpp", "css", "go", "ini", "js", "php", "py", "r", "rb", "sql", "xml"];

pub(crate) fn rename(pair: &mut Attribute, keys: &[(&str, &'static str)]) {
    if let Some((_, new)) = keys.iter().find(|(old, _)| *old == pair.key) {
        pair.key = (*new).into();
    }
}

fn lfm_pair(pair: &mut Attribute, session: &mut Session) -> bool {
    respell_lfm(pair, &session.source.text[pair.span.range()])
}

/// Gives a pair that was `written` so its 0.30 spelling, and returns whether it has any effect.
pub(crate) fn respell_lfm(pair: &mut Attribute, written: &str) -> bool {
    rename(pair, LFM_KEYS);
    let is_word = |value: &str| value.len() > 3 && value.bytes().all(|it| it.is_ascii_lowercase());
    match (&*pair.key, &*pair.value) {
        ("lang" | "language", value)
            if has_equals(written) || is_word(value) || SHORT_FORMATS.contains(&value) =>
        {
            pair.key = "format".into();
        }
        ("line-numbers", "on" | "yes") => pair.value = "true".into(),
        ("line-numbers", "off" | "no") => pair.value = "false".into(),
        ("width", "narrow") => pair.value = "60%".into(),
        ("width", "wide" | "full") => pair.value = "100%".into(),
        ("width", "default") | ("float", "none") => return false,
        _ => {}
    }
    true
}

fn is_lang(pair: &Attribute, session: &Session) -> bool {
    session.source.text[pair.span.range()].starts_with("lang")
}

/// Only on code does `lang` name a format, and there it may repeat the word after the fence.
fn settle_lang(block: &mut Block, session: &Session) {
    if !block.attributes.get("format").is_some_and(|pair| is_lang(pair, session)) {
        return;
    }
    if let BlockKind::Resource(resource) = &mut block.kind {
        resource.format_stated &= !matches!(resource.content, crate::tree::Content::Text { .. });
    } else if let Some(pair) = block.attributes.remove("format") {
        block.attributes.push(Attribute { key: "lang".into(), ..pair });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attributes::equals::MIXED_ATTRIBUTES;
    use crate::leaf::fenced_code::FENCED_CODE;
    use crate::resource::settle::BLOCK_RESOURCES;
    use crate::sketch::{ATTRIBUTES, sketch};

    const RULES: &[Rule] =
        &[MIXED_ATTRIBUTES, ATTRIBUTES, FENCED_CODE, LFM_NAMES, MARKUA_010_NAMES, BLOCK_RESOURCES];

    #[test]
    fn the_tree_holds_the_new_names() {
        assert_eq!(
            sketch(RULES, "{lang=c, linenos=on, caption: A}\n```c\n```"),
            "code[c title=A]{format=c line-numbers=true title=A}()"
        );
    }

    #[test]
    fn on_prose_lang_is_a_human_language() {
        assert_eq!(sketch(RULES, "{lang=fr}\nOui"), "paragraph{lang=fr}(Oui)");
    }
}
