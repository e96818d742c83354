//! EPUB.

use std::fs;

use super::built::{Built, pages, select, text};

const DOT: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\0\0\0\0\x3a\x7e\x9b\x55\
    \0\0\0\nIDATx\x9cc\x60\0\0\0\x02\0\x01\x48\xaf\xa4\x71\0\0\0\0IEND\xaeB\x60\x82";

pub fn with_mistakes(options: &[&str]) -> Built {
    let resources: &[(&str, &[u8])] = &[
        ("dot.png", DOT),
        ("dot.jpg", DOT),
        ("cut.png", &DOT[..26]),
        ("corrupt.png", b"not a picture"),
        ("empty.svg", b""),
        ("empty.csv", b""),
        ("sound.wav", b"RIFF\x24\0\0\0WAVEfmt "),
    ];
    let controls = "\nIt holds \u{0}\u{1}\u{b}\u{1b}\u{fffe} and &#1; &#xFFFF; too.";
    let text = include_str!("mistakes.md").replace("\nOnce.", controls) + controls;
    Built::from_text(&text, resources, options)
}

#[test]
fn the_sample_passes_epubcheck() {
    Built::sample(&[]).assert_passes_epubcheck();
}

#[test]
fn a_manuscript_full_of_mistakes_is_sound_in_every_dialect() {
    for dialect in markua::Dialect::ALL {
        let built = with_mistakes(&["--dialect", dialect.name()]);
        assert!(!built.codes().is_empty());
        built.assert_sound();
    }
}

#[test]
fn a_manuscript_full_of_mistakes_passes_epubcheck() {
    with_mistakes(&["--dialect", "markua-0.30", "--raw-html", "keep"]).assert_passes_epubcheck();
}

#[test]
fn a_book_without_headings_or_words_still_has_contents() {
    for text in ["Only this.", "", "#", "{pagebreak}", "{index}"] {
        let built = Built::from_text(text, &[], &[]);
        built.assert_sound();
        assert!(!select(&pages(&built.epub())["nav.xhtml"], "#toc li a").is_empty(), "{text}");
    }
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let [first, second] = [(); 2].map(|()| Built::sample(&[]));
    let bytes = fs::read(first.path("book.epub")).unwrap();
    assert!(bytes == fs::read(second.path("book.epub")).unwrap());
    assert!(first.site() == second.site());
    assert_eq!(&bytes[30..58], b"mimetypeapplication/epub+zip");
}

#[test]
fn the_package_describes_the_book() {
    let files = Built::sample(&["--set", "isbn-epub=978-0-00-000000-2"]).epub();
    let package = text(&files["package.opf"]);
    for expected in [
        ">urn:isbn:9780000000002</dc:identifier>",
        ">A Stick in the Sun</dc:title>",
        ">A small book of sundials</dc:title>",
        ">The Markua project</dc:creator>",
        "<dc:language>en</dc:language>",
        "media-type=\"image/png\" properties=\"cover-image\"",
        "\"schema:accessMode\">auditory<",
        "\"schema:accessibilityFeature\">MathML<",
    ] {
        assert!(package.contains(expected), "{expected} is not in {package}");
    }
    let navigation = &pages(&files)["nav.xhtml"];
    let landmarks = select(navigation, "nav[hidden] a");
    let kinds: Vec<_> = landmarks.iter().filter_map(|link| link.attr("epub:type")).collect();
    assert_eq!(kinds, ["cover", "bodymatter", "toc", "titlepage", "loi", "endnotes", "index"]);
}

#[test]
fn accessibility_is_claimed_only_where_it_holds() {
    for (image, is_described) in [("![A dot](dot.png)", true), ("![](dot.png)", false)] {
        let built = Built::from_text(image, &[("dot.png", DOT)], &["--dialect", "markua-0.30"]);
        let files = built.epub();
        let package = text(&files["package.opf"]);
        assert_eq!(package.contains(">alternativeText<"), is_described);
        assert_eq!(package.contains("Sufficient\">textual<"), is_described);
    }
}
