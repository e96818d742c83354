//! What Markua allows in keys and ids. A pair that breaks the rules is ignored.

use std::borrow::Cow;

use crate::Code;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::Attribute;

pub(crate) const KEY_SPELLING: Rule = Rule::Pair(check_key);
pub(crate) const ID_SPELLING: Rule = Rule::Pair(check_id);

const INVALID_KEY: Code =
    Code::error("invalid-key", "spell keys with lowercase letters, hyphens and underscores only");
const INVALID_ID: Code = Code::error(
    "invalid-id",
    "start an id with a letter from A to Z, and go on with such letters, digits, `-` and `_`",
);

fn check_key(pair: &mut Attribute, session: &mut Session) -> bool {
    let is_sound = pair.key.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'-' | b'_'));
    if !is_sound {
        session.report(
            INVALID_KEY,
            pair.span,
            format!("`{}` cannot be a key, and is ignored", pair.key),
        );
    }
    is_sound
}

fn check_id(pair: &mut Attribute, session: &mut Session) -> bool {
    if pair.key != "id" {
        return true;
    }
    if let Some(id) = pair.value.strip_prefix('#') {
        pair.value = Cow::Owned(id.to_owned());
    }
    let is_sound = is_sound_id(&pair.value);
    if !is_sound {
        session.report(
            INVALID_ID,
            pair.span,
            format!("`{}` cannot be an id, and is ignored", pair.value),
        );
    }
    is_sound
}

pub(crate) fn is_sound_id(id: &str) -> bool {
    id.starts_with(|c: char| c.is_ascii_alphabetic())
        && id.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_')
}

#[test]
fn only_the_pair_at_fault_is_ignored() {
    use crate::sketch::{ATTRIBUTES, sketch};
    assert_eq!(
        sketch(&[ATTRIBUTES, KEY_SPELLING, ID_SPELLING], "{Lang: a, id: 1st, id: #b, id: c}\nd"),
        "paragraph{id=b}(d) !invalid-key@1 !invalid-id@10 !duplicate-attribute@27"
    );
}
