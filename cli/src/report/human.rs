//! Diagnostics for people: the first of each kind with its line of source, the others a line each.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use markua::Diagnostic;
use markua_grammar::Severity;

/// How many further mistakes of a kind a build lists.
const REPEATS_LISTED: usize = 8;

/// Whether a long list of mistakes of one kind is cut short.
#[derive(Clone, Copy, PartialEq)]
pub enum Repeats {
    Some,
    All,
}

pub fn plain_text(diagnostics: &[Diagnostic], repeats: Repeats) -> String {
    render(&Renderer::plain(), diagnostics, repeats)
}

pub(super) fn styled_text(diagnostics: &[Diagnostic], repeats: Repeats) -> String {
    render(&Renderer::styled(), diagnostics, repeats)
}

/// Such as `1 error and 3 warnings`. `None` when all is well.
pub fn tally(diagnostics: &[Diagnostic]) -> Option<String> {
    let warnings = diagnostics.iter().filter(|found| found.severity == Severity::Warning).count();
    let counts = [(diagnostics.len() - warnings, "error"), (warnings, "warning")].into_iter();
    counts
        .filter(|(count, _)| *count > 0)
        .map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }))
        .reduce(|errors, warnings| format!("{errors} and {warnings}"))
}

fn render(renderer: &Renderer, diagnostics: &[Diagnostic], repeats: Repeats) -> String {
    let mut text = String::new();
    for (first, others) in by_kind(diagnostics) {
        text += &renderer.render(&[in_full(first)]);
        text.push('\n');
        let listed = if repeats == Repeats::All { usize::MAX } else { REPEATS_LISTED };
        for Diagnostic { file, line, column, message, .. } in others.iter().take(listed) {
            text += &printable(&format!("  also {}:{line}:{column}: {message}", file.display()));
            text.push('\n');
        }
        if others.len() > listed {
            text += &format!("  and {} more, which `markua check` lists\n", others.len() - listed);
        }
        text.push('\n');
    }
    text
}

/// The worst come last, where they are still on the screen.
fn by_kind(diagnostics: &[Diagnostic]) -> Vec<(&Diagnostic, Vec<&Diagnostic>)> {
    let mut kinds: Vec<(&Diagnostic, Vec<_>)> = Vec::new();
    for found in diagnostics {
        let is_alike =
            |first: &Diagnostic| (first.code, first.severity) == (found.code, found.severity);
        match kinds.iter_mut().find(|(first, _)| is_alike(first)) {
            Some((_, others)) => others.push(found),
            None => kinds.push((found, Vec::new())),
        }
    }
    kinds.sort_by_key(|(first, _)| first.severity);
    kinds
}

fn in_full(diagnostic: &Diagnostic) -> Group<'_> {
    let Diagnostic { line, column, excerpt, highlight, .. } = diagnostic;
    let level =
        if diagnostic.severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
    let group =
        Group::with_title(level.primary_title(printable(&diagnostic.message)).id(diagnostic.code));
    let path = printable(&diagnostic.file.to_string_lossy());
    let snippet = Snippet::source(excerpt)
        .line_start(*line)
        .annotation(AnnotationKind::Primary.span(highlight.clone()));
    let starts_the_line = excerpt[..highlight.start].chars().count() + 1 == *column;
    let origin = Origin::path(path.clone()).line(*line).char_column(*column);
    let group = match (excerpt.is_empty(), starts_the_line) {
        // The mistake is of the file, or the book, as a whole.
        _ if (*line, *column) == (1, 1) && highlight.is_empty() => {
            group.element(Origin::path(path))
        }
        (true, _) => group.element(origin),
        (false, true) => group.element(snippet.path(path)),
        // The snippet would count its column from where the long line was cut.
        (false, false) => group.element(origin).element(snippet),
    };
    group.element(Level::HELP.message(diagnostic.hint))
}

/// A message quotes the manuscript, which must not be able to steer the terminal.
fn printable(text: &str) -> String {
    text.replace('\n', " ").replace(char::is_control, "\u{fffd}")
}
