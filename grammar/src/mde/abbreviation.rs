//! `*[HTML]: Hyper Text Markup Language`, and every use of the term as a whole word.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::mem;
use std::ops::Range;

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::{rest, verify};
use nom::sequence::delimited;

use crate::block::{Line, Nothing, Opened, Opening};
use crate::lexeme::Lexed;
use crate::lexeme::escape::unescape;
use crate::lexeme::link::label;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Block, BlockKind, Content, Inline, InlineKind, Resource, Span};

pub(crate) const ABBREVIATIONS: Rule = Rule::All(&[Rule::block("*", define), Rule::Finish(finish)]);

/// Bounds the search at each word.
const MAX_TERM_BYTES: usize = 100;

#[derive(Default)]
struct Abbreviations {
    meanings: HashMap<String, String>,
    initials: HashSet<char>,
    longest: usize,
}

/// The term and its meaning.
fn definition(input: &str) -> Lexed<'_, (&str, &str)> {
    let term =
        verify(label.map(str::trim), |term: &str| (1..=MAX_TERM_BYTES).contains(&term.len()));
    (delimited(char('*'), term, char(':')), rest.map(str::trim)).parse(input)
}

fn define(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let text = opening.session.text(line.content_span());
    let (_, (term, meaning)) = definition(text.trim_end()).ok()?;
    let (known, term) = (opening.session.memory::<Abbreviations>(), unescape(term));
    known.initials.extend(term.chars().next());
    known.longest = known.longest.max(term.len());
    known.meanings.entry(term.into_owned()).or_insert_with(|| unescape(meaning).into_owned());
    Some(Opened::Line(Box::new(Nothing)))
}

fn is_boundary(text: &str, offset: usize) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    text.is_char_boundary(offset)
        && !(text[..offset].ends_with(in_word) && text[offset..].starts_with(in_word))
}

impl Abbreviations {
    /// The first term from `from` on, the longest where several start together, and its meaning.
    fn find(&self, text: &str, from: usize) -> Option<(Range<usize>, &str)> {
        let initials = text[from..].char_indices().filter(|(_, c)| self.initials.contains(c));
        let mut starts = initials.map(|(at, _)| from + at).filter(|at| is_boundary(text, *at));
        starts.find_map(|start| {
            let ends = (start + 1..=text.len().min(start + self.longest)).rev();
            ends.filter(|end| is_boundary(text, *end))
                .find_map(|end| Some((start..end, &**self.meanings.get(&text[start..end])?)))
        })
    }
}

/// The blocks inside this one have had their turn.
fn finish<'a>(block: &mut Block<'a>, _: usize, session: &mut Session<'a>) {
    if session.memory::<Abbreviations>().meanings.is_empty() {
        return;
    }
    let known = mem::take(session.memory::<Abbreviations>());
    let mut visit = |content: &mut Vec<Inline<'a>>| mark(content, &known, session);
    match &mut block.kind {
        BlockKind::Paragraph { content } | BlockKind::Heading { content, .. } => visit(content),
        BlockKind::DefinitionList { definitions } => {
            definitions.iter_mut().for_each(|definition| visit(&mut definition.term));
        }
        BlockKind::Resource(resource) => {
            let Resource { content, title, .. } = &mut **resource;
            title.iter_mut().for_each(|title| visit(&mut title.content));
            if let Content::Table(table) = content {
                let rows = table.head.iter_mut().chain(table.bodies.iter_mut().flatten());
                rows.flat_map(|row| &mut row.cells).for_each(|cell| visit(&mut cell.content));
            }
        }
        _ => {}
    }
    *session.memory() = known;
}

fn mark<'a>(content: &mut Vec<Inline<'a>>, known: &Abbreviations, session: &mut Session) {
    for mut inline in mem::take(content) {
        match &mut inline.kind {
            InlineKind::Text { text } => {
                divide(mem::take(text), inline.span, known, session, content);
                continue;
            }
            InlineKind::Styled { content, .. }
            | InlineKind::Span { content }
            | InlineKind::Link { content, .. } => mark(content, known, session),
            _ => {}
        }
        content.push(inline);
    }
}

fn divide<'a>(
    whole: Cow<'a, str>,
    span: Span,
    known: &Abbreviations,
    session: &mut Session,
    out: &mut Vec<Inline<'a>>,
) {
    // Only a slice of the source has a known place for each of its bytes.
    let part = |range: Range<usize>| match &whole {
        Cow::Borrowed(text) if text.len() == span.range().len() => {
            let span = Span::new(span.start() + range.start, span.start() + range.end);
            (Cow::Borrowed(&text[range]), span)
        }
        _ => (Cow::Owned(whole[range].to_owned()), span),
    };
    let plain = |range: Range<usize>| {
        Some(part(range)).filter(|part| !part.0.is_empty()).map(|it| Inline::text(it.0, it.1))
    };
    let mut done = 0;
    while let Some((term, meaning)) = known.find(&whole, done)
        && session.may_expand(meaning.len(), span)
    {
        out.extend(plain(done..term.start));
        done = term.end;
        let (text, span) = part(term);
        out.push(Inline::new(InlineKind::Abbreviation { text, meaning: meaning.into() }, span));
    }
    out.extend(plain(done..whole.len()));
}

#[test]
fn the_longest_whole_term_wins() {
    assert_eq!(
        crate::sketch::sketch_inlines(
            &[ABBREVIATIONS],
            "UK, UKs éUK UK GDP C++.\n*[UK]: a\n*[UK GDP]: b\n*[C++]: c"
        ),
        "abbreviation[a](UK), UKs éUK abbreviation[b](UK GDP) abbreviation[c](C++)."
    );
}
