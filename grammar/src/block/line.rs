//! A cursor over one line that counts columns, so that a marker can take part of a tab.

use nom::Parser;

use super::drafts::Segment;
use crate::tree::Span;

const TAB_STOP: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// The source up to the end of this line. Offsets into it are offsets into the source.
    text: &'a str,
    position: usize,
    column: usize,
    /// Whether `position` is at a tab of which some columns are consumed.
    inside_tab: bool,
    content_start: usize,
    content_column: usize,
    blank_lines_above: u32,
}

impl<'a> Line<'a> {
    #[inline]
    pub(crate) fn new(source: &'a str, start: usize, end: usize) -> Self {
        let mut line = Self {
            text: &source[..end],
            position: start,
            column: 0,
            inside_tab: false,
            content_start: start,
            content_column: 0,
            blank_lines_above: 0,
        };
        line.find_content();
        line
    }

    #[inline]
    fn find_content(&mut self) {
        let (mut start, mut column) = (self.position, self.column);
        loop {
            match self.text.as_bytes().get(start) {
                Some(b' ') => column += 1,
                Some(b'\t') => column += TAB_STOP - column % TAB_STOP,
                _ => break,
            }
            start += 1;
        }
        (self.content_start, self.content_column) = (start, column);
    }

    #[inline]
    pub(super) fn below(self, blank_lines_above: u32) -> Self {
        Self { blank_lines_above, ..self }
    }

    /// The lines since the last that a leaf took or a block opened on. A fence takes blank ones.
    pub(crate) fn blank_lines_above(&self) -> u32 {
        self.blank_lines_above
    }

    /// The columns of white space before the content.
    #[inline]
    pub(crate) fn indent(&self) -> usize {
        self.content_column - self.column
    }

    /// Whether the indentation is too deep for a marker.
    #[inline]
    pub(crate) fn is_indented(&self) -> bool {
        self.indent() >= TAB_STOP
    }

    #[inline]
    pub(crate) fn is_blank(&self) -> bool {
        self.content_start == self.text.len()
    }

    #[inline]
    pub(crate) fn first_byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.content_start).copied()
    }

    /// The rest of the line without its indentation.
    #[inline]
    pub(crate) fn content(&self) -> &'a str {
        &self.text[self.content_start..]
    }

    #[inline]
    pub(crate) fn content_start(&self) -> usize {
        self.content_start
    }

    #[inline]
    pub(crate) fn content_span(&self) -> Span {
        Span::new(self.content_start, self.text.len())
    }

    /// The span of a slice of this line.
    #[inline]
    pub(crate) fn span_of(&self, part: &str) -> Span {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        Span::new(start, start + part.len())
    }

    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub(crate) fn skip_indent(&mut self) {
        (self.position, self.column) = (self.content_start, self.content_column);
        self.inside_tab = false;
    }

    /// Consumes up to `columns` of the indentation.
    #[inline]
    pub(crate) fn skip_columns(&mut self, columns: usize) {
        if columns >= self.indent() {
            return self.skip_indent();
        }
        let goal = self.column + columns;
        while self.column < goal {
            let is_tab = self.text.as_bytes()[self.position] == b'\t';
            let next = self.column + if is_tab { TAB_STOP - self.column % TAB_STOP } else { 1 };
            self.inside_tab = next > goal;
            self.position += usize::from(!self.inside_tab);
            self.column = next.min(goal);
        }
    }

    /// Consumes the indentation and the content up to `rest`, which a parser left of it.
    #[inline]
    pub(crate) fn skip_to(&mut self, rest: &str) {
        self.skip_indent();
        let position = self.text.len() - rest.len();
        self.column += position - self.position;
        self.position = position;
        self.find_content();
    }

    /// Consumes a marker that is not indented as code, and one column of space after it.
    #[inline]
    pub(crate) fn take_prefix<T>(
        &mut self,
        mut marker: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Option<T> {
        let (rest, value) = marker.parse(self.content()).ok().filter(|_| !self.is_indented())?;
        self.skip_to(rest);
        self.skip_columns(1);
        Some(value)
    }

    #[inline]
    pub(crate) fn skip_all(&mut self) {
        self.skip_to("");
    }

    /// The rest of the line, with what is left of a split tab as spaces.
    #[inline]
    pub(super) fn rest(&self) -> Segment {
        let spaces = if self.inside_tab { TAB_STOP - self.column % TAB_STOP } else { 0 };
        let start = self.position + usize::from(self.inside_tab);
        Segment { span: Span::new(start, self.text.len()), spaces: spaces as u8 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_marker_may_take_part_of_a_tab() {
        let mut line = Line::new(">\t\tx", 0, 4);
        line.skip_to("\t\tx");
        line.skip_columns(1);
        assert_eq!((line.indent(), line.rest().spaces, line.rest().span.start()), (6, 2, 2));
    }
}
