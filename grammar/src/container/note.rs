//! `[^label]: text` and `[^^label]: text`, with later paragraphs indented by four columns.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::combinator::{value, verify};
use nom::sequence::terminated;

use super::list::Hanging;
use crate::Code;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::definitions::Note;
use crate::lexeme::link::fold_label;
use crate::lexeme::{Lexed, bytes_while1};
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{BlockKind, NoteKind, Span};

pub(crate) const NOTE: Rule = Rule::block("[", open);

const DUPLICATE_NOTE: Code =
    Code::error("duplicate-note", "give each note of a file its own label");

/// `[^label]` or `[^^label]`.
pub(crate) fn note_tag(input: &str) -> Lexed<'_, (NoteKind, &str)> {
    let kind = alt((value(NoteKind::Endnote, tag("[^^")), value(NoteKind::Footnote, tag("[^"))));
    let label = bytes_while1(|byte| !matches!(byte, b'[' | b']' | b'\n'));
    let label = verify(label, |label: &str| !label.trim().is_empty());
    (kind, terminated(label, char(']'))).parse(input)
}

struct NoteText {
    kind: NoteKind,
    label: Span,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, (kind, written)) = terminated(note_tag, char(':')).parse(line.content()).ok()?;
    let (session, label) = (&mut *opening.session, line.span_of(written));
    let key = Note::key(kind, &fold_label(&session.text(label)));
    let span = Span::new(line.content_start(), label.end() + 1);
    define(key, span, session);
    line.skip_to(rest);
    line.skip_indent();
    Some(Opened::Container(Box::new(NoteText { kind, label })))
}

/// Makes the note whose tag is at `span` known to the whole book.
pub(crate) fn define(key: String, span: Span, session: &mut Session) {
    if !session.definitions.notes.define(key, session.file, Note { span, is_used: false }) {
        let tag = session.text(span);
        let message = format!("`{}` is already a note in this file; this text is left out", &*tag);
        session.report(DUPLICATE_NOTE, span, message);
    }
}

impl Construct for NoteText {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        // The text may start after a blank line, which an empty list item would not allow.
        Hanging(4).resume(line, Progress { is_empty: false })
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let written = builder.session.text(self.label);
        let label = written.adopt(fold_label(&written));
        let blocks = builder.children(node);
        builder.push(BlockKind::Note { kind: self.kind, label, blocks }, node.span());
    }
}

#[test]
fn a_note_holds_indented_paragraphs() {
    assert_eq!(
        crate::sketch::sketch(&[NOTE], "[^^A]: a\n\n\tb\n\nc"),
        "note[a](paragraph(a) paragraph(b)) paragraph(c) !unused-note@0"
    );
}
