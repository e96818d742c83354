//! Small things done to the author's words.

use icu_normalizer::DecomposingNormalizerBorrowed;

/// `text` without the characters that XML forbids.
pub(super) fn clean(text: &str) -> String {
    let suspect = |byte: u8| (byte < b' ' && byte != b'\n' && byte != b'\t') || byte == 0xEF;
    if !text.bytes().any(suspect) {
        return text.to_owned();
    }
    let allowed = |character| match character {
        '\t' | '\n' => Some(character),
        '\u{B}' | '\u{C}' | '\r' => Some(' '),
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => None,
        _ => Some(character),
    };
    text.chars().filter_map(allowed).collect()
}

/// The letters of `text`, with their accents as separate characters.
pub(super) fn decompose(text: &str) -> String {
    DecomposingNormalizerBorrowed::new_nfd().normalize(text).into_owned()
}

/// A short name for a file that is safe on every system. It may be empty.
pub(super) fn file_name(text: &str) -> String {
    let plain = decompose(&shorten(text, 60))
        .replace(|it| matches!(it, '\u{300}'..'\u{370}' | '\'' | '’'), "");
    let words = plain.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_ascii_lowercase()
}

/// At most `limit` characters of `text`, and an ellipsis if there are more.
pub(super) fn shorten(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

pub(super) fn capitalize(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The name among `known` that `written` is probably a slip for.
pub(super) fn likely_meant<'k>(written: &str, known: &[&'k str]) -> Option<&'k str> {
    let written = written.to_ascii_lowercase().replace('_', "-");
    let slips = match written.len() {
        ..4 => 0,
        4..9 => 1,
        _ => 2,
    };
    let near = known.iter().filter(|name| name.len().abs_diff(written.len()) <= slips);
    let (distance, name) = near.map(|name| (strsim::osa_distance(&written, name), *name)).min()?;
    (distance <= slips).then_some(name)
}

/// `a`, `b` or `c`, each in backticks.
pub(super) fn choices<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut quoted: Vec<_> = names.into_iter().map(|name| format!("`{name}`")).collect();
    let last = quoted.pop().unwrap_or_default();
    if quoted.is_empty() { last } else { format!("{} or {last}", quoted.join(", ")) }
}

/// A length such as `6pt` or `2.5 cm`, in points. A bare number counts `unit` points.
pub(super) fn points(written: &str, unit: f32) -> Option<f32> {
    let number = written.trim_end_matches(|it: char| it.is_ascii_alphabetic());
    let unit = match &written[number.len()..] {
        "" => unit,
        name => UNITS.iter().find(|unit| unit.0.eq_ignore_ascii_case(name))?.1,
    };
    let length = number.trim().parse::<f32>().ok()? * unit;
    (length.is_finite() && length >= 0.0).then_some(length)
}

pub(super) const INCH: f32 = 72.0;
pub(super) const PIXEL: f32 = 0.75;
pub(super) const UNITS: &[(&str, f32)] =
    &[("in", INCH), ("cm", INCH / 2.54), ("mm", INCH / 25.4), ("pt", 1.0), ("px", PIXEL)];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_plain_ascii() {
        assert_eq!(file_name("L’été / Ünter ../den?"), "lete-unter-den");
        assert_eq!(file_name("茶"), "");
    }

    #[test]
    fn only_near_names_are_taken_for_slips() {
        let known = ["id", "title", "line-numbers"];
        assert_eq!(likely_meant("titel", &known), Some("title"));
        assert_eq!(likely_meant("line_number", &known), Some("line-numbers"));
        assert_eq!(likely_meant("in", &known), None);
        assert_eq!(likely_meant("style", &known), None);
    }
}
