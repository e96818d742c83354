//! Books and documents in the two dialects that let an author set any attribute.

use super::built::{Built, pages, select};
use super::real::spec_text;
use crate::program::Project;

const EVERY_SORT: &str = r#"title: Tide tables

# Tides {#1:Top role=banner onclick=run() epub:type=x}

{% TOC %}

{% TOF %}

MSL[^At the *quay*.] is \(2a\)[p. 4][#tables], a bore[^b] and again[^b]{#here}.
[Up](#1:Top title=Two target=_top data-a.b=1 data-=2 dir=up style="position: fixed").

[May] {#may border=1 style="color: teal"}
|      | Water     ||
| Port | High | Low |
|------|-----:|----:|
| Aber | 4[^x y] | 1 |

| closed          |||

> (https://example.com/tide) It turns.

<table>
  <tr><td markdown="1">*cell*</td></tr>
</table>

\[
h
\]

# Back

{% GLOSSARY %}

{% BIBLIOGRAPHY %}

{% NOTES %}

*[MSL]: Mean "sea" level
[#tables]: *Tide tables*.{#work}
[^b]: glossary: Bore (b)
A wave.[^Rare in spring.]
"#;

#[test]
fn epub_is_valid_whatever_attributes_are_set_and_kept() {
    let guarded = Built::from_text(EVERY_SORT, &[], &["--dialect", "mde"]);
    assert_eq!(guarded.codes(), ["script-removed"]);
    guarded.assert_sound();
    let trusting = Built::from_text(EVERY_SORT, &[], &["--dialect", "mde", "--raw-html", "keep"]);
    assert_eq!(trusting.codes(), [""; 0]);
    trusting.assert_sound();
    trusting.assert_passes_epubcheck();
}

#[test]
fn line_ends_change_nothing() {
    let project = Project::new(&[]);
    let html = |end| project.pipe(EVERY_SORT.replace('\n', end), "html --dialect mde").clean();
    let expected = html("\n");
    assert!(expected.contains("<td colspan=\"3\">closed</td>"), "{expected}");
    assert_eq!(html("\r\n"), expected);
    assert_eq!(html("\r"), expected);
    println!("checks: mde-1d6e6cf3 mde-a0abab14");
}

#[test]
fn the_mde_text_is_a_book_whose_cross_references_work() {
    let Some(text) = spec_text("markdown-extended-1.0.0-alpha") else { return };
    let built = Built::new(&text, &["--dialect", "mde"]);
    // Its own mistakes: two labels in parentheses, and an id that two headings have.
    assert_eq!(built.codes(), ["broken-link", "broken-link", "duplicate-id"]);
    built.assert_sound();
    let site = built.site();
    let links =
        pages(&site).values().map(|it| select(it, "main a[href^='#']").len()).sum::<usize>();
    assert_eq!(links, 251);
    built.assert_passes_epubcheck();
}
