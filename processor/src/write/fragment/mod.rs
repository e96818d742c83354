//! One document as an HTML fragment, in the markup that the spec's examples show.

mod attributes;
mod block;
mod inline;
mod linked;
mod literal;
mod notes;
mod quiz;
mod resource;
mod table;

use std::collections::HashSet;

use markua_grammar::{Diagnostic, Options, Parser};

pub(crate) use attributes::{ATTRIBUTE_TAKEN, DUPLICATE_ID};

use crate::Resources;
use crate::resource::Formulas;

/// The HTML of one document, and the mistakes found in it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    /// No page around it, no highlighting, and no generated numbers or lists.
    pub html: String,
    /// In the order of the text, with spans in it.
    pub diagnostics: Vec<Diagnostic>,
}

/// Converts one document. `resources` supplies the code, tables and formulas that it links to.
///
/// ```
/// use markua::{NoResources, Options, to_html};
///
/// let fragment = to_html("W> Bees *sting*.", &Options::default(), &NoResources);
/// assert!(fragment.html.contains(r#"<aside class="blurb warning">"#));
/// ```
pub fn to_html(text: &str, options: &Options, resources: &dyn Resources) -> Fragment {
    let mut parser = Parser::new(text, options);
    let mut writer = Writer {
        // Enough for real text, so that the buffer is not copied as it grows.
        html: String::with_capacity(text.len() + text.len() / 3),
        options: options.over(parser.settings()),
        resources,
        ids: HashSet::new(),
        notes: notes::Notes::default(),
        formulas: None,
        in_linked_file: false,
        diagnostics: Vec::new(),
    };
    for block in &mut parser {
        writer.block(&block, block::Spacing::Loose);
    }
    writer.note_lists();
    let mut diagnostics = parser.finish();
    diagnostics.append(&mut writer.diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
    Fragment { html: writer.html, diagnostics }
}

struct Writer<'r, 'a> {
    html: String,
    /// The caller's options over the document's settings.
    options: Options,
    resources: &'r dyn Resources,
    ids: HashSet<String>,
    notes: notes::Notes<'a>,
    formulas: Option<Formulas>,
    /// A linked file may link to no other, which rules out a circle.
    in_linked_file: bool,
    diagnostics: Vec<Diagnostic>,
}

impl Writer<'_, '_> {
    #[inline]
    fn push(&mut self, markup: &str) {
        self.html.push_str(markup);
    }

    #[inline]
    fn text(&mut self, text: &str) {
        super::escape::push_text(&mut self.html, text);
    }

    #[inline]
    fn start_line(&mut self) {
        if self.html.as_bytes().last().is_some_and(|last| *last != b'\n') {
            self.html.push('\n');
        }
    }

    #[inline]
    fn close_line(&mut self, name: &str) {
        self.push("</");
        self.push(name);
        self.push(">\n");
    }
}
