//! `markua html` and `markua ast`.

use std::io::Write;

use serde_json::{Value, json};

use crate::program::Project;

#[test]
fn html_reads_standard_input_or_a_file() {
    let project = Project::new(&[("a.md", "*ebb*")]);
    assert_eq!(project.run("html a.md").clean(), "<p><em>ebb</em></p>\n");
    assert_eq!(project.pipe("flood", "html").clean(), "<p>flood</p>\n");
    assert_eq!(project.pipe("flood", "html -").clean(), "<p>flood</p>\n");
    assert_eq!(project.run("html").clean(), "");
}

#[test]
fn input_is_decoded_like_a_chapter() {
    let project = Project::new(&[]);
    let utf16: Vec<u8> = "\u{feff}é\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(project.pipe(utf16, "html").clean(), "<p>é</p>\n");
    let run = project.pipe(b"caf\xe9", "html --message-format json");
    assert_eq!((run.code, &*run.stdout), (0, "<p>café</p>\n"));
    assert_eq!(run.messages()[0]["code"], "not-utf-8");
}

#[test]
fn options_change_the_reading() {
    let html = |input, options| Project::new(&[]).pipe(input, &format!("html {options}")).clean();
    assert_eq!(html("a--b", ""), "<p>a—b</p>\n");
    assert_eq!(html("a--b", "--set smart-punctuation=false"), "<p>a--b</p>\n");
    assert_eq!(html("a <b>c</b>", "--raw-html keep"), "<p>a <b>c</b></p>\n");
    assert_eq!(html("A> a <b>c</b>", "--dialect commonmark"), "<p>A&gt; a <b>c</b></p>\n");
}

#[test]
fn resources_come_from_beside_the_document_and_not_from_above_it() {
    let project = Project::new(&[
        ("book/a.md", "![](tide.txt)\n\n![](../private.txt)"),
        ("book/resources/tide.txt", "rising"),
        ("private.txt", "hidden words"),
    ]);
    let run = project.run("html book/a.md --message-format json");
    assert!(
        run.stdout.contains("<code>rising\n") && !run.stdout.contains("hidden words"),
        "{run:?}"
    );
    assert_eq!((run.code, &run.messages()[0]["line"]), (0, &json!(3)));
}

#[test]
fn ast_has_settings_blocks_and_spans() {
    let json = Project::new(&[]).pipe("{\ntitle: Tides\n}\n\nEbb", "ast").clean();
    let tree: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(tree["settings"], json!({"title": "Tides"}));
    assert_eq!(tree["blocks"][0]["span"], json!({"start": 18, "end": 21}));
}

#[test]
fn an_unreadable_file_is_a_message() {
    for command in ["html none.md", "ast none.md", "html ."] {
        let run = Project::new(&[]).run(&format!("{command} --message-format json"));
        assert_eq!((run.code, &*run.stdout), (1, ""));
        assert_eq!(run.messages()[0]["code"], "cannot-read");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let project = Project::new(&[]);
    for command in ["html", "ast"] {
        let mut child = project.command(command).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all("ebb\n\n".repeat(20_000).as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
    }
}
