//! `[^The text of a note.]`. It becomes a reference, and a note after the block.

use super::note::refer_to;
use crate::inline::note_reference::report_undefined;
use crate::inline::{Bracket, Scanner};
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Attributes, BlockKind, InlineKind, NoteKind};

pub(crate) const INLINE_NOTE: Rule = Rule::Bracket(read);

#[derive(Default)]
struct Count(usize);

fn free_label(session: &mut Session) -> String {
    loop {
        session.memory::<Count>().0 += 1;
        let label = format!("inline-{}", session.memory::<Count>().0);
        if refer_to(&format!("^{label}"), session).is_none() {
            return label;
        }
    }
}

fn read(scanner: &mut Scanner, bracket: Bracket) -> Option<usize> {
    let text = scanner.text[bracket.inside()].strip_prefix('^')?;
    if text.trim_start().is_empty() || scanner.at(bracket.end).starts_with('(') {
        return None;
    }
    let bracket = bracket.without_bang();
    let whole = bracket.start()..bracket.end;
    // One bare word is far more often a mistyped label than a note.
    let is_label = |byte: u8| byte.is_ascii_alphanumeric() || b"-_:".contains(&byte);
    if text.bytes().all(is_label) {
        report_undefined(scanner, whole);
        return None;
    }
    let (kind, span) = (NoteKind::Footnote, scanner.text.span(whole));
    Some(scanner.enclose(bracket, bracket.end, |scanner, mut content| {
        content.first_mut().and_then(|caret| caret.split_off_start(1));
        let session = &mut *scanner.session;
        let label = free_label(session);
        let blocks = vec![session.finished(BlockKind::Paragraph { content }, span)];
        let note = BlockKind::Note { kind, label: label.clone().into(), blocks };
        let note = session.finished(note, span);
        session.displaced.push(note);
        (InlineKind::NoteReference { kind, label: label.into() }, Attributes::default())
    }))
}

#[test]
fn a_note_holds_formatted_text_but_a_lone_word_is_a_label() {
    use crate::inline::{bracket::BRACKETS, emphasis::EMPHASIS};
    assert_eq!(
        crate::sketch::sketch(&[BRACKETS, EMPHASIS, INLINE_NOTE], "a![^b *[c]*] [^d]"),
        "paragraph(a!note[inline-1] [^d]) note[inline-1](paragraph(b emphasis([c]))) \
         !undefined-note@13"
    );
}
