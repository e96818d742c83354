use pretty_assertions::assert_eq;
use scraper::{Html, Selector};

use crate::checkout::{Checkout, PINNED, example, paragraph};

fn erratum(checkout: &Checkout, number: usize, cure: &str) -> String {
    let key = &checkout.reported("key", &[])[number - 1];
    format!("[[erratum]]\nspecs = ['tides-1']\nexamples = ['{key}']\nreason = 'Adrift.'\n{cure}\n")
}

/// Two sections, with one example for each verdict but `superseded`.
fn mixed() -> Checkout {
    let text = [
        "# Ebb\n\n```\n# Code, not a section\n```\n\n".to_owned(),
        paragraph("a"),
        example("b\n\nc", "<p>b</p>"),
        "## Flood <&>\n\n### Not a section either\n\n".to_owned(),
        example("d...", "<p>d...</p>"),
        example("e", "<h6>e</h6>"),
        example("f\u{1}", "</pre><script>g</script>"),
    ];
    let checkout = Checkout::pinning(&text.concat());
    let errata = erratum(&checkout, 3, "option = '--set smart-punctuation=false'")
        + &erratum(&checkout, 4, "replace = [['h6', 'p']]");
    checkout.write("spec/errata/tides.toml", &errata);
    checkout
}

#[test]
fn each_example_has_its_verdict_section_and_line() {
    let checkout = mixed();
    assert_eq!(
        checkout.reported("verdict", &[]),
        ["exact", "contained", "option", "corrected", "fails"]
    );
    assert_eq!(checkout.reported("section", &[])[1..3], ["Ebb", "Flood <&>"]);
    assert_eq!(checkout.reported("line", &[])[..2], ["7", "13"]);
    let run = checkout.run(&["report"]);
    run.expect(
        1,
        "5 examples: 2 pass as printed, 1 with a named option, 1 against a correction, 1 fail",
    );
    run.expect(1, "Ebb               2      1          1       .          .           .      .");
}

#[test]
fn show_explains_one_example() {
    let checkout = mixed();
    checkout.run(&["show", "5"]).expect(1, "  - </pre><script>g</script>\n  + <p>f");
    checkout.run(&["show", "4"]).expect(0, "Verdict: corrected\nAdrift.");
    checkout.run(&["show", "6"]).expect(2, "they run from 1 to 5");
    checkout.run(&["errata"]).expect(0, "Example 3: with --set smart-punctuation=false\n  Adrift.");
}

#[test]
fn junit_and_html_hold_every_example_as_text() {
    let checkout = mixed();
    let xml = checkout.run(&["report", "--format", "junit"]).out;
    assert_eq!((xml.matches("<testcase ").count(), xml.matches("<failure ").count()), (5, 1));
    assert!(xml.contains(r#"name="Flood &lt;&amp;&gt;" tests="3" failures="1""#), "{xml}");
    assert!(!xml.contains("<script") && !xml.contains('\u{1}'));

    let page = Html::parse_document(&checkout.run(&["report", "--format", "html"]).out);
    let count = |selector| page.select(&Selector::parse(selector).unwrap()).count();
    assert_eq!(
        [".example", ".section .bar", ".fails:has(del):has(ins)", "script, [src], [href]"]
            .map(count),
        [5, 2, 1, 0]
    );
}

#[test]
fn an_erratum_excuses_no_other_output() {
    let checkout = Checkout::pinning(&example("a", "<h6>b</h6>"));
    checkout.write("spec/errata/tides.toml", &erratum(&checkout, 1, "replace = [['h6', 'p']]"));
    checkout.run(&["report"]).expect(1, "1 fail");
}

#[test]
fn a_correction_may_ask_for_more_than_is_printed() {
    let checkout = Checkout::pinning(&example("{#ebb}\na", "<p>a</p>"));
    checkout
        .write("spec/errata/tides.toml", &erratum(&checkout, 1, "replace = [['<p', '<p id=ebb']]"));
    checkout.run(&["report"]).expect(0, "0 pass as printed, 1 against a correction");
}

#[test]
fn a_needless_or_lost_erratum_fails_the_run() {
    let checkout = Checkout::pinning(&(paragraph("a") + &example("b", "<h6>b</h6>")));
    let needed = erratum(&checkout, 2, "replace = [['h6', 'p']]");
    let needless = erratum(&checkout, 1, "option = '--raw-html keep'");
    let lost = needless.replace(&checkout.reported("key", &[])[0], "00000000");
    let report =
        |errata: String| checkout.write("spec/errata/tides.toml", &errata).run(&["report"]);
    report(needed.clone()).expect(0, "0 fail");
    report(needed.clone() + &needless).expect(1, "no longer needed");
    report(needed.clone() + "option = '--raw-html keep'").expect(1, "no longer needed");
    report(needed.clone() + &lost).expect(1, "no example has the key 00000000");
    report(needed.replace("Adrift.", "")).expect(2, "needs a reason");
}

#[test]
fn errata_follow_an_example_into_a_renumbered_text() {
    let checkout = mixed();
    let text = std::fs::read_to_string(checkout.path().join(PINNED)).unwrap();
    checkout.write("next.txt", &(paragraph("new") + &text));
    assert_eq!(
        checkout.reported("verdict", &["--spec", "next.txt"])[3..5],
        ["option", "corrected"]
    );
}

#[test]
fn only_the_later_answer_supersedes() {
    let old = ["a", "b", "c"].map(|input| example(input, "<hr>")).concat();
    let later = format!("# Ebb\n\n{}{}", paragraph("a"), example("b", "<h1>b</h1>"));
    let checkout =
        Checkout::empty().pin("tides-1", &old, "successor = 'tides-2'").pin("tides-2", &later, "");
    assert_eq!(checkout.reported("verdict", &[]), ["superseded", "fails", "fails"]);

    let by_rule = erratum(&checkout, 3, "superseded = { section = 'Ebb', answers = ['guess'] }");
    let note = checkout.write("spec/errata/tides.toml", &by_rule).reported("note", &[]).remove(2);
    let by_rule = by_rule.replace("guess", &note.split("fingerprint ").nth(1).unwrap()[..8]);
    assert_eq!(
        checkout.write("spec/errata/tides.toml", &by_rule).reported("verdict", &[])[2],
        "superseded"
    );
    checkout.write("spec/errata/tides.toml", &by_rule.replace("Ebb", "Neap"));
    checkout.run(&["report"]).expect(1, "tides-2 has no section \"Neap\"");
}

#[test]
fn a_byte_for_byte_text_takes_no_containment() {
    let checkout = Checkout::empty().pin("tides-1", &example("a", "<p>a"), "byte-for-byte = true");
    checkout.run(&["report"]).expect(1, "byte for byte");
}

#[test]
fn the_variable_says_where_the_texts_are() {
    let checkout = Checkout::pinning(&paragraph("a"));
    let run = || checkout.run_with(&["report", "--spec", "tides-1"], &[("MARKUA_SPECS", "shelf")]);
    run().expect(2, "run `make spec`");
    checkout.write("shelf/tides-1.txt", &paragraph("a"));
    run().expect(0, "1 pass as printed");
}

#[test]
fn outside_a_checkout_the_embedded_examples_give_a_report() {
    let run = Checkout::empty().run(&["show", "1"]);
    run.expect(0, "spec/examples/");
    run.expect(0, "the text of markua-0.30.17 is not in");
}
