use pretty_assertions::assert_eq;

use crate::checkout::{Checkout, column, example, fenced, paragraph};

const RULES: &str = "# Boats (M)\n\nA boat must float. An oar should be dry. Gulls cannot vote.\n";

/// One field of every requirement.
fn audited(checkout: &Checkout, field: &str, arguments: &[&str]) -> Vec<String> {
    let audit = checkout.json(&[&["coverage"], arguments].concat());
    audit["sections"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|s| column(&s["requirements"], field))
        .collect()
}

fn ids(text: &str) -> Vec<String> {
    audited(&Checkout::pinning(text), "id", &[])
}

fn checking(id: &str, expected: &str) -> String {
    fenced(&format!(". checks {id}\na\n.\n<p>{expected}</p>"))
}

#[test]
fn finds_rules_and_definitions_but_not_code_or_chat() {
    let text = "# Boats (M)\n\nBoats are fun. A hull (e.g. Oak) must be `1. Tight` here. What should we do?\n\n\
                ~~~\nCode must not count.\n~~~\n\n    Nor must this.\n\n\
                `draught`\n: How deep she sits. It must be a number.\n\n\
                * `{anchor}`\n* The default is\n  two oars.\n\nA leak is an error.\n";
    let checkout = Checkout::pinning(text);
    assert_eq!(
        audited(&checkout, "words", &[]),
        [
            "A hull (e.g. Oak) must be `1. Tight` here.",
            "`draught`: How deep she sits. It must be a number.",
            "`{anchor}`",
            "The default is two oars.",
            "A leak is an error.",
        ]
    );
    assert_eq!(
        audited(&checkout, "kind", &[]),
        ["must", "definition", "definition", "default", "error"]
    );
}

#[test]
fn reads_unmarked_text() {
    let text = "Rigging a Boat\n\nA mast must stand.\n\nsails\nHow many she carries.\n\nMooring\n\nA line should hold.\n";
    let checkout = Checkout::empty().pin("tides-1", text, "layout = 'plain'\nprefix = 'old'");
    assert_eq!(
        column(&checkout.json(&["coverage"])["sections"], "title"),
        ["Rigging a Boat", "Mooring"]
    );
    assert_eq!(audited(&checkout, "kind", &[]), ["must", "definition", "should"]);
    assert!(audited(&checkout, "id", &[])[0].starts_with("old-"));
}

#[test]
fn an_id_follows_the_words_alone() {
    let id = ids("# Boats\n\n1. A boat must float.\n");
    assert_eq!(ids("# New\n\nChat.\n\n# Ships\n\n7. Chat. A boat\n   must  float.\n"), id);
    assert_ne!(ids("# Boats\n\n1. A boat must not float.\n"), id);
    let twice = ids("# Boats\n\nA boat must float.\n\n# Rafts\n\nA boat must float.\n");
    assert!(twice[0] == id[0] && twice[1] != id[0]);
}

#[test]
fn only_a_passing_example_tests_a_requirement() {
    let (checkout, id) = (Checkout::pinning(RULES), ids(RULES));
    checkout.write("spec/examples/a.txt", &(checking(&id[0], "a") + &checking(&id[1], "wrong")));
    checkout.write(
        "spec/waivers/a.toml",
        &format!("[[waiver]]\nids = ['{}']\nreason = 'Not ours.'", id[2]),
    );
    assert_eq!(audited(&checkout, "status", &[]), ["tested", "untested", "waived"]);
    let run = checkout.run(&["coverage", "--section", "boats"]);
    assert!(
        run.out.contains("An oar should be dry.") && !run.out.contains("must float"),
        "{run:?}"
    );
}

#[test]
fn upstream_examples_vouch_only_for_inherited_sections_that_pass() {
    let (good, bad) = (paragraph("a"), example("a", "<hr>"));
    let text = format!(
        "# A\n\nA must.\n\n{good}# B\n\nB must.\n\n{good}{bad}# C\n\nC must.\n\n# D (M)\n\n## E\n\nE must.\n\n{good}"
    );
    assert_eq!(
        audited(&Checkout::pinning(&text), "status", &[]),
        ["upstream", "untested", "untested", "untested"]
    );
}

#[test]
fn a_rust_test_counts_only_when_the_log_shows_it_passed() {
    let (checkout, id) = (Checkout::pinning(RULES), ids(RULES));
    let source: String = id.iter().map(|id| format!("println!(\n\"checks: {id}\");\n")).collect();
    checkout.write("pdf/tests/a.rs", &source);
    assert_eq!(audited(&checkout, "status", &[]), ["unproven"; 3]);
    checkout.write(
        "log",
        &format!("successes:\n\nchecks: {}\n\nfailures:\n\nchecks: {}\n", id[0], id[1]),
    );
    assert_eq!(
        audited(&checkout, "status", &["--test-log", "log"]),
        ["tested", "untested", "untested"]
    );

    let audit = |ci| checkout.run_with(&["coverage", "--test-log", "log"], &[("CI", ci)]);
    checkout.write("spec/tested.txt", &id[2]);
    audit("true").expect(1, "coverage dropped");
    audit("").expect(0, "untested");
}

#[test]
fn a_name_that_matches_nothing_is_an_error() {
    for (file, text, place) in [
        ("spec/examples/a.txt", checking("r-0", "a"), "spec/examples/a.txt:1"),
        ("spec/waivers/a.toml", "[[waiver]]\nids = ['r-0']\nreason = 'Gone.'".to_owned(), "a.toml"),
        ("a.rs", "\nprintln!(\"checks: r-0\");".to_owned(), "a.rs:2"),
    ] {
        let run = Checkout::pinning(RULES).write(file, &text).run(&["coverage"]);
        run.expect(1, &format!("{place}: `r-0` matches no requirement"));
    }
}

#[test]
fn a_gain_does_not_hide_a_drop() {
    let (checkout, id) = (Checkout::pinning(RULES), ids(RULES));
    let audit = |examples: String, flags: &[&str]| {
        checkout.write("spec/examples/a.txt", &examples).run(&[&["coverage"], flags].concat())
    };
    audit(checking(&id[0], "a"), &["--record"]).expect(0, "total");
    audit(checking(&id[0], "wrong"), &[]).expect(1, "coverage dropped");
    audit(checking(&format!("{} {}", id[1], id[2]), "a"), &["--record"])
        .expect(1, "but no test names it");
}
