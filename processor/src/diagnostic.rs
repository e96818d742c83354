//! Mistakes, gathered from all the files of a book and placed at their lines.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use markua_grammar::tree::Span;
use markua_grammar::{Code, Severity};

/// A mistake, at its line in the author's own file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How bad it is.
    pub severity: Severity,
    /// The stable name of the kind of mistake, such as `missing-resource`.
    pub code: &'static str,
    /// What is wrong here.
    pub message: String,
    /// What to do about it.
    pub hint: &'static str,
    /// The file, reached by the path that the manuscript was opened with.
    pub file: PathBuf,
    /// Counted from 1.
    pub line: usize,
    /// Counted in characters, from 1.
    pub column: usize,
    /// The line, or the part of a very long line that is near the mistake.
    pub excerpt: String,
    /// The bytes of `excerpt` that are meant. There may be none.
    pub highlight: Range<usize>,
}

/// How many mistakes of one kind are listed for one file.
const MOST_OF_A_KIND: usize = 10_000;
/// How many bytes of a line are kept on each side of a mistake.
const EXCERPT_REACH: usize = 160;

impl Diagnostic {
    /// Places the mistakes that were found in `text`, in the order of the text and without repeats.
    ///
    /// ```
    /// use markua::{Diagnostic, decode};
    ///
    /// let decoded = decode(b"# Tea\n\nA caf\xE9.");
    /// let placed = Diagnostic::locate("tea.md", &decoded.text, decoded.diagnostics.clone());
    /// assert_eq!((placed[0].line, placed[0].column), (3, 6));
    /// ```
    pub fn locate(
        file: impl AsRef<Path>,
        text: &str,
        mut found: Vec<markua_grammar::Diagnostic>,
    ) -> Vec<Self> {
        found.sort_by_key(|it| it.span.start());
        let mut seen = HashSet::new();
        found.retain(|it| seen.insert((it.span.start(), it.code, it.message.clone())));
        drop_excess(&mut found);
        let mut cursor = Cursor { text, offset: 0, line: 1, column: 1 };
        let place = |it: markua_grammar::Diagnostic| {
            cursor.advance_to(it.span.start());
            let (excerpt, highlight) = cursor.excerpt(it.span.range().len());
            Self {
                severity: it.severity,
                code: it.code,
                message: it.message,
                hint: it.hint,
                file: file.as_ref().to_owned(),
                line: cursor.line,
                column: cursor.column,
                excerpt,
                highlight,
            }
        };
        found.into_iter().map(place).collect()
    }

    /// A mistake that concerns a whole file or folder.
    pub(crate) fn about(path: &Path, code: Code, message: String) -> Self {
        Self::locate(path, "", vec![code.at(Span::default(), message)]).remove(0)
    }
}

/// Keeps the first [`MOST_OF_A_KIND`] of each kind. The last of those tells of the rest.
fn drop_excess(found: &mut Vec<markua_grammar::Diagnostic>) {
    let mut counts: HashMap<&str, (usize, usize)> = HashMap::new();
    found.iter().for_each(|it| counts.entry(it.code).or_default().1 += 1);
    found.retain_mut(|it| {
        let (passed, total) = counts.entry(it.code).or_default();
        *passed += 1;
        if *passed == MOST_OF_A_KIND && *total > MOST_OF_A_KIND {
            it.message += &format!(" (and {} more like it in this file)", *total - MOST_OF_A_KIND);
        }
        *passed <= MOST_OF_A_KIND
    });
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { file, line, column, message, code, .. } = self;
        let severity = if self.severity == Severity::Warning { "warning" } else { "error" };
        write!(formatter, "{}:{line}:{column}: {severity}: {message} [{code}]", file.display())
    }
}

impl std::error::Error for Diagnostic {}

/// It only moves forward, so that placing any number of mistakes reads the text once.
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
    column: usize,
}

impl Cursor<'_> {
    fn advance_to(&mut self, offset: usize) {
        let offset = self.text.floor_char_boundary(offset);
        let mut passed = &self.text[self.offset..offset];
        if let Some(last_break) = passed.rfind('\n') {
            self.line += memchr::memchr_iter(b'\n', passed.as_bytes()).count();
            self.column = 1;
            passed = &passed[last_break + 1..];
        }
        self.column += passed.chars().count();
        self.offset = offset;
    }

    fn excerpt(&self, length: usize) -> (String, Range<usize>) {
        let (before, after) = self.text.split_at(self.offset);
        let before =
            &before[before.ceil_char_boundary(before.len().saturating_sub(EXCERPT_REACH))..];
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = &after[..after.floor_char_boundary(EXCERPT_REACH)];
        let after = after.split(['\n', '\r']).next().unwrap_or_default();
        let highlight = before.len()..before.len() + after.floor_char_boundary(length);
        (format!("{before}{after}"), highlight)
    }
}

/// One of the texts that a build has read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FileId(pub usize);

impl FileId {
    pub fn at(self, span: Span) -> Place {
        Place { file: self, span }
    }
}

/// Where the author wrote something. The default is the start of `Book.txt` or of the only file,
/// which stands for the book as a whole.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Place {
    pub file: FileId,
    pub span: Span,
}

/// The mistakes found so far. Repeats are dropped when they are placed.
#[derive(Debug, Default)]
pub(crate) struct Diagnostics {
    by_file: BTreeMap<FileId, Vec<markua_grammar::Diagnostic>>,
    fatal: bool,
}

impl Diagnostics {
    pub fn report(&mut self, code: Code, place: Place, message: impl Into<String>) {
        self.extend(place.file, [code.at(place.span, message)]);
    }

    pub fn extend(
        &mut self,
        file: FileId,
        found: impl IntoIterator<Item = markua_grammar::Diagnostic>,
    ) {
        let found = found.into_iter().inspect(|it| self.fatal |= it.severity == Severity::Fatal);
        self.by_file.entry(file).or_default().extend(found);
    }

    pub fn append(&mut self, other: Self) {
        for (file, found) in other.by_file {
            self.extend(file, found);
        }
    }

    /// Forgets the warnings of one kind.
    pub fn silence(&mut self, code: Code) {
        let name = code.at(Span::default(), "").code;
        self.by_file.values_mut().for_each(|found| found.retain(|it| it.code != name));
    }

    pub fn forbid_output(&self) -> bool {
        self.fatal
    }

    /// `source` gives the path and the text of a file.
    pub fn locate<'a>(self, source: impl Fn(FileId) -> (PathBuf, &'a str)) -> Vec<Diagnostic> {
        let in_file = |(file, found)| {
            let (path, text) = source(file);
            Diagnostic::locate(path, text, found)
        };
        self.by_file.into_iter().filter(|(_, found)| !found.is_empty()).flat_map(in_file).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SLIP: Code = Code::warning("slip", "mend it");

    #[test]
    fn columns_count_characters_and_repeats_go() {
        let at = |start, end| SLIP.at(Span::new(start, end), "here");
        let placed = Diagnostic::locate("a.md", "é\nçà x\ny", vec![at(8, 11), at(0, 2), at(8, 11)]);
        let shown: Vec<_> = placed
            .iter()
            .map(|it| (it.line, it.column, &it.excerpt[it.highlight.clone()]))
            .collect();
        assert_eq!(shown, [(1, 1, "é"), (2, 4, "x")]);
    }

    #[test]
    fn a_very_long_line_is_cut_around_each_mistake() {
        let text = "é".repeat(50_000);
        let found = (0..50_000).map(|n| SLIP.at(Span::new(2 * n, 2 * n + 2), "here")).collect();
        let placed = Diagnostic::locate("a.md", &text, found);
        let last = placed.last().unwrap();
        assert_eq!(
            (last.column, &*last.message),
            (10_000, "here (and 40000 more like it in this file)")
        );
        assert!(placed.iter().all(|it| it.excerpt.len() <= 2 * EXCERPT_REACH));
    }
}
