//! `{aside}` ... `{/aside}`, and likewise `{blurb}` and `{blockquote}`.

use nom::Parser;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::sequence::delimited;

use crate::Code;
use crate::attributes::{self, MISPLACED_ATTRIBUTES};
use crate::block::{Builder, Construct, Line, Node, Nothing, Opened, Opening, Progress, Resume};
use crate::leaf::directive::{keyword, opening_line};
use crate::lexeme::{Lexed, blank_end, blanks};
use crate::rules::Rule;
use crate::tree::{Block, BlockKind, Span};

pub(crate) const ASIDE: Rule = Rule::block("{", |line, _| open(line, "aside", aside));
pub(crate) const BLURB: Rule = Rule::block("{", |line, _| open(line, "blurb", blurb));
pub(crate) const BLOCKQUOTE: Rule = Rule::block("{", |line, _| open(line, "blockquote", quote));
/// `{/name}`, for every container that [`open`] opened.
pub(crate) const END_MARK: Rule = Rule::block("{", close);

const UNCLOSED_BLOCK: Code =
    Code::error("unclosed-block", "close it on a line of its own, in the same file and container");
const STRAY_END_MARK: Code =
    Code::error("stray-end-mark", "delete it, or open the block on a line of its own above");

/// Builds the block, once the attributes of its opening line are with the builder.
pub(crate) type Build = for<'d> fn(Node<'d>, &mut Builder<'d, '_, '_>);

pub(crate) struct Braced {
    pub(crate) name: &'static str,
    opening_line: Span,
    /// The attributes after the name, up to the end of the line.
    attributes: Option<Span>,
    build: Build,
}

pub(crate) fn open(line: &mut Line, name: &'static str, build: Build) -> Option<Opened> {
    // Every line in braces is offered to each of these rules, so most should fail at once.
    blanks(&line.content()[1..]).ok()?.0.starts_with(name).then_some(())?;
    let (_, (_, attributes)) = opening_line(line.content()).ok().filter(|(_, it)| it.0 == name)?;
    let attributes = attributes.map(|attributes| line.span_of(attributes));
    let braced = Braced { name, opening_line: line.content_span(), attributes, build };
    line.skip_all();
    Some(Opened::Container(Box::new(braced)))
}

pub(crate) fn end_mark(input: &str) -> Lexed<'_, &str> {
    delimited((tag("{/"), blanks), keyword, (blanks, char('}'), blank_end)).parse(input)
}

fn close(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (_, name) = end_mark(line.content()).ok()?;
    let depth = opening.enclosing(|braced: &Braced| braced.name == name);
    Some(depth.map(Opened::Closes).unwrap_or_else(|| {
        let message = format!("no `{{{name}}}` is open here");
        opening.session.report(STRAY_END_MARK, line.content_span(), message);
        Opened::Line(Box::new(Nothing))
    }))
}

impl Construct for Braced {
    fn resume(&mut self, _: &mut Line, _: Progress) -> Resume {
        Resume::Content
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        if !node.has_end_mark() {
            let message = format!("this is never closed by `{{/{}}}`", self.name);
            builder.session.report(UNCLOSED_BLOCK, self.opening_line, message);
        }
        if self.name == "blurb" && !builder.take_attributes().is_empty() {
            let message = "the attribute list above is ignored; write `{blurb, class: tip}`";
            builder.session.report(MISPLACED_ATTRIBUTES, self.opening_line, message);
        }
        if let Some(span) = self.attributes {
            attributes::add_line(span, builder);
        }
        (self.build)(node, builder);
    }
}

fn aside(node: Node, builder: &mut Builder) {
    push(node, builder, |blocks| BlockKind::Aside { blocks });
}

fn blurb(node: Node, builder: &mut Builder) {
    push(node, builder, |blocks| BlockKind::Blurb { blocks });
}

fn quote(node: Node, builder: &mut Builder) {
    push(node, builder, |blocks| BlockKind::Quote { blocks });
}

fn push<'a>(
    node: Node,
    builder: &mut Builder<'_, '_, 'a>,
    kind: fn(Vec<Block<'a>>) -> BlockKind<'a>,
) {
    let blocks = builder.children(node);
    builder.push(kind(blocks), node.span());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::{ATTRIBUTES, sketch};

    const RULES: &[Rule] = &[ASIDE, BLURB, END_MARK, ATTRIBUTES];

    #[test]
    fn boxes_nest_and_take_attributes() {
        assert_eq!(
            sketch(RULES, "{aside}\n{blurb, class: tip}\na\n{/blurb}\nb\n{/aside}\nc"),
            "aside(blurb{class=tip}(paragraph(a)) paragraph(b)) paragraph(c)"
        );
    }

    #[test]
    fn unmatched_marks_are_errors() {
        assert_eq!(
            sketch(RULES, "{/blurb}\n{aside}\na"),
            "aside(paragraph(a)) !stray-end-mark@0 !unclosed-block@9"
        );
    }
}
