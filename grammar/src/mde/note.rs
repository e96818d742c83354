//! `[^label]: text`, `[^label]: glossary: Term (key)` and `[#label]: work`, and `[^label]` in the
//! text. A note may be referred to any number of times.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::char;
use nom::combinator::{opt, rest, verify};
use nom::sequence::{preceded, terminated};

use super::indentation::Indentation;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::container::definition_list::Indent;
use crate::container::note::define;
use crate::definitions::ByLabel;
use crate::inline::Scanner;
use crate::lexeme::link::{fold_label, label};
use crate::lexeme::{Lexed, trim_blanks};
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Attribute, Attributes, BlockKind, Definition, InlineKind, Item, NoteKind, Span};

pub(crate) const NOTE: Rule = Rule::block("[", open);
pub(crate) const NOTE_REFERENCE: Rule = Rule::inline("[", "^", reference);

/// `[^label]` or `[#label]`, as `sign` says. It yields the label with its sign, which is its key.
pub(super) fn note_key<'i>(sign: char) -> impl Parser<&'i str, Output = &'i str, Error = ()> {
    verify(label, move |key: &str| key.strip_prefix(sign).is_some_and(|it| !it.trim().is_empty()))
}

fn marker(input: &str) -> Lexed<'_, &str> {
    let citation = preceded(opt(tag_no_case("[not cited]")), note_key('#'));
    terminated(alt((note_key('^'), citation)), char(':')).parse(input)
}

/// The term, and what it is sorted by if that is not the term itself.
fn glossary_line(input: &str) -> Lexed<'_, (&str, Option<&str>)> {
    let (rest, line) = preceded(tag("glossary: "), rest.map(trim_blanks)).parse(input)?;
    let keyed = line.strip_suffix(')').and_then(|line| line.rsplit_once('('));
    Ok(match keyed.filter(|(term, key)| !term.is_empty() && key.chars().count() == 1) {
        Some((term, key)) => (rest, (trim_blanks(term), Some(key))),
        None => (rest, (line, None)),
    })
}

/// What each key was defined as.
#[derive(Default)]
struct Kinds(ByLabel<NoteKind>);

/// The kind of the note with this folded key, which now counts as used.
pub(super) fn refer_to(key: &str, session: &mut Session) -> Option<NoteKind> {
    let file = session.file;
    session.definitions.notes.find(key, file)?.is_used = true;
    session.memory::<Kinds>().0.find(key, file).copied()
}

struct NoteText {
    kind: NoteKind,
    key: Span,
    term: Option<(Span, Option<Span>)>,
    indentation: Indentation,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, written) = marker(line.content()).ok()?;
    let (key, indentation) = (line.span_of(written), Indentation::after_marker(line, rest));
    let term = glossary_line(line.content()).ok().filter(|_| written.starts_with('^'));
    let term = term.map(|(_, (term, sort))| (line.span_of(term), sort.map(|it| line.span_of(it))));
    let kind = match term {
        Some(_) => NoteKind::Glossary,
        None if written.starts_with('#') => NoteKind::Citation,
        None => NoteKind::Footnote,
    };
    if term.is_some() {
        line.skip_all();
    }
    let session = &mut *opening.session;
    let (folded, file) = (fold_label(&session.text(key)).into_owned(), session.file);
    define(folded.clone(), Span::new(key.start() - 1, key.end() + 1), session);
    session.memory::<Kinds>().0.define(folded.clone(), file, kind);
    // The glossary and the bibliography also hold what nothing refers to.
    if kind != NoteKind::Footnote {
        refer_to(&folded, session);
    }
    Some(Opened::Container(Box::new(NoteText { kind, key, term, indentation })))
}

impl Construct for NoteText {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        // Text that starts on the line below the marker need not be indented.
        if progress.is_empty && line.blank_lines_above() == 0 && marker(line.content()).is_err() {
            line.skip_indent();
            return Resume::Content;
        }
        self.indentation.resume(line, progress)
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let key = builder.session.text(self.key);
        let label = fold_label(&key)[1..].to_owned().into();
        let mut blocks = builder.children(node);
        if let Some((term, sort)) = self.term {
            let mut attributes = Attributes::default();
            if let Some(span) = sort {
                attributes.push(Attribute::new(
                    "sort",
                    builder.session.text(span).into_cow(),
                    span,
                ));
            }
            let span = Span::new(term.start(), node.span().end());
            let details = vec![Item { tight: blocks.len() < 2, blocks, span }];
            let term = builder.phrase(&builder.session.text(term));
            let definitions = vec![Definition { term, attributes, details, span }];
            blocks =
                vec![builder.session.finished(BlockKind::DefinitionList { definitions }, span)];
        }
        builder.push(BlockKind::Note { kind: self.kind, label, blocks }, node.span());
    }
}

fn reference(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (rest, key) = note_key('^').parse(scanner.at(start)).ok()?;
    let key = fold_label(key);
    let kind = refer_to(&key, scanner.session)?;
    let reference = InlineKind::NoteReference { kind, label: key[1..].to_owned().into() };
    Some(scanner.push(start..scanner.offset_of(rest), reference))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch;

    #[test]
    fn a_glossary_note_is_a_definition_that_may_be_used_again() {
        assert_eq!(
            sketch(&[NOTE, NOTE_REFERENCE], "[^A][^a]\n\n[^a]: glossary: b (c)\nd\ne"),
            "paragraph(note[a]note[a]) \
             note[a](definition-list(term{sort=c}(b) tight(paragraph(d\ne))))"
        );
    }

    #[test]
    fn a_footnote_needs_a_reference_but_a_work_does_not() {
        assert_eq!(
            sketch(&[NOTE], "[Not Cited][#a]: b\n[^c]: d"),
            "note[a](paragraph(b)) note[c](paragraph(d)) !unused-note@19"
        );
    }
}
