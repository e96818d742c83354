//! Dashes, ellipses and curly quotes from their typewriter forms.

use super::Scanner;
use super::emphasis::run_at;
use crate::lexeme::is_space;
use crate::rules::Rule;

pub(crate) const SMART_PUNCTUATION: Rule = Rule::All(&[
    Rule::inline("-", "-", dash),
    Rule::inline(".", ".", ellipsis),
    Rule::inline("\"'", "", quote),
]);

fn dash(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let run = run_at(scanner, start);
    let dash = match run.len() {
        1 => return None,
        _ if scanner.is_in_url(start) => return Some(run.end),
        2 if is_space(scanner.before(start)) => "–",
        2 | 3 => "—",
        _ => return Some(run.end),
    };
    Some(scanner.replace(run, dash))
}

fn ellipsis(scanner: &mut Scanner, start: usize) -> Option<usize> {
    (scanner.at(start).starts_with("...") && !scanner.is_in_url(start))
        .then(|| scanner.replace(start..start + 3, "…"))
}

fn quote(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let after = scanner.after(start + 1);
    if after.is_alphanumeric() && scanner.is_in_url(start) {
        return None;
    }
    let quote = match (scanner.after(start), opens(scanner, start, after)) {
        ('"', true) => "“",
        ('"', false) => "”",
        (_, true) if !is_elision(scanner.at(start + 1)) => "‘",
        _ => "’",
    };
    Some(scanner.replace(start..start + 1, quote))
}

fn opens(scanner: &Scanner, start: usize, after: char) -> bool {
    if scanner.text.as_bytes()[..start].last().is_some_and(u8::is_ascii_alphanumeric) {
        return false;
    }
    // Markup and other quotes are looked through, but only so far.
    let mut earlier = scanner.text[..start].chars().rev().take(8);
    match earlier.find(|c| !matches!(c, '*' | '_' | '~' | '"' | '\'')).unwrap_or(' ') {
        _ if is_space(after) => false,
        '(' | '[' | '{' | '<' | '“' | '‘' | '¿' | '¡' | '（' | '：' | '，' => true,
        '-' | '–' | '—' | '/' | '=' | ':' | '>' => after.is_alphanumeric(),
        before => is_space(before),
    }
}

/// `'90s` and `'tis` start with an apostrophe.
fn is_elision(after_quote: &str) -> bool {
    let length = after_quote.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let (word, rest) = after_quote.split_at(length);
    let is_decade = matches!(word.as_bytes(), [b'0'..=b'9', b'0', b's']);
    let is_word = ["tis", "twas", "em", "til", "n"].iter().any(|it| it.eq_ignore_ascii_case(word));
    is_decade || (is_word && !rest.starts_with('\''))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch_inlines;

    #[test]
    fn the_space_before_two_hyphens_chooses_the_dash() {
        assert_eq!(
            sketch_inlines(&[SMART_PUNCTUATION], "a--b a -- b a---b ---- c... http://a/b--c...d"),
            "a—b a – b a—b ---- c… http://a/b--c...d"
        );
    }

    #[test]
    fn quotes_curl_by_their_neighbours() {
        assert_eq!(
            sketch_inlines(&[SMART_PUNCTUATION], r#""'Bees,' I said--" (*"it's"*) the '90s"#),
            "“‘Bees,’ I said—” (*“it’s”*) the ’90s"
        );
    }
}
