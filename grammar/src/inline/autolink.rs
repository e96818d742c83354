//! `<https://example.com>` and `<bees@example.com>`.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::char;
use nom::combinator::{recognize, verify};
use nom::multi::many0_count;
use nom::sequence::delimited;

use super::Scanner;
use crate::lexeme::{Lexed, bytes_while, bytes_while1};
use crate::rules::Rule;
use crate::tree::InlineKind;

pub(crate) const AUTOLINK: Rule = Rule::inline("<", "", read);

fn uri(input: &str) -> Lexed<'_, &str> {
    let scheme = verify(
        bytes_while1(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'.' | b'-')),
        |scheme: &str| {
            (2..=32).contains(&scheme.len()) && scheme.as_bytes()[0].is_ascii_alphabetic()
        },
    );
    let rest = bytes_while(|byte| byte > b' ' && !matches!(byte, b'<' | b'>' | 0x7F));
    recognize((scheme, char(':'), rest)).parse(input)
}

fn email(input: &str) -> Lexed<'_, &str> {
    let user = bytes_while1(|byte| {
        byte.is_ascii_alphanumeric() || b".!#$%&'*+/=?^_`{|}~-".contains(&byte)
    });
    let label = || {
        verify(bytes_while1(|byte| byte.is_ascii_alphanumeric() || byte == b'-'), |label: &str| {
            label.len() <= 63 && !label.starts_with('-') && !label.ends_with('-')
        })
    };
    recognize((user, char('@'), label(), many0_count((char('.'), label())))).parse(input)
}

/// The destination.
fn autolink(input: &str) -> Lexed<'_, Cow<'_, str>> {
    let address =
        alt((uri.map(Cow::Borrowed), email.map(|email| format!("mailto:{email}").into())));
    delimited(char('<'), address, char('>')).parse(input)
}

fn read(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (rest, destination) = autolink(scanner.at(start)).ok()?;
    let (destination, end) = (scanner.text.adopt(destination), scanner.offset_of(rest));
    let content = vec![scanner.plain(start + 1..end - 1)];
    Some(scanner.push(start..end, InlineKind::Link { destination, title: None, content }))
}

#[test]
fn an_address_needs_a_scheme_or_an_at_sign() {
    assert_eq!(autolink("<ab:c>"), Ok(("", "ab:c".into())));
    assert_eq!(autolink("<a@b.test>"), Ok(("", "mailto:a@b.test".into())));
    assert!(autolink("<a.test>").is_err());
}
