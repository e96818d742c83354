//! PDF, Word and InDesign files, judged by Poppler and by pandoc.

#[cfg(feature = "pdf")]
mod blocks;
#[cfg(feature = "pdf")]
mod faults;
#[cfg(feature = "pdf")]
mod pages;
mod pandoc;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "pdf")]
mod real_books;
#[cfg(feature = "pdf")]
mod typography;

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::program::{Project, Run};

/// Grey, 4 pixels by 2.
const PNG: &[u8] =
    b"\x89\x50\x4e\x47\x0d\x0a\x1a\x0a\x00\x00\x00\x0d\x49\x48\x44\x52\x00\x00\x00\x04\
    \x00\x00\x00\x02\x08\x00\x00\x00\x00\x5a\xc3\x22\xbf\x00\x00\x00\x12\x49\x44\x41\x54\x78\
    \xda\x63\x8c\x62\x60\x60\x60\x62\x60\x60\x60\x00\x00\x03\x48\x00\x5e\xe3\xd9\xb7\x53\x00\
    \x00\x00\x00\x49\x45\x4e\x44\xae\x42\x60\x82";

/// A manuscript of one file, `book.md`, with `resources/grey.png`.
struct Manuscript(Project);

struct Built {
    folder: TempDir,
    exit_code: i32,
    diagnostics: Vec<Value>,
}

impl Manuscript {
    fn new(text: &str) -> Self {
        let project = Project::new(&[("Book.txt", "book.md\n"), ("book.md", text)]);
        Self(project).with("resources/grey.png", PNG)
    }

    fn with(self, path: &str, content: impl AsRef<[u8]>) -> Self {
        self.0.write(path, content);
        self
    }

    fn build(&self, formats: &str) -> Built {
        Built::by(&mut self.0.command(&format!("build --dialect markua-0.30 --to {formats}")))
    }
}

impl Built {
    fn by(command: &mut Command) -> Self {
        let folder = TempDir::new().unwrap();
        let run =
            Run::of(command.args(["--message-format", "json", "--out"]).arg(folder.path()), b"");
        Self { folder, exit_code: run.code, diagnostics: run.messages() }
    }

    fn file(&self, name: &str) -> PathBuf {
        assert_eq!(self.exit_code, 0, "{:#?}", self.diagnostics);
        self.folder.path().join(name)
    }

    /// Each as its code and line.
    fn problems(&self) -> Vec<String> {
        let problem = |it: &Value| format!("{} {}", it["code"].as_str().unwrap(), it["line"]);
        self.diagnostics.iter().map(problem).collect()
    }
}
