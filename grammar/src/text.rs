//! The text of a leaf block, joined from its lines, with a way back to the source.

use std::borrow::Cow;
use std::ops::{Deref, Range};

use crate::tree::{Inline, Span};

/// One file, with what a single scan can learn about it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    /// Most files have neither, and take shorter paths.
    pub(crate) has_carriage_return: bool,
    has_nul: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let first = memchr::memchr2(b'\r', 0, text.as_bytes()).unwrap_or(text.len());
        let has = |byte| memchr::memchr(byte, &text.as_bytes()[first..]).is_some();
        Self { text, has_carriage_return: has(b'\r'), has_nul: has(0) }
    }

    /// Where the line at `start` ends, and where the next one starts.
    #[inline]
    pub(crate) fn line_end(self, start: usize) -> (usize, usize) {
        let bytes = self.text.as_bytes();
        let length = match &bytes[start..] {
            [b'\n' | b'\r', ..] => Some(0),
            rest if self.has_carriage_return => memchr::memchr2(b'\n', b'\r', rest),
            rest => memchr::memchr(b'\n', rest),
        };
        match length.map(|length| start + length) {
            Some(end) if bytes[end..].starts_with(b"\r\n") => (end, end + 2),
            Some(end) => (end, end + 1),
            None => (bytes.len(), bytes.len()),
        }
    }

    /// The span of `part`, if it is a slice of this file.
    pub(crate) fn locate(self, part: &str) -> Option<Span> {
        range_within(self.text, part).map(|range| Span::new(range.start, range.end))
    }
}

fn range_within(whole: &str, part: &str) -> Option<Range<usize>> {
    let start = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    (start + part.len() <= whole.len()).then_some(start..start + part.len())
}

/// Text with `\n` for every line end and no NUL. It is a slice of the source wherever it can be.
pub(crate) struct Text<'a> {
    text: Cow<'a, str>,
    source: Source<'a>,
    /// Where the text starts in the source.
    start: usize,
    /// For a copy, the stretches that came from the source.
    pieces: Vec<Piece>,
}

#[derive(Clone, Copy)]
struct Piece {
    text_start: usize,
    source: Span,
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub(crate) fn from_span(source: Source<'a>, span: Span) -> Self {
        let slice = &source.text[span.range()];
        if source.has_nul && slice.contains('\0') {
            return Self::copied(source, span);
        }
        Self { text: Cow::Borrowed(slice), source, start: span.start(), pieces: Vec::new() }
    }

    #[cold]
    fn copied(source: Source<'a>, span: Span) -> Self {
        let mut text = Self::empty(source, span.start());
        text.push_source(span);
        text
    }

    pub(crate) fn derived(source: Source<'a>, text: Cow<'a, str>, span: Span) -> Self {
        match source.locate(&text) {
            Some(exact) => Self::from_span(source, exact),
            None => {
                Self { text: Cow::Owned(text.into_owned()), ..Self::empty(source, span.start()) }
            }
        }
    }

    /// A copy to be filled with [`Self::push_source`] and [`Self::push_str`].
    pub(crate) fn empty(source: Source<'a>, start: usize) -> Self {
        Self { text: Cow::Owned(String::new()), source, start, pieces: Vec::new() }
    }

    pub(crate) fn reserve(&mut self, bytes: usize, pieces: usize) {
        self.text.to_mut().reserve(bytes);
        self.pieces.reserve(pieces);
    }

    pub(crate) fn push_source(&mut self, span: Span) {
        let mut start = span.start();
        if self.source.has_nul {
            for nul in memchr::memchr_iter(0, &self.source.text.as_bytes()[span.range()]) {
                self.push_piece(Span::new(start, span.start() + nul));
                self.push_str("\u{FFFD}");
                start = span.start() + nul + 1;
            }
        }
        self.push_piece(Span::new(start, span.end()));
    }

    fn push_piece(&mut self, source: Span) {
        self.pieces.push(Piece { text_start: self.text.len(), source });
        self.text.to_mut().push_str(&self.source.text[source.range()]);
    }

    /// Appends text that is not in the source as such.
    pub(crate) fn push_str(&mut self, text: &str) {
        self.text.to_mut().push_str(text);
    }

    /// The bytes of the text, and any of the source that happen to follow them.
    #[inline]
    pub(crate) fn bytes_and_beyond(&self) -> &[u8] {
        match &self.text {
            Cow::Borrowed(_) => &self.source.text.as_bytes()[self.start..],
            Cow::Owned(text) => text.as_bytes(),
        }
    }

    pub(crate) fn into_cow(self) -> Cow<'a, str> {
        self.text
    }

    /// A stretch of the text, and where it is in the source.
    #[inline(always)]
    pub(crate) fn slice_and_span(&self, range: Range<usize>) -> (Cow<'a, str>, Span) {
        if let Cow::Borrowed(text) = self.text {
            let span = Span::new(self.start + range.start, self.start + range.end);
            return (Cow::Borrowed(&text[range]), span);
        }
        self.slice_of_copy(range)
    }

    fn slice_of_copy(&self, range: Range<usize>) -> (Cow<'a, str>, Span) {
        let (span, copy) = (self.span(range.clone()), &self.text[range]);
        match &self.source.text[span.range()] {
            original if original == copy => (Cow::Borrowed(original), span),
            _ => (Cow::Owned(copy.to_owned()), span),
        }
    }

    /// A stretch of the text as a node.
    #[inline(always)]
    pub(crate) fn plain(&self, range: Range<usize>) -> Inline<'a> {
        let (text, span) = self.slice_and_span(range);
        Inline::text(text, span)
    }

    #[inline]
    pub(crate) fn slice(&self, range: Range<usize>) -> Cow<'a, str> {
        self.slice_and_span(range).0
    }

    /// Makes what a parser read from this text outlive it.
    #[inline]
    pub(crate) fn adopt(&self, part: Cow<str>) -> Cow<'a, str> {
        match range_within(&self.text, &part) {
            Some(range) => self.slice(range),
            None => Cow::Owned(part.into_owned()),
        }
    }

    #[inline(always)]
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        match self.text {
            Cow::Borrowed(_) => Span::new(self.start + range.start, self.start + range.end),
            Cow::Owned(_) => self.span_of_copy(range),
        }
    }

    fn span_of_copy(&self, range: Range<usize>) -> Span {
        Span::new(self.source_offset(range.start), self.source_offset(range.end))
    }

    fn source_offset(&self, offset: usize) -> usize {
        let after = self.pieces.partition_point(|piece| piece.text_start <= offset);
        self.pieces[..after].last().map_or(self.start, |piece| {
            piece.source.end().min(piece.source.start() + offset - piece.text_start)
        })
    }
}

impl Deref for Text<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.text
    }
}
