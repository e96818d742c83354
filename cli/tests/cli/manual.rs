//! The manual is held to the code.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs};

use pretty_assertions::assert_eq;
use regex::Regex;

use crate::outputs::built::repository;

const TABLE_HEAD: &str = "| code | severity | cure |\n|---|---|---|\n";

fn files_below(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries
        .flat_map(|path| if path.is_dir() { files_below(&path, extension) } else { vec![path] })
        .collect();
    files.retain(|path| path.extension().is_some_and(|own| own == extension));
    files.sort();
    files
}

/// The severities and the hints of each code, from the constants in the product's source.
fn diagnostics_in_source() -> BTreeMap<String, (BTreeSet<String>, BTreeSet<String>)> {
    let any = Regex::new(r"Code::(warning|error|fatal)\(").unwrap();
    let literal =
        Regex::new(r#"(?s)Code::(warning|error|fatal)\(\s*"([a-z0-9-]+)",\s*"((?:[^"\\]|\\.)*)""#)
            .unwrap();
    let escape = Regex::new(r"\\\n\s*|\\(.)").unwrap();
    let mut codes = BTreeMap::<_, (BTreeSet<_>, BTreeSet<_>)>::new();
    for folder in ["grammar/src", "processor/src", "cli/src"] {
        for path in files_below(&repository().join(folder), "rs") {
            let source = fs::read_to_string(&path).unwrap();
            let counts = [&any, &literal].map(|pattern| pattern.find_iter(&source).count());
            assert_eq!(
                counts[0],
                counts[1],
                "{}: write each code and hint as a literal",
                path.display()
            );
            for (_, [severity, code, hint]) in literal.captures_iter(&source).map(|it| it.extract())
            {
                let (severities, hints) = codes.entry(code.to_owned()).or_default();
                severities.insert(severity.to_owned());
                hints.insert(escape.replace_all(hint, "$1").replace('|', "\\|"));
            }
        }
    }
    codes
}

#[test]
fn every_diagnostic_is_listed_with_its_cure() {
    let joined = |parts: BTreeSet<String>, joint| Vec::from_iter(parts).join(joint);
    let rows: String = diagnostics_in_source()
        .into_iter()
        .map(|(code, (severities, hints))| {
            format!("| `{code}` | {} | {} |\n", joined(severities, " or "), joined(hints, ". Or: "))
        })
        .collect();
    let path = repository().join("docs/diagnostics.md");
    let page = fs::read_to_string(&path).unwrap();
    let (introduction, listed) = page.split_once(TABLE_HEAD).unwrap();
    if listed != rows && env::var_os("UPDATE_MANUAL").is_some() {
        fs::write(&path, [introduction, TABLE_HEAD, &rows].concat()).unwrap();
    }
    assert_eq!(listed, rows, "run this test with UPDATE_MANUAL=1, then again without");
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    let code = Regex::new(r"(?ms)^(```+|~~~+).*?^(```+|~~~+)$|`[^`\n]+`").unwrap();
    let link = Regex::new(r"\]\(([^)#:\s]*)(?:#([^)\s]+))?\)").unwrap();
    let mut pages = files_below(&repository().join("docs"), "md");
    pages.push(repository().join("README.md"));
    let mut checked = 0;
    for page in &pages {
        let text = fs::read_to_string(page).unwrap();
        for found in link.captures_iter(&code.replace_all(&text, "")) {
            let target =
                if found[1].is_empty() { page.clone() } else { page.with_file_name(&found[1]) };
            let leads_somewhere = match found.get(2) {
                Some(anchor) => {
                    fs::read_to_string(&target).is_ok_and(|it| has_heading(&it, anchor.as_str()))
                }
                None => target.exists(),
            };
            assert!(leads_somewhere, "{}: {}", page.display(), &found[0]);
            checked += 1;
        }
    }
    assert!(checked >= pages.len());
}

fn has_heading(page: &str, anchor: &str) -> bool {
    page.lines().filter(|line| line.starts_with('#')).any(|line| {
        let words = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "") == anchor
    })
}
