//! The scan over one block's text, and what a rule may do during it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use super::bracket::Opener;
use super::nesting::{Delimiter, Mark, Marked};
use super::{Pairing, Place};
use crate::Code;
use crate::lexeme::Finder;
use crate::limits::{BLOCK_TOO_LARGE, MAX_TRIGGERS_PER_BLOCK, NESTING_TOO_DEEP};
use crate::session::Session;
use crate::text::Text;
use crate::tree::{Attributes, Inline, InlineKind, Span};

/// The scanner's stacks, kept from one block to the next so that they are allocated once.
#[derive(Default)]
pub(crate) struct Buffers<'a> {
    pub(super) marks: Vec<Mark<'a>>,
    pub(super) spare_marks: Vec<Mark<'a>>,
    pub(super) delimiters: Vec<Delimiter>,
    pub(super) openers: Vec<Opener>,
    /// How many attribute values, one within another, are being read as text.
    value_depth: usize,
}

pub(crate) struct Scanner<'s, 'a> {
    pub(crate) text: &'s Text<'a>,
    pub(crate) session: &'s mut Session<'a>,
    pub(crate) place: Place,
    /// The attribute list above the paragraph.
    pub(super) block_attributes: &'s mut Attributes<'a>,
    pub(super) stacks: Buffers<'a>,
    /// Where the last link started. No link may start before it and end after it.
    pub(super) last_link_start: usize,
    /// Where the last run of backticks of each length starts, once one was found unclosed.
    pub(super) last_backticks: Option<HashMap<usize, usize>>,
    /// How much of the start of the text was removed.
    pub(super) removed_start: usize,
    pub(super) is_too_deep: bool,
    /// How far words were checked for being URLs, and whether the last of them is one.
    url_check: (usize, bool),
    finder: Finder,
}

#[inline]
pub(crate) fn parse<'a>(
    text: &Text<'a>,
    place: Place,
    session: &mut Session<'a>,
) -> Vec<Inline<'a>> {
    scan(text, place, &mut Attributes::default(), session)
}

#[inline]
pub(crate) fn parse_paragraph<'a>(
    text: &Text<'a>,
    attributes: &mut Attributes<'a>,
    session: &mut Session<'a>,
) -> Vec<Inline<'a>> {
    scan(text, Place::Paragraph, attributes, session)
}

/// Reads a title or an index entry, which came from `span`, as formatted text.
pub(crate) fn parse_value<'a>(
    value: Cow<'a, str>,
    span: Span,
    session: &mut Session<'a>,
) -> Vec<Inline<'a>> {
    // A title may hold an image with a title, and so on for as long as the quotes are escaped.
    const MAX_VALUE_DEPTH: usize = 3;
    if session.buffers.value_depth == MAX_VALUE_DEPTH {
        return vec![Inline::text(value, span)];
    }
    session.buffers.value_depth += 1;
    let content = parse(&session.derived_text(value, span), Place::Phrase, session);
    session.buffers.value_depth -= 1;
    content
}

fn scan<'a>(
    text: &Text<'a>,
    place: Place,
    block_attributes: &mut Attributes<'a>,
    session: &mut Session<'a>,
) -> Vec<Inline<'a>> {
    let Some(first) = session.grammar.triggers.next(text.bytes_and_beyond(), 0, text.len()) else {
        return if text.is_empty() { Vec::new() } else { vec![text.plain(0..text.len())] };
    };
    let value_depth = session.buffers.value_depth;
    let stacks = mem::replace(&mut session.buffers, Buffers { value_depth, ..Buffers::default() });
    let mut scanner = Scanner {
        text,
        session,
        place,
        block_attributes,
        stacks,
        last_link_start: 0,
        last_backticks: None,
        removed_start: 0,
        is_too_deep: false,
        url_check: (0, false),
        finder: Finder::default(),
    };
    scanner.run(first);
    let (mut content, _) = scanner.nest(0..text.len(), 0, 0);
    if scanner.is_too_deep {
        scanner.report(NESTING_TOO_DEEP, 0..0, "the formatting of this text is nested too deeply");
        content = vec![scanner.plain(0..text.len())];
    }
    scanner.stacks.openers.clear();
    scanner.session.buffers = scanner.stacks;
    content
}

impl<'s, 'a> Scanner<'s, 'a> {
    fn run(&mut self, first_trigger: usize) {
        let (bytes, length) = (self.text.bytes_and_beyond(), self.text.len());
        let mut trigger = Some(first_trigger);
        for _ in 0..MAX_TRIGGERS_PER_BLOCK {
            let Some(start) = trigger else { return };
            let mut rules = self.session.grammar.inlines_by_byte[usize::from(bytes[start])];
            let end = rules.find_map(|rule| (self.session.grammar.inlines[rule].read)(self, start));
            trigger = self.session.grammar.triggers.next(bytes, end.unwrap_or(start + 1), length);
        }
        self.report(BLOCK_TOO_LARGE, 0..0, "this block has over two million marks of formatting");
    }

    /// The text from `offset` on.
    #[inline]
    pub(crate) fn at(&self, offset: usize) -> &'s str {
        &self.text[offset..]
    }

    /// The offset of what a parser left of the text.
    #[inline]
    pub(crate) fn offset_of(&self, rest: &str) -> usize {
        self.text.len() - rest.len()
    }

    /// The character before `offset`. The edge of the text counts as a line end.
    #[inline]
    pub(crate) fn before(&self, offset: usize) -> char {
        self.text[..offset].chars().next_back().unwrap_or('\n')
    }

    /// The character at `offset`. The edge of the text counts as a line end.
    #[inline]
    pub(crate) fn after(&self, offset: usize) -> char {
        self.at(offset).chars().next().unwrap_or('\n')
    }

    /// Where `needle` next occurs. Asking again and again takes linear time in all.
    pub(crate) fn find_ahead(&mut self, needle: &'static str, from: usize) -> Option<usize> {
        self.finder.find(self.text, needle, from)
    }

    /// Whether `offset` lies in a bare URL. Offsets must be asked about in rising order.
    pub(crate) fn is_in_url(&mut self, offset: usize) -> bool {
        let (checked, was_url) = self.url_check;
        let unchecked = &self.text.as_bytes()[checked.min(offset)..offset];
        let space = unchecked.iter().rposition(|byte| byte.is_ascii_whitespace() || *byte == b')');
        let word = &unchecked[space.map_or(0, |space| space + 1)..];
        let is_url = (was_url && space.is_none())
            || word.starts_with(b"www.")
            || word.windows(3).any(|window| window == b"://");
        self.url_check = (offset, is_url);
        is_url
    }

    /// Where the last mark ends. A rule may reach back over white space as far as this.
    #[inline]
    pub(crate) fn last_mark_end(&self) -> usize {
        self.stacks.marks.last().map_or(0, |mark| mark.end as usize)
    }

    /// Where the run of `blanks` that ends at `offset` starts.
    #[inline]
    pub(crate) fn back_over(&self, blanks: &[char], offset: usize) -> usize {
        let floor = self.last_mark_end();
        floor + self.text[floor..offset].trim_end_matches(blanks).len()
    }

    pub(crate) fn report(&mut self, code: Code, range: Range<usize>, message: impl Into<String>) {
        self.session.report(code, self.text.span(range), message);
    }

    #[inline]
    pub(super) fn plain(&self, range: Range<usize>) -> Inline<'a> {
        self.text.plain(range)
    }

    /// Marks `range` as a node with no children, and returns its end.
    #[inline(always)]
    pub(crate) fn push(&mut self, range: Range<usize>, kind: InlineKind<'a>) -> usize {
        self.push_with(range, kind, Attributes::default())
    }

    #[inline(always)]
    pub(crate) fn push_with(
        &mut self,
        range: Range<usize>,
        kind: InlineKind<'a>,
        attributes: Attributes<'a>,
    ) -> usize {
        let node = Inline { kind, attributes, span: self.text.span(range.clone()) };
        self.mark(range, 0, Marked::Node(node))
    }

    /// Marks `range` as standing for other text, and returns its end.
    #[inline(always)]
    pub(crate) fn replace(&mut self, range: Range<usize>, text: impl Into<Cow<'a, str>>) -> usize {
        self.push(range, InlineKind::Text { text: text.into() })
    }

    /// Marks `range` as standing for nothing, and returns its end.
    #[inline(always)]
    pub(crate) fn remove(&mut self, range: Range<usize>) -> usize {
        self.mark(range, 0, Marked::Nothing)
    }

    /// Marks `range` as the attributes of the node or word that ends where it starts.
    pub(crate) fn attach(&mut self, range: Range<usize>, attributes: Attributes<'a>) -> usize {
        self.mark(range, 0, Marked::Attributes(attributes))
    }

    /// Marks `range` as a run that may open or close a styled stretch, and returns its end.
    #[inline]
    pub(crate) fn delimit(
        &mut self,
        range: Range<usize>,
        pairing: &'static Pairing,
        (opens, closes): (bool, bool),
    ) -> usize {
        if opens || closes {
            self.stacks.delimiters.push(Delimiter::new(range.clone(), pairing, opens, closes));
        }
        range.end
    }

    #[inline(always)]
    pub(super) fn mark(&mut self, range: Range<usize>, depth: u8, marked: Marked<'a>) -> usize {
        self.stacks.marks.push(Mark {
            start: range.start as u32,
            end: range.end as u32,
            depth,
            marked,
        });
        range.end
    }
}

#[test]
fn a_block_with_endless_markup_is_refused() {
    let text = "[".repeat(MAX_TRIGGERS_PER_BLOCK + 1);
    let sketch = crate::sketch::sketch(&[super::bracket::BRACKETS], &text);
    assert!(sketch.ends_with("[) !block-too-large@0"));
}
