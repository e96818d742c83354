//! Blocks of the tree as Markua 0.30.
//!
//! With no source to consult, two blocks print alike exactly when Markua 0.30 cannot tell them
//! apart. That is how a migrated block is compared with its original.

use markua_grammar::tree::{
    Attributes, Block, BlockKind, Definition, Delimiter, Directive, Item, NoteKind, NumberStyle,
    Numbering,
};

use super::print_resource::Standing;
use super::{Target, children};

pub(super) type Pairs = Vec<(String, String)>;

#[derive(Clone, Copy)]
pub(super) struct Printer<'p> {
    pub target: &'p Target,
    /// The text that the tree came from, when the result is for a person to read.
    pub source: Option<&'p str>,
}

pub(super) const BETWEEN_LISTS: &str = "<!-- -->";

/// The attributes of HTML that mean the same in Markua.
pub(crate) const SHARED_WITH_HTML: [&str; 5] = ["id", "class", "lang", "width", "height"];

impl Printer<'_> {
    /// A block under its attribute list, with no line end after it.
    pub fn block(&self, block: &Block) -> String {
        let pairs = self.block_pairs(block);
        let body = self.body(block);
        match self.list(&pairs, &block.attributes) {
            list if list.is_empty() || body.is_empty() => body,
            // An image alone in its paragraph is a block in Markua, and text in CommonMark.
            list if self.source.is_none() && body.starts_with("![") => body + &list,
            list => format!("{list}\n{body}"),
        }
    }

    /// All of a container but the blocks in it.
    pub fn shell(&self, block: &Block) -> String {
        let tightness: Vec<_> = match &block.kind {
            BlockKind::List { items, .. } => items.iter().map(|item| item.tight).collect(),
            _ => Vec::new(),
        };
        let numbering = match &block.kind {
            BlockKind::List { numbering, .. } => *numbering,
            _ => None,
        };
        let list = self.list(&self.block_pairs(block), &block.attributes);
        let kind = std::mem::discriminant(&block.kind);
        format!("{kind:?} {list} {numbering:?} {tightness:?} {}", children(block).len())
    }

    fn block_pairs(&self, block: &Block) -> Pairs {
        let mut pairs = self.pairs(&block.attributes);
        pairs.extend(self.target.added_to(block));
        match &block.kind {
            BlockKind::Resource(resource) => self.describe(resource, Standing::Block, &mut pairs),
            BlockKind::List { numbering: Some(numbering), .. } => {
                describe_numbering(numbering, &mut pairs)
            }
            BlockKind::Directive { .. } => pairs.clear(),
            _ => {}
        }
        pairs
    }

    /// The pairs that Markua 0.30 can hold, each key once.
    pub fn pairs(&self, attributes: &Attributes) -> Pairs {
        let mut pairs = Pairs::new();
        for pair in attributes.iter().filter(|it| !it.html || SHARED_WITH_HTML.contains(&&*it.key))
        {
            let value = match &*pair.key {
                "id" => self.target.id(&pair.value).to_owned(),
                "poster" | "transcript" => self.target.path(&pair.value).to_owned(),
                "class" => attributes.classes().collect::<Vec<_>>().join(" "),
                _ => pair.value.to_string(),
            };
            if !pairs.iter().any(|(key, _)| *key == pair.key) {
                pairs.push((pair.key.to_string(), value));
            }
        }
        pairs
    }

    /// `{key: value}` with the index entries of `attributes`, or nothing.
    pub fn list(&self, pairs: &[(String, String)], attributes: &Attributes) -> String {
        let mut written: Vec<_> =
            pairs.iter().map(|(key, value)| format!("{key}: {}", quoted(value))).collect();
        if self.source.is_none() {
            written.sort_unstable();
        }
        let own = match pairs {
            [] => String::new(),
            [(key, id)] if key == "id" => format!("{{#{id}}}"),
            _ => format!("{{{}}}", written.join(", ")),
        };
        let entries = attributes.index_entries().iter();
        entries
            .fold(own, |list, entry| format!("{list}{{i: {}}}", quoted(&self.index_entry(entry))))
    }

    pub fn blocks(&self, blocks: &[Block], between: &str) -> String {
        let mut printed = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            if index > 0 && would_merge(&blocks[index - 1], block) {
                printed.push(BETWEEN_LISTS.into());
            }
            printed.extend(Some(self.block(block)).filter(|it| !it.is_empty()));
        }
        printed.join(between)
    }

    fn body(&self, block: &Block) -> String {
        match &block.kind {
            BlockKind::Paragraph { content, .. } => self.inlines(content),
            BlockKind::Heading { level, content, .. } => {
                let text = self.inlines(content).replace("\\\n", " ").replace('\n', " ");
                let text = text.strip_suffix('#').map_or(text.clone(), |rest| format!("{rest}\\#"));
                format!("{} {text}", "#".repeat(usize::from(*level).min(6)))
            }
            BlockKind::ThematicBreak => "* * *".into(),
            BlockKind::Quote { blocks, .. } => prefixed(&self.blocks(blocks, "\n\n"), "> ", "> "),
            BlockKind::Aside { blocks, .. } => prefixed(&self.blocks(blocks, "\n\n"), "A> ", "A> "),
            BlockKind::Blurb { blocks, .. } => prefixed(&self.blocks(blocks, "\n\n"), "B> ", "B> "),
            BlockKind::List { numbering, items, .. } => self.items(items, numbering.as_ref()),
            BlockKind::DefinitionList { definitions, .. } => {
                definitions.iter().map(|it| self.definition(it)).collect::<Vec<_>>().join("\n\n")
            }
            BlockKind::Resource(resource) => self.block_resource(resource),
            BlockKind::Note { kind, label, blocks, .. } => {
                let tag = format!("{}: ", note_tag(*kind, label));
                prefixed(&self.blocks(blocks, "\n\n"), &tag, "    ")
            }
            BlockKind::Directive { directive, .. } => {
                keyword(directive).map(|name| format!("{{{name}}}")).unwrap_or_default()
            }
            BlockKind::Html { html, .. } => html.trim_end().to_owned(),
            // A quiz is spelled alike in every dialect, so only what it holds is ever reprinted.
            _ => match self.source {
                Some(source) => source[block.span.range()].to_owned(),
                None => children(block).iter().map(|it| self.blocks(it, "\n\n") + "\n").collect(),
            },
        }
    }

    fn items(&self, items: &[Item], numbering: Option<&Numbering>) -> String {
        let between = if items.iter().all(|item| item.tight) { "\n" } else { "\n\n" };
        let item = |(item, index): (&Item, i64)| {
            let marker = numbering.map_or("* ".into(), |it| {
                let number = if it.reversed { it.start - index } else { it.start + index };
                format!(
                    "{}{} ",
                    number.max(0),
                    if it.delimiter == Delimiter::Period { '.' } else { ')' }
                )
            });
            prefixed(&self.blocks(&item.blocks, between), &marker, &" ".repeat(marker.len()))
        };
        items.iter().zip(0..).map(item).collect::<Vec<_>>().join(between)
    }

    fn definition(&self, definition: &Definition) -> String {
        let list = self.list(&self.pairs(&definition.attributes), &definition.attributes);
        let mut text =
            format!("{list}\n{}", self.inlines(&definition.term)).trim_start().to_owned();
        for item in &definition.details {
            let between = if item.tight { "\n" } else { "\n\n" };
            text.push_str(between);
            text.push_str(&prefixed(&self.blocks(&item.blocks, between), ": ", "  "));
        }
        text
    }
}

/// Whether two blocks are lists that may print with the same marker.
pub(super) fn would_merge(first: &Block, second: &Block) -> bool {
    let delimiter = |block: &Block| match &block.kind {
        BlockKind::List { numbering, .. } => Some(numbering.map(|it| it.delimiter)),
        _ => None,
    };
    delimiter(first).is_some() && delimiter(first) == delimiter(second)
}

fn describe_numbering(numbering: &Numbering, pairs: &mut Pairs) {
    pairs.retain(|(key, _)| !matches!(key.as_str(), "type" | "reversed" | "delimiter"));
    if numbering.style != NumberStyle::Decimal {
        pairs.push(("type".into(), numbering.style.symbol().into()));
    }
    if numbering.reversed {
        pairs.push(("reversed".into(), "true".into()));
    }
}

/// The word of a directive that Markua 0.30 has.
pub(crate) fn keyword(directive: &Directive) -> Option<String> {
    use Directive::{
        BeginHangingParagraphs, EndHangingParagraphs, Equations, Frontmatter, Lang, Listings,
    };
    let is_lacking = matches!(
        directive,
        Frontmatter
            | Lang(_)
            | Equations
            | Listings
            | BeginHangingParagraphs
            | EndHangingParagraphs
    );
    serde_json::to_value(directive).ok()?.as_str().filter(|_| !is_lacking).map(str::to_owned)
}

pub(super) fn note_tag(kind: NoteKind, label: &str) -> String {
    format!("[{}{label}]", if kind == NoteKind::Endnote { "^^" } else { "^" })
}

fn quoted(value: &str) -> String {
    let is_bare =
        !value.is_empty() && value.chars().all(|c| c.is_alphanumeric() || "-_.%/+".contains(c));
    if is_bare {
        value.into()
    } else {
        format!("\"{}\"", value.replace('"', "\\\"").replace('\n', " "))
    }
}

/// Puts `first` before the first line, and `later` before the others.
pub(super) fn prefixed(text: &str, first: &str, later: &str) -> String {
    let line = |(index, line): (usize, &str)| {
        let prefix = if index == 0 { first } else { later };
        format!("{}{line}", if line.is_empty() { prefix.trim_end() } else { prefix })
    };
    text.split('\n').enumerate().map(line).collect::<Vec<_>>().join("\n")
}
