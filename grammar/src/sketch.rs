//! For tests: parses with a few chosen rules, and shows the tree on one line.

use crate::dialect;
use crate::rules::Rule;
use crate::tree::*;
use crate::{Dialect, Options};

/// Attribute lists above blocks and after inlines.
pub(crate) const ATTRIBUTES: Rule = Rule::All(&[
    crate::attributes::syntax::MARKUA_ATTRIBUTES,
    crate::leaf::attribute_line::ATTRIBUTE_LINE,
    crate::inline::attribute_list::INLINE_ATTRIBUTES,
]);

fn parse<'a>(rules: &'static [Rule], text: &'a str) -> Document<'a> {
    let dialect = dialect::Definition { preamble: None, rules, ..Dialect::Markua030.definition() };
    crate::parser::parse_with(&[text], &Options::default(), dialect).remove(0)
}

/// The blocks, then each diagnostic as `!code@offset`.
pub(crate) fn sketch(rules: &'static [Rule], text: &str) -> String {
    let document = parse(rules, text);
    let diagnostics =
        document.diagnostics.iter().map(|it| format!("!{}@{}", it.code, it.span.start()));
    spaced(document.blocks.iter().map(block).chain(diagnostics))
}

/// The content of the first paragraph.
pub(crate) fn sketch_inlines(rules: &'static [Rule], text: &str) -> String {
    match &parse(rules, text).blocks[0].kind {
        BlockKind::Paragraph { content } => inlines(content),
        other => panic!("not a paragraph: {other:?}"),
    }
}

pub(crate) fn spaced(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(" ")
}

pub(crate) fn blocks(blocks: &[Block]) -> String {
    spaced(blocks.iter().map(block))
}

pub(crate) fn block(node: &Block) -> String {
    let list = attributes(&node.attributes);
    match &node.kind {
        BlockKind::Paragraph { content } => format!("paragraph{list}({})", inlines(content)),
        BlockKind::Heading { level, role, content } => {
            let role = format!(" {role:?}").to_lowercase().replace(" plain", "");
            format!("heading[{level}{role}]{list}({})", inlines(content))
        }
        BlockKind::ThematicBreak => format!("thematic-break{list}"),
        BlockKind::Quote { blocks: inside } => format!("quote{list}({})", blocks(inside)),
        BlockKind::Aside { blocks: inside } => format!("aside{list}({})", blocks(inside)),
        BlockKind::Blurb { blocks: inside } => format!("blurb{list}({})", blocks(inside)),
        BlockKind::List { numbering, items } => {
            let numbers = numbering.map(|it| format!("[{} {}]", it.style.symbol(), it.start));
            format!("list{}{list}({})", numbers.unwrap_or_default(), spaced(items.iter().map(item)))
        }
        BlockKind::DefinitionList { definitions } => {
            format!("definition-list{list}({})", spaced(definitions.iter().map(definition)))
        }
        BlockKind::Resource(inside) => resource(inside, &list),
        BlockKind::Note { label, blocks: inside, .. } => {
            format!("note[{label}]({})", blocks(inside))
        }
        BlockKind::Directive { directive } => format!("directive[{directive:?}]{list}"),
        BlockKind::Quiz(quiz) => {
            format!("{}{list}({})", quiz.kind.name(), crate::quiz::testing::quiz(quiz))
        }
        BlockKind::Html { html } => format!("html({html})"),
    }
}

fn item(item: &Item) -> String {
    format!("{}({})", if item.tight { "tight" } else { "loose" }, blocks(&item.blocks))
}

fn definition(it: &Definition) -> String {
    let details = spaced(it.details.iter().map(item));
    format!("term{}({}) {details}", attributes(&it.attributes), inlines(&it.term))
}

fn resource(it: &Resource, list: &str) -> String {
    let (location, content) = match &it.content {
        Content::Local { path: location } | Content::Web { url: location } => {
            (format!(" {location}"), None)
        }
        Content::Text { text, .. } => (String::new(), Some(text.to_string())),
        Content::Verbatim { content } => (String::new(), Some(inlines(content))),
        Content::Table(inside) => (String::new(), Some(table(inside))),
    };
    let alt = if it.alt.is_empty() { String::new() } else { format!(" alt={}", it.alt) };
    let title = it.title.as_ref().map(|title| format!(" title={}", inlines(&title.content)));
    let content = content.map(|content| format!("({content})")).unwrap_or_default();
    let kind = format!("{:?}", it.kind).to_lowercase();
    format!("{kind}[{}{location}{alt}{}]{list}{content}", it.format, title.unwrap_or_default())
}

fn table(table: &Table) -> String {
    let row = |row: &Row| {
        row.cells.iter().map(|cell| inlines(&cell.content)).collect::<Vec<_>>().join("|")
    };
    let rows = table.head.iter().chain(table.bodies.iter().flatten()).chain(&table.foot);
    rows.map(row).collect::<Vec<_>>().join(" / ")
}

fn inlines(content: &[Inline]) -> String {
    content.iter().map(inline).collect()
}

fn inline(node: &Inline) -> String {
    let list = attributes(&node.attributes);
    match &node.kind {
        InlineKind::Text { text } => text.to_string(),
        InlineKind::Abbreviation { text, meaning } => format!("abbreviation[{meaning}]({text})"),
        InlineKind::LineBreak => "<br>".into(),
        InlineKind::Code { text } => format!("code{list}({text})"),
        InlineKind::Styled { style, content } => {
            format!("{}{list}({})", format!("{style:?}").to_lowercase(), inlines(content))
        }
        InlineKind::Span { content } => format!("span{list}({})", inlines(content)),
        InlineKind::Link { destination, content, .. } => {
            format!("link[{destination}]{list}({})", inlines(content))
        }
        InlineKind::Resource(inside) => resource(inside, &list),
        InlineKind::NoteReference { label, .. } => format!("note[{label}]"),
        InlineKind::Html { html } => format!("html({html})"),
    }
}

pub(crate) fn attributes(list: &Attributes) -> String {
    let pairs = list.iter().map(|pair| format!("{}={}", pair.key, pair.value));
    let entries = list.index_entries().iter().map(|entry| {
        format!("i={}", entry.path.iter().map(|part| inlines(part)).collect::<Vec<_>>().join("!"))
    });
    if list.is_empty() { String::new() } else { format!("{{{}}}", spaced(pairs.chain(entries))) }
}
