//! The sample book.

use super::built::{Built, pages, repository, select, text};
use super::words;

#[test]
fn it_builds_with_no_diagnostic_and_no_broken_link() {
    let built = Built::sample(&["--strict"]);
    built.assert_sound();
    assert_eq!(words::markup_showing(&built.site()), [""; 0]);
}

#[test]
fn it_shows_every_type_of_resource() {
    let built = Built::sample(&[]);
    let shared =
        ["img", "pre code", "table", "math", ".mk-lines", "audio", "video", "a.mk-stand-in"];
    for files in [built.site(), built.epub()] {
        let pages = pages(&files);
        for selector in shared {
            assert!(pages.values().any(|page| !select(page, selector).is_empty()), "{selector}");
        }
    }
}

#[test]
fn its_sample_edition_holds_nothing_of_the_other_chapters() {
    let built = Built::sample(&["--edition", "sample"]);
    built.assert_sound();
    for files in [built.site(), built.epub()] {
        assert!(files.keys().any(|name| name.contains("pebbles")));
        for (name, bytes) in files {
            assert!(!name.contains("curve"), "{name}");
            assert!(name.ends_with("png") || !text(&bytes).contains("Jaipur"), "{name}");
        }
    }
}

/// The checks of real books must be able to fail.
#[test]
fn a_missing_chapter_and_stray_markup_are_noticed() {
    let manuscript = [repository().join("sample/manuscript/dial.md")];
    let lost = words::lost(&manuscript, &Built::sample(&["--edition", "sample"]).site());
    assert!(lost.contains(&"teatime (0 of 1)".to_owned()), "{lost:?}");
    let built = Built::from_text("# One\n\n\\{width: 50%} and `{width: 50%}`", &[], &[]);
    assert_eq!(words::markup_showing(&built.site()).len(), 1);
}
