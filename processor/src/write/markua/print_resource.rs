//! Code, math, images and tables as Markua 0.30.

use std::iter;

use markua_grammar::tree::{
    Alignment, BlockKind, Content, Resource, ResourceType, Row, Table, Title,
};
use markua_grammar::{Options, parse};

use super::print::{Pairs, Printer};
use super::print_inline::{backticks, code_span, location};
use super::respell::with_current_markers;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Block,
    AmongText,
}

impl Printer<'_> {
    /// Replaces the pairs that say what a resource is with those that its printed form lacks.
    pub fn describe(&self, resource: &Resource, standing: Standing, pairs: &mut Pairs) {
        pairs.retain(|(key, _)| !matches!(key.as_str(), "type" | "format" | "title" | "alt"));
        let mut add = |key: &str, value: &str| pairs.push((key.into(), value.into()));
        let kind = format!("{:?}", resource.kind).to_lowercase();
        match &resource.content {
            Content::Local { .. } | Content::Web { .. } => {
                let (inferred_kind, inferred_format) = inferred(&self.location(resource));
                if inferred_kind != resource.kind {
                    add("type", &kind);
                }
                if inferred_format != resource.format && resource.format != "guess" {
                    add("format", &resource.format);
                }
            }
            Content::Text { .. } => {
                let is_taken = matches!(&*resource.format, "latexmath" | "asciimath" | "verbatim");
                match resource.kind {
                    ResourceType::Code if is_taken => add("type", &kind),
                    ResourceType::Math if !is_taken => {
                        add("type", &kind);
                        if standing == Standing::AmongText {
                            add("format", &resource.format);
                        }
                    }
                    _ => {}
                }
            }
            Content::Table(table) => {
                let stated = |key: &str| pairs.iter().any(|pair| pair.0 == key);
                let lacks = [
                    ("header", "false", table.head.is_empty()),
                    ("footer", "true", !table.foot.is_empty()),
                ];
                let lacks: Vec<_> =
                    lacks.into_iter().filter(|(key, _, holds)| *holds && !stated(key)).collect();
                pairs.extend(lacks.into_iter().map(|(key, value, _)| (key.into(), value.into())));
            }
            _ => {}
        }
        let is_linked = matches!(resource.content, Content::Local { .. } | Content::Web { .. });
        if let Some(title) =
            resource.title.as_ref().filter(|_| self.title_in_brackets(resource, standing).is_none())
        {
            pairs.push(("title".into(), self.inlines(&title.content)));
        }
        if !is_linked && !resource.alt.is_empty() {
            pairs.push(("alt".into(), resource.alt.to_string()));
        }
    }

    pub fn block_resource(&self, resource: &Resource) -> String {
        let (word, text) = match &resource.content {
            Content::Table(table) => return self.table(table),
            Content::Verbatim { content, .. } => {
                let mut text = String::new();
                self.push_inlines(content, &mut text);
                ("&", text + "\n")
            }
            Content::Text { text, .. } => match (resource.kind, &*resource.format) {
                (ResourceType::Image, _) => ("!", text.to_string()),
                (ResourceType::Math, "latexmath") => ("$", text.to_string()),
                (_, "guess") => ("", with_current_markers(text)),
                (_, format) => (format, with_current_markers(text)),
            },
            _ => return self.short_resource(resource, Standing::Block),
        };
        let fence = backticks(&text, 3);
        format!("{fence}{word}\n{text}{fence}")
    }

    /// A formula among text, or a linked resource.
    pub fn short_resource(&self, resource: &Resource, standing: Standing) -> String {
        if let Content::Text { text, .. } = &resource.content {
            let sugar = match &*resource.format {
                "latexmath" => "$",
                "asciimath" => "@",
                _ => "",
            };
            return code_span(text.trim()) + sugar;
        }
        let alt = [markua_grammar::tree::Inline::text(&*resource.alt, Default::default())];
        let words =
            self.title_in_brackets(resource, standing).map_or(&alt[..], |title| &title.content);
        format!("![{}]({})", self.inlines(words), self.location(resource))
    }

    /// Brackets hold the title of a linked text, and of any other block that had it there.
    fn title_in_brackets<'r, 'a>(
        &self,
        resource: &'r Resource<'a>,
        standing: Standing,
    ) -> Option<&'r Title<'a>> {
        use ResourceType::{Code, Math, Table, Verbatim};
        let is_linked = matches!(resource.content, Content::Local { .. } | Content::Web { .. });
        let is_text = matches!(resource.kind, Code | Math | Table | Verbatim);
        // A comparison must tell a title from alt text.
        let is_free = is_linked && resource.alt.is_empty() && self.source.is_some();
        resource
            .title
            .as_ref()
            .filter(|it| is_free && (is_text || (it.from_alt && standing == Standing::Block)))
    }

    fn location(&self, resource: &Resource) -> String {
        match &resource.content {
            Content::Local { path, .. } => location(self.target.path(path)),
            Content::Web { url, .. } => location(url),
            _ => String::new(),
        }
    }

    /// A table of GFM, whose first row and last row attributes make into body and footer.
    fn table(&self, table: &Table) -> String {
        let rule = table.alignments.iter().map(|alignment| match alignment {
            Alignment::Left => ":--|",
            Alignment::Center => ":-:|",
            Alignment::Right => "--:|",
            _ => "---|",
        });
        let rows = table.head.iter().chain(table.bodies.iter().flatten()).chain(&table.foot);
        let mut lines: Vec<_> = rows.map(|row| self.row(row)).collect();
        lines.insert(lines.len().min(1), iter::once("|").chain(rule).collect());
        lines.join("\n")
    }

    fn row(&self, row: &Row) -> String {
        let mut line = "|".to_owned();
        for cell in &row.cells {
            let text = self.inlines(&cell.content).replace("\\\n", "<br>").replace('\n', "<br>");
            let text = text.strip_prefix("\\|").map_or(text.clone(), |rest| format!("|{rest}"));
            line.push_str(&format!(" {} |", text.replace('|', "\\|")));
            line.push_str(&"  |".repeat(cell.columns as usize - 1));
        }
        line
    }
}

/// The type and format that Markua 0.30 gives to a bare location.
fn inferred(location: &str) -> (ResourceType, String) {
    let text = format!("![]({location})");
    match parse(&text, &Options::default()).blocks.first().map(|block| &block.kind) {
        Some(BlockKind::Resource(resource)) => (resource.kind, resource.format.to_string()),
        _ => (ResourceType::Image, "guess".into()),
    }
}
