//! Paragraphs, boxes, lists and the generated parts of a book.

use super::ast::{Attr, Block, Inline, Tag, link, words};
use super::{PAGE_BREAK, Writer, attr, wrapped};
use crate::book::model::{
    self, BlockKind, ContentsEntry, Definition, Delimiter, IndexEntry, IndexGroup, Item, Note,
    NumberStyle, Numbering, ParagraphStyle,
};
use crate::write::list_label::list_label;

impl Writer<'_> {
    pub(super) fn blocks(&mut self, blocks: &[model::Block]) -> Vec<Block> {
        blocks.iter().flat_map(|block| self.block(block)).collect()
    }

    pub(super) fn block(&mut self, block: &model::Block) -> Vec<Block> {
        let attr = attr(&block.attributes);
        let (attr, blocks) = match &block.kind {
            BlockKind::Paragraph { style, content } => {
                let attr = style_name(*style).into_iter().fold(attr, Attr::style);
                (attr, vec![Block::Para(self.inlines(content))])
            }
            BlockKind::Section { level, heading } => {
                return vec![Block::Header(*level, attr, self.caption(heading))];
            }
            // A real heading would enter the outline of the book.
            BlockKind::Heading { content, .. } => {
                let heading = Block::Para(vec![Inline::Strong(self.inlines(content))]);
                (attr.style("Box Heading"), vec![heading])
            }
            BlockKind::Figure(figure) => return self.figure(figure, attr),
            BlockKind::ThematicBreak => (attr, vec![Block::HorizontalRule]),
            BlockKind::PageBreak => (attr, vec![PAGE_BREAK]),
            BlockKind::Quote(blocks) => (attr, vec![Block::Quote(self.blocks(blocks))]),
            BlockKind::Aside(blocks) => (attr.class("aside").style("aside"), self.blocks(blocks)),
            BlockKind::Blurb { blocks, .. } => {
                (attr.class("blurb").style("blurb"), self.blocks(blocks))
            }
            BlockKind::List { numbering, items } => (attr, self.list(*numbering, items)),
            BlockKind::Quiz(role, blocks) => self.quiz(role, blocks, attr),
            BlockKind::Definitions(definitions) => (attr, vec![self.definitions(definitions)]),
            BlockKind::Contents(entries) => (attr.class("contents"), self.contents(entries)),
            BlockKind::Notes(notes) => {
                let notes = notes.iter().map(|&id| self.marked_note(self.book.note(id))).collect();
                (attr.class("endnotes").style("Endnote Text"), notes)
            }
            BlockKind::Index(groups) => (attr.class("index"), self.index(groups)),
            BlockKind::Html(_) => (attr, Vec::new()),
        };
        wrapped(attr, blocks)
    }

    fn item(&mut self, item: &Item) -> Vec<Block> {
        let tightened = |block| match block {
            Block::Para(content) if item.tight => Block::Plain(content),
            other => other,
        };
        self.blocks(&item.blocks).into_iter().map(tightened).collect()
    }

    fn list(&mut self, numbering: Option<Numbering>, items: &[Item]) -> Vec<Block> {
        let Some(numbering) = numbering else {
            return vec![Block::BulletList(items.iter().map(|item| self.item(item)).collect())];
        };
        // Pandoc counts only upwards, and from no less than zero.
        if numbering.reversed || numbering.start < 0 {
            let labelled = |(index, item): (usize, &Item)| {
                prefixed(Inline::Str(list_label(numbering, index)), self.blocks(&item.blocks))
            };
            let blocks = items.iter().enumerate().flat_map(labelled).collect();
            return vec![Block::Div(Attr::default().style("List Paragraph"), blocks)];
        }
        let style = match numbering.style {
            NumberStyle::LowerAlpha => "LowerAlpha",
            NumberStyle::UpperAlpha => "UpperAlpha",
            NumberStyle::LowerRoman => "LowerRoman",
            NumberStyle::UpperRoman => "UpperRoman",
            _ => "Decimal",
        };
        let delimiter =
            if numbering.delimiter == Delimiter::Parenthesis { "OneParen" } else { "Period" };
        let items = items.iter().map(|item| self.item(item)).collect();
        vec![Block::OrderedList((numbering.start, Tag { t: style }, Tag { t: delimiter }), items)]
    }

    fn definitions(&mut self, definitions: &[Definition]) -> Block {
        let entry = |definition: &Definition| {
            let term = self.span(&definition.attributes, &definition.term);
            (term, definition.details.iter().map(|item| self.item(item)).collect())
        };
        Block::DefinitionList(definitions.iter().map(entry).collect())
    }

    /// A note that stands in the text, after its number.
    pub(super) fn marked_note(&mut self, note: &Note) -> Block {
        let mark =
            Inline::Superscript(vec![link(format!("#{}", note.reference), words(&note.mark))]);
        Block::Div(Attr::id(note.id.as_str()), prefixed(mark, self.blocks(&note.blocks)))
    }

    fn contents(&mut self, entries: &[ContentsEntry]) -> Vec<Block> {
        let item = |entry: &ContentsEntry| {
            let line = link(format!("#{}", entry.target), self.caption(&entry.caption));
            [Block::Plain(vec![line])].into_iter().chain(self.contents(&entry.children)).collect()
        };
        let items: Vec<_> = entries.iter().map(item).collect();
        if items.is_empty() { Vec::new() } else { vec![Block::BulletList(items)] }
    }

    fn index(&mut self, groups: &[IndexGroup]) -> Vec<Block> {
        let group = |group: &IndexGroup| {
            let letter = Block::Para(vec![Inline::Strong(words(&group.letter))]);
            let letter = Block::Div(Attr::default().style("Index Heading"), vec![letter]);
            [letter, self.index_entries(&group.entries)]
        };
        groups.iter().flat_map(group).collect()
    }

    fn index_entries(&mut self, entries: &[IndexEntry]) -> Block {
        let item = |entry: &IndexEntry| {
            let mut line =
                vec![Inline::Span(Attr::id(entry.id.as_str()), self.inlines(&entry.term))];
            for place in &entry.links {
                line.extend(words(", "));
                line.push(link(format!("#{}", place.target), words(&place.label)));
            }
            for see in &entry.see {
                line.extend(words("; "));
                line.extend([Inline::Emph(words(see.words)), Inline::Space]);
                let term = self.inlines(&see.term);
                match &see.target {
                    Some(id) => line.push(link(format!("#{id}"), term)),
                    None => line.extend(term),
                }
            }
            let children =
                (!entry.children.is_empty()).then(|| self.index_entries(&entry.children));
            [Block::Plain(line)].into_iter().chain(children).collect()
        };
        Block::BulletList(entries.iter().map(item).collect())
    }
}

fn style_name(style: ParagraphStyle) -> Option<&'static str> {
    match style {
        ParagraphStyle::Normal | ParagraphStyle::Continued | ParagraphStyle::Bare => None,
        ParagraphStyle::Hanging => Some("Bibliography"),
        ParagraphStyle::Title => Some("Title"),
        ParagraphStyle::Subtitle => Some("Subtitle"),
        ParagraphStyle::Authors => Some("Author"),
        ParagraphStyle::SmallPrint => Some("Copyright"),
        ParagraphStyle::Inscription(_) => Some("Dedication"),
    }
}

/// `blocks` with `label` at the start of their first line.
fn prefixed(label: Inline, mut blocks: Vec<Block>) -> Vec<Block> {
    match blocks.first_mut() {
        Some(Block::Para(content)) => drop(content.splice(..0, [label, Inline::Space])),
        _ => blocks.insert(0, Block::Para(vec![label])),
    }
    blocks
}
