//! What a manuscript holds that Markua 0.30 has no way to say.

use std::collections::{HashMap, HashSet};

use markua_grammar::tree::{
    Alignment, Attribute, BlockKind, Content, Directive, InlineKind, NoteKind, Resource, Span,
    Table,
};

use super::{Chapter, NOT_CARRIED_OVER};
use crate::book::syntax::{Node, walk};
use crate::diagnostic::Diagnostics;
use crate::write::markua::{SHARED_WITH_HTML, keyword};

/// The attributes of Markua 0.10 that later versions dropped.
const DROPPED: [&str; 5] =
    ["list-title", "instructor", "course", "course-sample", "course-instructor"];
const RAW_HTML: &str = "Markua leaves out raw HTML, unless it is built with `--raw-html keep`";

pub(super) fn list(chapter: &Chapter, diagnostics: &mut Diagnostics) {
    let mut report = |span: Span, message: String| {
        diagnostics.report(NOT_CARRIED_OVER, chapter.file.at(span), message)
    };
    let mut visit = |node: Node| {
        for pair in node.attributes().iter() {
            if (pair.html && !SHARED_WITH_HTML.contains(&&*pair.key))
                || DROPPED.contains(&&*pair.key)
            {
                report(pair.span, format!("Markua 0.30 has no attribute `{}`", pair.key));
            }
        }
        if let Some((span, message)) = loss(node) {
            report(span, message.into());
        }
    };
    chapter.document.blocks.iter().for_each(|block| walk(block, &mut visit));
    for found in chapter.document.diagnostics.iter().filter(|it| it.code == "open-suggestion") {
        report(
            found.span,
            "Markua 0.30 has no CriticMarkup, so this suggestion is now a comment".into(),
        );
    }
}

fn loss(node: Node) -> Option<(Span, &'static str)> {
    match node {
        Node::Block(block) => match &block.kind {
            BlockKind::Html { html, .. } if !html.trim_start().starts_with("<!--") => {
                Some(RAW_HTML)
            }
            BlockKind::Resource(resource) => loss_in_resource(resource),
            BlockKind::Heading { level: 7.., .. } => Some("Markua has six levels of heading"),
            BlockKind::Note { kind: NoteKind::Glossary | NoteKind::Citation, .. } => {
                Some("Markua has no glossary or citation notes, so this is now a footnote")
            }
            BlockKind::Directive {
                directive: Directive::Frontmatter | Directive::Lang(_), ..
            } => None,
            BlockKind::Directive { directive, .. } if keyword(directive).is_none() => {
                Some("Markua 0.30 lacks this directive")
            }
            _ => None,
        }
        .map(|message| (block.span, message)),
        Node::Inline(inline) => match &inline.kind {
            InlineKind::Html { html, .. }
                if !html.starts_with("</") && !html.starts_with("<!--") =>
            {
                Some(RAW_HTML)
            }
            InlineKind::Abbreviation { .. } => {
                Some("Markua has no abbreviations, so the meaning of this one is not shown")
            }
            InlineKind::Resource(resource) => loss_in_resource(resource),
            _ => None,
        }
        .map(|message| (inline.span, message)),
        _ => None,
    }
}

fn loss_in_resource(resource: &Resource) -> Option<&'static str> {
    match &resource.content {
        Content::Table(table) => loss_in_table(table),
        _ if resource.format == "mathml" => {
            Some("Markua 0.30 has no MathML, and other processors may show it as code")
        }
        _ => None,
    }
}

fn loss_in_table(table: &Table) -> Option<&'static str> {
    let rows = table.head.iter().chain(table.bodies.iter().flatten()).chain(&table.foot);
    let cells = || rows.clone().flat_map(|row| &row.cells);
    if cells().any(|cell| (cell.columns, cell.rows) != (1, 1)) {
        Some(
            "Markua 0.30 cannot merge cells, so the text of each is now in its first row and column",
        )
    } else if cells().any(|cell| cell.alignment != Alignment::None) {
        Some("Markua 0.30 aligns whole columns, and not single cells")
    } else if table.head.len() > 1 || table.bodies.len() > 1 || table.foot.len() > 1 {
        Some(
            "a table of Markua 0.30 has one header row, one footer row, and no rules between the others",
        )
    } else {
        None
    }
}

/// A new name for each id that Markua 0.30 does not allow.
pub(super) fn rename_ids(
    chapters: &[Chapter],
    diagnostics: &mut Diagnostics,
) -> HashMap<String, String> {
    let mut ids: Vec<(&Chapter, &Attribute)> = Vec::new();
    for chapter in chapters {
        let mut visit = |node| ids.extend(Node::attributes(node).get("id").map(|id| (chapter, id)));
        chapter.document.blocks.iter().for_each(|block| walk(block, &mut visit));
    }
    let mut taken: HashSet<_> = ids.iter().map(|(_, id)| id.value.to_string()).collect();
    let mut renamed = HashMap::new();
    for (chapter, id) in &ids {
        let allowed = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c } else { '-' };
        let mut stem: String = id.value.chars().map(allowed).collect();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem = format!("section-{}", stem.trim_start_matches('-'));
        }
        if stem == id.value || renamed.contains_key(&*id.value) {
            continue;
        }
        let mut names = [stem.clone()]
            .into_iter()
            .chain((taken.len()..).map(|number| format!("{stem}-{number}")));
        let Some(name) = names.find(|name| taken.insert(name.clone())) else { continue };
        let message = format!(
            "`{}` cannot be an id in Markua 0.30; it and its links now say `{name}`",
            id.value
        );
        diagnostics.report(NOT_CARRIED_OVER, chapter.file.at(id.span), message);
        renamed.insert(id.value.to_string(), name);
    }
    renamed
}
