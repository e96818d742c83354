//! Raw HTML that starts a line, where it is kept.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::combinator::{opt, value, verify};

use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::html::{
    close_tag, is_block_element, is_literal_element, open_tag, special_start, tag_name,
};
use crate::lexeme::{Lexed, blank_end, marker_end};
use crate::rules::Rule;
use crate::tree::BlockKind;

pub(crate) const HTML_BLOCK: Rule = Rule::block("<", open);

/// A block of HTML, known by what ends it.
#[derive(Clone, Copy)]
pub(crate) enum HtmlBlock {
    LiteralEndTag,
    Text(&'static str),
    BlankLine,
}

/// The starts that may interrupt a paragraph.
fn known_start(input: &str) -> Lexed<'_, HtmlBlock> {
    let name_end = || alt((marker_end, value((), char('>'))));
    let literal = (char('<'), verify(tag_name, is_literal_element), name_end());
    let block_name = verify(tag_name, is_block_element);
    let block = (char('<'), opt(char('/')), block_name, alt((name_end(), value((), tag("/>")))));
    alt((
        value(HtmlBlock::LiteralEndTag, literal),
        special_start.map(HtmlBlock::Text),
        value(HtmlBlock::BlankLine, block),
    ))
    .parse(input)
}

fn lone_tag(input: &str) -> Lexed<'_, HtmlBlock> {
    value(HtmlBlock::BlankLine, (alt((open_tag, close_tag)), blank_end)).parse(input)
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let lone = || lone_tag(line.content()).ok().filter(|_| !opening.in_paragraph());
    let (_, block) = known_start(line.content()).ok().or_else(lone)?;
    Some(Opened::Leaf(Box::new(block), block.take(line)))
}

impl HtmlBlock {
    fn take(self, line: &Line) -> Resume {
        let text = line.content();
        let ends_literal = |(start, _)| {
            (tag("</"), verify(tag_name, is_literal_element), char('>'))
                .parse(&text[start..])
                .is_ok()
        };
        match self {
            Self::BlankLine if line.is_blank() => Resume::No,
            Self::Text(end) if text.contains(end) => Resume::LastContent,
            Self::LiteralEndTag if text.match_indices("</").any(ends_literal) => {
                Resume::LastContent
            }
            _ => Resume::Marked,
        }
    }
}

impl Construct for HtmlBlock {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        self.take(line)
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let html = node.literal(builder.session.source).into_cow();
        builder.push(BlockKind::Html { html }, node.span());
    }
}

#[test]
fn the_start_decides_what_ends_a_block() {
    assert_eq!(
        crate::sketch::sketch(&[HTML_BLOCK], "<pre>\n\n</PRE> a\n<div\nb\n\nc\n<x>"),
        "html(<pre>\n\n</PRE> a\n) html(<div\nb\n) paragraph(c\n<x>)"
    );
}
