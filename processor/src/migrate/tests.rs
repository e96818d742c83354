use crate::{BuildOptions, Dialect, Manuscript, Migration};

fn migrate(files: &[(&str, &str)], dialect: Option<Dialect>) -> Migration {
    let options = dialect.into_iter().fold(BuildOptions::new(), BuildOptions::with_dialect);
    Manuscript::from_files(files.iter().copied()).migrate(&options)
}

fn file<'m>(migration: &'m Migration, path: &str) -> Option<&'m str> {
    migration.output.as_ref()?.get(path).map(|bytes| str::from_utf8(bytes).unwrap())
}

/// The old text becomes the new, the books are the same, and a second run changes nothing.
#[track_caller]
fn assert_becomes(dialect: Dialect, old: &str, new: &str) {
    for text in [(old, dialect), (new, Dialect::Markua030)] {
        let migration = migrate(&[("a.md", text.0)], Some(text.1));
        assert_eq!(file(&migration, "a.md"), Some(new));
        assert_eq!(migration.diagnostics, []);
    }
}

fn losses(dialect: Dialect, text: &str) -> Vec<(&'static str, usize)> {
    let found = migrate(&[("a.md", text)], Some(dialect)).diagnostics;
    found.iter().map(|it| (it.code, it.line)).collect()
}

#[test]
fn lfm_headings_and_boxes() {
    assert_becomes(
        Dialect::Lfm,
        "{frontmatter}\n\n-# One {#one}\n\n#Two\n\nG> a\nG> _b_\n\nA>c\n\n%% later\n",
        "{class: part, id: one}\n# One\n\n# Two\n\nB> a\nB> _b_\n\nA> c\n\n<!-- later -->\n",
    );
}

#[test]
fn lfm_code_and_math() {
    assert_becomes(
        Dialect::Lfm,
        "A> {lang=\"c\", linenos=on}\r\nA> ~~~~\r\nA> // leanpub-start-insert\r\nA> a;\r\nA> // leanpub-end-insert\r\nA> ~~~~\r\n\r\n{lang=c}\r\n    b;\r\n\r\nSo {$$}x{/$$}, _so_:\r\n\r\n{$$}\r\ny\r\n{/$$}\r\n",
        "A> {format: c, line-numbers: true}\r\nA> ~~~~\r\nA> // markua-start-insert\r\nA> a;\r\nA> // markua-end-insert\r\nA> ~~~~\r\n\r\n```c\r\nb;\r\n```\r\n\r\nSo `x`$, _so_:\r\n\r\n```$\r\ny\r\n```\r\n",
    );
}

#[test]
fn a_loose_list_is_indented_afresh_and_a_table_gets_attributes() {
    assert_becomes(
        Dialect::Lfm,
        "1. \"a\"\n  * b\n\n| c | d |\n| e | f |\n",
        "1. \"a\"\n   * b\n\n{header: false}\n| c | d |\n|---|---|\n| e | f |\n",
    );
}

#[test]
fn markua_010_needs_settings() {
    assert_becomes(
        Dialect::Markua010,
        "{\nnumber-figures: false\n}\n\n# One #\n\n____a____ _b_\nc\\u41;\n\n===\n\nb) d\na) e\n\n{caption: F}\n---\n g\n---\n",
        "{\nnumber-figures: none\nitalicize-underlines: false\nsoft-breaks: break\n}\n\n{class: part}\n# One\n\n_a_ *b*\ncA\n\n{pagebreak}\n\n{type: a, reversed: true}\n2) d\n1) e\n\n{monospaced: true, title: F}\n```&\n g\n```\n",
    );
}

#[test]
fn a_language_directive_becomes_attributes() {
    assert_becomes(
        Dialect::Markua010,
        "# A\n\n{lang: fra}\n\nOui.\n\n{lang: eng}\n\nYes.\n",
        "# A\n\n{lang: fra}\nOui.\n\nYes.\n",
    );
}

#[test]
fn text_that_markua_would_read_as_markup_is_escaped() {
    assert_becomes(
        Dialect::CommonMark,
        "A> x^2^\n\n_Plain_ \"text\".\n",
        "{\nsmart-punctuation: false\n}\n\nA\\> x\\^2\\^\n\n_Plain_ \"text\".\n",
    );
}

#[test]
fn resources_move_and_the_lists_of_files_become_attributes() {
    let migration = migrate(
        &[
            ("Book.txt", "a.md\nmainmatter:\nb.md\nc.md\n"),
            ("Sample.txt", "b.md\n"),
            ("a.md", "# A\n"),
            ("b.md", "# B\n\n<<[Run](code/r.c)\n"),
            ("c.md", "## C\n"),
            ("draft.md", "-# Later"),
            ("code/r.c", "// leanpub-start-delete\nr();\n// leanpub-end-delete\n"),
        ],
        None,
    );
    assert_eq!(migration.diagnostics, []);
    let files =
        ["Book.txt", "Sample.txt", "b.md", "c.md", "draft.md", "code/r.c", "resources/code/r.c"];
    assert_eq!(
        files.map(|path| file(&migration, path)),
        [
            Some("a.md\nb.md\nc.md\n"),
            None,
            Some("{mainmatter}\n\n{sample: true}\n# B\n\n![Run](code/r.c)\n"),
            Some("{sample: false}\n## C\n"),
            Some("-# Later"),
            None,
            Some("// markua-start-delete\nr();\n// markua-end-delete\n"),
        ]
    );
}

#[test]
fn what_cannot_be_said_is_listed_and_shows_in_the_comparison() {
    let merged = "Text.\n\n|===|===|\n| a     |\n|===|===|\n";
    let found = losses(Dialect::Markua010, merged);
    assert_eq!(
        found.iter().map(|it| it.0).collect::<Vec<_>>(),
        ["not-carried-over", "book-differs"]
    );
    assert_eq!(found[0].1, 3);
    assert_eq!(losses(Dialect::Markua010, "a\nb{++ c++}."), [("not-carried-over", 2)]);
}

#[test]
fn an_id_that_is_not_allowed_is_renamed_with_its_links() {
    let migration = migrate(&[("a.md", "# A {#1.a}\n\n[b](#1.a)\n")], Some(Dialect::Lfm));
    assert_eq!(file(&migration, "a.md"), Some("{#section-1-a}\n# A\n\n[b](#section-1-a)\n"));
    assert_eq!(migration.diagnostics[0].code, "not-carried-over");
}

#[test]
fn a_book_that_does_not_build_is_not_migrated() {
    let migration = migrate(&[("Book.txt", "gone.md")], None);
    assert_eq!((migration.output, migration.diagnostics[0].code), (None, "missing-chapter"));
}

#[test]
fn blocks_that_markua_would_join_or_take_for_code_stay_as_they_were() {
    assert_becomes(Dialect::Lfm, "1. a\n  * b\n  - c\n", "1. a\n   * b\n   * c\n");
    assert_becomes(Dialect::Markua010, "a\n\n    b\n", "a\n\nb\n");
    assert_becomes(
        Dialect::Mde,
        "* a\n\n\n* b\n",
        "{\nsmart-punctuation: false\n}\n\n* a\n\n<!-- -->\n\n\n* b\n",
    );
}

#[test]
fn a_quiz_leaves_its_box_and_keeps_its_questions() {
    assert_becomes(
        Dialect::Markua010,
        "{id: q}\nQ> {points: 2}\nQ> ? Why?\nQ>\nQ> A) So\nQ> b) No\n",
        "{quiz, id: q}\n{points: 2}\n? Why?\n\nA) So\nb) No\n{/quiz}\n",
    );
}

#[test]
fn alt_text_that_code_ignored_does_not_become_its_title() {
    let files = [("a.md", "{alt: Unseen}\n![](b.c)\n"), ("resources/b.c", "b();\n")];
    let migration = migrate(&files, Some(Dialect::Markua010));
    assert_eq!(
        (file(&migration, "a.md"), &migration.diagnostics[..]),
        (Some("![](b.c)\n"), &[][..])
    );
}
