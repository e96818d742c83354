//! What an example may expect of its output and its diagnostics.

use std::collections::BTreeMap;
use std::fmt;

use super::Miss;
use crate::compare::{self, json};
use crate::names::one_line;

/// Among the files of a fragment, what `markua ast` gives. Only JSON checks read it.
pub(super) const TREE: &str = "tree.json";

/// What a run gave.
pub(super) struct Product {
    /// By path. The entries of an archive are under its path.
    pub files: BTreeMap<String, String>,
    pub diagnostics: Vec<Noted>,
}

/// A diagnostic, expected or found.
#[derive(Debug, Clone)]
pub(super) struct Noted {
    pub code: String,
    /// `None` is the example's input.
    pub file: Option<String>,
    pub line: usize,
    pub column: Option<usize>,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Html,
    Exact,
    Text,
    Json,
    Output,
}

#[derive(Debug)]
pub(super) struct Check {
    pub kind: Kind,
    /// Whether the body must be in some file, or in none.
    pub is_wanted: bool,
    /// The files that are looked at; `*` stands for any text.
    pub paths: String,
    pub body: String,
}

impl Check {
    pub fn shown(&self) -> String {
        let not = if self.is_wanted { "" } else { "no " };
        match self.kind {
            Kind::Output => format!("({not}output {})\n", self.paths),
            _ if self.is_wanted => self.body.clone(),
            _ => format!("(nowhere in {})\n{}", self.paths, self.body),
        }
    }

    /// What is looked for, each on its own.
    pub fn needles(&self) -> Vec<&str> {
        match self.kind {
            Kind::Text => self.body.lines().filter(|line| !line.trim().is_empty()).collect(),
            Kind::Html if !self.is_wanted => self.body.split("\n\n").collect(),
            _ => vec![&self.body],
        }
    }

    pub fn apply(&self, product: &Product) -> Result<(), Miss> {
        let is_chosen = |path: &str| path_matches(&self.paths, path) && self.kind.reads(path);
        let files: Vec<_> = product.files.iter().filter(|(path, _)| is_chosen(path)).collect();
        // Without this, a misspelt path would satisfy any check for absence.
        if files.is_empty() && (self.is_wanted || self.kind != Kind::Output) {
            let paths: Vec<_> = product.files.keys().map(String::as_str).collect();
            return Err(format!(
                "no output matches {}; there are {}",
                self.paths,
                paths.join(", ")
            )
            .into());
        }
        for needle in self.needles() {
            let holder =
                files.iter().find(|(path, content)| self.kind.finds(needle, path, content));
            let (why, shown) = match holder {
                None if self.is_wanted => (format!("this is not in {}", self.paths), &files[..]),
                Some(file) if !self.is_wanted => {
                    (format!("this must not be in {}", file.0), std::slice::from_ref(file))
                }
                _ => continue,
            };
            let expected = format!("{}\n", needle.trim_end_matches('\n'));
            return Err(Miss { why, expected, actual: listing(shown) });
        }
        Ok(())
    }
}

impl Kind {
    fn reads(self, path: &str) -> bool {
        match self {
            Self::Html => is_page(path),
            Self::Json => path.ends_with(".json"),
            Self::Exact | Self::Text | Self::Output => path != TREE,
        }
    }

    fn finds(self, needle: &str, path: &str, content: &str) -> bool {
        match self {
            Self::Html => compare::contains(needle, content),
            Self::Exact => needle == content,
            Self::Text => {
                let is_in = |text: &str| one_line(text).contains(&one_line(needle));
                is_in(content) || (is_page(path) && is_in(&compare::words(content)))
            }
            Self::Json => match (serde_json::from_str(needle), serde_json::from_str(content)) {
                (Ok(wanted), Ok(found)) => json::contains(&wanted, &found),
                _ => false,
            },
            Self::Output => true,
        }
    }
}

fn is_page(path: &str) -> bool {
    path.ends_with(".html") || path.ends_with(".xhtml")
}

fn path_matches(pattern: &str, path: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == path };
    let Some(path) = path.strip_prefix(start) else { return false };
    (0..=path.len()).filter_map(|at| path.get(at..)).any(|tail| path_matches(rest, tail))
}

/// The files that were searched. Of many, styles and scripts would only bury the pages.
fn listing(files: &[(&String, &String)]) -> String {
    if let [(_, content)] = files {
        return (*content).clone();
    }
    let entry = |(path, content): &(&String, &String)| {
        let is_shown = is_page(path) || path.ends_with(".json");
        format!("==> {path}\n{}\n", if is_shown { content.trim_end() } else { "(not shown)" })
    };
    files.iter().map(entry).collect()
}

impl Product {
    /// The diagnostics must be the expected ones and no others, in any order.
    pub fn expect_diagnostics(&self, expected: &[Noted]) -> Result<(), Miss> {
        let mut left: Vec<_> = self.diagnostics.iter().collect();
        let all_found = expected.iter().all(|wanted| {
            let index = left.iter().position(|found| wanted.describes(found));
            index.map(|index| left.remove(index)).is_some()
        });
        if all_found && left.is_empty() {
            return Ok(());
        }
        let lines = |list: &[Noted]| list.iter().map(|noted| format!("{noted}\n")).collect();
        let why = "the diagnostics differ".to_owned();
        Err(Miss { why, expected: lines(expected), actual: lines(&self.diagnostics) })
    }
}

impl Noted {
    fn describes(&self, found: &Self) -> bool {
        (&self.code, &self.file, self.line) == (&found.code, &found.file, found.line)
            && (self.column.is_none() || self.column == found.column)
            && found.message.contains(&self.message)
    }
}

impl fmt::Display for Noted {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let file = self.file.as_ref().map(|file| format!("{file}:")).unwrap_or_default();
        let column = self.column.map(|column| format!(":{column}")).unwrap_or_default();
        let text =
            format!(". diagnostic {} {file}{}{column} {}", self.code, self.line, self.message);
        formatter.write_str(text.trim_end())
    }
}
