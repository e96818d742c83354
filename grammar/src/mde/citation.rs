//! `[p. 12][#work]`, `[][#work]` and `[#work]`.

use nom::Parser;

use super::note::{note_key, refer_to};
use crate::inline::note_reference::report_undefined;
use crate::inline::{Bracket, Scanner};
use crate::lexeme::link::fold_label;
use crate::rules::Rule;
use crate::tree::{Attributes, Inline, InlineKind, Span};

pub(crate) const CITATION: Rule =
    Rule::All(&[Rule::inline("[", "#", alone), Rule::Bracket(after_page)]);

/// The reference to a work whose key starts at `start`, and its end.
fn reference<'a>(scanner: &mut Scanner<'_, 'a>, start: usize) -> Option<(InlineKind<'a>, usize)> {
    let (rest, key) = note_key('#').parse(scanner.at(start)).ok()?;
    let key = fold_label(key);
    let kind = refer_to(&key, scanner.session)?;
    let label = key[1..].to_owned().into();
    Some((InlineKind::NoteReference { kind, label }, scanner.offset_of(rest)))
}

fn alone(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (reference, end) = reference(scanner, start)?;
    Some(scanner.push(start..end, reference))
}

fn after_page(scanner: &mut Scanner, bracket: Bracket) -> Option<usize> {
    let Some((reference, end)) = reference(scanner, bracket.end) else {
        let (rest, _) = note_key('#').parse(scanner.at(bracket.end)).ok()?;
        report_undefined(scanner, bracket.end..scanner.offset_of(rest));
        return None;
    };
    let page = scanner.text[bracket.inside()].trim();
    let reference = Inline::new(reference, scanner.text.span(bracket.end..end));
    let edge = |offset| scanner.text.span(offset..offset);
    let edges: (Span, Span) = (edge(bracket.inside().start), edge(bracket.inside().end));
    Some(scanner.enclose(bracket.without_bang(), end, |_, written| {
        let content = match page {
            "" => return (reference.kind, Attributes::default()),
            _ if page.eq_ignore_ascii_case("not cited") => Vec::new(),
            _ => {
                let start = [reference, Inline::text(" (", edges.0)];
                start.into_iter().chain(written).chain([Inline::text(")", edges.1)]).collect()
            }
        };
        (InlineKind::Span { content }, Attributes::default())
    }))
}

#[test]
fn the_page_follows_the_reference() {
    const RULES: &[Rule] = &[super::note::NOTE, CITATION, crate::inline::bracket::BRACKETS];
    assert_eq!(
        crate::sketch::sketch(RULES, "[p. 1][#A] [][#a] [#a] [][#b]\n\n[#a]: c"),
        "paragraph(span(note[a] (p. 1)) note[a] note[a] [][#b]) note[a](paragraph(c)) \
         !undefined-note@25"
    );
}
