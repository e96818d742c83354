use crate::checkout::{Checkout, Run, fenced};

fn report(examples: &str) -> Run {
    Checkout::pinning("").write("spec/examples/a.txt", examples).run(&["report", "--spec", "own"])
}

/// Each pair is an instruction that holds for `start`, and one like it that does not.
fn tell_apart(start: &str, pairs: &[(&str, &str)]) {
    let examples = pairs.iter().flat_map(|(holds, misses)| [holds, misses]);
    let text: String = examples.map(|check| fenced(&format!("{start}\n{check}"))).collect();
    let checkout = Checkout::pinning("");
    let report = checkout.write("spec/examples/a.txt", &text).json(&["report", "--spec", "own"]);
    for (index, (holds, misses)) in pairs.iter().enumerate() {
        let [first, second] = [0, 1].map(|offset| &report["examples"][2 * index + offset]);
        assert!(first["verdict"] != "fails", "{holds}: {}", first["note"]);
        assert!(second["verdict"] == "fails", "{misses}");
    }
}

#[test]
fn every_check_of_a_fragment_can_fail() {
    tell_apart(
        "Low *tide*...",
        &[
            (".\n<em>tide</em>", ".\n<em>Low</em>"),
            (". no-html\n<hr>\n\n<b>tide</b>", ". no-html\n<hr>\n\n<em>tide</em>"),
            (". text\nLow tide\n<em>", ". text\nLow tide\nHigh"),
            (". no-text\nHigh", ". no-text\nHigh\nLow tide"),
            (". no-text *.html\nHigh", ". no-text *.htm\nHigh"),
            (". exact\n<p>Low <em>tide</em>…</p>", ". exact\n<p>Low  <em>tide</em>…</p>"),
            (". set smart-punctuation=false\n. text\n...", ". text\n..."),
            (". dialect commonmark\n. text\n...", ". dialect markua-0.30 commonmark\n. text\n..."),
        ],
    );
}

#[test]
fn diagnostics_must_be_exactly_those_listed() {
    let listed = ". diagnostic duplicate-id 4";
    let twice = format!("{listed}\n{listed}");
    let others = [
        ". text\nb",
        ". diagnostic duplicate-id 1",
        ". diagnostic other 4",
        ". diagnostic duplicate-id 4:70",
        ". diagnostic duplicate-id 4 kelp",
        &twice,
    ];
    tell_apart("{#ebb}\na\n\n{#ebb}\nb", &others.map(|other| (listed, other)));
}

#[test]
fn a_malformed_example_is_an_error_at_its_line() {
    report(&fenced("a\n. htlm\n<p>a</p>")).expect(2, "a.txt:3: `. htlm` means nothing here");
    report(&fenced(". checks r-0\na")).expect(2, "a.txt:1: this example expects nothing");
    report(&fenced("a\n. no-text")).expect(2, "nothing under it to look for");
    report(&fenced("a\n. no-json\n{a}")).expect(2, "is not JSON");
    report("# Only a heading\n").expect(2, "it has no example");
}

#[test]
fn every_check_of_a_book_can_fail() {
    tell_apart(
        ". build html\n{sample: true}\n# Ebb\n\n*Falling*\n\n![](buoy.png)\n\n# Flood\n\nRising.\n. png resources/buoy.png",
        &[
            (". html html/*\n<em>Falling</em>", ". html html/*.css\n<em>Falling</em>"),
            (". edition sample\n. no-text\nRising", ". no-text\nRising"),
            (
                ". build epub\n. text book.epub/*.xhtml\nRising",
                ". build epub\n. text book.epub/*.opf\nRising",
            ),
            (
                ". build pandoc\n. json\n{\"t\": \"Emph\"}",
                ". build pandoc\n. no-json\n{\"t\": \"Emph\"}",
            ),
            (". output html/index.html", ". output book.epub"),
            (". no-output book.epub", ". no-output html/index.html"),
            (". text\nRising", ". refused\n. text\nRising"),
        ],
    );
}
