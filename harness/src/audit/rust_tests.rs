//! Requirements named by ordinary Rust tests, in any crate.
//!
//! Such a test ends by printing `checks:` and some ids. The sources say who names what; the log
//! of `cargo test -- --show-output` says which of those lines were reached by a test that passed.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

const MARK: &str = "checks: ";

/// Each id that the Rust sources under `root` name, with the place.
pub(super) fn named(root: &Path) -> Vec<(String, String)> {
    let is_ours = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name == "target" || name == "node_modules")
    };
    let opening = format!("\"{MARK}");
    let mut named = Vec::new();
    for entry in WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_ours).flatten()
    {
        if entry.path().extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let source = fs::read_to_string(entry.path()).unwrap_or_default();
        let file = entry.path().strip_prefix(root).unwrap_or(entry.path()).display();
        let prints = |at: usize| source[..at].trim_end().ends_with("println!(");
        for (at, _) in source.match_indices(&opening).filter(|&(at, _)| prints(at)) {
            let place = format!("{file}:{}", source[..at].split('\n').count());
            let list = source[at + opening.len()..].split('"').next().unwrap_or_default();
            named.extend(ids(list).map(|id| (id.to_owned(), place.clone())));
        }
    }
    named
}

/// The ids that tests which passed have printed.
pub(super) fn passed(log: &str) -> HashSet<&str> {
    let mut among_successes = false;
    let mut passed = HashSet::new();
    for line in log.lines() {
        if line == "successes:" || line == "failures:" || line.starts_with("test result:") {
            among_successes = line == "successes:";
        } else if let Some(list) = line.strip_prefix(MARK).filter(|_| among_successes) {
            passed.extend(ids(list));
        }
    }
    passed
}

fn ids(list: &str) -> impl Iterator<Item = &str> {
    list.split(|c: char| c.is_whitespace() || c == ',' || c == '\\').filter(|id| !id.is_empty())
}
