//! Lines between two fences of backticks or tildes.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{rest, verify};
use nom::sequence::terminated;

use crate::Code;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::escape::unescape;
use crate::lexeme::{Lexed, blank_end, run_of, trim_blanks};
use crate::rules::Rule;
use crate::text::Source;
use crate::tree::{BlockKind, Content, Resource, ResourceType, Span};

pub(crate) const FENCED_CODE: Rule = Rule::block("`~", open);

const UNCLOSED_FENCE: Code =
    Code::warning("unclosed-fence", "end the block with a fence at least as long as this one");

/// The mark, the length of the fence, and the info string.
pub(crate) fn opening_fence(input: &str) -> Lexed<'_, (u8, usize, &str)> {
    let fence =
        |mark| verify(run_of(mark), |length| *length >= 3).map(move |length| (mark, length));
    let backticks = (fence(b'`'), verify(rest, |info: &str| !info.contains('`')));
    alt((backticks, (fence(b'~'), rest)))
        .map(|((mark, length), info)| (mark, length, trim_blanks(info)))
        .parse(input)
}

pub(crate) struct Fence {
    mark: u8,
    length: usize,
    indent: usize,
    pub(crate) info: Span,
}

impl Fence {
    pub(crate) fn opening(line: &Line) -> Option<Self> {
        let (_, (mark, length, info)) = opening_fence(line.content()).ok()?;
        Some(Self { mark, length, indent: line.indent(), info: line.span_of(info) })
    }

    fn closing_fence<'i>(&self, input: &'i str) -> Lexed<'i, usize> {
        terminated(verify(run_of(self.mark), |length| *length >= self.length), blank_end)
            .parse(input)
    }
}

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    Some(Opened::Leaf(Box::new(Fence::opening(line)?), Resume::Markup))
}

impl Construct for Fence {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if line.first_byte() == Some(self.mark)
            && !line.is_indented()
            && self.closing_fence(line.content()).is_ok()
        {
            line.skip_all();
            return Resume::EndMark;
        }
        line.skip_columns(self.indent);
        Resume::Marked
    }

    fn only_byte_of_note(&self) -> Option<u8> {
        (self.indent == 0).then_some(self.mark)
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        if !node.has_end_mark() {
            let fence = Span::new(node.span().start(), node.span().start() + self.length);
            builder.session.report(UNCLOSED_FENCE, fence, "this code block is never closed");
        }
        let mut resource = code(node, builder.session.source);
        let info = builder.session.text(self.info);
        if let Some(word) = info.split([' ', '\t']).next().filter(|word| !word.is_empty()) {
            (resource.format, resource.format_stated) = (info.adopt(unescape(word)), true);
        } else if self.mark == b'~' {
            resource.format = "text".into();
        }
        builder.push(BlockKind::Resource(resource), node.span());
    }
}

/// A leaf's lines as code in no stated language.
pub(crate) fn code<'a>(node: Node, source: Source<'a>) -> Box<Resource<'a>> {
    let content =
        Content::Text { text: node.literal(source).into_cow(), span: node.content_span() };
    Resource::new(ResourceType::Code, content)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch;

    #[test]
    fn only_a_fence_as_long_closes() {
        assert_eq!(
            sketch(&[FENCED_CODE], " ````rust x\n  a\n```\n\n`````"),
            "code[rust]( a\n```\n\n)"
        );
    }

    #[test]
    fn an_open_fence_is_reported_at_its_start() {
        assert_eq!(
            sketch(&[FENCED_CODE], "a\n~~~\nb"),
            "paragraph(a) code[text](b\n) !unclosed-fence@2"
        );
    }
}
