//! The signs of a dialect that one line can hold.

use super::evidence::Points::{self, Markua, To010, To030, To031, ToLfm, WeaklyTo010};
use crate::attributes::{equals, renamed, syntax};
use crate::inline::{critic, dollar_math, older_text};
use crate::leaf::{code_import, directive, kramdown, older_heading, percent_comment};
use crate::located::located;
use crate::tree::Attribute;

/// Which dialects have a spelling, and what it is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Sign(pub(super) Points, pub(super) &'static str);

pub(super) const SETTINGS: Sign = Sign(Markua, "settings");
pub(super) const OLDER_SETTINGS: Sign = Sign(To010, "settings that 0.30 changed");
pub(super) const LATER_SETTINGS: Sign = Sign(To030, "settings that 0.10 lacks");
pub(super) const GENERIC_BOX: Sign = Sign(ToLfm, "`G>` boxes");
pub(super) const HEADING_ID: Sign = Sign(Points::WeaklyToLfm, "ids inside headings");
pub(super) const CLOSED_PART: Sign = Sign(To010, "`# Part #` headings");
pub(super) const POETRY: Sign = Sign(To010, "poems between `___`");
pub(super) const PAGE_BREAK: Sign = Sign(To010, "`===` page breaks");
pub(super) const LINE_BREAKS: Sign =
    Sign(WeaklyTo010, "unwrapped lines that end where they should break");
pub(super) const QUIZ: Sign = Sign(Markua, "quizzes");
pub(super) const OLDER_COURSE: Sign = Sign(WeaklyTo010, "quizzes beside spellings from LFM");
const DOLLAR_MATH: Sign = Sign(ToLfm, "`{$$}` formulas");
const MARKUA_MATH: Sign = Sign(Markua, "Markua formulas");

pub(super) fn of_fence(info: &str) -> Option<Sign> {
    match info {
        "$" => Some(MARKUA_MATH),
        "@" | "&" | "latexmath" | "asciimath" | "verbatim" => Some(Sign(To030, "fences of 0.30")),
        "mathml" | "poetry" => Some(Sign(To010, "fences of 0.10")),
        _ => None,
    }
}

/// The sign that a whole line is.
pub(super) fn of_block(line: &str) -> Option<Sign> {
    match line.as_bytes().first()? {
        b'-' => older_heading::dashed_part(line).ok().map(|_| Sign(ToLfm, "`-#` parts")),
        b'<' => code_import::code_import(line).ok().map(|_| Sign(ToLfm, "`<<` code files")),
        b'%' => percent_comment::is_comment(line).then_some(Sign(ToLfm, "`%%` comments")),
        b'|' => (line.contains("=|") && line.bytes().all(|byte| b"|=:".contains(&byte)))
            .then_some(Sign(To010, "`|===|` rules")),
        b'{' => of_braces(line),
        _ => None,
    }
}

fn of_braces(line: &str) -> Option<Sign> {
    if let Ok((_, (name, _))) = directive::opening_line(line) {
        return match name {
            "frontmatter" | "rtl" | "ltr" => Some(Sign(ToLfm, "directives of LFM")),
            "pagebreak" | "mainmatter" | "backmatter" => None,
            "quiz" | "exercise" => Some(QUIZ),
            "aside" | "blurb" | "blockquote" => Some(Sign(Markua, "boxes in braces")),
            _ if directive::later(name).is_some() => {
                Some(Sign(To031, "directives that 0.31 added"))
            }
            _ => directive::standard(name).map(|_| Sign(To030, "directives that 0.30 added")),
        };
    }
    if kramdown::extension_tag(line).is_ok() {
        return Some(Sign(ToLfm, "Kramdown tags"));
    }
    if line.contains('=') && equals::inside("=", located(&line[1..], 0)).is_ok() {
        return Some(Sign(ToLfm, "`{key=value}` lists"));
    }
    let (_, pairs) =
        syntax::attribute_list(located(line, 0)).ok().filter(|_| line.contains(':'))?;
    let is_iframe = pairs.iter().any(|pair| pair.value == "iframe");
    let signs = pairs.iter().filter(|pair| !(is_iframe && pair.key == "title")).filter_map(of_pair);
    Some(signs.min_by_key(|sign| sign.0 != To010).unwrap_or(Sign(Markua, "`{key: value}` lists")))
}

fn of_pair(Attribute { key, value, .. }: &Attribute) -> Option<Sign> {
    let is_older = renamed::MARKUA_010_KEYS.iter().any(|(old, _)| old == key);
    match (&**key, &**value) {
        ("caption", _) => Some(Sign(To010, "`caption` attributes")),
        ("section", _) => Some(Sign(To010, "`section` directives")),
        ("cite" | "instructor" | "course", _) | ("format" | "type", "poetry" | "mathml") => {
            Some(Sign(To010, "attributes of 0.10"))
        }
        _ if is_older => Some(Sign(To010, "attributes of 0.10")),
        ("class", "part") => Some(Sign(To030, "`{class: part}` headings")),
        ("title", _) => Some(Sign(To030, "`title` attributes")),
        ("full" | "community" | "network" | "cascade" | "reversed", _)
        | ("format" | "type", "latexmath" | "asciimath" | "verbatim" | "csv") => {
            Some(Sign(To030, "attributes that 0.30 added"))
        }
        _ => None,
    }
}

/// Passes on each sign in running text, outside its code spans.
pub(super) fn of_text(line: &str, mut add: impl FnMut(Sign)) {
    let mut rest = line;
    while let Some(start) = memchr::memchr3(b'`', b'{', b'\\', rest.as_bytes()) {
        let (before, at) = rest.split_at(start);
        of_plain_text(before, &mut add);
        rest = &at[1..];
        if at.starts_with('`') {
            let (ticks, inside) = at.split_at(at.len() - at.trim_start_matches('`').len());
            let Some((_, after)) = inside.split_once(ticks) else { return };
            rest = after;
            if after.starts_with('$') && !after[1..].starts_with(char::is_alphanumeric) {
                add(MARKUA_MATH);
            }
        } else if older_text::unicode_escape(at).is_ok() {
            add(Sign(To010, "`\\u` escapes"));
        } else if at.starts_with('\\') {
            rest = rest.strip_prefix(['`', '{', '\\']).unwrap_or(rest);
        } else if at.starts_with(dollar_math::OPEN) {
            add(DOLLAR_MATH);
        } else if at.starts_with("{i:") {
            add(Sign(Markua, "index entries"));
        } else if let Some((_, close, _)) = critic::marks(at) {
            let Some((_, after)) = at.split_once(close) else { return };
            add(Sign(To010, "CriticMarkup"));
            rest = after;
        }
    }
    of_plain_text(rest, &mut add);
}

fn of_plain_text(text: &str, add: &mut impl FnMut(Sign)) {
    let is_word = |c: char| c.is_alphanumeric();
    if memchr::memchr(b'_', text.as_bytes()).is_some()
        && let Some(inside) = text.split("____").nth(1).filter(|_| text.matches("____").count() > 1)
        && inside.starts_with(is_word)
        && inside.ends_with(is_word)
    {
        add(Sign(To010, "`____underlines____`"));
    }
}
