//! `markua init`, `build` and `check`.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

use crate::program::Project;
use crate::tools;

/// All pages of the web book in `out`.
fn pages(project: &Project, out: &str) -> String {
    let files =
        fs::read_dir(project.path(out).join("html")).unwrap().map(|file| file.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|it| it == "html"));
    pages.map(|path| fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn a_new_book_builds_in_the_default_formats_with_no_diagnostic() {
    let project = Project::new(&[]);
    assert!(project.run("init .").clean().contains("markua serve ."));
    assert!(project.run("check").clean().ends_with("Found no mistakes\n"));
    assert!(project.run("build --strict").clean().contains("book.epub"));
    assert!(project.read("build/html/index.html").contains("My First Book"));
    assert!(project.path("build/book.epub").is_file());
    assert_eq!(project.path("build/book.pdf").is_file(), cfg!(feature = "pdf"));
    project.run("build --to pandoc,epub --edition sample --strict").clean();
}

#[test]
fn a_new_book_builds_in_every_other_format_with_no_diagnostic() {
    let project = Project::new(&[]);
    project.run("init .").clean();
    if cfg!(feature = "pdf") {
        project.run("build --to paperback,hardcover").clean();
    }
    if tools::pandoc().is_some() {
        project.run("build --to docx,icml").clean();
    }
}

#[test]
fn init_overwrites_nothing_and_leaves_nothing_when_it_refuses() {
    for existing in ["new/manuscript/resources/hello.py", "new/Book.txt", "new"] {
        let project = Project::new(&[(existing, "mine")]);
        assert_eq!(project.run("init new").code, 1, "{existing}");
        assert_eq!(project.read(existing), "mine");
        assert!(!project.path("new/manuscript/Book.txt").exists());
    }
}

#[test]
fn a_book_can_be_named_in_four_ways() {
    let project =
        Project::new(&[("b/manuscript/Book.txt", "a.md"), ("b/manuscript/a.md", "# Ebb")]);
    for (index, book) in
        ["b", "b/manuscript", "b/manuscript/Book.txt", "b/manuscript/a.md"].iter().enumerate()
    {
        project.run(&format!("build {book} --to html --out out{index}")).clean();
        assert!(pages(&project, &format!("out{index}")).contains("Ebb"), "{book}");
    }
}

#[test]
fn options_reach_the_book() {
    let project = Project::new(&[
        ("Book.txt", "a.md\nb.md"),
        ("Subset.txt", "b.md"),
        ("a.md", "{\ntitle: Tides\n}\n\n{sample: true}\n# Ebb"),
        ("b.md", "# Flood"),
    ]);
    project.run("build --to html --edition sample --set title=Taste").clean();
    let sample = pages(&project, "build");
    assert!(sample.contains("Taste") && sample.contains("Ebb") && !sample.contains("Flood"));
    project.run("build --to html --subset").clean();
    let subset = pages(&project, "build");
    assert!(subset.contains("Flood") && !subset.contains("Ebb"));
}

#[test]
fn check_writes_nothing_and_a_failed_build_changes_nothing() {
    let project = Project::new(&[("Book.txt", "a.md"), ("a.md", "# Ebb")]);
    project.run("check").clean();
    assert!(!project.path("build").exists());
    project.run("build --to html").clean();
    let good = pages(&project, "build");
    project.write("Book.txt", "a.md\nnone.md");
    let run = project.run("build --to html --message-format json");
    let message = &run.messages()[0];
    assert_eq!(
        (run.code, message["file"].as_str(), message["line"].as_u64()),
        (1, Some("Book.txt"), Some(2))
    );
    assert_eq!(pages(&project, "build"), good);
}

#[test]
fn a_place_that_cannot_be_written_is_a_message() {
    let run = Project::new(&[("a.md", "# Ebb")]).run("build a.md --to epub --out a.md/out");
    assert!(run.code == 1 && run.stderr.contains("cannot-write"), "{run:?}");
}

#[cfg(not(feature = "pdf"))]
#[test]
fn without_the_feature_asking_for_pdf_says_how_to_get_it() {
    let run = Project::new(&[("a.md", "# Ebb")]).run("build a.md --to pdf");
    assert!(run.code == 1 && run.stderr.contains("feature"), "{run:?}");
}

#[test]
fn the_web_is_reached_only_on_request_and_only_once() {
    let server = tiny_http::Server::http("127.0.0.1:0").unwrap();
    let text = format!("# Ebb\n\n![](http://{}/tide.txt)", server.server_addr());
    let requests = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&requests);
    thread::spawn(move || {
        for request in server.incoming_requests() {
            counter.fetch_add(1, Ordering::SeqCst);
            request.respond(tiny_http::Response::from_string("rising")).unwrap();
        }
    });
    let project = Project::new(&[("a.md", &text)]);
    for command in ["build a.md --to html,epub", "check a.md", "html a.md"] {
        project.run(command);
    }
    assert_eq!(requests.load(Ordering::SeqCst), 0);
    project.run("build a.md --to html --fetch-web").clean();
    assert!(pages(&project, "build").contains("rising"));
    assert!(project.run("html a.md --fetch-web").clean().contains("rising"));
    assert_eq!(requests.load(Ordering::SeqCst), 1);
}
