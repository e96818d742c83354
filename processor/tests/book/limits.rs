use markua::Manuscript;

use crate::{all_text, build, codes, folder};

fn assert_refused(manuscript: &Manuscript, words: &str) {
    let built = build(manuscript);
    let passed: Vec<_> = built.diagnostics.iter().filter(|it| it.code == "limit-passed").collect();
    assert!(passed.first().is_some_and(|it| it.message.contains(words)), "{passed:?}");
    assert!(built.output.is_none());
}

#[test]
fn a_huge_file_is_refused_unread() {
    let project = folder(&[("Book.txt", "a.md")]);
    std::fs::File::create(project.path().join("a.md")).unwrap().set_len(1 << 32).unwrap();
    assert_refused(&Manuscript::open(project.path()).unwrap(), "larger than 64 MB");
}

#[test]
fn one_file_cannot_be_repeated_without_end() {
    let long_line = "a".repeat(1 << 20);
    for name in ["x.txt", "x.text"] {
        let text = format!("![]({name})\n\n").repeat(10_000);
        assert_refused(&Manuscript::from_files([("a.md", &text), (name, &long_line)]), "repeats");
    }
    let list = "a.md\n".repeat(10_000);
    assert_refused(&Manuscript::from_files([("Book.txt", &list), ("a.md", &long_line)]), "repeats");
}

#[test]
fn many_parts_of_one_long_file_are_fine() {
    let code = format!("{}\nshown\n", "a".repeat(1 << 20));
    let text = "{crop-start: 2}\n![](x.txt)\n\n".repeat(40);
    let built = build(&Manuscript::from_files([("a.md", &text), ("x.txt", &code)]));
    assert!(built.diagnostics.is_empty() && all_text(&built).contains("shown"));
}

#[test]
fn a_long_title_cannot_be_repeated_without_end() {
    let text = format!("{{#t}}\n# {}\n\n{}", "a".repeat(1 << 16), "[#t](#t) ".repeat(1000));
    assert_refused(&Manuscript::from_files([("a.md", text)]), "smart crosslinks");
}

#[test]
fn an_image_that_would_unpack_to_gigabytes_is_refused() {
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\x01\0\0\0\x01\0\0\x08\x06\0\0\0\0\0\0\0\0\0\0\0IEND\xAE\x42\x60\x82".as_slice();
    let manuscript = Manuscript::from_files([("a.md", b"![](x.png)".as_slice()), ("x.png", png)]);
    assert_refused(&manuscript, "65536 by 65536");
}

#[test]
fn notes_may_not_nest_without_end_and_a_circle_ends() {
    let chain: String = (0..5000).map(|n| format!("[^{n}]: On[^{}].\n\n", n + 1)).collect();
    assert_refused(&Manuscript::from_files([("a.md", format!("Go[^0].\n\n{chain}"))]), "notes");
    let circle = build(&Manuscript::from_files([("a.md", "Go[^a].\n\n[^a]: Round[^a].")]));
    assert!(all_text(&circle).contains("Round"));
}

#[test]
fn a_transcript_cannot_include_itself() {
    let text = "{transcript: a.md}\n![](https://a.test/v.mp4)";
    assert_eq!(codes(&build(&Manuscript::from_files([("a.md", text)]))), ["misplaced-resource"]);
}
