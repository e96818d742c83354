//! Kramdown's extension tags, such as `{::pagebreak /}` and `{::comment}`, and its `^`.

use nom::Parser;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::combinator::{opt, rest, verify};
use nom::sequence::delimited;

use super::directive::keyword;
use crate::block::{Builder, Construct, Line, Node, Nothing, Opened, Opening, Progress, Resume};
use crate::lexeme::{Lexed, blank_end, blanks, trim_blanks};
use crate::rules::Rule;
use crate::tree::Directive;

pub(crate) const EXTENSION_TAG: Rule = Rule::block("{", open);
/// `^` alone on a line ends a list or indented code, and shows nothing.
pub(crate) const END_OF_BLOCK: Rule = Rule::block("^", |line, _| {
    (char('^'), blank_end).parse(line.content()).ok().map(|_| Opened::Line(Box::new(Nothing)))
});

const END_TAG: &str = "{:/";

/// `{::name anything}`, which yields the name, if it has one.
pub(crate) fn extension_tag(input: &str) -> Lexed<'_, Option<&str>> {
    let ends_line = |rest: &str| {
        rest.find('}') == trim_blanks(rest).len().checked_sub(1) || rest.trim_end().ends_with("/}")
    };
    delimited((tag("{::"), blanks), opt(keyword), verify(rest, ends_line)).parse(input)
}

/// `{::comment}` up to `{:/comment}`.
struct Comment {
    end_tag: usize,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let content = trim_blanks(line.content());
    if content.starts_with("{::comment}")
        && let Some(end_tag) = opening.find_ahead(END_TAG, line.content_start())
    {
        let mut comment = Comment { end_tag };
        let resume = comment.resume(line, Progress { is_empty: true });
        return Some(Opened::Leaf(Box::new(comment), resume));
    }
    if content.starts_with(END_TAG) && content.find('}') == Some(content.len() - 1) {
        return Some(Opened::Line(Box::new(Nothing)));
    }
    Some(Opened::Line(match extension_tag(content).ok()?.1 {
        Some("pagebreak") => Box::new(Directive::Pagebreak),
        _ => Box::new(Nothing),
    }))
}

impl Construct for Comment {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if self.end_tag >= line.end() {
            return Resume::Markup;
        }
        let tag = &line.content()[self.end_tag.saturating_sub(line.content_start())..];
        line.skip_to(tag.split_once('}').map_or("", |(_, rest)| rest));
        line.skip_indent();
        Resume::EndMark
    }

    fn build(&self, _: Node, _: &mut Builder) {}
}

#[test]
fn only_a_page_break_leaves_a_node() {
    let text =
        "{:: encoding=\"utf-8\" /}\n{::pagebreak :/}\n{::comment}\na\n\nb\n{:/comment}\nc\n^\nd";
    assert_eq!(
        crate::sketch::sketch(&[EXTENSION_TAG, END_OF_BLOCK], text),
        "directive[Pagebreak] paragraph(c) paragraph(d)"
    );
}
