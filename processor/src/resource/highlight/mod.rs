//! Syntax highlighting, as kinds of token that every output format colours alike.

mod cache;
mod console;
mod guess;
mod kind;
mod names;
mod syntax;

use std::sync::Arc;

pub(crate) use kind::TokenKind;

/// A stretch of code of one kind. It starts where the one before it ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Run {
    pub end: usize,
    pub kind: TokenKind,
}

/// Runs that cover a text from its start, with neighbours of one kind joined.
#[derive(Default)]
struct Runs(Vec<Run>);

impl Runs {
    fn end(&self) -> usize {
        self.0.last().map_or(0, |run| run.end)
    }

    fn extend_to(&mut self, end: usize, kind: TokenKind) {
        if end <= self.end() {
            return;
        }
        match self.0.last_mut() {
            Some(last) if last.kind == kind => last.end = end,
            _ => self.0.push(Run { end, kind }),
        }
    }
}

/// The language of a code resource, or `None` for plain text. No grammar is loaded to find it.
pub(super) fn language(format: &str, file_name: Option<&str>, text: &str) -> Option<String> {
    let name = match format.trim().to_lowercase() {
        name if name.is_empty() || name == "guess" => file_name
            .and_then(guess::from_file_name)
            .or_else(|| guess::from_text(text).map(str::to_owned))?,
        name => name,
    };
    (!names::is_plain(&name)).then_some(name)
}

/// The colours of `text`, whose lines each end with `\n`. What no run covers is plain.
pub(super) fn runs(language: &str, text: &str) -> Arc<[Run]> {
    cache::get_or_insert(language, text, || {
        let runs = if names::is_console(language) {
            console::runs(text)
        } else {
            syntax::runs(language, text)
        };
        runs.0.into()
    })
}
