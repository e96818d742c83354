//! `markua serve`.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Child;

use serde_json::Value;

use crate::browser::Browser;
use crate::program::Project;

/// A running preview of a book with one chapter, `# Ebb`.
struct Preview {
    project: Project,
    server: Child,
    address: String,
}

impl Preview {
    fn start(chapter: &str) -> Self {
        let project = Project::new(&[("book/Book.txt", "a.md"), ("book/a.md", chapter)]);
        let mut server = project.command("serve book --port 0").spawn().unwrap();
        let mut lines = BufReader::new(server.stdout.take().unwrap()).lines().map(Result::unwrap);
        let line = lines.find(|line| line.contains("http://127.0.0.1:")).unwrap();
        Self { project, server, address: line.split('/').nth(2).unwrap().to_owned() }
    }

    /// The status and the whole answer.
    fn request(&self, line: &str, headers: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        write!(stream, "{line} HTTP/1.1\r\n{headers}\r\nConnection: close\r\n\r\n").unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        (answer[9..12].parse().unwrap(), answer)
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.request(&format!("GET {path}"), &format!("Host: {}", self.address))
    }

    fn news(&self, stamp: &Value) -> Value {
        let (_, answer) =
            self.get(&format!("/.markua/news?{}", stamp.as_str().unwrap_or_default()));
        serde_json::from_str(answer.split_once("\r\n\r\n").unwrap().1).unwrap()
    }

    /// Saves as careful editors do, by moving a finished file into place, and waits for the build.
    fn save(&self, name: &str, text: &str) -> Value {
        let before = self.news(&Value::Null);
        self.project.write("draft", text);
        fs::rename(self.project.path("draft"), self.project.path("book").join(name)).unwrap();
        self.news(&before["stamp"])
    }
}

impl Drop for Preview {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[test]
fn serves_the_book_to_this_machine_and_nothing_else() {
    let preview = Preview::start("# Ebb");
    let (status, page) = preview.get("/");
    assert!(status == 200 && page.contains("Ebb") && page.contains("preview.js"));
    for path in ["/a.md", "/../a.md", "/%2e%2e/Book.txt", "/..%5cBook.txt", "//", "/%ff"] {
        assert_eq!(preview.get(path).0, 404, "{path}");
    }
    assert_eq!(preview.request("GET /", "Host: localhost:9").0, 200);
    for headers in ["Host: example.com", "Host: localhost.example.com:80", "Accept: */*"] {
        let (status, answer) = preview.request("GET /", headers);
        assert!(status == 403 && !answer.contains("Ebb"), "{headers}");
    }
    assert_eq!(preview.request("DELETE /", "Host: localhost").0, 405);
    let style = page.split('"').find(|value| value.ends_with(".css")).unwrap();
    let (status, part) =
        preview.request(&format!("GET /{style}"), "Host: localhost\r\nRange: bytes=0-1");
    assert!(status == 206 && part.contains("Content-Length: 2\r\n"), "{part}");
    assert!(!preview.project.path("build").exists());
}

#[test]
fn a_fatal_mistake_keeps_the_last_good_page_until_it_is_mended() {
    let mut preview = Preview::start("# Ebb\n\nslack");
    let news = preview.save("Book.txt", "a.md\nb.md");
    assert!(news["text"].as_str().unwrap().contains("b.md"));
    assert!(preview.get("/ebb.html").1.contains("slack"));
    let mut terminal = BufReader::new(preview.server.stderr.as_mut().unwrap()).lines();
    assert!(terminal.next().unwrap().unwrap().contains("b.md"));

    assert_eq!(preview.save("b.md", "rising")["summary"], Value::Null);
    assert!(preview.get("/ebb.html").1.contains("rising"));
}

#[test]
fn follows_a_folder_that_is_replaced() {
    let preview = Preview::start("# Ebb");
    let (project, before) = (&preview.project, preview.news(&Value::Null));
    project.write("other/Book.txt", "a.md");
    project.write("other/a.md", "# Ebb\n\nslack");
    fs::rename(project.path("book"), project.path("old")).unwrap();
    fs::rename(project.path("other"), project.path("book")).unwrap();
    preview.news(&before["stamp"]);
    preview.save("a.md", "# Ebb\n\nrising");
    assert!(preview.get("/ebb.html").1.contains("rising"));
}

#[test]
fn a_port_in_use_is_a_message() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let run = Project::new(&[("a.md", "# Ebb")]).run(&format!("serve a.md --port {port}"));
    assert!(run.code == 1 && run.stderr.contains("cannot-serve"), "{run:?}");
}

#[test]
fn the_page_follows_each_save_at_the_same_place() {
    let Some(browser) = Browser::start() else { return };
    let chapter = |title, end| format!("# {title}\n\n{}{end}", "The tide turns.\n\n".repeat(200));
    let preview = Preview::start(&chapter("Ebb", ""));
    browser.open(&format!("http://{}/ebb.html", preview.address));
    browser.eval("scrollTo({top: 1500, behavior: 'instant'})");

    preview.project.write("book/a.md", chapter("Ebb", "Slack water."));
    browser.wait_for("document.body.textContent.includes('Slack water.') && scrollY === 1500");

    preview.project.write("book/Book.txt", "a.md\n<b>lost.md");
    browser.wait_for(
        "document.querySelector('#markua-mistakes[open]')?.textContent.includes('<b>lost.md')",
    );
    assert!(browser.shows("#markua-mistakes pre"));
    assert_eq!(browser.eval("document.body.textContent.includes('Slack water.')"), true);
    preview.project.write("book/Book.txt", "a.md");
    browser.wait_for("!document.querySelector('#markua-mistakes')");

    preview.save("a.md", &chapter("Flood", ""));
    browser.wait_for("location.pathname === '/flood.html' && scrollY === 1500");
    assert_eq!(browser.errors(), Vec::<String>::new());
}
