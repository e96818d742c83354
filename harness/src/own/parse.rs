//! Reading a file of our own examples.

use std::collections::HashMap;

use super::check::{Check, Kind, Noted};
use super::{Example, Setup};
use crate::data::File;
use crate::error::{Error, Result};
use crate::names::slug;
use crate::text::pieces::{self, Line, Piece, with_tabs};

/// One grey pixel.
const PNG: &[u8] = include_bytes!("pixel.png");

/// Where the text under a `.` line goes.
enum Target {
    Input,
    File(String),
    LastCheck,
}

pub(super) fn examples(file: &File) -> Result<Vec<Example>> {
    let topic = file.name.rsplit('/').next().unwrap_or_default().trim_end_matches(".txt");
    let mut defaults = Setup::default();
    let mut heading = "example".to_owned();
    let mut uses = HashMap::<String, usize>::new();
    let mut examples = Vec::new();
    for piece in pieces::split(&file.name, &file.text)? {
        match piece {
            Piece::Prose(lines) => {
                for (line, text) in lines {
                    if text.starts_with('#') {
                        heading = slug(text);
                    } else if let Some((word, rest)) = instruction(text) {
                        defaults.set(word, rest).map_err(|why| Error::at(&file.name, line, why))?;
                    }
                }
            }
            Piece::Example { line, body } => {
                let name = match *uses.entry(heading.clone()).and_modify(|n| *n += 1).or_insert(1) {
                    1 => heading.clone(),
                    count => format!("{heading}_{count}"),
                };
                let (topic, file, setup) = (topic.to_owned(), file.name.clone(), defaults.clone());
                let blank = Example { topic, name, file, line, setup, ..Example::default() };
                examples.push(blank.filled(&body)?);
            }
        }
    }
    if examples.is_empty() {
        return Err(Error::about(
            &file.name,
            "it has no example; a fence is ten or more backticks",
        ));
    }
    Ok(examples)
}

/// The word and the rest of a line such as `. file notes.md`. A lone `.` is short for `. html`.
fn instruction(line: &str) -> Option<(&str, &str)> {
    if line == "." {
        return Some(("html", ""));
    }
    let line = line.strip_prefix(". ").filter(|rest| rest.starts_with(char::is_lowercase))?;
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    Some((word, rest.trim()))
}

fn list(text: &str) -> Vec<String> {
    text.split([' ', ',']).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

impl Setup {
    fn set(&mut self, word: &str, rest: &str) -> Result<(), String> {
        match word {
            "dialect" => self.dialects = list(rest),
            "set" | "raw-html" => self.options.push(format!("--{word} {rest}").parse()?),
            "build" => self.formats = list(rest),
            "edition" => self.edition = Some(rest.to_owned()),
            "seed" => self.seed = rest.parse().map_err(|_| "a seed is a whole number")?,
            _ => return Err(format!("`. {word}` means nothing here; see docs/harness.md")),
        }
        Ok(())
    }
}

impl Example {
    fn filled(mut self, body: &[Line]) -> Result<Self> {
        let mut target = Target::Input;
        for &(line, text) in body {
            match instruction(text) {
                Some((word, rest)) => {
                    let next =
                        self.obey(word, rest).map_err(|why| Error::at(&self.file, line, why))?;
                    target = next.unwrap_or(target);
                }
                None => self.append(&target, &with_tabs(text)),
            }
        }
        self.validate().map_err(|why| Error::at(&self.file, self.line, why))?;
        Ok(self)
    }

    /// Follows one instruction, and says where the text under it goes if it takes any.
    fn obey(&mut self, word: &str, rest: &str) -> Result<Option<Target>, String> {
        let kind = match word.trim_start_matches("no-") {
            "html" => Kind::Html,
            "exact" => Kind::Exact,
            "text" => Kind::Text,
            "json" => Kind::Json,
            "output" => Kind::Output,
            _ => return self.prepare(word, rest),
        };
        let paths = if rest.is_empty() { "*" } else { rest }.to_owned();
        let is_wanted = !word.starts_with("no-");
        self.checks.push(Check { kind, is_wanted, paths, body: String::new() });
        Ok(Some(Target::LastCheck))
    }

    fn prepare(&mut self, word: &str, rest: &str) -> Result<Option<Target>, String> {
        match word {
            "file" => {
                self.files.0.insert(rest.to_owned(), Vec::new());
                return Ok(Some(Target::File(rest.to_owned())));
            }
            "png" => self.files.0.extend(list(rest).into_iter().map(|path| (path, PNG.to_vec()))),
            "checks" => self.requirements.extend(list(rest)),
            "refused" => self.is_refused = true,
            "diagnostic" => {
                let usage = "write `. diagnostic CODE [FILE:]LINE[:COLUMN] [WORDS]`";
                self.diagnostics.push(diagnostic(rest).ok_or(usage)?);
            }
            _ => self.setup.set(word, rest)?,
        }
        Ok(None)
    }

    fn append(&mut self, target: &Target, text: &str) {
        match (target, self.checks.last_mut()) {
            (Target::File(path), _) => {
                self.files.0.entry(path.clone()).or_default().extend(text.bytes())
            }
            (Target::LastCheck, Some(check)) => check.body.push_str(text),
            _ => self.input.push_str(text),
        }
    }

    /// Refuses an example that could not fail.
    fn validate(&self) -> Result<(), String> {
        if self.checks.is_empty() && self.diagnostics.is_empty() {
            return Err("this example expects nothing: it has no `.` line".to_owned());
        }
        self.checks.iter().try_for_each(|check| {
            let needles = check.needles();
            let is_empty =
                needles.is_empty() || needles.iter().any(|needle| needle.trim().is_empty());
            match check.kind {
                Kind::Json => serde_json::from_str::<serde_json::Value>(&check.body)
                    .map(drop)
                    .map_err(|error| format!("what follows `. json` is not JSON: {error}")),
                Kind::Output if !is_empty => Err("`. output` takes no text under it".to_owned()),
                Kind::Text | Kind::Html
                    if is_empty && (check.kind == Kind::Text || !check.is_wanted) =>
                {
                    Err("a check has nothing under it to look for".to_owned())
                }
                _ => Ok(()),
            }
        })
    }
}

fn diagnostic(text: &str) -> Option<Noted> {
    let mut words = text.splitn(3, ' ');
    let code = words.next()?.to_owned();
    let mut place = words.next()?.split(':').peekable();
    let file = place.next_if(|part| part.parse::<usize>().is_err()).map(str::to_owned);
    let line = place.next()?.parse().ok()?;
    let column = place.next().map(str::parse).transpose().ok()?;
    Some(Noted { code, file, line, column, message: words.next().unwrap_or_default().to_owned() })
}
