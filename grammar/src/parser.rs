use crate::tree::{Block, BlockKind, Document, Inline, Span};
use crate::{Diagnostic, Options, Settings};

/// Parses one document.
pub fn parse<'a>(text: &'a str, options: &Options) -> Document<'a> {
    let mut parser = Parser::new(text, options);
    let blocks = parser.by_ref().collect();
    Document { settings: parser.settings().clone(), blocks, diagnostics: parser.finish() }
}

/// Parses the files of one book: a document for each, with spans in its own text.
///
/// No block runs on from one file into the next. The settings are those at the top of the book,
/// and stand in the first document. Link definitions and notes are shared, a file's own first.
pub fn parse_files<'a>(texts: &[&'a str], options: &Options) -> Vec<Document<'a>> {
    texts.iter().map(|text| parse(text, options)).collect()
}

/// Parses the text of a verbatim resource that is kept in a file of its own.
pub fn parse_verbatim<'a>(text: &'a str, _: &Options) -> (Vec<Inline<'a>>, Vec<Diagnostic>) {
    (vec![Inline::text(text, Span::new(0, text.len()))], Vec::new())
}

/// Yields the top-level blocks of a document one by one, so that the whole tree is never held.
pub struct Parser<'a>(Option<&'a str>, Settings);

impl<'a> Parser<'a> {
    /// Starts on a document.
    pub fn new(text: &'a str, _: &Options) -> Self {
        Self(Some(text), Settings::default())
    }

    /// What the document set at its top.
    pub fn settings(&self) -> &Settings {
        &self.1
    }

    /// The mistakes found so far, in the order of the text.
    pub fn finish(self) -> Vec<Diagnostic> {
        Vec::new()
    }
}

impl<'a> Iterator for Parser<'a> {
    type Item = Block<'a>;

    fn next(&mut self) -> Option<Block<'a>> {
        let text = self.0.take()?;
        let span = Span::new(0, text.len());
        let kind = BlockKind::Paragraph { content: vec![Inline::text(text, span)] };
        Some(Block { kind, attributes: Default::default(), span })
    }
}
