//! Rules for `{#id .class key=value}`, whose pairs are HTML attributes.

pub(crate) mod fence;
pub(crate) mod heading;
pub(crate) mod link_definition;
mod list_lines;
pub(crate) mod span;
pub(crate) mod suffix;
pub(crate) mod syntax;
pub(crate) mod thematic_break;
pub(crate) mod trailing_line;

use crate::attributes;
use crate::lexeme::trim_blanks;
use crate::session::Session;
use crate::text::Text;
use crate::tree::{Attribute, Attributes};

/// Divides a line into its own text and the list that ends it.
pub(crate) type Split = fn(&str) -> Option<(&str, &str)>;

/// A [`Split`] for a list that may touch the text.
pub(crate) fn split_off_list(line: &str) -> Option<(&str, &str)> {
    let line = Some(line.trim_end_matches([' ', '\t'])).filter(|line| line.ends_with('}'))?;
    let ends_line = |start: &usize| {
        !line[..*start].ends_with('\\')
            && syntax::list(&line[*start..]).is_ok_and(|(rest, _)| rest.is_empty())
    };
    Some(line.split_at(memchr::memchr_iter(b'{', line.as_bytes()).find(ends_line)?))
}

/// A [`Split`] for a list that follows a space.
fn split_off_spaced_list(line: &str) -> Option<(&str, &str)> {
    split_off_list(line).filter(|(text, _)| text.ends_with([' ', '\t']))
}

/// The list whose opening brace is at `start`, and its end.
pub(crate) fn read<'a>(
    text: &Text<'a>,
    start: usize,
    session: &mut Session<'a>,
) -> Option<(Attributes<'a>, usize)> {
    text[start..].starts_with('{').then_some(())?;
    let (pairs, end) = attributes::read(text, start + 1, session).ok()?;
    Some((checked(pairs, session), end))
}

/// The attributes of a list that is a slice of the source.
pub(crate) fn read_slice<'a>(list: &str, session: &mut Session<'a>) -> Attributes<'a> {
    let text = session.text(session.source.locate(trim_blanks(list)).unwrap_or_default());
    read(&text, 0, session).map(|(attributes, _)| attributes).unwrap_or_default()
}

pub(crate) fn checked<'a>(pairs: Vec<Attribute<'a>>, session: &mut Session<'a>) -> Attributes<'a> {
    let mut checked = Attributes::default();
    attributes::add(pairs, &mut checked, session);
    checked
}

#[test]
fn only_a_whole_unescaped_list_is_split_off() {
    assert_eq!(split_off_list("a {b} c{d='{#e}'} "), Some(("a {b} c", "{d='{#e}'}")));
    assert_eq!(split_off_list("a \\{#b}"), None);
    assert_eq!(split_off_spaced_list("a{#b}"), None);
}
