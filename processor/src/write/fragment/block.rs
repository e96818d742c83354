use markua_grammar::tree::{
    Attributes, Block, BlockKind, Definition, Directive, HeadingRole, Inline, Item, NumberStyle,
    Numbering, ResourceType,
};

use super::Writer;
use super::resource::is_block;
use crate::paragraph::{self, Piece};

/// Whether paragraphs get a `p` element.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spacing {
    Loose,
    Tight,
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn block(&mut self, block: &Block<'a>, spacing: Spacing) {
        let attributes = &block.attributes;
        match &block.kind {
            BlockKind::Paragraph { content, .. } => self.paragraph(content, attributes, spacing),
            BlockKind::Resource(resource) if is_block(resource) => {
                self.block_resource(resource, attributes, block.span);
            }
            BlockKind::Resource(resource) if self.names_text_file(resource) => {
                let mut code = resource.clone();
                code.kind = ResourceType::Code;
                self.block_resource(&code, attributes, block.span);
            }
            BlockKind::Resource(resource) => {
                self.in_paragraph("", &Attributes::default(), spacing, |writer| {
                    writer.inline_resource(resource, attributes, block.span);
                });
            }
            BlockKind::Heading { level, role, content, .. } => {
                self.heading(*level, *role, content, attributes);
            }
            BlockKind::ThematicBreak => {
                self.start_line();
                self.push("<hr");
                self.attributes("", attributes);
                self.push(" />\n");
            }
            BlockKind::Quote { blocks, .. } => self.container("blockquote", "", blocks, attributes),
            BlockKind::Aside { blocks, .. } => self.container("aside", "", blocks, attributes),
            BlockKind::Blurb { blocks, .. } => self.container("aside", "blurb", blocks, attributes),
            BlockKind::List { numbering, items, .. } => self.list(*numbering, items, attributes),
            BlockKind::DefinitionList { definitions, .. } => {
                self.definition_list(definitions, attributes);
            }
            BlockKind::Quiz(quiz) => self.quiz(quiz, attributes),
            BlockKind::Note { kind, label, blocks, .. } => self.notes.define(*kind, label, blocks),
            BlockKind::Directive { directive: Directive::Pagebreak, .. } => {
                self.start_line();
                self.push("<div class=\"pagebreak\"></div>\n");
            }
            BlockKind::Html { html, .. } => {
                self.start_line();
                self.push(html);
            }
            // The other directives place things that only a book has.
            _ => {}
        }
    }

    fn paragraph(&mut self, content: &[Inline<'a>], attributes: &Attributes, spacing: Spacing) {
        let none = Attributes::default();
        let (mut class, mut attributes) = ("", attributes);
        for piece in paragraph::split(content, is_block) {
            match piece {
                Piece::Text(text) => {
                    self.in_paragraph(class, attributes, spacing, |writer| writer.inlines(text));
                    attributes = &none;
                }
                Piece::Figure(inline, resource) => {
                    self.block_resource(resource, &inline.attributes, inline.span);
                }
            }
            class = "continued-para";
        }
    }

    fn in_paragraph(
        &mut self,
        class: &str,
        attributes: &Attributes,
        spacing: Spacing,
        content: impl FnOnce(&mut Self),
    ) {
        if spacing == Spacing::Tight && attributes.is_empty() {
            return content(self);
        }
        self.start_line();
        self.push("<p");
        self.attributes(class, attributes);
        self.push(">");
        content(self);
        self.push("</p>\n");
    }

    fn heading(&mut self, level: u8, role: HeadingRole, text: &[Inline<'a>], list: &Attributes) {
        let name = ["h1", "h2", "h3", "h4", "h5", "h6"].get(usize::from(level) - 1);
        self.start_line();
        self.push("<");
        self.push(name.unwrap_or(&"p"));
        if name.is_none() {
            self.attribute("role", "heading");
            self.attribute("aria-level", &level.to_string());
        }
        let class = match role {
            HeadingRole::Part => "part",
            HeadingRole::Chapter => "chapter",
            _ => "",
        };
        self.attributes(class, list);
        self.push(">");
        self.inlines(text);
        self.close_line(name.unwrap_or(&"p"));
    }

    fn container(&mut self, name: &str, class: &str, blocks: &[Block<'a>], list: &Attributes) {
        self.start_line();
        self.push("<");
        self.push(name);
        self.attributes(class, list);
        self.push(">\n");
        self.blocks(blocks, Spacing::Loose);
        self.close_line(name);
    }

    pub(super) fn blocks(&mut self, blocks: &[Block<'a>], spacing: Spacing) {
        for (index, block) in blocks.iter().enumerate() {
            // Two bare paragraphs in a row would run their words together.
            if index > 0 {
                self.start_line();
            }
            self.block(block, spacing);
        }
    }

    fn list(&mut self, numbering: Option<Numbering>, items: &[Item<'a>], list: &Attributes) {
        let name = if numbering.is_some() { "ol" } else { "ul" };
        self.start_line();
        self.push("<");
        self.push(name);
        if let Some(numbering) = numbering {
            self.numbering(numbering);
        }
        self.attributes("", list);
        self.push(">\n");
        for item in items {
            self.item("li", item);
        }
        self.close_line(name);
    }

    fn numbering(&mut self, Numbering { start, style, reversed, .. }: Numbering) {
        if start != 1 || reversed {
            self.attribute("start", &start.to_string());
        }
        if style != NumberStyle::Decimal {
            self.attribute("type", style.symbol());
        }
        if reversed {
            self.attribute("reversed", "true");
        }
    }

    fn item(&mut self, name: &str, item: &Item<'a>) {
        self.open(name, &Attributes::default());
        self.blocks(&item.blocks, if item.tight { Spacing::Tight } else { Spacing::Loose });
        self.close_line(name);
    }

    fn definition_list(&mut self, definitions: &[Definition<'a>], attributes: &Attributes) {
        self.start_line();
        self.open("dl", attributes);
        self.push("\n");
        for definition in definitions {
            self.open("dt", &definition.attributes);
            self.inlines(&definition.term);
            self.close_line("dt");
            for details in &definition.details {
                self.item("dd", details);
            }
        }
        self.close_line("dl");
    }
}
