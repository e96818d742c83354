//! Names made from content, so that they survive renumbering.

use sha2::{Digest, Sha256};

pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Eight hex digits that stand for `parts`.
pub(crate) fn digest(parts: &[&str]) -> String {
    sha256(parts.join("\0").as_bytes())[..8].to_owned()
}

/// A title as it appears in the name of a test or a snapshot.
pub(crate) fn slug(title: &str) -> String {
    let title = title.trim_end_matches("(M)").to_lowercase();
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}

/// `text` with each run of white space as one space, and none at the ends.
pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
