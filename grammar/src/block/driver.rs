//! The loop over lines.

use super::drafts::Segment;
use super::opening::{Container, Leaf};
use super::{Drafts, Line, Opened, Opening, Progress, Resume};
use crate::leaf::paragraph::Paragraph;
use crate::limits::{MAX_NESTING, NESTING_TOO_DEEP};
use crate::session::Session;
use crate::tree::Span;

/// Outlines the current file from `start` on.
pub(crate) fn draft(mut start: usize, session: &mut Session) -> Drafts {
    let source = session.source;
    let mut opening = Opening::new(session);
    while start < source.text.len() {
        let (end, next) = source.line_end(start);
        let last_taken = opening.drafts.drafts.last().map_or(0, |draft| draft.last_line);
        let line = Line::new(source.text, start, end).below(opening.line_number - last_taken);
        opening.line_number += 1;
        opening.read_line(line);
        start = opening.take_plain_lines(next);
    }
    opening.close_to(0);
    opening.drafts
}

/// Whether any of a line is left to read.
#[derive(PartialEq, Eq)]
enum Rest {
    Consumed,
    Left,
}

impl<'a> Opening<'_, 'a> {
    #[inline]
    fn read_line(&mut self, mut line: Line<'a>) {
        self.resume_containers(&mut line);
        if self.leaf == Some(Leaf::Greedy) && self.resume_leaf(&mut line) == Rest::Consumed {
            return;
        }
        while let Some((opened, start)) = self.find_opening(&mut line) {
            if self.open(opened, start, &mut line) == Rest::Consumed {
                return;
            }
        }
        if self.leaf == Some(Leaf::Yielding) && self.resume_leaf(&mut line) == Rest::Consumed {
            return;
        }
        if line.is_blank() {
            return self.close_to(self.resumed);
        }
        if !self.in_paragraph() || self.refuses_lazy_line() {
            self.start(Box::new(Paragraph), line.content_span());
            self.leaf = Some(Leaf::Paragraph);
        }
        self.add_to_paragraph(&line);
    }

    #[inline]
    fn refuses_lazy_line(&self) -> bool {
        let left = self.containers.get(self.resumed);
        left.is_some_and(|open| !self.drafts.drafts[open.index].construct.takes_lazy_lines())
    }

    /// Gives a top-level leaf the lines from `start` that cannot end it. Returns where they end.
    #[inline]
    fn take_plain_lines(&mut self, start: usize) -> usize {
        let source = self.session.source;
        if self.leaf != Some(Leaf::Greedy)
            || !self.containers.is_empty()
            || source.has_carriage_return
        {
            return start;
        }
        let Some(byte) = self.last_draft().construct.only_byte_of_note() else { return start };
        let rest = &source.text.as_bytes()[start..];
        let before_byte = &rest[..memchr::memchr(byte, rest).unwrap_or(rest.len())];
        let Some(length) = before_byte.iter().rposition(|byte| *byte == b'\n') else {
            return start;
        };
        // Line numbers only tell what is adjacent, so these may count as one.
        self.line_number += 1;
        self.add_content(Segment { span: Span::new(start, start + length), spaces: 0 });
        self.extend(self.drafts.drafts.len() - 1, start + length);
        start + length + 1
    }

    #[inline]
    fn resume_containers(&mut self, line: &mut Line) {
        self.resumed = 0;
        while let Some(&Container { index, last_child }) = self.containers.get(self.resumed) {
            let progress = Progress { is_empty: last_child.is_none() };
            match self.drafts.drafts[index].construct.resume(line, progress) {
                Resume::No => break,
                Resume::Content => {}
                _ => self.extend(index, line.end()),
            }
            self.resumed += 1;
        }
    }

    #[inline]
    fn resume_leaf(&mut self, line: &mut Line) -> Rest {
        let resume = if self.resumed == self.containers.len() {
            self.last_draft().construct.resume(line, Progress { is_empty: false })
        } else {
            Resume::No
        };
        self.feed_leaf(resume, line)
    }

    #[inline]
    fn feed_leaf(&mut self, resume: Resume, line: &Line) -> Rest {
        let leaf = self.drafts.drafts.len() - 1;
        if matches!(resume, Resume::Content | Resume::Marked | Resume::LastContent) {
            self.add_content(line.rest());
        }
        match resume {
            Resume::No => {}
            Resume::Content if line.is_blank() => {}
            Resume::EndMark => self.extend(leaf, line.position()),
            _ => self.extend(leaf, line.end()),
        }
        if matches!(resume, Resume::No | Resume::LastContent | Resume::EndMark) {
            self.last_draft().has_end_mark = resume != Resume::No;
            self.leaf = None;
        }
        if matches!(resume, Resume::No | Resume::EndMark) { Rest::Left } else { Rest::Consumed }
    }

    /// Offers the line to the rules that want it. Returns what opened, and at which offset.
    #[inline]
    fn find_opening(&mut self, line: &mut Line<'a>) -> Option<(Opened, usize)> {
        let grammar = &self.session.grammar;
        let by_byte = grammar.blocks_by_byte[usize::from(line.first_byte()?)];
        for rule in if line.is_indented() { grammar.indented_blocks } else { by_byte } {
            let mut rest = *line;
            match (self.session.grammar.blocks[rule].open)(&mut rest, self) {
                Some(Opened::Container(_)) if self.resumed == MAX_NESTING => {
                    let message = "blocks are nested too deeply here";
                    self.session.report(NESTING_TOO_DEEP, line.content_span(), message);
                    return None;
                }
                Some(opened) => {
                    let start = line.content_start();
                    *line = rest;
                    return Some((opened, start));
                }
                None => {}
            }
        }
        None
    }

    fn open(&mut self, opened: Opened, start: usize, line: &mut Line) -> Rest {
        let span = Span::new(start, line.end());
        match opened {
            Opened::Container(construct) => {
                let index = self.start(construct, span);
                self.containers.push(Container { index, last_child: None });
                self.resumed += 1;
                Rest::Left
            }
            Opened::Leaf(construct, resume) => {
                let leaf = Leaf::of(&*construct);
                self.start(construct, span);
                self.leaf = Some(leaf);
                self.feed_leaf(resume, line)
            }
            Opened::Line(construct) => {
                self.start(construct, span);
                Rest::Consumed
            }
            Opened::Converted(resume) => self.feed_leaf(resume, line),
            Opened::Closes(depth) => {
                let index = self.containers[depth].index;
                self.extend(index, line.end());
                self.drafts.drafts[index].has_end_mark = true;
                self.close_to(depth);
                Rest::Consumed
            }
        }
    }
}
