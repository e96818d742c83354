//! Paragraphs, headings, lists and boxes.

use super::{SectionStart, Writer};
use crate::book::model::{
    Align, Attributes, Block, BlockKind, Definition, Delimiter, Inline, Item, NumberStyle,
    Numbering, ParagraphStyle,
};
use crate::write::icon::Icon;

const HEADINGS: [&str; 6] = ["h1", "h2", "h3", "h4", "h5", "h6"];

impl Writer<'_> {
    pub fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            self.block(block);
        }
    }

    fn block(&mut self, block: &Block) {
        let attributes = &block.attributes;
        match &block.kind {
            BlockKind::Paragraph { style: ParagraphStyle::Bare, content } => self.inlines(content),
            BlockKind::Paragraph { style, content } => {
                let name = if *style == ParagraphStyle::Title { "h1" } else { "p" };
                self.wrap(name, paragraph_class(*style), attributes, |it| it.inlines(content));
            }
            BlockKind::Section { level, heading } => {
                if let Some(id) = attributes.id.clone() {
                    let (offset, name) = (self.out.len(), heading.plain_text());
                    self.sections.push(SectionStart { offset, id, name });
                }
                self.wrap(heading_name(*level), "", attributes, |it| it.caption(heading));
            }
            // It ranks below the sections around it, whatever its own level.
            BlockKind::Heading { level, content } => {
                let name = heading_name(level + 2);
                self.wrap(name, "mk-subhead", attributes, |it| it.inlines(content));
            }
            BlockKind::ThematicBreak => {
                self.start("hr", "", attributes);
                self.push("/>\n");
            }
            BlockKind::PageBreak => self.wrap("div", "mk-page-break", attributes, |_| {}),
            BlockKind::Quote(blocks) => {
                self.wrap("blockquote", "", attributes, |it| it.blocks(blocks));
            }
            BlockKind::Aside(blocks) => {
                self.wrap("aside", "mk-aside", attributes, |it| it.blocks(blocks));
            }
            BlockKind::Blurb { icon, blocks } => self.blurb(icon.as_ref(), blocks, attributes),
            BlockKind::List { numbering, items } => self.list(*numbering, items, attributes),
            BlockKind::Definitions(definitions) => self.wrap("dl", "", attributes, |it| {
                definitions.iter().for_each(|definition| it.definition(definition));
            }),
            BlockKind::Quiz(role, blocks) => self.quiz(role, blocks, attributes),
            BlockKind::Figure(figure) => self.figure(figure, attributes),
            BlockKind::Html(html) => self.raw_html(html),
            BlockKind::Contents(entries) => {
                self.wrap("div", "mk-contents", attributes, |it| it.contents(entries));
            }
            BlockKind::Notes(notes) => self.wrap("div", "mk-notes", attributes, |it| {
                notes.iter().for_each(|note| it.note(*note));
            }),
            BlockKind::Index(groups) => self.wrap("div", "", attributes, |it| it.index(groups)),
        }
    }

    /// A block element around whatever `content` writes.
    pub(super) fn wrap(
        &mut self,
        name: &str,
        class: &str,
        attributes: &Attributes,
        content: impl FnOnce(&mut Self),
    ) {
        self.start(name, class, attributes);
        self.push(">");
        content(self);
        self.end_block(name);
    }

    fn blurb(&mut self, icon: Option<&String>, blocks: &[Block], attributes: &Attributes) {
        let icon =
            icon.into_iter().chain(&attributes.classes).find_map(|name| Icon::of_blurb(name));
        let class = if icon.is_some() { "blurb mk-with-icon" } else { "blurb" };
        self.wrap("aside", class, attributes, |it| {
            if let Some((icon, _)) = icon {
                it.icon(icon);
            }
            it.blocks(blocks);
        });
    }

    fn list(&mut self, numbering: Option<Numbering>, items: &[Item], attributes: &Attributes) {
        let name = if numbering.is_some() { "ol" } else { "ul" };
        match numbering {
            Some(numbering) => self.start_numbered_list(numbering, attributes),
            None => self.start(name, "", attributes),
        }
        self.push(">\n");
        for item in items {
            self.item("li", item);
        }
        self.end_block(name);
    }

    fn start_numbered_list(&mut self, numbering: Numbering, attributes: &Attributes) {
        let (kind, class) = match numbering.style {
            NumberStyle::LowerAlpha => ("a", "mk-lower-alpha"),
            NumberStyle::UpperAlpha => ("A", "mk-upper-alpha"),
            NumberStyle::LowerRoman => ("i", "mk-lower-roman"),
            NumberStyle::UpperRoman => ("I", "mk-upper-roman"),
            _ => ("1", ""),
        };
        match numbering.delimiter {
            Delimiter::Parenthesis => self.start("ol", &format!("mk-paren {class}"), attributes),
            _ => self.start("ol", "", attributes),
        }
        if kind != "1" {
            self.attribute("type", kind);
        }
        if numbering.start != 1 || numbering.reversed {
            self.attribute("start", &numbering.start.to_string());
        }
        if numbering.reversed {
            self.attribute("reversed", "reversed");
        }
    }

    fn item(&mut self, name: &str, item: &Item) {
        self.open(name, &[]);
        match split_plain_paragraph(&item.blocks).filter(|_| item.tight) {
            Some((first, rest)) => {
                self.inlines(first);
                if !rest.is_empty() {
                    self.push("\n");
                }
                self.blocks(rest);
            }
            None => self.blocks(&item.blocks),
        }
        self.end_block(name);
    }

    fn definition(&mut self, definition: &Definition) {
        self.wrap("dt", "", &definition.attributes, |it| it.inlines(&definition.term));
        for item in &definition.details {
            self.item("dd", item);
        }
        if definition.details.is_empty() {
            self.push("<dd></dd>\n");
        }
    }
}

/// The text of the first block, if that is a paragraph with nothing of its own, and the rest.
pub(super) fn split_plain_paragraph(blocks: &[Block]) -> Option<(&[Inline], &[Block])> {
    let (first, rest) = blocks.split_first()?;
    match &first.kind {
        BlockKind::Paragraph { style: ParagraphStyle::Normal, content }
            if first.attributes == Attributes::default() =>
        {
            Some((content, rest))
        }
        _ => None,
    }
}

fn heading_name(level: u8) -> &'static str {
    HEADINGS[usize::from(level.clamp(1, 6)) - 1]
}

fn paragraph_class(style: ParagraphStyle) -> &'static str {
    match style {
        ParagraphStyle::Normal | ParagraphStyle::Bare => "",
        ParagraphStyle::Continued => "continued-para",
        ParagraphStyle::Hanging => "mk-hanging",
        ParagraphStyle::Title => "mk-title",
        ParagraphStyle::Subtitle => "mk-subtitle",
        ParagraphStyle::Authors => "mk-authors",
        ParagraphStyle::SmallPrint => "mk-small-print",
        ParagraphStyle::Inscription(Align::Left) => "mk-inscription mk-left",
        ParagraphStyle::Inscription(Align::Middle) => "mk-inscription mk-middle",
        ParagraphStyle::Inscription(Align::Right) => "mk-inscription mk-right",
    }
}
