//! Backslash escapes and character references.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::recognize;
use nom::sequence::{delimited, preceded};

use super::{Lexed, bytes_while1};

/// `\*`, which yields the character after the backslash.
pub(crate) fn backslash_escape(input: &str) -> Lexed<'_, &str> {
    preceded(char('\\'), recognize(satisfy(|c| c.is_ascii_punctuation()))).parse(input)
}

/// `&amp;`, `&#38;` or `&#x26;`.
pub(crate) fn character_reference(input: &str) -> Lexed<'_, Cow<'static, str>> {
    let digits = |radix, most| {
        take_while_m_n(1, most, move |c: char| c.is_digit(radix))
            .map_opt(move |digits| u32::from_str_radix(digits, radix).ok())
    };
    let code = alt((preceded(one_of("xX"), digits(16, 6)), digits(10, 7)));
    let numeric = delimited((char('&'), char('#')), code, char(';')).map(|code| {
        let character = char::from_u32(code).filter(|c| *c != '\0');
        Cow::Owned(character.unwrap_or(char::REPLACEMENT_CHARACTER).into())
    });
    let named =
        recognize((char('&'), bytes_while1(|byte| byte.is_ascii_alphanumeric()), char(';')))
            .map_opt(|name: &str| str::from_utf8(htmlize::ENTITIES.get(name.as_bytes())?).ok())
            .map(Cow::Borrowed);
    alt((numeric, named)).parse(input)
}

/// Resolves every escape and character reference.
#[inline]
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    let mut resolved = String::new();
    let mut copied = 0;
    for start in memchr::memchr2_iter(b'\\', b'&', text.as_bytes()) {
        let mut escape = alt((
            backslash_escape.map(Cow::Borrowed),
            character_reference.map(|it| it as Cow<str>),
        ));
        if start >= copied
            && let Ok((rest, replacement)) = escape.parse(&text[start..])
        {
            resolved.push_str(&text[copied..start]);
            resolved.push_str(&replacement);
            copied = text.len() - rest.len();
        }
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(resolved + &text[copied..]) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_and_references_are_resolved_once() {
        assert_eq!(
            unescape(r"\&amp; \\* \a &eacute;&#x41;&#66;&#0; &nope;"),
            "&amp; \\* \\a éAB\u{FFFD} &nope;"
        );
    }
}
