//! `[^label]` and `[^^label]`.

use std::mem;
use std::ops::Range;

use super::Scanner;
use crate::Code;
use crate::container::note::note_tag;
use crate::definitions::Note;
use crate::lexeme::link::fold_label;
use crate::rules::Rule;
use crate::tree::InlineKind;

pub(crate) const NOTE_REFERENCE: Rule = Rule::inline("[", "^", read);

const UNDEFINED_NOTE: Code = Code::error(
    "undefined-note",
    "define it with `[^label]: text`, or write `\\[` for a bracket that is text",
);
const REPEATED_NOTE: Code =
    Code::error("repeated-note", "refer to a note once; for more, use a section and crosslinks");

pub(crate) fn report_undefined(scanner: &mut Scanner, tag: Range<usize>) {
    let message = format!("there is no note `{}`; it is shown as text", &scanner.text[tag.clone()]);
    scanner.report(UNDEFINED_NOTE, tag, message);
}

fn read(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (rest, (kind, written)) = note_tag(scanner.at(start)).ok()?;
    let (tag, label) = (start..scanner.offset_of(rest), fold_label(written));
    let (key, file) = (Note::key(kind, &label), scanner.session.file);
    let Some(note) = scanner.session.definitions.notes.find(&key, file) else {
        if !rest.starts_with('(') {
            report_undefined(scanner, tag);
        }
        return None;
    };
    if mem::replace(&mut note.is_used, true) {
        let message = format!("the note `{}` was already referred to", &scanner.text[tag.clone()]);
        scanner.report(REPEATED_NOTE, tag.clone(), message);
    }
    Some(scanner.push(tag, InlineKind::NoteReference { kind, label: scanner.text.adopt(label) }))
}

#[test]
fn a_reference_needs_a_note_of_its_kind() {
    let rules = &[crate::container::note::NOTE, NOTE_REFERENCE];
    assert_eq!(
        crate::sketch::sketch(rules, "[^A][^^a][^a]\n\n[^a]: b"),
        "paragraph(note[a][^^a]note[a]) note[a](paragraph(b)) !undefined-note@4 !repeated-note@9"
    );
}
