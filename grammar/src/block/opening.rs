//! The stack of open blocks, and what a rule may ask of it before it opens another.

use std::any::Any;

use super::drafts::{Draft, Segment};
use super::{Construct, Drafts, Line, Node, Nothing};
use crate::leaf::paragraph::Paragraph;
use crate::lexeme::Finder;
use crate::session::Session;
use crate::tree::Span;

pub(crate) struct Opening<'s, 'a> {
    pub(crate) session: &'s mut Session<'a>,
    pub(super) drafts: Drafts,
    pub(super) containers: Vec<Container>,
    /// The last top-level draft.
    pub(super) last_at_top: Option<usize>,
    /// The open leaf, which is always the last draft.
    pub(super) leaf: Option<Leaf>,
    /// How many containers the current line has resumed.
    pub(super) resumed: usize,
    pub(super) line_number: u32,
    finder: Finder,
}

pub(super) struct Container {
    pub(super) index: usize,
    pub(super) last_child: Option<usize>,
}

/// How the open leaf takes lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leaf {
    /// If no other block starts, and even if its containers did not resume.
    Paragraph,
    /// If no other block starts.
    Yielding,
    /// Before any rule sees them.
    Greedy,
}

impl<'s, 'a> Opening<'s, 'a> {
    pub(super) fn new(session: &'s mut Session<'a>) -> Self {
        Self {
            session,
            drafts: Drafts::default(),
            containers: Vec::new(),
            last_at_top: None,
            leaf: None,
            resumed: 0,
            line_number: 0,
            finder: Finder::default(),
        }
    }

    /// How many containers a block that opens here would be in.
    pub(crate) fn depth(&self) -> usize {
        self.resumed
    }

    pub(crate) fn has_earlier_blocks(&self) -> bool {
        self.last_at_top.is_some() || self.session.file > 0
    }

    /// Whether the line would otherwise continue a paragraph, perhaps lazily.
    #[inline]
    pub(crate) fn in_paragraph(&self) -> bool {
        self.leaf == Some(Leaf::Paragraph)
    }

    /// The paragraph that a block opening here would interrupt, in the same container.
    #[inline]
    pub(crate) fn interrupted(&self) -> Option<Node<'_>> {
        (self.in_paragraph() && self.resumed == self.containers.len())
            .then(|| self.drafts.node(self.drafts.drafts.len() - 1))
    }

    /// The block that one opening here would follow. It may still be open.
    pub(crate) fn previous(&self) -> Option<Node<'_>> {
        let parent = self.containers[..self.resumed].last();
        let index = parent.map_or(self.last_at_top, |parent| parent.last_child)?;
        Some(self.drafts.node(index))
    }

    pub(crate) fn blank_lines_after(&self, node: Node) -> u32 {
        self.line_number.saturating_sub(node.draft().last_line + 1)
    }

    /// The innermost enclosing container that is a `T` and passes `test`, with its depth.
    pub(crate) fn enclosing<T: Construct>(&self, test: impl Fn(&T) -> bool) -> Option<usize> {
        self.containers[..self.resumed]
            .iter()
            .rposition(|open| self.drafts.node(open.index).as_a().is_some_and(&test))
    }

    /// The container that a block opening here would be directly in, if it is a `T`.
    pub(crate) fn parent<T: Construct>(&self) -> Option<&T> {
        self.drafts.node(self.containers[..self.resumed].last()?.index).as_a()
    }

    /// Where `needle` next occurs in the file. Asking again and again takes linear time in all.
    pub(crate) fn find_ahead(&mut self, needle: &'static str, from: usize) -> Option<usize> {
        self.finder.find(self.session.source.text, needle, from)
    }

    /// Turns the [`Self::previous`] block, if it is a paragraph with text, into another leaf.
    pub(crate) fn convert_paragraph(&mut self, construct: Box<dyn Construct>) -> bool {
        let is_open = self.interrupted().is_some();
        if is_open && !self.take_definitions() {
            return false;
        }
        let Some(node) = self.previous().filter(|node| node.as_a::<Paragraph>().is_some()) else {
            return false;
        };
        let index = node.index;
        if is_open {
            self.leaf = Some(Leaf::of(&*construct));
        }
        self.drafts.drafts[index].construct = construct;
        true
    }

    /// Makes the last line of the [`Self::interrupted`] paragraph a paragraph of its own.
    pub(crate) fn split_off_last_line(&mut self) {
        let source = self.session.source.text;
        let Some(node) = self.interrupted() else { return };
        let mut lines = node.lines(source);
        let (Some(last), Some(before)) = (lines.next_back(), lines.next_back()) else { return };
        drop(lines);
        let segments = &mut self.drafts.segments;
        match segments.last_mut() {
            Some(Segment { span, .. }) if span.start() < last.start() => {
                *span = Span::new(span.start(), before.end());
            }
            _ => drop(segments.pop()),
        }
        let segments_end = segments.len() as u32;
        let paragraph = self.last_draft();
        paragraph.segments.end = segments_end;
        paragraph.span = Span::new(paragraph.span.start(), before.end());
        paragraph.last_line -= 1;
        self.line_number -= 1;
        self.start(Box::new(Paragraph), last);
        self.line_number += 1;
        self.leaf = Some(Leaf::Paragraph);
        self.add_content(Segment { span: last, spaces: 0 });
    }

    #[inline]
    pub(super) fn last_draft(&mut self) -> &mut Draft {
        let last = self.drafts.drafts.len() - 1;
        &mut self.drafts.drafts[last]
    }

    /// Closes what the line did not resume, and adds a draft to the innermost container left.
    #[inline]
    pub(super) fn start(&mut self, construct: Box<dyn Construct>, span: Span) -> usize {
        self.close_to(self.resumed);
        let index = self.drafts.drafts.len();
        let segments = self.drafts.segments.len() as u32;
        self.drafts.drafts.push(Draft {
            construct,
            span,
            end: index as u32 + 1,
            segments: segments..segments,
            first_line: self.line_number,
            last_line: self.line_number,
            has_end_mark: false,
        });
        *self.containers.last_mut().map_or(&mut self.last_at_top, |open| &mut open.last_child) =
            Some(index);
        index
    }

    /// Notes that the draft at `index` reaches to `end` in the current line.
    #[inline]
    pub(super) fn extend(&mut self, index: usize, end: usize) {
        let draft = &mut self.drafts.drafts[index];
        draft.span = Span::new(draft.span.start(), end);
        draft.last_line = self.line_number;
    }

    /// Adds a line to the open leaf. Lines that are adjacent in the source become one segment.
    #[inline(always)]
    pub(super) fn add_content(&mut self, segment: Segment) {
        let has_content = !self.last_draft().segments.is_empty();
        let source = self.session.source.text.as_bytes();
        if let Some(last) = self.drafts.segments.last_mut().filter(|_| has_content)
            && last.span.end() + 1 == segment.span.start()
            && segment.spaces == 0
            && source[last.span.end()] == b'\n'
        {
            last.span = last.span.join(segment.span);
        } else {
            self.drafts.segments.push(segment);
            self.last_draft().segments.end += 1;
        }
    }

    #[inline]
    pub(super) fn add_to_paragraph(&mut self, line: &Line) {
        self.add_content(Segment { span: line.content_span(), spaces: 0 });
        self.extend(self.drafts.drafts.len() - 1, line.end());
    }

    /// Closes the open leaf, and the containers beyond `depth`.
    #[inline]
    pub(super) fn close_to(&mut self, depth: usize) {
        if self.leaf.take() == Some(Leaf::Paragraph) && !self.take_definitions() {
            self.last_draft().construct = Box::new(Nothing);
        }
        while self.containers.len() > depth {
            self.close_container();
        }
    }

    fn close_container(&mut self) {
        let Some(Container { index, last_child }) = self.containers.pop() else { return };
        let drafts = &mut self.drafts.drafts;
        let Draft { span, last_line, .. } = drafts[last_child.unwrap_or(index)];
        let end = drafts.len() as u32;
        let draft = &mut drafts[index];
        (draft.span, draft.end) = (draft.span.join(span), end);
        draft.last_line = draft.last_line.max(last_line);
    }

    /// Takes link definitions off the start of the open paragraph. Returns whether text is left.
    #[inline]
    fn take_definitions(&mut self) -> bool {
        let source = self.session.source;
        let paragraph = self.last_draft();
        if paragraph.segments.is_empty() || source.text.as_bytes()[paragraph.span.start()] != b'[' {
            return !paragraph.segments.is_empty();
        }
        let text = self.drafts.node(self.drafts.drafts.len() - 1).text(source);
        let mut taken = 0;
        while let Some(end) = (0..self.session.grammar.definitions.len())
            .find_map(|rule| self.session.grammar.definitions[rule](&text, taken, self.session))
        {
            taken = end;
        }
        if taken == text.len() {
            let paragraph = self.last_draft();
            paragraph.segments.start = paragraph.segments.end;
        } else if taken > 0 {
            self.drop_content_before(text.span(taken..taken).start());
        }
        taken < text.len()
    }

    fn drop_content_before(&mut self, start: usize) {
        let mut first = self.last_draft().segments.start as usize;
        while self.drafts.segments[first].span.end() <= start {
            first += 1;
        }
        let segment = &mut self.drafts.segments[first].span;
        *segment = Span::new(start, segment.end());
        let paragraph = self.last_draft();
        paragraph.segments.start = first as u32;
        paragraph.span = Span::new(start, paragraph.span.end());
    }
}

impl Leaf {
    pub(super) fn of(construct: &dyn Construct) -> Self {
        if (construct as &dyn Any).is::<Paragraph>() {
            Self::Paragraph
        } else if construct.yields_to_other_blocks() {
            Self::Yielding
        } else {
            Self::Greedy
        }
    }
}
