//! CriticMarkup. A book shows the text as it was before the editor's suggestions.

use super::{Scanner, parse_value};
use crate::Code;
use crate::leaf::paragraph::as_text;
use crate::rules::Rule;
use crate::tree::InlineKind;

pub(crate) const CRITIC_MARKUP: Rule = Rule::inline("{", "+-~>=", read);
/// Keeps a line that is all suggestion from being taken for an attribute list.
pub(crate) const CRITIC_LINE: Rule =
    Rule::block("{", |line, opening| marks(line.content()).map(|_| as_text(line, opening)));

const OPEN_SUGGESTION: Code = Code::warning(
    "open-suggestion",
    "accept or reject it: write the text that you want, without the braces",
);

/// The opening and the closing mark, and what is left out of the book.
const MARKS: [(&str, &str, Option<&str>); 5] = [
    ("{++", "++}", Some("this suggested addition is left out")),
    ("{--", "--}", Some("this suggested deletion is not made")),
    ("{~~", "~~}", Some("this suggested replacement is not made")),
    ("{>>", "<<}", None),
    ("{==", "==}", None),
];

pub(crate) fn marks(input: &str) -> Option<(&'static str, &'static str, Option<&'static str>)> {
    MARKS.into_iter().find(|(open, ..)| input.starts_with(open))
}

fn read(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (open, close, message) = marks(scanner.at(start))?;
    let inside = start + open.len();
    let inside_end = scanner.find_ahead(close, inside)?;
    let original_end = match open {
        "{++" | "{>>" => inside,
        "{~~" => scanner.find_ahead("~>", inside).filter(|arrow| arrow + 2 <= inside_end)?,
        _ => inside_end,
    };
    let whole = start..inside_end + close.len();
    if let Some(message) = message {
        scanner.report(OPEN_SUGGESTION, whole.clone(), message);
    }
    if original_end == inside {
        return Some(scanner.remove(whole));
    }
    let (original, span) = scanner.text.slice_and_span(inside..original_end);
    let content = parse_value(original, span, scanner.session);
    Some(scanner.push(whole, InlineKind::Span { content }))
}

#[test]
fn the_original_text_stays() {
    let rules = &[CRITIC_LINE, CRITIC_MARKUP, crate::sketch::ATTRIBUTES];
    assert_eq!(
        crate::sketch::sketch(rules, "{++a++}{--b--} {~~c~>d~~} {==e==}{>>f<<}"),
        "paragraph(span(b) span(c) span(e)) !open-suggestion@0 !open-suggestion@7 !open-suggestion@15"
    );
}
