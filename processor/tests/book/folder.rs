use markua::{BuildOptions, Format, Manuscript};

use crate::{all_text, build, codes, folder};

#[test]
fn a_book_opens_by_its_project_its_folder_or_its_list() {
    let project =
        folder(&[("manuscript/book.txt", "a.md"), ("manuscript/a.md", "# Ebb\n\n![](x.png)")]);
    for path in ["", "manuscript", "manuscript/book.txt", "manuscript/a.md"] {
        let built = build(&Manuscript::open(project.path().join(path)).unwrap());
        assert!(all_text(&built).contains("Ebb"), "{path}");
        let found = &built.diagnostics[0];
        assert_eq!((&found.file, found.line), (&project.path().join("manuscript/a.md"), 3));
    }
}

#[test]
fn a_folder_without_a_list_is_no_manuscript() {
    let project = folder(&[("a.md", "# Ebb")]);
    for path in ["", "absent.md"] {
        assert_eq!(Manuscript::open(project.path().join(path)).unwrap_err().code, "no-manuscript");
    }
}

#[test]
fn an_empty_list_or_a_picture_as_a_chapter_is_refused() {
    let empty = build(&Manuscript::from_files([("Book.txt", "# nothing yet\n")]));
    assert_eq!((codes(&empty), empty.output), (vec!["empty-listing"], None));
    let picture = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01".as_slice();
    let binary =
        build(&Manuscript::from_files([("Book.txt", b"a.png".as_slice()), ("a.png", picture)]));
    assert_eq!((codes(&binary), binary.output), (vec!["missing-chapter"], None));
}

#[test]
fn a_book_with_no_title_takes_the_name_of_its_project() {
    let project = folder(&[
        ("low-water/manuscript/Book.txt", "a.md"),
        ("low-water/manuscript/a.md", "# Thanks\n\n# Ebb"),
    ]);
    let built = build(&Manuscript::open(project.path().join("low-water")).unwrap());
    assert!(all_text(&built).contains("<title>Low Water</title>"));
}

#[test]
fn a_subset_keeps_the_settings_and_lets_links_to_the_rest_be() {
    let manuscript = Manuscript::from_files([
        ("Book.txt", "a.md\nb.md"),
        ("Subset.txt", "b.md"),
        ("a.md", "{\ntitle: Tides\n}\n\n# Mudflats"),
        ("b.md", "# Flood\n\nSee [above](#mudflats)."),
    ]);
    let built = manuscript.build(&[Format::Html], &BuildOptions::new().with_subset());
    let text = all_text(&built);
    assert!(text.contains("Tides") && text.contains("See above.") && !text.contains("udflats"));
    assert_eq!(built.diagnostics, []);
}

#[test]
fn a_name_with_accents_is_found_however_they_are_stored() {
    let built =
        build(&Manuscript::from_files([("Book.txt", "marée.md"), ("mare\u{301}e.md", "# Ebb")]));
    assert_eq!(built.diagnostics, []);
}

#[test]
fn nothing_outside_the_folder_is_read_by_any_path() {
    let project = folder(&[("secret.txt", "lugworm"), ("manuscript/Book.txt", "a.md")]);
    let secret = project.path().join("secret.txt").display().to_string();
    let paths = [
        "../secret.txt",
        "..\\secret.txt",
        "%2e%2e/secret.txt",
        "resources/../../secret.txt",
        &secret,
        &format!("file://{secret}"),
    ];
    let text: String = paths
        .iter()
        .map(|path| format!("![](<{path}>)\n\n{{type: video, transcript: '{path}', poster: '{path}'}}\n![](https://a.test/v.mp4)\n\n"))
        .collect();
    std::fs::write(project.path().join("manuscript/a.md"), text).unwrap();
    let built = build(&Manuscript::open(project.path()).unwrap());
    assert!(!all_text(&built).contains("lugworm"));
    assert_eq!(built.diagnostics.len(), 3 * paths.len());
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_followed_only_within_the_folder() {
    let text = "![](near.txt)\n\n![](far.txt)\n\n![](up/secret.txt)\n\n![](loop.txt)";
    let project =
        folder(&[("secret.txt", "lugworm"), ("book/a.md", text), ("book/real.txt", "cockle")]);
    for (link, target) in [
        ("near.txt", "real.txt"),
        ("far.txt", "../secret.txt"),
        ("up", ".."),
        ("loop.txt", "loop.txt"),
    ] {
        std::os::unix::fs::symlink(target, project.path().join("book").join(link)).unwrap();
    }
    let built = build(&Manuscript::open(project.path().join("book/a.md")).unwrap());
    let text = all_text(&built);
    assert!(text.contains("cockle") && !text.contains("lugworm"));
    assert_eq!(
        codes(&built),
        ["irregular-path", "outside-manuscript", "outside-manuscript", "missing-resource"]
    );
}

#[test]
fn several_formats_report_a_mistake_once_and_the_same_bytes_each_time() {
    let manuscript =
        Manuscript::from_files([("a.md", "# Ebb{i: ebb}\n\n![](https://a.test/a.png) [x](#y)")]);
    let all =
        || manuscript.build(&[Format::Epub, Format::Html, Format::Pandoc], &BuildOptions::new());
    assert_eq!(codes(&all()), ["not-fetched", "broken-crosslink"]);
    assert_eq!(all().output, all().output);
}
