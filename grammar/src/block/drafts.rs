//! The outline of a file's blocks, flat and in document order, before any inline is parsed.

use std::any::Any;
use std::ops::Range;

use super::Construct;
use crate::lexeme::without_end_blanks;
use crate::text::{Source, Text};
use crate::tree::Span;

#[derive(Default)]
pub(crate) struct Drafts {
    pub(super) drafts: Vec<Draft>,
    pub(super) segments: Vec<Segment>,
}

pub(super) struct Draft {
    pub(super) construct: Box<dyn Construct>,
    pub(super) span: Span,
    /// The index after its last descendant.
    pub(super) end: u32,
    pub(super) segments: Range<u32>,
    pub(super) first_line: u32,
    pub(super) last_line: u32,
    pub(super) has_end_mark: bool,
}

/// Content of a leaf: part of one line, or several whole lines that only `\n` divides.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub(super) span: Span,
    /// What is left of a tab before it.
    pub(super) spaces: u8,
}

/// One drafted block.
#[derive(Clone, Copy)]
pub(crate) struct Node<'d> {
    pub(super) drafts: &'d Drafts,
    pub(super) index: usize,
}

impl Drafts {
    #[inline]
    pub(super) fn node(&self, index: usize) -> Node<'_> {
        Node { drafts: self, index }
    }
}

impl<'d> Node<'d> {
    #[inline]
    pub(super) fn draft(self) -> &'d Draft {
        &self.drafts.drafts[self.index]
    }

    /// Its state, if it is a `T`.
    #[inline]
    pub(crate) fn as_a<T: Construct>(self) -> Option<&'d T> {
        (&*self.draft().construct as &dyn Any).downcast_ref()
    }

    #[inline]
    pub(crate) fn span(self) -> Span {
        self.draft().span
    }

    /// Whether it was closed by its own end mark, rather than by the end of what holds it.
    pub(crate) fn has_end_mark(self) -> bool {
        self.draft().has_end_mark
    }

    pub(crate) fn is_one_line(self) -> bool {
        self.draft().first_line == self.draft().last_line
    }

    /// Whether no blank line lies between it and the sibling before it.
    #[inline]
    pub(crate) fn directly_follows(self, earlier: Self) -> bool {
        self.draft().first_line <= earlier.draft().last_line + 1
    }

    pub(crate) fn children(self) -> impl Iterator<Item = Self> {
        let end = self.draft().end as usize;
        let at = move |index| (index < end).then(|| self.drafts.node(index));
        std::iter::successors(at(self.index + 1), move |node| at(node.draft().end as usize))
    }

    /// Whether no blank line lies between the blocks that its children make.
    pub(crate) fn is_tight(self) -> bool {
        let mut pairs = self.children().zip(self.children().skip(1));
        pairs.all(|(earlier, later)| {
            later.directly_follows(earlier) || later.draft().construct.continues(earlier)
        })
    }

    #[inline]
    fn segments(self) -> &'d [Segment] {
        let Range { start, end } = self.draft().segments;
        &self.drafts.segments[start as usize..end as usize]
    }

    /// From the start of a leaf's content to its end.
    pub(crate) fn content_span(self) -> Span {
        let end = self.span().end();
        match self.segments() {
            [] => Span::new(end, end),
            [first, ..] => {
                let last = self.segments().last().unwrap_or(first);
                Span::new(first.span.start(), last.span.end().min(end))
            }
        }
    }

    /// The lines of a leaf's content.
    pub(crate) fn lines(self, source: &str) -> impl DoubleEndedIterator<Item = Span> {
        self.segments().iter().flat_map(move |segment| {
            source[segment.span.range()].split('\n').map(move |line| {
                let start = line.as_ptr().addr() - source.as_ptr().addr();
                Span::new(start, start + line.len())
            })
        })
    }

    /// A leaf's content as running text: its lines joined, with no white space after the last.
    #[inline]
    pub(crate) fn text<'a>(self, source: Source<'a>) -> Text<'a> {
        let span = self.content_span();
        let length = without_end_blanks(&source.text[span.range()]).len();
        let span = Span::new(span.start(), span.start() + length);
        match self.segments() {
            [] | [_] => Text::from_span(source, span),
            segments => join(source, segments, span),
        }
    }

    /// A leaf's content as literal lines, each with its line end.
    #[inline]
    pub(crate) fn literal<'a>(self, source: Source<'a>) -> Text<'a> {
        let span = self.content_span();
        match self.segments() {
            [] => Text::from_span(source, span),
            [Segment { spaces: 0, .. }]
                if source.text.as_bytes().get(span.end()) == Some(&b'\n') =>
            {
                Text::from_span(source, Span::new(span.start(), span.end() + 1))
            }
            segments => {
                let mut text = join(source, segments, span);
                text.push_str("\n");
                text
            }
        }
    }
}

/// Joins what the segments hold `within` a span.
fn join<'a>(source: Source<'a>, segments: &[Segment], within: Span) -> Text<'a> {
    let mut text = Text::empty(source, within.start());
    text.reserve(within.range().len() + 1, segments.len());
    let inside = segments.iter().take_while(|segment| segment.span.start() <= within.end());
    for (index, Segment { span, spaces }) in inside.enumerate() {
        if index > 0 {
            text.push_str("\n");
        }
        text.push_str(&"    "[..usize::from(*spaces)]);
        text.push_source(Span::new(span.start(), span.end().min(within.end())));
    }
    text
}

/// A whole file as one text, without its last line end.
pub(crate) fn all_lines(source: Source) -> Text {
    let mut segments = Vec::new();
    let mut start = 0;
    while start < source.text.len() {
        let (end, next) = source.line_end(start);
        segments.push(Segment { span: Span::new(start, end), spaces: 0 });
        start = next;
    }
    join(source, &segments, Span::new(0, source.text.len()))
}
