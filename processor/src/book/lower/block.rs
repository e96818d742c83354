//! The blocks within a chapter.

use std::collections::HashSet;
use std::ptr;

use markua_grammar::tree::{self, Content, Directive, InlineKind, ResourceType, Span};

use super::Lowerer;
use super::outline::MISPLACED_DIRECTIVE;
use crate::book::model::{Attributes, Block, BlockKind, Definition, Inline, Item, ParagraphStyle};
use crate::book::settings::language;
use crate::book::text::clean;
use crate::paragraph::{Piece, split};

const CONTINUED: &str = "continued-para";

impl Lowerer<'_, '_> {
    pub(super) fn blocks(&mut self, blocks: &[tree::Block]) -> Vec<Block> {
        let mut lowered = Vec::with_capacity(blocks.len());
        let outer_html = std::mem::take(&mut self.open_html);
        blocks.iter().for_each(|block| self.block(block, &mut lowered));
        self.close_html(&mut lowered);
        self.open_html = outer_html;
        lowered
    }

    pub(super) fn block(&mut self, block: &tree::Block, out: &mut Vec<Block>) {
        let (list, place) = (&block.attributes, self.place(block.span));
        self.refuse_conditions(list);
        self.refuse_title(block);
        if let tree::BlockKind::Html { html, .. } = &block.kind {
            return self.block_html(html, block.span, out);
        }
        self.make_room(place, out);
        match &block.kind {
            tree::BlockKind::Paragraph { content, .. } => self.paragraph(block, content, out),
            tree::BlockKind::Resource(resource) => {
                out.push(self.figure(resource, list, block.span))
            }
            tree::BlockKind::Note { label, blocks, .. } => {
                self.note_in_place(label, blocks, place, out)
            }
            tree::BlockKind::Directive { directive: Directive::Pagebreak, .. } => {
                out.push(Block::new(BlockKind::PageBreak, place));
            }
            tree::BlockKind::Directive { directive, .. } => {
                if !self.change_style(directive, block.span) {
                    let message = "this directive has no effect inside another block";
                    self.report(MISPLACED_DIRECTIVE, block.span, message);
                }
            }
            _ => {
                let (attributes, kind) =
                    self.element(list, block.span, |this| this.block_kind(block));
                out.extend(kind.map(|kind| Block { kind, attributes, place }));
            }
        }
    }

    fn block_kind(&mut self, block: &tree::Block) -> Option<BlockKind> {
        Some(match &block.kind {
            tree::BlockKind::Heading { level, content, .. } => {
                BlockKind::Heading { level: (*level).clamp(1, 6), content: self.inlines(content) }
            }
            tree::BlockKind::Quiz(_) => self.quiz(block.span)?,
            tree::BlockKind::ThematicBreak => BlockKind::ThematicBreak,
            tree::BlockKind::Quote { blocks, .. } => {
                let mut blocks = self.blocks(blocks);
                blocks.extend(self.quote_source(&block.attributes));
                BlockKind::Quote(blocks)
            }
            tree::BlockKind::Aside { blocks, .. } => BlockKind::Aside(self.blocks(blocks)),
            tree::BlockKind::Blurb { blocks, .. } => {
                let icon = block.attributes.value("icon").map(clean);
                BlockKind::Blurb { icon, blocks: self.blocks(blocks) }
            }
            tree::BlockKind::List { numbering, items, .. } => {
                BlockKind::List { numbering: *numbering, items: self.items(items) }
            }
            tree::BlockKind::DefinitionList { definitions, .. } => {
                BlockKind::Definitions(definitions.iter().map(|it| self.definition(it)).collect())
            }
            _ => return None,
        })
    }

    fn items(&mut self, items: &[tree::Item]) -> Vec<Item> {
        items
            .iter()
            .map(|item| Item { tight: item.tight, blocks: self.blocks(&item.blocks) })
            .collect()
    }

    fn definition(&mut self, definition: &tree::Definition) -> Definition {
        let (attributes, term) = self.element(&definition.attributes, definition.span, |this| {
            this.inlines(&definition.term)
        });
        Definition { attributes, term, details: self.items(&definition.details) }
    }

    /// Obeys a directive that changes the text after it, and says whether it is one.
    pub(super) fn change_style(&mut self, directive: &Directive, span: Span) -> bool {
        match directive {
            Directive::BeginHangingParagraphs => self.at.hanging = true,
            Directive::EndHangingParagraphs => self.at.hanging = false,
            Directive::Lang(code) => {
                self.at.language =
                    language(code, self.at.file.at(span), &mut self.reader.diagnostics);
            }
            _ => return false,
        }
        true
    }

    fn paragraph(&mut self, block: &tree::Block, content: &[tree::Inline], out: &mut Vec<Block>) {
        let continued = block.attributes.classes().any(|class| class == CONTINUED);
        let style = match (continued, self.at.hanging) {
            (true, _) => ParagraphStyle::Continued,
            (_, true) => ParagraphStyle::Hanging,
            _ => ParagraphStyle::Normal,
        };
        let (mut attributes, mut pieces) = self
            .element(&block.attributes, block.span, |this| this.pieces(content, style, block.span));
        attributes.classes.retain(|class| class != CONTINUED);
        if attributes.id.is_some()
            && pieces.first().is_none_or(|first| first.attributes.id.is_some())
        {
            let empty = BlockKind::Paragraph { style, content: Vec::new() };
            pieces.insert(0, Block::new(empty, self.place(block.span)));
        }
        for mut piece in pieces {
            let Attributes { id, classes, language, html } = &mut piece.attributes;
            *id = id.take().or(attributes.id.take());
            *html = html.take().or(attributes.html.take());
            *language = language.take().or(attributes.language.clone());
            classes.extend(attributes.classes.iter().cloned());
            out.push(piece);
        }
    }

    /// A titled image that is all of a link, and all of its paragraph. Its caption is the link.
    fn linked_figure(&mut self, content: &[tree::Inline]) -> Option<Block> {
        let [link] = content else { return None };
        let InlineKind::Link { destination, title, content, .. } = &link.kind else { return None };
        let [image] = &content[..] else { return None };
        let resource =
            figure_in(image).filter(|it| it.title.is_some() && link.attributes.is_empty())?;
        let open = self.open_link(destination, title.as_deref(), link.span);
        let mut block = self.figure(resource, &image.attributes, image.span);
        if let BlockKind::Figure(figure) = &mut block.kind
            && let Some(caption) = &mut figure.caption
        {
            self.close_link(open, std::mem::take(&mut caption.title), &mut caption.title);
        }
        Some(block)
    }

    /// A paragraph, cut around the figures in it.
    fn pieces(
        &mut self,
        content: &[tree::Inline],
        mut style: ParagraphStyle,
        span: Span,
    ) -> Vec<Block> {
        if let Some(figure) = self.linked_figure(content) {
            return vec![figure];
        }
        let figures: HashSet<*const u8> =
            content.iter().filter_map(figure_in).map(|it| ptr::from_ref(it).cast()).collect();
        let mut pieces = Vec::with_capacity(1);
        for piece in split(content, |resource| figures.contains(&ptr::from_ref(resource).cast())) {
            pieces.push(match piece {
                Piece::Figure(inline, resource) => {
                    self.figure(resource, &inline.attributes, inline.span)
                }
                Piece::Text(text) => {
                    let mut content = self.inlines(text);
                    if !figures.is_empty() {
                        trim(&mut content);
                    }
                    Block::new(BlockKind::Paragraph { style, content }, self.place(span))
                }
            });
            style = ParagraphStyle::Continued;
        }
        pieces
    }
}

/// The resource of an inline that cannot stay in a line of text.
fn figure_in<'t, 'a>(inline: &'t tree::Inline<'a>) -> Option<&'t tree::Resource<'a>> {
    let InlineKind::Resource(resource) = &inline.kind else { return None };
    let is_placed =
        || ["align", "float", "fullbleed"].iter().any(|key| inline.attributes.get(key).is_some());
    let stands_alone = match (resource.kind, &resource.content) {
        _ if resource.title.is_some() => true,
        (ResourceType::Image, _) => is_placed(),
        (ResourceType::Math, Content::Text { text, .. }) => text.ends_with('\n'),
        _ => true,
    };
    stands_alone.then_some(resource)
}

/// Drops the space that stood between text and a figure.
fn trim(content: &mut Vec<Inline>) {
    content.pop_if(|last| *last == Inline::LineBreak);
    if content.first() == Some(&Inline::LineBreak) {
        content.remove(0);
    }
    if let Some(Inline::Text(text)) = content.first_mut() {
        *text = text.trim_start().to_owned();
    }
    if let Some(Inline::Text(text)) = content.last_mut() {
        text.truncate(text.trim_end().len());
    }
}
