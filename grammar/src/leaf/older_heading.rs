//! The headings of older dialects: `-# Part`, `# Part #`, `#Title` and `# Title {#id}`.

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::{rest, verify};
use nom::sequence::preceded;

use super::atx_heading::{AtxHeading, atx_heading, without_closing_marks};
use super::chapter_heading::take_trailing_id;
use crate::attributes;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening};
use crate::lexeme::{Lexed, run_of, trim_blanks};
use crate::rules::Rule;
use crate::tree::{Attribute, BlockKind, Span};

/// `-# Part`.
pub(crate) const DASHED_PART: Rule = Rule::block("-", |line, _| {
    let (_, text) = dashed_part(line.content()).ok()?;
    Some(open(line, 1, text, Kind::Part))
});
/// `# Part #`.
pub(crate) const CLOSED_PART: Rule =
    Rule::block("#", |line, _| Some(open(line, 1, closed_part(line.content())?, Kind::Part)));
/// `## Title ## {#id}`, where the id hides the closing marks.
pub(crate) const CLOSED_HEADING_WITH_ID: Rule = Rule::block("#", |line, _| {
    let (_, (level, text)) = atx_heading(line.content()).ok()?;
    split_id(text).1.map(|_| open(line, level, text, Kind::Other))
});
/// `##Title`, and `#Title` in a book that is written so.
pub(crate) const SPACELESS_HEADING: Rule = Rule::block("#", spaceless);
/// Marks at the end of a heading are part of its text.
pub(crate) const UNCLOSED_HEADING: Rule = Rule::block("#", |line, _| {
    let (_, (level, _)) = atx_heading(line.content()).ok()?;
    let text = line.span_of(trim_blanks(&line.content()[level..]));
    Some(Opened::Line(Box::new(AtxHeading { level: level as u8, text })))
});
/// An id at the end of a heading's text is the heading's.
pub(crate) const HEADING_ID: Rule = Rule::Finish(|block, _, _| {
    if let BlockKind::Heading { content, .. } = &mut block.kind
        && block.attributes.get("id").is_none()
        && let Some(id) = take_trailing_id(content)
    {
        block.attributes.push(id);
    }
});

pub(crate) fn dashed_part(input: &str) -> Lexed<'_, &str> {
    let text =
        verify(rest.map(trim_blanks), |text: &str| !text.is_empty() && !text.starts_with('#'));
    preceded((char('-'), char('#')), text).parse(input)
}

/// The title of `# Title #`, with any id after it.
pub(crate) fn closed_part(line: &str) -> Option<&str> {
    let text = trim_blanks(line).strip_prefix("# ")?;
    split_id(text).0.strip_suffix(" #").filter(|title| !title.trim().is_empty()).map(|_| text)
}

/// The level and the text of a heading with no space after its marks.
pub(crate) fn spaceless_heading(input: &str) -> Lexed<'_, (usize, &str)> {
    let starts_title = |text: &str| text.starts_with(|c: char| !c.is_whitespace() && c != '!');
    (verify(run_of(b'#'), |level| *level <= 6), verify(rest, starts_title)).parse(input)
}

fn spaceless(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (_, (level, text)) = spaceless_heading(line.content()).ok()?;
    // One mark may start a hashtag, or a number that a wrapped line begins with.
    let may_be_text = !opening.session.behavior.habits.spaceless_headings || opening.in_paragraph();
    let text = trim_blanks(text);
    let text = text.strip_suffix(&"######"[..level]).filter(|_| level > 1).unwrap_or(text);
    (level > 1 || !may_be_text).then(|| open(line, level, text, Kind::Other))
}

/// The text before `{#id}`, and the id with its `#`.
pub(crate) fn split_id(text: &str) -> (&str, Option<&str>) {
    let id = text.strip_suffix('}').and_then(|open| open.rsplit_once('{'));
    match id.filter(|(_, id)| id.len() > 1 && id.starts_with('#') && !id.contains([' ', ',', '}']))
    {
        Some((title, id)) if title.ends_with([' ', '\t']) => (trim_blanks(title), Some(id)),
        _ => (text, None),
    }
}

#[derive(PartialEq)]
enum Kind {
    Part,
    Other,
}

struct OlderHeading {
    heading: AtxHeading,
    kind: Kind,
    id: Option<Span>,
}

fn open(line: &Line, level: usize, text: &str, kind: Kind) -> Opened {
    let (text, id) = split_id(text);
    let heading =
        AtxHeading { level: level as u8, text: line.span_of(without_closing_marks(text)) };
    Opened::Line(Box::new(OlderHeading { heading, kind, id: id.map(|id| line.span_of(id)) }))
}

impl Construct for OlderHeading {
    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let mut list = builder.take_attributes();
        if self.kind == Kind::Part && !list.classes().any(|class| class == "part") {
            let marker = Span::new(node.span().start(), node.span().start() + 1);
            let class = match list.remove("class") {
                Some(class) => Attribute::new("class", format!("part {}", class.value), class.span),
                None => Attribute::new("class", "part", marker),
            };
            list.push(class);
        }
        if let Some(span) = self.id {
            let id = builder.session.text(Span::new(span.start() + 1, span.end())).into_cow();
            attributes::add(vec![Attribute::new("id", id, span)], &mut list, builder.session);
        }
        *builder.attributes() = list;
        self.heading.build(node, builder);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::leaf::chapter_heading::HEADING_ROLE;
    use crate::sketch::sketch;

    #[test]
    fn a_part_has_a_dash_before_it_or_a_mark_after_it() {
        assert_eq!(
            sketch(
                &[DASHED_PART, CLOSED_PART, UNCLOSED_HEADING, HEADING_ROLE],
                "-# a {#b}\n# c #\n# d ##"
            ),
            "heading[1 part]{class=part id=b}(a) heading[1 part]{class=part}(c) heading[1 chapter](d ##)"
        );
    }

    #[test]
    fn closing_marks_may_stand_before_an_id() {
        assert_eq!(sketch(&[CLOSED_HEADING_WITH_ID], "## a ## {#b}"), "heading[2]{id=b}(a)");
    }

    #[test]
    fn one_mark_with_no_space_is_a_hashtag() {
        assert_eq!(sketch(&[SPACELESS_HEADING], "##a##\n#b"), "heading[2](a) paragraph(#b)");
    }
}
