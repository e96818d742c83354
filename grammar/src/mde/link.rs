//! `[text](destination "title" key=value){#id .class}`, the same for images, and `<www.a.test>`.

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, one_of};
use nom::combinator::{not, opt, verify};
use nom::sequence::{delimited, preceded};

use super::ids::spell_destination;
use crate::attributed::{checked, syntax::bare_pairs};
use crate::attributes;
use crate::definitions::Target;
use crate::inline::link::{defined_target, image, link, may_link, target};
use crate::inline::{Bracket, Scanner};
use crate::lexeme::html::{close_tag, open_tag};
use crate::lexeme::link::{destination, label, title};
use crate::lexeme::{Lexed, bytes_while1, white_space};
use crate::located::{located, offset};
use crate::rules::Rule;
use crate::session::Session;
use crate::text::Text;
use crate::tree::{Inline, InlineKind};

pub(crate) const LINK_OR_IMAGE: Rule = Rule::Bracket(link_or_image);
/// An address in angle brackets that has no scheme.
pub(crate) const BARE_ADDRESS: Rule = Rule::inline("<", "", bare_address);

fn link_or_image(scanner: &mut Scanner, bracket: Bracket) -> Option<usize> {
    (bracket.is_image() || may_link(scanner, bracket)).then_some(())?;
    let (mut target, end) = with_raw_attributes(scanner, bracket)
        .or_else(|| target(scanner, bracket))
        .or_else(|| after_space(scanner, bracket))?;
    let end = add_list(scanner.text, end, &mut target, scanner.session).unwrap_or(end);
    if bracket.is_image() {
        return Some(image(scanner, bracket, target, end));
    }
    spell_destination(&mut target.destination, scanner.session);
    Some(link(scanner, bracket, target, end))
}

fn with_raw_attributes<'a>(
    scanner: &mut Scanner<'_, 'a>,
    bracket: Bracket,
) -> Option<(Target<'a>, usize)> {
    let (inside, _) = (char('('), white_space).parse(scanner.at(bracket.end)).ok()?;
    let (target, end) = written_target(scanner.text, scanner.offset_of(inside), scanner.session)?;
    let (rest, _) = (white_space, char(')')).parse(scanner.at(end)).ok()?;
    Some((target, scanner.offset_of(rest)))
}

/// A destination, perhaps a title, and any `key=value` after them. Also returns their end.
pub(super) fn written_target<'a>(
    text: &Text<'a>,
    start: usize,
    session: &mut Session<'a>,
) -> Option<(Target<'a>, usize)> {
    let (rest, written) = (destination, opt(title)).parse(&text[start..]).ok()?;
    let (rest, pairs) = bare_pairs("(){}", located(rest, text.len() - rest.len())).ok()?;
    let attributes = checked(attributes::adopt(pairs, text), session);
    Some((Target { attributes, ..Target::adopt(written, text) }, offset(&rest)))
}

/// Adds the list at `start` to the attributes of `target`, and returns its end.
pub(super) fn add_list<'a>(
    text: &Text<'a>,
    start: usize,
    target: &mut Target<'a>,
    session: &mut Session<'a>,
) -> Option<usize> {
    text[start..].strip_prefix('{')?;
    let (pairs, end) = attributes::read(text, start + 1, session).ok()?;
    (!pairs.is_empty()).then(|| attributes::add(pairs, &mut target.attributes, session))?;
    Some(end)
}

/// `[text] [label]`, as the first Markdown allows.
fn after_space<'a>(scanner: &mut Scanner<'_, 'a>, bracket: Bracket) -> Option<(Target<'a>, usize)> {
    let (rest, name) = preceded(one_of(" \n"), label).parse(scanner.at(bracket.end)).ok()?;
    // The second pair of brackets may be the text of a link of its own.
    (!name.is_empty() && !rest.starts_with(['(', '['])).then_some(())?;
    let mut shifted = bracket;
    shifted.end += 1;
    defined_target(scanner, shifted)
}

fn address(input: &str) -> Lexed<'_, &str> {
    let text = bytes_while1(|byte| byte > b' ' && !b"<>:@!?".contains(&byte));
    let is_address =
        |text: &str| text.contains(['.', '/', '#']) && text.contains(|c: char| c.is_alphabetic());
    let address = delimited(char('<'), verify(text, is_address), char('>'));
    preceded(not(alt((open_tag, close_tag))), address).parse(input)
}

fn bare_address(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (_, written) = address(scanner.at(start)).ok()?;
    let end = start + written.len() + 2;
    let (text, span) = scanner.text.slice_and_span(start + 1..end - 1);
    let mut destination =
        if text.starts_with("www.") { format!("https://{text}").into() } else { text.clone() };
    spell_destination(&mut destination, scanner.session);
    let content = vec![Inline::text(text, span)];
    Some(scanner.push(start..end, InlineKind::Link { destination, title: None, content }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attributed::syntax::HTML_ATTRIBUTES;
    use crate::inline::bracket::BRACKETS;
    use crate::leaf::link_definition::LINK_DEFINITION;
    use crate::sketch::sketch_inlines;

    const RULES: &[Rule] =
        &[HTML_ATTRIBUTES, BRACKETS, LINK_OR_IMAGE, BARE_ADDRESS, LINK_DEFINITION];

    #[test]
    fn attributes_stand_inside_the_parentheses_and_after_them() {
        assert_eq!(
            sketch_inlines(RULES, r#"[a](b "c" d=e f="g) h"){.i} ![j](k l=m) {.n}"#),
            "link[b]{d=e f=g) h class=i}(a) image[guess k alt=j]{l=m} {.n}"
        );
    }

    #[test]
    fn a_space_may_precede_the_label() {
        assert_eq!(
            sketch_inlines(RULES, "[a] [b] [c] [b](e)\n\n[b]: d"),
            "link[d](a) [c] link[e](b)"
        );
    }

    #[test]
    fn an_address_needs_no_scheme() {
        assert_eq!(
            sketch_inlines(RULES, "<a/b.html> <br/> <1.5>"),
            "link[a/b.html](a/b.html) <br/> <1.5>"
        );
    }
}
