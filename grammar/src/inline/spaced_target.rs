//! `![](images/a hive.png)` and `[text](#two words)`: Kramdown allows spaces in a destination.

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::verify;
use nom::sequence::delimited;

use super::link::{link, may_link};
use super::{Bracket, Scanner, resource};
use crate::definitions::Target;
use crate::lexeme::link::inline_target;
use crate::lexeme::{Lexed, bytes_while1};
use crate::rules::Rule;

pub(crate) const SPACED_TARGET: Rule = Rule::Bracket(read);

fn spaced(input: &str) -> Lexed<'_, &str> {
    let inside = bytes_while1(|byte| !matches!(byte, b'(' | b')' | b'"' | b'\n')).map(str::trim);
    verify(delimited(char('('), inside, char(')')), |inside: &str| inside.contains(' '))
        .parse(input)
}

fn read(scanner: &mut Scanner, bracket: Bracket) -> Option<usize> {
    let input = scanner.at(bracket.end);
    let (rest, written) = spaced(input).ok().filter(|_| inline_target(input).is_err())?;
    let (target, end) =
        (Target::adopt((written.into(), None), scanner.text), scanner.offset_of(rest));
    if bracket.is_image() {
        return resource::insert(scanner, bracket, target, end);
    }
    // In `a[i](see below)` the parentheses are prose.
    let is_address = ["#", "http://", "https://"].iter().any(|start| written.starts_with(start));
    (is_address && may_link(scanner, bracket)).then(|| link(scanner, bracket, target, end))
}

#[test]
fn a_path_or_an_address_may_hold_spaces() {
    assert_eq!(
        crate::sketch::sketch_inlines(
            &[super::bracket::BRACKETS, SPACED_TARGET],
            "![](a b.png) [c](#d e) [f](g h)"
        ),
        "image[png a b.png] link[#d e](c) [f](g h)"
    );
}
