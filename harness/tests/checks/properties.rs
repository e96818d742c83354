//! Fragments of Markdown, spliced at random from fixed seeds.
//!
//! `MARKUA_CASES=1000000` makes a longer search.

use std::collections::BTreeSet;

use markua::{Dialect, NoResources, Options, RawHtml, to_html};
use markua_harness::contains;
use serde_json::Value;

const COMMONMARK: &[&str] = &[
    "\n",
    "\n",
    "\n",
    "\n",
    "\n\n",
    "\n\n",
    " ",
    " ",
    "  ",
    "   ",
    "    ",
    "\t",
    "ebb",
    "tide",
    "é",
    "海",
    "*",
    "**",
    "***",
    "_",
    "__",
    "`",
    "``",
    "\\",
    "!",
    ".",
    "\"",
    "(",
    ")",
    "[",
    "]",
    "![",
    "<",
    "&",
    "> ",
    ">",
    "- ",
    "-",
    "+ ",
    "* ",
    "1. ",
    "2) ",
    "# ",
    "### ",
    " #",
    "---",
    "===",
    "\n```",
    "\n~~~",
    "](/u)",
    "](<a b> 't')",
    "[r]",
    "[R][]",
    "\n[r]: /url",
    "\n[r]: /v \"t\"\n",
    "&amp;",
    "&#35;",
    "<b>",
    "</b>",
    "<div>",
    "</div>",
    "<!-- c -->",
    "<pre>",
    "</pre>",
    "<http://a.b>",
    "<a@b.c>",
];

/// Few enough that containers nest, continue and end by chance.
const NESTING: &[&str] = &[
    "- ",
    "- ",
    "1. ",
    "> ",
    "  ",
    "  ",
    " ",
    "\n",
    "\n",
    "a\n",
    "a\n",
    "- a\n",
    "  - a\n",
    "```\n",
    "# a\n",
    "[r]: /u\n",
    "===\n",
];

const MARKUA: &[&str] = &[
    "{",
    "}",
    ":",
    ",",
    "'",
    "^",
    "~",
    "~~",
    "--",
    "...",
    "|",
    "$",
    "@",
    "\r",
    "\r\n",
    "\0",
    "\u{feff}",
    "🌊",
    "{#é}",
    "{id: a}",
    "{class: part}",
    "{title: \"é *t*\"}",
    "{type: a, reversed: true}",
    "{lang: é}",
    "{i: \"é!b\"}",
    "{i: \"é|see{i:'海'}\"}",
    "{\nsoft-breaks: break\n}\n",
    "{a: [é {b: 1}]}",
    "\n{toc}\n",
    "\n{aside}\n",
    "\n{/aside}\n",
    "\n{blurb, class: é}\n",
    "\n{/blurb}\n",
    "\n{blockquote}\n",
    "A> ",
    "W> ",
    "\n: ",
    "\n^\n",
    "[^é]",
    "[^^n]",
    "\n[^é]: ",
    "\n| é | b |\n|---|:-:|\n",
    ":anchor:",
    "](é.csv \"é\")",
    "](a.mp4)",
    "\n```$\n",
    "\n```&\n",
    "\n```!\n",
    "<script>",
    "<é",
    "{quiz, id: q}\n",
    "? ",
    "a) ",
    "{$$}",
];

fn documents(seed: u64, fragments: Vec<&'static str>) -> impl Iterator<Item = String> {
    let cases = std::env::var("MARKUA_CASES").ok().and_then(|cases| cases.parse().ok());
    let mut random = fastrand::Rng::with_seed(seed);
    (0..cases.unwrap_or(4000)).map(move |_| {
        (0..random.usize(1..20)).map(|_| fragments[random.usize(..fragments.len())]).collect()
    })
}

/// Drops characters from `text` for as long as it stays `faulty`.
fn shrunk(mut text: String, faulty: impl Fn(&str) -> bool) -> String {
    let without =
        |text: &str, (at, c): (usize, char)| [&text[..at], &text[at + c.len_utf8()..]].concat();
    while let Some(shorter) =
        text.char_indices().map(|c| without(&text, c)).find(|text| faulty(text))
    {
        text = shorter;
    }
    text
}

fn ours(text: &str) -> String {
    to_html(text, &Options::new(Dialect::CommonMark), &NoResources).html
}

/// What two independent parsers give. Each has faults of its own, mostly about tabs.
fn references(text: &str) -> [String; 2] {
    let mut pulldown = String::new();
    pulldown_cmark::html::push_html(&mut pulldown, pulldown_cmark::Parser::new(text));
    let mut options = comrak::Options::default();
    options.render.r#unsafe = true;
    [comrak::markdown_to_html(text, &options), pulldown]
}

fn differs(text: &str) -> bool {
    let text = format!("{text}\n");
    let ours = ours(&text);
    let agrees =
        |theirs: &String| ours == *theirs || (contains(&ours, theirs) && contains(theirs, &ours));
    !references(&text).iter().any(agrees)
}

#[track_caller]
fn assert_agreement(documents: impl Iterator<Item = String>) {
    let faulty = documents.filter(|text| differs(text)).take(30);
    let smallest: BTreeSet<_> = faulty.map(|text| shrunk(text, differs) + "\n").collect();
    let explain = |text: &String| {
        format!("{text:?}\n  ours   {:?}\n  theirs {:?}\n", ours(text), references(text))
    };
    assert!(smallest.is_empty(), "{}", smallest.iter().map(explain).collect::<String>());
}

#[test]
fn spliced_commonmark_agrees_with_a_reference_parser() {
    assert_agreement(documents(1, COMMONMARK.to_vec()));
}

#[test]
fn nested_blocks_agree_with_a_reference_parser() {
    assert_agreement(documents(3, NESTING.to_vec()));
}

/// How many spans `node` holds. Each must be a range of `text`.
fn checked_spans(node: &Value, text: &str) -> usize {
    match node {
        Value::Array(items) => items.iter().map(|item| checked_spans(item, text)).sum(),
        Value::Object(fields) => {
            let offset = |key| usize::try_from(fields.get("span")?.get(key)?.as_u64()?).ok();
            let span = offset("start").zip(offset("end"));
            assert!(span.is_none_or(|(start, end)| text.get(start..end).is_some()), "{node}");
            let inner: usize = fields.values().map(|field| checked_spans(field, text)).sum();
            inner + usize::from(span.is_some())
        }
        _ => 0,
    }
}

#[test]
fn no_dialect_panics_or_puts_a_span_inside_a_character() {
    let mut spans = 0;
    for (case, text) in documents(2, [COMMONMARK, MARKUA].concat()).enumerate() {
        for &dialect in Dialect::ALL {
            let raw_html = if case % 2 == 0 { RawHtml::Remove } else { RawHtml::Keep };
            let options = Options::new(dialect).with_raw_html(raw_html);
            let checked = std::panic::catch_unwind(|| {
                for diagnostic in to_html(&text, &options, &NoResources).diagnostics {
                    assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
                }
                checked_spans(&serde_json::json!(markua_grammar::parse(&text, &options)), &text)
            });
            spans += checked.unwrap_or_else(|_| panic!("{dialect}, {raw_html:?}: {text:?}"));
        }
    }
    assert!(spans > 0, "the tree no longer spells its spans as this test reads them");
}

#[test]
fn no_dialect_lets_a_nul_through() {
    for &dialect in Dialect::ALL {
        let html =
            to_html("a\0b `c\0d`\n\n~~~\ne\0f\n~~~\n", &Options::new(dialect), &NoResources).html;
        assert_eq!(
            (html.matches('\0').count(), html.matches('\u{fffd}').count()),
            (0, 3),
            "{dialect}"
        );
    }
    println!("checks: r-415fee28");
}
