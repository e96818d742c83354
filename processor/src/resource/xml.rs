//! What SVG and MathML share.

/// How deep the elements of `xml` nest, found without recursion so that it can guard a parser.
pub(super) fn nesting_depth(xml: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    let mut rest = xml;
    while let Some((_, tag)) = rest.split_once('<') {
        let after = |end| tag.split_once(end).map_or("", |(_, after)| after);
        rest = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => after("-->"),
            [b'!', b'[', ..] => after("]]>"),
            [b'?', ..] => after("?>"),
            [b'!', ..] => tag,
            [b'/', ..] => {
                depth = depth.saturating_sub(1);
                tag
            }
            _ => {
                let (inside, after) = tag.split_at(start_tag_length(tag));
                deepest = deepest.max(depth + 1);
                depth += usize::from(!inside.ends_with('/'));
                after
            }
        };
    }
    deepest
}

/// The offset of the `>` that ends a start tag.
pub(super) fn start_tag_length(tag: &str) -> usize {
    let mut quote = None;
    let end = tag.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    });
    end.unwrap_or(tag.len())
}

/// Appends text or an attribute value, without the characters that XML forbids.
pub(super) fn push_escaped(xml: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => xml.push(' '),
            other => xml.push(other),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::nesting_depth;

    #[test]
    fn only_real_tags_count() {
        assert_eq!(nesting_depth("<a><b/><b></b></a>"), 2);
        assert_eq!(nesting_depth("<a x='/>'><!-- </a> --><![CDATA[</a>]]><b><c/></b></a>"), 3);
    }
}
