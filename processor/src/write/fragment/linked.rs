//! Code, tables, formulas and verbatim text that are kept in files of their own.

use markua_grammar::tree::{Attributes, Content, Resource, ResourceType, Span};
use markua_grammar::{Code, Diagnostic, parse_verbatim};

use super::Writer;
use crate::manuscript::{MISSING_FILE, is_binary};
use crate::resource::parse_table;
use crate::{Decoded, decode};

const UNREADABLE_RESOURCE: Code = Code::error(
    "unreadable-resource",
    "put the file in `resources` beside the document; a web resource needs `--fetch-web`",
);

impl Writer<'_, '_> {
    /// Writes the content of the file, and says whether there was any to write.
    pub(super) fn linked(
        &mut self,
        resource: &Resource,
        list: &Attributes,
        own: &Attributes,
        span: Span,
    ) -> bool {
        let Some(text) = self.read(resource, span) else { return false };
        match resource.kind {
            ResourceType::Table => {
                let (table, mistakes) = parse_table(&text, &resource.format, &self.options);
                self.inside(resource, &text, span, |writer| writer.diagnostics.extend(mistakes));
                let Some(table) = table else { return false };
                let table = self.shaped(&table, list);
                self.open("table", own);
                self.inside(resource, &text, span, |writer| writer.table_rows(&table));
            }
            ResourceType::Verbatim => {
                let (content, mistakes) = parse_verbatim(&text, &self.options);
                self.open_verbatim(list, own);
                self.inside(resource, &text, span, |writer| {
                    writer.diagnostics.extend(mistakes);
                    writer.inlines(&content);
                });
                self.push("</pre>\n");
            }
            _ => self.literal(resource, &text, list, own, span),
        }
        true
    }

    /// A name with no extension, such as `Makefile`, is taken for an image unless its file is text.
    pub(super) fn names_text_file(&self, resource: &Resource) -> bool {
        let Content::Local { path, .. } = &resource.content else { return false };
        resource.format == "guess"
            && self.resources.read(path).is_ok_and(|bytes| !is_binary(&bytes))
    }

    fn read(&mut self, resource: &Resource, span: Span) -> Option<String> {
        let location = location(resource);
        if self.in_linked_file {
            let message = format!("`{location}` cannot be included from an included file");
            self.diagnostics.push(UNREADABLE_RESOURCE.at(span, message));
            return None;
        }
        match self.resources.read(location) {
            Ok(bytes) => {
                let Decoded { text, diagnostics } = decode(&bytes);
                self.inside(resource, &text, span, |writer| writer.diagnostics.extend(diagnostics));
                Some(text.into_owned())
            }
            Err(error) => {
                let message = format!("`{location}` cannot be read: {error}");
                let is_file = matches!(resource.content, Content::Local { .. });
                let is_missing = is_file && error.kind() == std::io::ErrorKind::NotFound;
                let code = if is_missing { MISSING_FILE } else { UNREADABLE_RESOURCE };
                self.diagnostics.push(code.at(span, message));
                None
            }
        }
    }

    /// Moves the mistakes that `write` finds in the file's `text` to `span`, where it is linked.
    fn inside(
        &mut self,
        resource: &Resource,
        text: &str,
        span: Span,
        write: impl FnOnce(&mut Self),
    ) {
        let first = self.diagnostics.len();
        self.in_linked_file = true;
        write(self);
        self.in_linked_file = false;
        let line_ends: Vec<_> = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
        for Diagnostic { message, span: place, .. } in &mut self.diagnostics[first..] {
            let line = 1 + line_ends.partition_point(|end| *end < place.start());
            *message = format!("in line {line} of `{}`: {message}", location(resource));
            *place = span;
        }
    }
}

pub(super) fn location<'r>(resource: &'r Resource) -> &'r str {
    match &resource.content {
        Content::Local { path: location, .. } | Content::Web { url: location, .. } => location,
        _ => "",
    }
}
