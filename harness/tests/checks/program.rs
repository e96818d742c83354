use crate::checkout::{Checkout, example};

#[test]
fn a_crash_a_hang_or_a_flood_fails_only_its_example() {
    let inputs = ["sound", "crash", "hang", "flood", "wrong"];
    let text: String = inputs.iter().map(|input| example(input, "<p>done</p>")).collect();
    let program = "read word; case $word in crash) echo '<p>done</p>'; echo aground >&2; exit 3;; \
                   hang) sleep 600;; flood) yes;; wrong) echo other;; *) echo '<p>done</p>';; esac";
    let report = Checkout::pinning(&text).json(&["report", "--program", program, "--timeout", "2"]);
    let column = |field| crate::checkout::column(&report["examples"], field);
    assert_eq!(column("verdict"), ["exact", "fails", "fails", "fails", "fails"]);
    let notes = column("note");
    assert!(notes[1].contains("crashed") && notes[1].contains("aground"), "{notes:?}");
    assert!(notes[2].contains("timed out") && notes[3].contains("wrote more than"), "{notes:?}");
}

#[test]
fn a_crash_does_not_pass_for_empty_output() {
    let checkout = Checkout::pinning(&example("a", ""));
    checkout.run(&["report", "--program", "true"]).expect(0, "0 fail");
    checkout.run(&["report", "--program", "false"]).expect(1, "1 fail");
}

#[test]
fn tabs_reach_the_program() {
    let checkout = Checkout::pinning(&example("a→b", "a→b"));
    assert_eq!(checkout.reported("actual", &["--program", "cat"]), ["a\tb\n"]);
}

#[test]
fn a_command_that_cannot_start_is_an_error() {
    let run = Checkout::pinning(&example("a", "a")).run(&["report", "--program", "./absent"]);
    run.expect(2, "cannot be started");
}
