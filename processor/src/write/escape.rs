//! Keeps an author's text from becoming markup in HTML and XML.

use wide::u8x16;

const LANES: usize = 16;

/// Appends `text` as character data or as an attribute value in double quotes.
#[inline]
pub(crate) fn push_text(out: &mut String, text: &str) {
    let mut written = 0;
    for_each_special(text.as_bytes(), |position, byte| {
        out.push_str(&text[written..position]);
        match byte {
            b'<' => out.push_str("&lt;"),
            b'>' => out.push_str("&gt;"),
            b'&' => out.push_str("&amp;"),
            _ => out.push_str("&quot;"),
        }
        written = position + 1;
    });
    out.push_str(&text[written..]);
}

#[inline(always)]
fn for_each_special(bytes: &[u8], mut found: impl FnMut(usize, u8)) {
    let Some(last) = bytes.last_chunk::<LANES>() else {
        for (position, &byte) in bytes.iter().enumerate() {
            if matches!(byte, b'<' | b'>' | b'&' | b'"') {
                found(position, byte);
            }
        }
        return;
    };
    let mut report = |start: usize, mut mask: u32| {
        while mask != 0 {
            let position = start + mask.trailing_zeros() as usize;
            found(position, bytes[position]);
            mask &= mask - 1;
        }
    };
    let (chunks, tail) = bytes.as_chunks::<LANES>();
    for (index, chunk) in chunks.iter().enumerate() {
        report(index * LANES, special_mask(chunk));
    }
    // The last chunk overlaps the one before it; shift out what was already reported.
    report(bytes.len() - tail.len(), special_mask(last) >> (LANES - tail.len()));
}

#[inline(always)]
fn special_mask(chunk: &[u8; LANES]) -> u32 {
    let bytes = u8x16::from_array(*chunk);
    // `<` and `>` differ in one bit, and so do `"` and `&`.
    let angle = (bytes | u8x16::splat(b'<' ^ b'>')).simd_eq(u8x16::splat(b'>'));
    let other = (bytes | u8x16::splat(b'"' ^ b'&')).simd_eq(u8x16::splat(b'&'));
    (angle | other).to_bitmask()
}

/// Appends `url` as an attribute value, percent-encoding what a URL may not hold.
pub(crate) fn push_url(out: &mut String, url: &str) {
    let mut written = 0;
    for (position, byte) in url.bytes().enumerate() {
        if URL_SAFE[usize::from(byte)] {
            continue;
        }
        if written < position {
            out.push_str(&url[written..position]);
        }
        match byte {
            b'&' => out.push_str("&amp;"),
            b'\'' => out.push_str("&#x27;"),
            _ => out.push_str(percent_encoding::percent_encode_byte(byte)),
        }
        written = position + 1;
    }
    out.push_str(&url[written..]);
}

const URL_SAFE: [bool; 256] = {
    let mut safe = [false; 256];
    let mut byte = 0_u8;
    while byte < 128 {
        safe[byte as usize] = byte.is_ascii_alphanumeric()
            || matches!(byte, b'!' | b'#'..=b'%' | b'('..=b'/' | b':' | b';' | b'=' | b'?' | b'@' | b'_' | b'~');
        byte += 1;
    }
    safe
};

/// Appends ` name="value"`.
pub(crate) fn push_attribute(out: &mut String, name: &str, value: &str) {
    out.push(' ');
    out.push_str(name);
    out.push_str("=\"");
    push_text(out, value);
    out.push('"');
}

/// Where the value of `name` starts in the unfinished start tag that ends `html`, if it has one.
pub(crate) fn value_in_start_tag(html: &str, name: &str) -> Option<usize> {
    // Values are escaped, so neither `<` nor a quote can be part of one.
    let tag = html.rfind('<')?;
    let mut openings = html[tag..].match_indices('"').step_by(2).map(|(quote, _)| tag + quote);
    let is_named = |quote: &usize| {
        let written = html[tag..*quote].trim_end_matches('=').rsplit(' ').next();
        written.is_some_and(|written| written.eq_ignore_ascii_case(name))
    };
    openings.find(is_named).map(|quote| quote + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_escaped_at_every_length_and_position() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..80 {
            let text: String = (0..length)
                .map(|_| random.choice("ab<>&\"é$=".chars().collect::<Vec<_>>()).unwrap())
                .collect();
            let mut out = String::new();
            push_text(&mut out, &text);
            let expected = text
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;")
                .replace('"', "&quot;");
            assert_eq!(out, expected);
        }
    }

    #[test]
    fn a_url_keeps_its_own_syntax() {
        let mut out = String::new();
        push_url(&mut out, "/a b/é?x=%20&y=\"#z");
        assert_eq!(out, "/a%20b/%C3%A9?x=%20&amp;y=%22#z");
    }
}
