//! Pairs up delimiters, and turns a stretch of marks and the text between them into a tree.

use std::mem;
use std::ops::Range;

use super::Scanner;
use super::attribute_list::attach;
use crate::limits::MAX_NESTING;
use crate::tree::{Attributes, Inline, InlineKind, Style};

/// A stretch of the text that is not plain.
pub(super) struct Mark<'a> {
    pub(super) start: u32,
    pub(super) end: u32,
    /// How many levels of nodes lie within it.
    pub(super) depth: u8,
    pub(super) marked: Marked<'a>,
}

pub(super) enum Marked<'a> {
    Node(Inline<'a>),
    Attributes(Attributes<'a>),
    /// Attributes for an element that ends here. If none does, the stretch is text.
    Offer(Attributes<'a>),
    Nothing,
}

fn is_element(inline: &Inline) -> bool {
    !matches!(inline.kind, InlineKind::Text { .. } | InlineKind::Html { .. })
}

/// A sort of delimiter: the styles that its widths give, widest first.
/// Each is a `static`, and runs pair up only if they point to the same one.
pub(crate) struct Pairing(pub(crate) &'static [(usize, Style)]);

#[derive(Clone, Copy)]
pub(super) struct Delimiter {
    /// What is left of the run.
    start: usize,
    end: usize,
    pairing: &'static Pairing,
    length_in_threes: u8,
    opens: bool,
    closes: bool,
}

impl Delimiter {
    #[inline]
    pub(super) fn new(
        run: Range<usize>,
        pairing: &'static Pairing,
        opens: bool,
        closes: bool,
    ) -> Self {
        let length_in_threes = (run.len() % 3) as u8;
        Self { start: run.start, end: run.end, pairing, length_in_threes, opens, closes }
    }

    /// The width and style of the pair that this makes with a later `closer`.
    fn pair_with(&self, closer: &Self) -> Option<(usize, Style)> {
        // CommonMark's rule of three, which keeps `*a**b**c*` apart from `*a**b*`.
        let sum_is_three = self.length_in_threes + closer.length_in_threes == 3;
        if !std::ptr::eq(self.pairing, closer.pairing)
            || (sum_is_three && (self.closes || closer.opens))
        {
            return None;
        }
        let available = (self.end - self.start).min(closer.end - closer.start);
        self.pairing.0.iter().copied().find(|(width, _)| *width <= available)
    }

    /// Closers of one class find the same openers.
    fn class(&self) -> (*const Pairing, u8, bool) {
        (self.pairing, self.length_in_threes, self.opens)
    }
}

/// Where each class of closer last found no opener. It need not look before there again.
#[derive(Default)]
struct Floors(Vec<((*const Pairing, u8, bool), usize)>);

impl Floors {
    fn of(&self, closer: &Delimiter) -> usize {
        self.0.iter().find(|(class, _)| *class == closer.class()).map_or(0, |(_, floor)| *floor)
    }

    fn raise(&mut self, closer: &Delimiter) {
        self.0.retain(|(class, _)| *class != closer.class());
        self.0.push((closer.class(), closer.start));
    }
}

impl<'a> Scanner<'_, 'a> {
    /// Takes the marks and delimiters from the given heights of their stacks on, which lie in
    /// `range`. Returns the nodes for that range, and how deep they go.
    #[inline]
    pub(super) fn nest(
        &mut self,
        range: Range<usize>,
        marks: usize,
        delimiters: usize,
    ) -> (Vec<Inline<'a>>, u8) {
        if self.stacks.delimiters.len() > delimiters + 1 {
            self.pair_delimiters(marks, delimiters);
        }
        self.stacks.delimiters.truncate(delimiters);
        self.collect(range, marks)
    }

    /// Marks `range` as the attributes of an element that ends where it starts, if one does.
    pub(crate) fn offer(&mut self, range: Range<usize>, attributes: Attributes<'a>) -> usize {
        self.mark(range, 0, Marked::Offer(attributes))
    }

    /// Pairs are found innermost first and left to right, so each can be made a node at once.
    fn pair_delimiters(&mut self, first_mark: usize, first: usize) {
        let mut spare = mem::take(&mut self.stacks.spare_marks);
        spare.extend(self.stacks.marks.drain(first_mark..));
        let mut waiting = spare.drain(..).peekable();
        let mut floors = Floors::default();
        // The openers still unmatched are moved down to `first..top`.
        let mut top = first;
        for index in first..self.stacks.delimiters.len() {
            let mut closer = self.stacks.delimiters[index];
            while closer.closes && closer.start < closer.end && top > first {
                let floor = floors.of(&closer);
                let openers = self.stacks.delimiters[first..top].iter().enumerate().rev();
                let found = openers
                    .take_while(|(_, opener)| opener.start >= floor)
                    .find_map(|(index, opener)| Some((first + index, opener.pair_with(&closer)?)));
                let Some((index, (width, style))) = found else {
                    floors.raise(&closer);
                    break;
                };
                while let Some(mark) = waiting.next_if(|mark| (mark.start as usize) < closer.start)
                {
                    self.stacks.marks.push(mark);
                }
                let opener = &mut self.stacks.delimiters[index];
                let inside = opener.end..closer.start;
                (opener.end, closer.start) = (opener.end - width, closer.start + width);
                top = index + usize::from(opener.start < opener.end);
                self.style(inside, width, style);
            }
            if closer.opens && closer.start < closer.end {
                self.stacks.delimiters[top] = closer;
                top += 1;
            }
        }
        self.stacks.marks.extend(waiting);
        self.stacks.spare_marks = spare;
    }

    fn style(&mut self, inside: Range<usize>, width: usize, style: Style) {
        let outside =
            self.stacks.marks.iter().rposition(|mark| (mark.start as usize) < inside.start);
        let whole = inside.start - width..inside.end + width;
        let (content, depth) = self.collect(inside, outside.map_or(0, |last| last + 1));
        let node =
            Inline::new(InlineKind::Styled { style, content }, self.text.span(whole.clone()));
        self.push_parent(whole, depth, node);
    }

    /// Marks `range` as a node whose children go `depth` levels deep, and returns its end.
    #[inline]
    pub(super) fn push_parent(
        &mut self,
        range: Range<usize>,
        depth: u8,
        node: Inline<'a>,
    ) -> usize {
        if usize::from(depth) >= MAX_NESTING {
            self.is_too_deep = true;
            return self.remove(range);
        }
        self.mark(range, depth + 1, Marked::Node(node))
    }

    fn collect(&mut self, range: Range<usize>, first_mark: usize) -> (Vec<Inline<'a>>, u8) {
        let text = self.text;
        let marks = self.stacks.marks.drain(first_mark..);
        let mut nodes = Vec::with_capacity(2 * marks.len() + 1);
        let (mut position, mut deepest) = (range.start, 0);
        for Mark { start, end, depth, marked } in marks {
            let (start, end) = (start as usize, end as usize);
            if position < start {
                nodes.push(text.plain(position..start));
            }
            match marked {
                Marked::Node(node) => nodes.push(node),
                Marked::Attributes(attributes) => {
                    attach(attributes, text.span(start..end), &mut nodes)
                }
                Marked::Offer(attributes) => match nodes.last_mut().filter(|it| is_element(it)) {
                    Some(element) => element.attributes.append(attributes),
                    None => nodes.push(text.plain(start..end)),
                },
                Marked::Nothing => {}
            }
            (position, deepest) = (end, depth.max(deepest));
        }
        if position < range.end {
            nodes.push(text.plain(position..range.end));
        }
        (nodes, deepest)
    }
}
