//! `\*` and `&amp;`.

use crate::lexeme::escape::{backslash_escape, character_reference};
use crate::rules::Rule;

pub(crate) const BACKSLASH_ESCAPE: Rule = Rule::inline("\\", "", |scanner, start| {
    backslash_escape(scanner.at(start)).ok()?;
    // The character stays in the text, where no rule sees it.
    Some(scanner.remove(start..start + 1) + 1)
});

pub(crate) const CHARACTER_REFERENCE: Rule = Rule::inline("&", "", |scanner, start| {
    let (rest, text) = character_reference(scanner.at(start)).ok()?;
    Some(scanner.replace(start..scanner.offset_of(rest), text))
});

#[test]
fn an_escaped_ampersand_starts_no_reference() {
    let rules = &[BACKSLASH_ESCAPE, CHARACTER_REFERENCE];
    assert_eq!(crate::sketch::sketch_inlines(rules, r"\&lt; &lt; \a"), r"&lt; < \a");
}
