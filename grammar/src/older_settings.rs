//! The settings hash of Markua 0.10.

use crate::Value;
use crate::preamble::{Preamble, flat_or_json};

/// Flat settings, up to any `{section: name}`, which is a directive even at the top of a book.
pub(crate) fn older_settings(text: &str) -> Preamble {
    let mut preamble = flat_or_json(text);
    if let Some(section) = preamble.pairs.iter().find(|setting| setting.key == "section") {
        let brace = text[..section.span.start()].trim_end().strip_suffix('{');
        preamble = brace.map_or(preamble, flat_or_json);
    }
    for setting in preamble.pairs.iter_mut().filter(|setting| setting.key == "number-figures") {
        match setting.value.as_text() {
            Some("true") => setting.value = Value::String("sequential".into()),
            Some("false") => setting.value = Value::String("none".into()),
            _ => {}
        }
    }
    preamble
}

#[test]
fn a_section_directive_ends_the_settings() {
    let Preamble { pairs, end, .. } =
        older_settings("{\nnumber-figures: false\n}\n\n{section: preface}\n\nA");
    assert_eq!((pairs.len(), pairs[0].value.as_text(), end), (1, Some("none"), 26));
}
