//! The entry points: settings first, then the blocks of every file, then their inlines.

use crate::block::{self, Drafts, Level};
use crate::dialect::Definition;
use crate::inline::{self, Place};
use crate::limits::{MAX_TEXT_BYTES, TEXT_TOO_LARGE};
use crate::preamble::{self, REPEATED_SETTING};
use crate::session::Session;
use crate::tree::{Block, Document, Inline, Span};
use crate::{Diagnostic, Options, Settings};

/// Parses one document.
pub fn parse<'a>(text: &'a str, options: &Options) -> Document<'a> {
    parse_files(&[text], options).pop().unwrap_or_default()
}

/// Parses the files of one book: a document for each, with spans in its own text.
///
/// No block runs on from one file into the next. Settings are read from the top of the first file
/// that holds more than white space, and stand in its document. Link definitions and notes are
/// shared, a file's own first.
pub fn parse_files<'a>(texts: &[&'a str], options: &Options) -> Vec<Document<'a>> {
    parse_with(texts, options, options.definition())
}

pub(crate) fn parse_with<'a>(
    texts: &[&'a str],
    options: &Options,
    dialect: Definition,
) -> Vec<Document<'a>> {
    let (mut session, files) = draft(texts, options, dialect);
    let mut documents = Vec::new();
    for (index, File { settings, drafts }) in files.into_iter().enumerate() {
        session.enter(index);
        let blocks = Level::top(&drafts).build_all(&drafts, &mut session);
        documents.push(Document { settings, blocks, diagnostics: Vec::new() });
    }
    for (document, diagnostics) in documents.iter_mut().zip(session.into_diagnostics()) {
        document.diagnostics = diagnostics;
    }
    documents
}

/// Parses the text of a verbatim resource that is kept in a file of its own.
pub fn parse_verbatim<'a>(text: &'a str, options: &Options) -> (Vec<Inline<'a>>, Vec<Diagnostic>) {
    let (mut session, _) = start(&[text], options, options.definition(), &Settings::default());
    let lines = block::all_lines(session.source);
    let content = inline::parse(&lines, Place::Verbatim, &mut session);
    (content, session.into_diagnostics().flatten().collect())
}

/// Yields the top-level blocks of a document one by one, so that the whole tree is never held.
///
/// ```
/// use markua_grammar::{Options, Parser};
///
/// let mut parser = Parser::new("One.\n\nTwo.", &Options::default());
/// assert_eq!(parser.by_ref().count(), 2);
/// assert!(parser.finish().is_empty());
/// ```
pub struct Parser<'a> {
    session: Session<'a>,
    file: File,
    level: Level<'a>,
}

impl<'a> Parser<'a> {
    /// Reads the settings and the outline of the blocks.
    pub fn new(text: &'a str, options: &Options) -> Self {
        let (session, mut files) = draft(&[text], options, options.definition());
        let file = files.pop().unwrap_or_default();
        Self { session, level: Level::top(&file.drafts), file }
    }

    /// What the document set at its top.
    pub fn settings(&self) -> &Settings {
        &self.file.settings
    }

    /// Reads any blocks that are left, and returns all mistakes in the order of the text.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.by_ref().for_each(drop);
        self.session.into_diagnostics().flatten().collect()
    }
}

impl<'a> Iterator for Parser<'a> {
    type Item = Block<'a>;

    fn next(&mut self) -> Option<Block<'a>> {
        self.level.build_next(&self.file.drafts, &mut self.session)
    }
}

#[derive(Default)]
struct File {
    settings: Settings,
    drafts: Drafts,
}

/// The first phase, after which every definition of the book is known.
fn draft<'a>(
    texts: &[&'a str],
    options: &Options,
    dialect: Definition,
) -> (Session<'a>, Vec<File>) {
    let first = texts.iter().position(|text| !text.trim_start().is_empty()).unwrap_or(0);
    let top = texts.get(first).filter(|text| text.len() <= MAX_TEXT_BYTES).unwrap_or(&"");
    let mut preamble = dialect.preamble.map(|read| read(top)).unwrap_or_default();
    let mut settings = Settings::last_wins(preamble.pairs, |again| {
        let message = format!("`{}` was already set; this later value is used", again.key);
        preamble.diagnostics.push(REPEATED_SETTING.at(again.span, message));
    });
    let (mut session, wrong_values) = start(texts, options, dialect, &settings);
    if !texts.is_empty() {
        let mistakes = preamble.diagnostics.into_iter().chain(wrong_values);
        mistakes.for_each(|diagnostic| session.report_in(first, diagnostic));
    }
    let mut read_file = |index| {
        session.enter(index);
        let start = preamble::after_byte_order_mark(session.source.text);
        if index == first {
            let drafts = block::draft(start.max(preamble.end), &mut session);
            File { settings: std::mem::take(&mut settings), drafts }
        } else {
            File { settings: Settings::default(), drafts: block::draft(start, &mut session) }
        }
    };
    let files = (0..texts.len()).map(&mut read_file).collect();
    (session, files)
}

/// A session under the settings in force, and what is wrong with their values.
fn start<'a>(
    texts: &[&'a str],
    options: &Options,
    dialect: Definition,
    settings: &Settings,
) -> (Session<'a>, Vec<Diagnostic>) {
    let mut behavior = dialect.defaults;
    behavior.keep_raw_html = options.keeps_raw_html();
    let settings = options.over(settings).settings().clone();
    let wrong_values = behavior.apply(&settings);
    let fits = |text: &&str| text.len() <= MAX_TEXT_BYTES;
    let readable: Vec<_> = texts.iter().map(|text| if fits(text) { *text } else { "" }).collect();
    let mut session = Session::new(&readable, dialect.rules, behavior);
    session.settings = settings;
    for (file, _) in texts.iter().enumerate().filter(|(_, text)| !fits(text)) {
        session.report_in(file, TEXT_TOO_LARGE.at(Span::default(), "the text is over 1 GiB"));
    }
    (session, wrong_values)
}
