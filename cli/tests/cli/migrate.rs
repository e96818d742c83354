//! `markua migrate`, and what the program says of dialects.

use crate::program::Project;

const OLD: &str = "-# Tides {#tides}\n\n<<(code/tide.c)\n";

fn older_book() -> Project {
    Project::new(&[
        ("old/manuscript/Book.txt", "tides.md\n"),
        ("old/manuscript/tides.md", OLD),
        ("old/manuscript/code/tide.c", "ebb();\n"),
    ])
}

#[test]
fn the_new_book_is_strict_markua_and_the_old_one_is_untouched() {
    let project = older_book();
    let run = project.run("migrate old --out new");
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    assert_eq!(
        run.stdout,
        "Dialect: lfm, as it has `-#` parts (1) and `<<` code files (1)\n\
         Wrote new (it builds to the same book)\n"
    );
    assert_eq!(
        project.read("new/manuscript/tides.md"),
        "{class: part, id: tides}\n# Tides\n\n![](code/tide.c)\n"
    );
    assert_eq!(project.read("new/manuscript/resources/code/tide.c"), "ebb();\n");
    assert_eq!(project.read("old/manuscript/tides.md"), OLD);
    assert_eq!(project.run("check new --dialect markua-0.30 --strict").code, 0);
}

#[test]
fn no_folder_that_holds_the_original_is_written_to() {
    let project = older_book();
    for out in [".", "old", "old/manuscript", "old/manuscript/new", "gone/../old"] {
        let run = project.run(&format!("migrate old --out {out}"));
        assert_eq!(run.code, 1, "{out}");
        assert!(run.stderr.contains("the original is there"), "{}", run.stderr);
    }
    assert_eq!(project.read("old/manuscript/tides.md"), OLD);
    assert!(!project.path("old/manuscript/new").exists());
}

#[test]
fn a_lone_file_takes_only_its_own_resources_along() {
    let project = Project::new(&[("tides.md", OLD), ("code/tide.c", "ebb();\n"), ("diary.md", "")]);
    assert_eq!(project.run("migrate tides.md --out new").code, 0);
    assert!(project.path("new/resources/code/tide.c").exists());
    assert!(!project.path("new/diary.md").exists());
}

#[test]
fn a_fragment_is_alone_on_standard_output_when_the_dialect_is_detected() {
    let run = Project::new(&[]).pipe("G> Ebb\n", "html --dialect auto");
    assert_eq!(run.stderr, "Dialect: lfm, as it has `G>` boxes (1)\n");
    assert!(run.stdout.starts_with("<aside"), "{}", run.stdout);
}
