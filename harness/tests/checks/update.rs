use pretty_assertions::assert_eq;

use crate::checkout::{Checkout, column, example, paragraph};

#[test]
fn sorts_examples_by_what_became_of_them() {
    let [first, second, third, moved] = ["first", "second", "third", "moved"].map(paragraph);
    let (dropped, added) =
        (example("***", "<hr />"), example("> brand new words", "<blockquote></blockquote>"));
    let (wrong, mended) = (example("wrong", "<h6>wrong</h6>"), paragraph("wrong"));
    let checkout = Checkout::pinning(&format!(
        "# Ebb\n\n{first}{moved}{second}{third}{wrong}{dropped}# Flood\n\n"
    ));
    let key = &checkout.reported("key", &[])[4];
    let erratum = format!(
        "[[erratum]]\nspecs = ['tides-1']\nexamples = ['{key}']\nreason = 'Adrift.'\nreplace = [['h6', 'p']]"
    );
    checkout.write("spec/errata/tides.toml", &erratum);
    checkout.write(
        "new.txt",
        &format!("# Ebb\n\n{first}{second}{third}{mended}{added}# Flood\n\n{moved}"),
    );

    let update = checkout.json(&["diff", "tides-1", "new.txt"]);
    let examples = &update["examples"];
    assert_eq!(column(&examples["added"], "number"), ["5"]);
    assert_eq!(column(&examples["removed"], "number"), ["6"]);
    assert_eq!(column(&examples["changed"], "old/number"), ["5"]);
    assert_eq!(column(&examples["moved"], "new/section"), ["Flood"]);
    assert_eq!(column(&update["renumbered"], "old"), ["3", "4"]);
    assert_eq!(column(&update["verdicts"], "new"), ["exact"]);
    let run = checkout.run(&["diff", "tides-1", "new.txt"]);
    run.expect(0, &format!("example 5 ({key}) was changed or removed"));
    run.expect(0, "3-4 -> 2-3");
}

#[test]
fn sorts_requirements_and_finds_stale_waivers() {
    let old = "# Ebb\n\nA boat must float. A rope should be coiled on deck. Gulls cannot vote.\n\nAn oar must be dry.\n";
    let new = "# Ebb\n\nA boat\nmust float. A rope should be stowed on deck.\n\nFog is an error here.\n\n# Flood\n\nAn oar must be dry.\n";
    let checkout = Checkout::pinning(old);
    let rules =
        checkout.write("new.txt", new).json(&["diff", "tides-1", "new.txt"])["requirements"].take();
    assert_eq!(column(&rules["added"], "words"), ["Fog is an error here."]);
    assert_eq!(column(&rules["removed"], "words"), ["Gulls cannot vote."]);
    assert_eq!(column(&rules["moved"], "new/words"), ["An oar must be dry."]);

    let id = &column(&rules["changed"], "old/id")[0];
    checkout.write(
        "spec/waivers/a.toml",
        &format!("[[waiver]]\nids = ['{id}']\nreason = 'For sailors.'"),
    );
    let run = checkout.run(&["diff", "tides-1", "new.txt"]);
    run.expect(0, "A rope should be [-coiled-] {+stowed+} on deck.");
    run.expect(0, &format!("Stale waivers:\n  {id} in spec/waivers/a.toml"));
}

#[test]
fn a_text_does_not_differ_from_itself() {
    let checkout = Checkout::pinning(&(paragraph("a") + &paragraph("a")));
    let summary = "0 added, 0 removed, 0 changed, 0 only moved, 0 only renumbered, 2 untouched";
    checkout.run(&["diff", "tides-1", "tides-1"]).expect(0, summary);
}
