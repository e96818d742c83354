//! A code block as it is shown: cropped, numbered, and with its changes marked.

use std::ops::Range;
use std::sync::{Arc, LazyLock, OnceLock};

use markua_grammar::tree::{Attribute, Attributes, Span};
use markua_grammar::{Code, Diagnostic, Dialect, Options};
use memchr::memmem::Finder;
use rayon::prelude::*;

use super::highlight::{self, Run, TokenKind};

const BAD_LINE_NUMBER: Code =
    Code::warning("bad-line-number", "give a whole number, such as `crop-start: 10`");
const CROP_OUTSIDE_CODE: Code = Code::warning(
    "crop-outside-code",
    "lines count from 1; `crop-start` must be a line of the code, and not after `crop-end`",
);
const UNPAIRED_CODE_MARKER: Code = Code::warning(
    "unpaired-code-marker",
    "end each `markua-start-insert` or `markua-start-delete` with the matching `markua-end-` word",
);
const OLDER_CODE_MARKER: Code = Code::warning(
    "older-code-marker",
    "write `markua-` for `leanpub-`, or choose the dialect `lfm`",
);

/// What the author's markers say of a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Change {
    Inserted,
    Deleted,
}

/// One line of a listing, without its line end.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct CodeLine {
    /// `None` when the listing shows no numbers.
    pub number: Option<i64>,
    pub change: Option<Change>,
    pub tokens: Vec<Token>,
}

/// A stretch of a line in one colour.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub text: String,
}

/// The lines of code to show. They are highlighted when first asked for.
#[derive(Debug, Clone, Default)]
pub(crate) struct Listing {
    text: String,
    changes: Vec<Option<Change>>,
    first_number: Option<usize>,
    language: Option<String>,
    runs: OnceLock<Arc<[Run]>>,
}

impl Listing {
    /// Applies the attributes of a code resource and the markers in it. `span` is the resource's.
    pub fn new(
        text: &str,
        attributes: &Attributes,
        options: &Options,
        span: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let lines = split_lines(text);
        let shown = crop(lines.len(), attributes, diagnostics);
        let number_from = line_number(attributes, "number-from", diagnostics).unwrap_or(1);
        let numbered = attributes.value("line-numbers") == Some("true");
        let mut listing = Self { first_number: numbered.then_some(number_from), ..Self::default() };

        // Markers are read from the top, as a cropped part may lie inside a marked stretch.
        let mut markers = Markers::new(options);
        for (index, line) in lines.iter().enumerate() {
            if !markers.read(line, index + 1) && shown.contains(&index) {
                listing.text.push_str(line);
                listing.text.push('\n');
                listing.changes.push(markers.change);
            }
        }
        diagnostics.extend(markers.finish(span));
        listing
    }

    /// A quick test for the usual case, in which [`Listing::new`] would keep the text as it is.
    pub fn shows_as_written(text: &str, attributes: &Attributes, options: &Options) -> bool {
        static MARKERS: LazyLock<[Finder; 2]> =
            LazyLock::new(|| ["markua-", Markers::OLDER].map(Finder::new));
        let has_marker = || MARKERS.iter().any(|marker| marker.find(text.as_bytes()).is_some());
        let is_crop = |it: &Attribute| it.key.starts_with("crop-") || it.key == "number-from";
        !attributes.iter().any(is_crop)
            && (text.is_empty() || text.ends_with('\n'))
            && (Markers::new(options).prefixes.is_empty() || !has_marker())
    }

    /// Sets the language from the resource's format, or for `guess` from its file name and text.
    #[must_use]
    pub fn with_language(mut self, format: &str, file_name: Option<&str>) -> Self {
        self.language = highlight::language(format, file_name, &self.text);
        self
    }

    /// The lines that are shown, each ended by `\n`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The language in lower case, as stated or guessed. `None` is plain text.
    pub fn language(&self) -> Option<&str> {
        self.language.as_deref()
    }

    /// Each line with its number, its change and its colours.
    pub fn lines(&self) -> Arc<[CodeLine]> {
        let mut runs = self.runs().iter().peekable();
        let mut start = 0;
        let lines = self.text.split_terminator('\n').zip(&self.changes).enumerate();
        lines
            .map(|(index, (line, &change))| {
                let end = start + line.len();
                let mut tokens = Vec::new();
                while start < end {
                    while runs.next_if(|run| run.end <= start).is_some() {}
                    let (kind, stop) = runs
                        .peek()
                        .map_or((TokenKind::Plain, end), |run| (run.kind, run.end.min(end)));
                    tokens.push(Token { kind, text: self.text[start..stop].to_owned() });
                    start = stop;
                }
                start += 1;
                let number = self.first_number.map(|first| (first + index) as i64);
                CodeLine { number, change, tokens }
            })
            .collect()
    }

    fn runs(&self) -> &[Run] {
        match &self.language {
            Some(language) => self.runs.get_or_init(|| highlight::runs(language, &self.text)),
            None => &[],
        }
    }
}

/// Highlights on all cores, so that [`Listing::lines`] has no work left.
pub(crate) fn highlight_all(listings: &[&Listing]) {
    listings.par_iter().for_each(|listing| {
        listing.runs();
    });
}

/// Splits at `\n`, `\r\n` and a lone `\r`.
fn split_lines(text: &str) -> Vec<&str> {
    text.lines().flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')).collect()
}

fn line_number(
    attributes: &Attributes,
    key: &str,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<usize> {
    let attribute = attributes.get(key)?;
    let number = attribute.value.trim().parse::<u32>().ok();
    if number.is_none() {
        let message = format!("`{key}` is `{}`, which is no line number", attribute.value);
        diagnostics.push(BAD_LINE_NUMBER.at(attribute.span, message));
    }
    number.map(|number| number as usize)
}

/// The indices of the lines to show: all of them if the range holds none.
fn crop(count: usize, attributes: &Attributes, diagnostics: &mut Vec<Diagnostic>) -> Range<usize> {
    let first = line_number(attributes, "crop-start", diagnostics).unwrap_or(1).max(1);
    let last = line_number(attributes, "crop-end", diagnostics).unwrap_or(count);
    let Some(attribute) = attributes.get("crop-start").or(attributes.get("crop-end")) else {
        return 0..count;
    };
    let fault = if first > count {
        format!("the crop starts at line {first}, but the code has {count} lines")
    } else if last < first {
        format!("the crop ends at line {last}, before its start at line {first}")
    } else {
        return first - 1..last;
    };
    diagnostics.push(CROP_OUTSIDE_CODE.at(attribute.span, format!("{fault}; all of it is shown")));
    0..count
}

/// Follows the magic words that start and end inserted and deleted code.
struct Markers {
    prefixes: &'static [&'static str],
    change: Option<Change>,
    opened_at: usize,
    /// Only the first is kept: one lost marker throws off all that follow.
    fault: Option<(Code, String)>,
}

impl Markers {
    const OLDER: &str = "leanpub-";
    const WORDS: [(&str, Option<Change>, Option<Change>); 4] = [
        ("start-insert", None, Some(Change::Inserted)),
        ("end-insert", Some(Change::Inserted), None),
        ("start-delete", None, Some(Change::Deleted)),
        ("end-delete", Some(Change::Deleted), None),
    ];

    fn new(options: &Options) -> Self {
        let prefixes: &[&str] = match options.dialect() {
            _ if options.is_detected() => &["markua-", Self::OLDER],
            Dialect::Markua030 | Dialect::Markua031 => &["markua-"],
            Dialect::Markua010 | Dialect::Lfm => &["markua-", Self::OLDER],
            _ => &[],
        };
        Self { prefixes, change: None, opened_at: 0, fault: None }
    }

    /// The magic word in a line, with the state that it expects and the one that it leaves.
    fn find(line: &str, prefix: &str) -> Option<(&'static str, Option<Change>, Option<Change>)> {
        line.match_indices(prefix).find_map(|(at, _)| {
            let rest = &line[at + prefix.len()..];
            Self::WORDS.into_iter().find(|(word, ..)| rest.starts_with(word))
        })
    }

    /// Whether the line is a marker, and so is not shown.
    fn read(&mut self, line: &str, number: usize) -> bool {
        if self.prefixes.is_empty() || !line.contains('-') {
            return false;
        }
        let found = self.prefixes.iter().find_map(|prefix| Self::find(line, prefix));
        let Some((word, expected, change)) = found else {
            if let Some((word, ..)) = Self::find(line, Self::OLDER) {
                let message = format!("`leanpub-{word}` in line {number} of the code is shown");
                self.fault.get_or_insert((OLDER_CODE_MARKER, message));
            }
            return false;
        };
        if self.change != expected {
            let message = format!("`{word}` in line {number} of the code is out of turn");
            self.fault.get_or_insert((UNPAIRED_CODE_MARKER, message));
        }
        (self.change, self.opened_at) = (change, number);
        true
    }

    fn finish(mut self, span: Span) -> Option<Diagnostic> {
        if self.change.is_some() {
            let message = format!("the marker in line {} of the code has no end", self.opened_at);
            self.fault.get_or_insert((UNPAIRED_CODE_MARKER, message));
        }
        self.fault.map(|(code, message)| code.at(span, message))
    }
}
