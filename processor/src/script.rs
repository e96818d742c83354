//! Recognises the ways in which a URL or an HTML attribute could run script.

use markua_grammar::Code;

pub(crate) const SCRIPT_REMOVED: Code =
    Code::warning("script-removed", "a book runs no script; link to a web page instead");

/// Whether a browser that follows or loads `url` could run script from it.
pub(crate) fn url_runs_script(url: &str) -> bool {
    // Browsers skip white space and control characters in a scheme.
    let mut start = [0_u8; 16];
    for (slot, byte) in start.iter_mut().zip(url.bytes().filter(|byte| *byte > b' ')) {
        *slot = byte.to_ascii_lowercase();
    }
    let is = |prefix: &&str| start.starts_with(prefix.as_bytes());
    ["javascript:", "vbscript:", "data:"].iter().any(is)
        && !["data:image/png", "data:image/gif", "data:image/jpeg", "data:image/webp"]
            .iter()
            .any(is)
}

/// Whether an HTML attribute is an event handler, or holds a page or a URL that runs script.
pub(crate) fn attribute_runs_script(name: &str, value: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.starts_with("on") || name == "srcdoc" || url_runs_script(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn disguised_schemes_are_seen_through() {
        for url in ["javascript:x", " JaVa\tScript:x", "\u{1}vbscript:x", "data:text/html,x"] {
            assert!(url_runs_script(url), "{url}");
        }
        for url in ["https://a.test/javascript:", "javascript.html", "data:image/png;base64,AA"] {
            assert!(!url_runs_script(url), "{url}");
        }
    }
}
