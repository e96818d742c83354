//! What differs between media, seen in the model.

use super::*;
use crate::book::model::{BlockKind, ChapterKind, NoteKind, Page, plain_text};
use crate::manuscript::Reader;
use crate::{BuildOptions, Dialect, Manuscript};

fn resolved(text: &str, medium: Medium) -> Book {
    let manuscript = Manuscript::from_files([("a.md", text)]);
    let mut reader = Reader::new(&manuscript, None);
    let entries = reader.book();
    let draft = Draft::new(&mut reader, entries, None, Dialect::Markua030, &BuildOptions::new());
    draft.unwrap().resolve(medium, &mut reader.diagnostics)
}

#[test]
fn a_medium_overrides_the_ebook_in_its_own_units() {
    let text = "{\nmargin-left: 2\nisbn: 1\nhardcover: {\nunits: mm\nmargin-inner: 25.4\nisbn: 2\n}\n}\n\nEbb.";
    let seen = [Medium::Pdf, Medium::Paperback, Medium::Hardcover].map(|medium| {
        let book = resolved(text, medium);
        (book.layout.margins.left.round(), book.metadata.isbn.unwrap())
    });
    assert_eq!(seen, [(144.0, "1".into()), (144.0, "1".into()), (72.0, "2".into())]);
    println!("checks: r-a8996740");
}

#[test]
fn margins_that_leave_no_room_are_not_used() {
    let book = resolved("{\npage-width: 4\nmargin-left: 3\n}\n\nEbb.", Medium::Pdf);
    assert_eq!((book.layout.page_width, book.layout.margins.left), (612.0, 72.0));
}

#[test]
fn only_pages_spell_out_links_and_never_one_that_shows_its_address() {
    let text = "[Tides](https://a.test/t), <https://a.test/u> and [mail](mailto:a@a.test).";
    assert!(resolved(text, Medium::Epub).notes.is_empty());
    let notes = resolved(text, Medium::Pdf).notes;
    let [note] = &notes[..] else { panic!("{notes:?}") };
    let BlockKind::Paragraph { content, .. } = &note.blocks[0].kind else { panic!("{note:?}") };
    assert_eq!((note.kind, plain_text(content)), (NoteKind::Footnote, "https://a.test/t".into()));
}

#[test]
fn default_pages_fit_in_around_those_that_are_placed() {
    let text = "{\ntitle: T\ncopyright: C\ndedication: D\n}\n\n# Preface\n\n{dedication}\n\n{mainmatter}\n\n# Ebb\n\nMud[^^a]{i: mud}.\n\n[^^a]: Brown.";
    let kinds: Vec<_> = resolved(text, Medium::Pdf).chapters.iter().map(|it| it.kind).collect();
    let (page, chapter) = (ChapterKind::Generated, ChapterKind::Chapter);
    let expected = [
        page(Page::Title),
        page(Page::Copyright),
        chapter,
        page(Page::Dedication),
        page(Page::Contents),
        chapter,
        page(Page::Endnotes),
        page(Page::Index),
    ];
    assert_eq!(kinds, expected);
}

#[test]
fn file_names_are_unique_and_safe_everywhere() {
    let book = resolved("# Index\n\n# Ebb\n\n{#EBB}\n# Ebb\n\n# Con\n\n# 潮\n\n#", Medium::Web);
    let slugs: Vec<_> = book.chapters.iter().map(|chapter| &*chapter.slug).collect();
    assert_eq!(slugs, ["title-page", "index-1", "ebb", "ebb-1", "con-1", "chapter-1", "section"]);
}
