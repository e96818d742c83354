//! `<div markdown="1">`: an element whose content is read as Markdown.

use std::ops::Range;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::char;
use nom::combinator::peek;

use super::element::block_tag;
use crate::attributed::{checked, syntax::bare_pairs};
use crate::attributes;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::inline::Scanner;
use crate::leaf::html_block::HtmlBlock;
use crate::lexeme::Lexed;
use crate::lexeme::html::open_tag;
use crate::located::located;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Block, BlockKind, HeadingRole, Inline, InlineKind, Span};

pub(crate) const MARKDOWN_ELEMENT: Rule = Rule::All(&[
    Rule::block("<", open),
    Rule::inline("<", "", among_text),
    Rule::Finish(displace_end_tags),
]);

fn request(input: &str) -> Lexed<'_, ()> {
    let one = alt((tag("\"1\""), tag("'1'"), tag("1")));
    let end = peek(alt((char(' '), char('>'), char('\n'), char('\t'))));
    (tag_no_case(" markdown="), one, end).map(drop).parse(input)
}

/// The start tag that `text` begins with, and where in it `markdown="1"` stands.
fn tag_with_request(text: &str) -> Option<(&str, Range<usize>)> {
    let tag = &text[..text.len() - open_tag(text).ok()?.0.len()];
    tag.match_indices(' ')
        .find_map(|(start, _)| Some((tag, start..tag.len() - request(&tag[start..]).ok()?.0.len())))
}

/// The first tag of a line of HTML that asks for Markdown.
pub(super) fn asking_tag(line: &str) -> Option<(&str, Range<usize>)> {
    block_tag(line).ok()?;
    line.match_indices('<').find_map(|(start, _)| tag_with_request(&line[start..]))
}

fn among_text(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (tag, request) = tag_with_request(scanner.at(start))?;
    let html = [&tag[..request.start], &tag[request.end..]].concat().into();
    Some(scanner.push(start..start + tag.len(), InlineKind::Html { html }))
}

/// HTML up to the end of the tag, but for the request. What follows is read as any text is.
struct StartTag([Span; 2]);

/// A paragraph or heading, which cannot hold the blocks that its text would make.
struct TextElement {
    /// 0 for a paragraph.
    level: u8,
}

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    let (tag, request) = asking_tag(line.content())?;
    let (start, tag_span) = (line.content_start(), line.span_of(tag));
    if let Some(level) = text_level(tag).filter(|_| start == tag_span.start()) {
        let mut element = TextElement { level };
        let resume = element.resume(line, Progress { is_empty: true });
        return Some(Opened::Leaf(Box::new(element), resume));
    }
    let before = Span::new(start, tag_span.start() + request.start);
    let after = Span::new(tag_span.start() + request.end, tag_span.end());
    line.skip_to(&line.content()[tag_span.end() - start..]);
    line.skip_indent();
    Some(Opened::Leaf(Box::new(StartTag([before, after])), Resume::EndMark))
}

fn text_level(tag: &str) -> Option<u8> {
    let (_, name) = open_tag(tag).ok()?;
    let names = ["p", "h1", "h2", "h3", "h4", "h5", "h6"];
    (0..).zip(names).find(|(_, known)| known.eq_ignore_ascii_case(name)).map(|(level, _)| level)
}

impl Construct for StartTag {
    fn build(&self, node: Node, builder: &mut Builder) {
        let [before, after] = self.0.map(|span| builder.session.text(span));
        let html = format!("{}{}\n", &*before, &*after).into();
        builder.push(BlockKind::Html { html }, node.span());
    }
}

impl TextElement {
    /// What stands before the end tag, if that ends the text.
    fn before_end_tag<'i>(&self, text: &'i str) -> Option<&'i str> {
        let (before, tag) = text.trim_end().split_at(text.rfind("</")?);
        let name = if self.level == 0 { "</p>".into() } else { format!("</h{}>", self.level) };
        tag.eq_ignore_ascii_case(&name).then_some(before)
    }
}

impl Construct for TextElement {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        line.skip_indent();
        match self.before_end_tag(line.content()) {
            Some(_) => Resume::LastContent,
            None if line.is_blank() => Resume::No,
            None => Resume::Content,
        }
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let text = node.text(builder.session.source);
        let name_end = if self.level == 0 { "<p".len() } else { "<h1".len() };
        let inside = self.before_end_tag(&text).unwrap_or(&text);
        let parsed = bare_pairs(">", located(&inside[name_end..], name_end)).ok();
        let Some((inside, pairs)) =
            parsed.and_then(|(rest, pairs)| Some((rest.trim_start().strip_prefix('>')?, pairs)))
        else {
            return HtmlBlock::BlankLine.build(node, builder);
        };
        let mut attributes = checked(attributes::adopt(pairs, &text), builder.session);
        attributes.remove("markdown");
        let inside = builder.session.derived_text(text.adopt(inside.trim().into()), node.span());
        let content = builder.phrase(&inside);
        *builder.attributes() = attributes;
        let kind = match self.level {
            0 => BlockKind::Paragraph { content },
            level => BlockKind::Heading { level, role: HeadingRole::Plain, content },
        };
        builder.push(kind, node.span());
    }
}

/// An end tag after the last word of an element closes that element, outside the paragraph.
fn displace_end_tags<'a>(block: &mut Block<'a>, _: usize, session: &mut Session<'a>) {
    let BlockKind::Paragraph { content } = &mut block.kind else { return };
    let is_end_tag = |inline: &Inline| match &inline.kind {
        InlineKind::Html { html } => block_tag(html).ok().map(|(_, (is_end_tag, _))| is_end_tag),
        _ => None,
    };
    let others = content.iter().rposition(|inline| is_end_tag(inline) != Some(true));
    let others = others.map_or(0, |last| last + 1);
    if content[..others].iter().any(|inline| is_end_tag(inline).is_some()) {
        return;
    }
    for Inline { kind, attributes, span } in content.split_off(others) {
        if let InlineKind::Html { html } = kind {
            let kind = BlockKind::Html { html: format!("{html}\n").into() };
            session.displaced.push(Block { kind, attributes, span });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inline::{emphasis::EMPHASIS, raw_html::RAW_HTML};
    use crate::mde::element::RAW_ELEMENT;

    fn sketch(text: &str) -> String {
        crate::sketch::sketch(&[MARKDOWN_ELEMENT, RAW_ELEMENT, RAW_HTML, EMPHASIS], text)
    }

    #[test]
    fn an_element_deep_in_raw_html_may_ask() {
        assert_eq!(
            sketch("<table>\n    <tr><td markdown='1' id=a>*b*</td></tr>\n</table>"),
            "html(<table>\n) html(<tr><td id=a>\n) paragraph(emphasis(b)) \
             html(</td>\n) html(</tr>\n) html(</table>\n)"
        );
    }

    #[test]
    fn a_paragraph_or_heading_becomes_one() {
        assert_eq!(
            sketch("<h2 markdown=1>*a*</h2>\n<p class=\"b\" markdown=\"1\">\nc\n</p>"),
            "heading[2](emphasis(a)) paragraph{class=b}(c)"
        );
    }
}
