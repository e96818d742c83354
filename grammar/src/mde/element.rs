//! A block element of HTML, which is raw up to its end tag, blank lines and all.

use std::collections::HashMap;

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::{opt, verify};
use nom::sequence::preceded;

use super::markdown_element::asking_tag;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::leaf::html_block::HtmlBlock;
use crate::lexeme::Lexed;
use crate::lexeme::html::{is_block_element, tag_name};
use crate::rules::Rule;
use crate::session::Session;

pub(crate) const RAW_ELEMENT: Rule = Rule::block("<", open);

/// The start of a block element's tag: whether it is an end tag, and the name.
pub(super) fn block_tag(input: &str) -> Lexed<'_, (bool, &str)> {
    let slash = opt(char('/')).map(|slash| slash.is_some());
    preceded(char('<'), (slash, verify(tag_name, is_block_element))).parse(input)
}

/// Where the last end tag of each name is, for each file.
#[derive(Default)]
struct LastEndTags(HashMap<(usize, String), Option<usize>>);

fn is_closed_later(name: &str, offset: usize, session: &mut Session) -> bool {
    let (text, key) = (session.source.text, (session.file, name.to_ascii_lowercase()));
    let is_end_tag = |start: &usize| {
        block_tag(&text[*start..]).is_ok_and(|(_, (_, other))| other.eq_ignore_ascii_case(name))
    };
    let last = session
        .memory::<LastEndTags>()
        .0
        .entry(key)
        .or_insert_with(|| text.rmatch_indices("</").map(|(start, _)| start).find(is_end_tag));
    last.is_some_and(|last| last > offset)
}

struct RawElement {
    name: String,
    /// How many elements of that name are open. With none, a blank line ends the block.
    open: usize,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (_, (is_end_tag, name)) = block_tag(line.content()).ok()?;
    let is_closed = !is_end_tag && is_closed_later(name, line.content_start(), opening.session);
    let name = if is_closed { name.to_owned() } else { String::new() };
    let mut element = RawElement { name, open: 0 };
    let resume = element.take(line);
    Some(Opened::Leaf(Box::new(element), resume))
}

impl RawElement {
    fn take(&mut self, line: &Line) -> Resume {
        let text = line.content();
        let tags = text.match_indices('<').filter_map(|(start, _)| block_tag(&text[start..]).ok());
        for (_, (is_end_tag, _)) in tags.filter(|(_, tag)| tag.1.eq_ignore_ascii_case(&self.name)) {
            self.open = if is_end_tag { self.open.saturating_sub(1) } else { self.open + 1 };
        }
        if self.open == 0 && !self.name.is_empty() { Resume::LastContent } else { Resume::Marked }
    }
}

impl Construct for RawElement {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if asking_tag(line.content()).is_some() {
            // The tag is markup however far the HTML around it has indented it.
            line.skip_indent();
            return Resume::No;
        }
        if line.is_blank() && self.open == 0 { Resume::No } else { self.take(line) }
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        HtmlBlock::BlankLine.build(node, builder);
    }
}

#[test]
fn an_element_runs_to_its_own_end_tag_if_it_has_one() {
    assert_eq!(
        crate::sketch::sketch(&[RAW_ELEMENT], "<div>\n<div>\n\n</div>\n\n</DIV>\na\n<p>b\n\nc"),
        "html(<div>\n<div>\n\n</div>\n\n</DIV>\n) paragraph(a) html(<p>b\n) paragraph(c)"
    );
}
