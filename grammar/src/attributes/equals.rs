//! The lists of Leanpub Flavoured Markdown: `{lang="js", linenos=on}` and `{: .wide #map}`.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{is_a, take_while1};
use nom::character::complete::{char, space0};
use nom::combinator::opt;
use nom::multi::many_m_n;
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use nom::{Err, Parser};

use super::MAX_PAIRS;
use super::syntax::{FIRST_PAIR, id_shorthand, key, pairs_joined_by, quoted};
use crate::located::{Located, Parsed, SyntaxError, offset, spanned};
use crate::rules::Rule;
use crate::tree::Attribute;

/// Lists with `=` alone.
pub(crate) const EQUALS_ATTRIBUTES: Rule = Rule::Attributes(|input| inside("=", input));
/// Lists with `=`, or with both `=` and `:`.
pub(crate) const MIXED_ATTRIBUTES: Rule = Rule::Attributes(|input| inside(":=", input));

/// Braces in prose often hold an `=`, so a list must have one of these keys.
#[rustfmt::skip]
const KEYS: &[&str] = &[
    "align", "alt", "book", "caption", "class", "column-widths", "crop-end", "crop-end-line",
    "crop-start", "crop-start-line", "float", "format", "fullbleed", "height", "icon", "id", "lang",
    "language", "line-numbers", "linenos", "number-from", "sample", "starting-line-number", "title",
    "type", "width", "widths",
];

/// Whether a pair was written `key=value`.
pub(crate) fn has_equals(written: &str) -> bool {
    written.find([':', '=']).is_some_and(|sign| written[sign..].starts_with('='))
}

/// The inside of a list in which one of `signs` joins each key to its value.
pub(crate) fn inside<'a>(
    signs: &'static str,
    input: Located<'a>,
) -> Parsed<'a, Vec<Attribute<'a>>> {
    if let Ok(list) = preceded(char(':'), spaced_pairs).parse(input) {
        return Ok(list);
    }
    let no_list = Err::Error(SyntaxError::at(&input, FIRST_PAIR));
    let (rest, pairs) = match spaced_pairs(input).or_else(|_| pairs_joined_by(signs, input)) {
        Ok(list) => list,
        Err(error) => {
            let first_key = delimited(space0, key, (space0, char('='))).parse(input);
            return Err(if first_key.is_ok_and(|(_, key)| KEYS.contains(&key)) {
                error
            } else {
                no_list
            });
        }
    };
    let start = offset(&input);
    let written = |pair: &Attribute| &input[pair.span.start() - start..pair.span.end() - start];
    let is_known = |pair: &Attribute| KEYS.contains(&&*pair.key);
    let is_list = if pairs.iter().all(|pair| has_equals(written(pair))) {
        pairs.iter().any(is_known)
    } else {
        // In `{title: Let x, y=2}` the title runs on.
        let is_sound = |pair| is_known(pair) || !has_equals(written(pair));
        pairs.iter().all(is_sound) && !pairs.iter().any(|pair| written(pair).starts_with('.'))
    };
    if is_list { Ok((rest, pairs)) } else { Err(no_list) }
}

/// Kramdown's `#id .class key="value"`, with or without commas.
fn spaced_pairs(input: Located) -> Parsed<Vec<Attribute>> {
    let class =
        spanned(preceded(char('.'), key)).map(|(name, span)| Attribute::new("class", name, span));
    let word = take_while1(|c: char| !c.is_whitespace() && !matches!(c, ',' | '{' | '}'))
        .map(|word: Located| Cow::Borrowed(word.into_fragment()));
    let pair = spanned(separated_pair(key, char('='), alt((quoted, word))))
        .map(|((key, value), span)| Attribute::new(key, value, span));
    let attribute = terminated(alt((id_shorthand, class, pair)), opt(is_a(", \t")));
    delimited(space0, many_m_n(1, MAX_PAIRS, attribute), char('}')).map(join_classes).parse(input)
}

fn join_classes(pairs: Vec<Attribute>) -> Vec<Attribute> {
    let mut joined: Vec<Attribute> = Vec::with_capacity(pairs.len());
    for pair in pairs {
        match joined.iter_mut().find(|first| first.key == "class" && pair.key == "class") {
            Some(first) => first.value = format!("{} {}", first.value, pair.value).into(),
            None => joined.push(pair),
        }
    }
    joined
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::located::located;

    fn pairs(text: &str) -> Option<String> {
        let (_, list) = inside(":=", located(text, 7)).ok()?;
        Some(list.iter().map(|it| format!("{}={};", it.key, it.value)).collect())
    }

    #[test]
    fn commas_and_spaces_both_divide_pairs() {
        assert_eq!(pairs(r#"lang="js" linenos=on,x=1}"#).unwrap(), "lang=js;linenos=on;x=1;");
        assert_eq!(pairs("title=Two words, width=5%}").unwrap(), "title=Two words;width=5%;");
        assert_eq!(pairs("width: 5%, align=left}").unwrap(), "width=5%;align=left;");
        assert_eq!(pairs(": .a #b .c d=e}").unwrap(), "class=a c;id=b;d=e;");
    }

    #[test]
    fn prose_with_an_equals_sign_is_no_list() {
        assert_eq!(pairs("x=1, y=2}"), None);
        assert_eq!(pairs("title: Let x, y=2}"), None);
        assert_eq!(pairs(".hidden}"), None);
    }
}
