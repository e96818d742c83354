//! A temporary checkout with one pinned text, and the program run inside it.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use sha2::{Digest, Sha256};
use tempfile::TempDir;

pub const FENCE: &str = "````````````````````````````````";
pub const PINNED: &str = "spec/upstream/tides-1.txt";

pub fn example(input: &str, expected: &str) -> String {
    fenced(&format!("{input}\n.\n{expected}"))
}

/// An example that passes.
pub fn paragraph(words: &str) -> String {
    example(words, &format!("<p>{words}</p>"))
}

pub fn fenced(body: &str) -> String {
    format!("{FENCE} example\n{body}\n{FENCE}\n\n")
}

pub struct Checkout(TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Checkout {
    /// A folder that is no checkout.
    pub fn empty() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn pinning(text: &str) -> Self {
        Self::empty().pin("tides-1", text, "")
    }

    /// Its URL is on a closed loopback port, so that no test can reach the network.
    pub fn pin(self, name: &str, text: &str, more: &str) -> Self {
        let hash: String = Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect();
        let earlier = fs::read_to_string(self.path().join("spec/pins.toml")).unwrap_or_default();
        let pins = format!(
            "{earlier}[[pin]]\nname = '{name}'\ntitle = 'Tides'\nversion = '1'\nlicence = 'MIT'\n\
             authors = 'The Markua project'\nurl = 'http://127.0.0.1:0/texts/{name}/spec.txt'\n\
             sha256 = '{hash}'\ndialect = 'markua-0.30'\n{more}\n"
        );
        self.write("spec/pins.toml", &pins).write(&format!("spec/upstream/{name}.txt"), text);
        self
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, text: &str) -> &Self {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.run_with(arguments, &[])
    }

    pub fn run_with(&self, arguments: &[&str], variables: &[(&str, &str)]) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_markua-harness"));
        for name in
            ["MARKUA_SPECS", "MARKUA_SPEC_BASE_URL", "ALL_PROXY", "HTTP_PROXY", "HTTPS_PROXY"]
        {
            command.env_remove(name).env_remove(name.to_lowercase());
        }
        let output = command
            .envs(variables.iter().copied())
            .args(arguments)
            .current_dir(self.path())
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    pub fn json(&self, arguments: &[&str]) -> Value {
        let run = self.run(&[arguments, &["--format", "json"]].concat());
        serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"))
    }

    /// One field of each example in a report.
    pub fn reported(&self, field: &str, arguments: &[&str]) -> Vec<String> {
        column(&self.json(&[&["report"], arguments].concat())["examples"], field)
    }
}

impl Run {
    #[track_caller]
    pub fn expect(&self, code: i32, words: &str) {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        assert!(
            self.out.contains(words) || self.err.contains(words),
            "no `{words}` in\n{}{}",
            self.out,
            self.err
        );
    }
}

/// What stands at `path`, such as `old/number`, in each item of a JSON array.
pub fn column(items: &Value, path: &str) -> Vec<String> {
    let cell = |item: &Value| match item.pointer(&format!("/{path}")) {
        Some(Value::String(text)) => text.clone(),
        other => other.map(Value::to_string).unwrap_or_default(),
    };
    items.as_array().unwrap().iter().map(cell).collect()
}
