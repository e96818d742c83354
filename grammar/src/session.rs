//! What all rules share while one book is parsed.

use std::any::Any;
use std::borrow::Cow;

use crate::behavior::Behavior;
use crate::definitions::Definitions;
use crate::inline::Buffers;
use crate::leaf::book_section::Sections;
use crate::limits::{self, EXPANSION_TOO_LARGE, MAX_DIAGNOSTICS_PER_FILE, TOO_MANY_DIAGNOSTICS};
use crate::rules::{Grammar, Rule};
use crate::text::{Source, Text};
use crate::tree::{Attributes, Block, BlockKind, Span};
use crate::{Code, Diagnostic, Settings, Severity};

pub(crate) struct Session<'a> {
    pub(crate) grammar: Grammar,
    pub(crate) behavior: Behavior,
    /// The file being read, and its index among the book's.
    pub(crate) source: Source<'a>,
    pub(crate) file: usize,
    pub(crate) definitions: Definitions<'a>,
    pub(crate) sections: Sections,
    pub(crate) buffers: Buffers<'a>,
    /// The document's settings, with the caller's over them.
    pub(crate) settings: Settings,
    /// Blocks that were written inside another. They follow the next one that is built.
    pub(crate) displaced: Vec<Block<'a>>,
    memories: Vec<Box<dyn Any>>,
    sources: Vec<Source<'a>>,
    reports: Vec<Report>,
    /// `None` once it is spent.
    expansion_left: Option<usize>,
}

/// The diagnostics of one file.
#[derive(Default, Clone)]
struct Report {
    diagnostics: Vec<Diagnostic>,
    has_fatal: bool,
}

impl<'a> Session<'a> {
    pub(crate) fn new(texts: &[&'a str], rules: &[Rule], behavior: Behavior) -> Self {
        let sources: Vec<_> = texts.iter().map(|text| Source::new(text)).collect();
        Self {
            grammar: Grammar::new(rules, &behavior),
            behavior,
            source: sources.first().copied().unwrap_or_default(),
            file: 0,
            definitions: Definitions::default(),
            sections: Sections::default(),
            buffers: Buffers::default(),
            settings: Settings::default(),
            displaced: Vec::new(),
            memories: Vec::new(),
            reports: vec![Report::default(); sources.len()],
            sources,
            expansion_left: Some(limits::expansion_budget(texts.iter().map(|it| it.len()).sum())),
        }
    }

    pub(crate) fn enter(&mut self, file: usize) {
        (self.file, self.source) = (file, self.sources[file]);
    }

    /// The text of every file.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &'a str> {
        self.sources.iter().map(|source| source.text)
    }

    /// What a rule keeps for the whole book, in a type of its own.
    pub(crate) fn memory<T: Any + Default>(&mut self) -> &mut T {
        let index = self.memories.iter().position(|memory| memory.is::<T>()).unwrap_or_else(|| {
            self.memories.push(Box::<T>::default());
            self.memories.len() - 1
        });
        self.memories[index].downcast_mut().expect("it was found by its type")
    }

    /// Lets the rules revise a block that lies in `depth` containers.
    #[inline]
    pub(crate) fn finish(&mut self, block: &mut Block<'a>, depth: usize) {
        for rule in 0..self.grammar.finishes.len() {
            self.grammar.finishes[rule](block, depth, self);
        }
    }

    /// A block that a rule makes inside another, revised as any block is.
    pub(crate) fn finished(&mut self, kind: BlockKind<'a>, span: Span) -> Block<'a> {
        let mut block = Block { kind, attributes: Attributes::default(), span };
        self.finish(&mut block, 1);
        block
    }

    /// A stretch of the current file that lies within one line.
    #[inline]
    pub(crate) fn text(&self, span: Span) -> Text<'a> {
        Text::from_span(self.source, span)
    }

    /// Text that came from `span` of the current file, perhaps with escapes resolved.
    pub(crate) fn derived_text(&self, text: Cow<'a, str>, span: Span) -> Text<'a> {
        Text::derived(self.source, text, span)
    }

    #[cold]
    pub(crate) fn report(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report_in(self.file, code.at(span, message));
    }

    pub(crate) fn report_in(&mut self, file: usize, diagnostic: Diagnostic) {
        let report = &mut self.reports[file];
        let is_fatal = diagnostic.severity == Severity::Fatal;
        let count = report.diagnostics.len();
        // A flood of small mistakes must not hide the one that forbids output.
        if count < MAX_DIAGNOSTICS_PER_FILE || (is_fatal && !report.has_fatal) {
            report.has_fatal |= is_fatal;
            report.diagnostics.push(diagnostic);
        }
        if count + 1 == MAX_DIAGNOSTICS_PER_FILE {
            let span = report.diagnostics[count].span;
            let message = "further mistakes in this file are not listed";
            report.diagnostics.push(TOO_MANY_DIAGNOSTICS.at(span, message));
        }
    }

    /// Asks to add `bytes` that the author did not type. Once refused, it is always refused.
    pub(crate) fn may_expand(&mut self, bytes: usize, span: Span) -> bool {
        let Some(left) = self.expansion_left else { return false };
        self.expansion_left = left.checked_sub(bytes);
        if self.expansion_left.is_none() {
            self.report(EXPANSION_TOO_LARGE, span, "the text expands to many times its own size");
        }
        self.expansion_left.is_some()
    }

    /// The diagnostics of each file, in the order of its text.
    pub(crate) fn into_diagnostics(mut self) -> impl Iterator<Item = Vec<Diagnostic>> {
        for (file, diagnostic) in self.definitions.notes.unused() {
            self.report_in(file, diagnostic);
        }
        if let Some((file, diagnostic)) = self.sections.unended() {
            self.report_in(file, diagnostic);
        }
        self.reports.into_iter().map(|Report { mut diagnostics, .. }| {
            diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
            diagnostics
        })
    }
}
