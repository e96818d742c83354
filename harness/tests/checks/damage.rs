use crate::checkout::{Checkout, FENCE, PINNED, fenced, paragraph};

#[track_caller]
fn refused(text: &str, words: &str) {
    let folder = Checkout::empty();
    folder.write("t.txt", text);
    for command in [
        &["report", "--spec", "t.txt"],
        &["coverage", "--spec", "t.txt"],
        &["diff", "t.txt", "t.txt"],
    ] {
        let run = folder.run(command);
        run.expect(2, words);
        assert_eq!(run.out, "");
    }
}

#[test]
fn an_example_that_is_never_closed() {
    let (sound, open) = (paragraph("a"), format!("{FENCE} example\nb\n.\n<p>b</p>\n"));
    refused(&format!("{sound}{open}"), "t.txt:7: this example is never closed");
    refused(
        &format!("{open}{sound}"),
        "t.txt:1: this example is never closed: the next opens at line 5",
    );
    refused(&format!("{open}{}\n{sound}", &FENCE[1..]), "t.txt:1: this example is never closed");
}

#[test]
fn an_example_with_no_dot() {
    refused(&(paragraph("a") + &fenced("b\n<p>b</p>")), "t.txt:7: this example has no `.` line");
}

#[test]
fn a_lost_or_misspelt_opening() {
    refused(
        &format!("{}b\n.\n<p>b</p>\n{FENCE}\n", paragraph("a")),
        "t.txt:10: this fence belongs to no example",
    );
    refused(
        &paragraph("a").replace("example", "exampel"),
        "t.txt:1: this fence belongs to no example",
    );
}

#[test]
fn any_lost_dot_of_the_2014_format() {
    let sound =
        "# Ebb\n\n.\na\n.\n<p>a</p>\n.\n\nProse.\n\n.\nb\n.\n<p>b</p>\n.\n\n.\nc\n.\n<p>c</p>\n.\n";
    assert_eq!(Checkout::pinning(sound).reported("line", &[]), ["3", "11", "17"]);
    for (lost, reported) in
        [(3, 4), (5, 3), (7, 3), (11, 12), (13, 11), (15, 11), (19, 17), (21, 17)]
    {
        let kept = (1..).zip(sound.split_inclusive('\n')).filter(|(number, _)| *number != lost);
        let text: String = kept.map(|(_, line)| line).collect();
        refused(&text, &format!("t.txt:{reported}: this example lacks one of its three"));
    }
}

#[test]
fn a_pinned_text_that_was_changed() {
    let checkout = Checkout::pinning(&(paragraph("a") + &paragraph("b")));
    checkout.write(PINNED, &paragraph("a")).run(&["report"]).expect(2, "but spec/pins.toml:8 pins");
    checkout.run(&["report", "--spec", PINNED]).expect(0, "1 examples");
}

#[test]
fn a_text_that_is_not_utf8_or_has_no_examples() {
    let folder = Checkout::empty();
    std::fs::write(folder.path().join("t.txt"), b"a\nb\n\xff\n").unwrap();
    folder.run(&["report", "--spec", "t.txt"]).expect(2, "t.txt:3: this line is not UTF-8");
    folder.write("t.txt", "# Ebb\n").run(&["report", "--spec", "t.txt"]).expect(2, "no examples");
    folder.run(&["report", "--spec", "markua-9"]).expect(2, "nor a pinned name (markua-0.30.17");
}

#[test]
fn windows_line_ends_change_nothing() {
    let text = format!("# Ebb\n\n{}", paragraph("a"));
    let keys = |text: &str| Checkout::pinning(text).reported("key", &[]);
    assert_eq!(keys(&text), keys(&text.replace('\n', "\r\n")));
}
