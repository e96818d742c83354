//! Paragraphs, headings and boxes.

use super::Composer;
use super::figure::side;
use crate::book::model::{Block, BlockKind, Caption, Id, Inline, ParagraphStyle, plain_text};
use crate::book::settings::RunningItem;
use crate::write::icon::Icon;
use crate::write::pdf::literal::{Quoted, optional};
use crate::write::pdf::style::running_lines;

/// A box of fewer lines than this is kept on one page.
const SHORT_BOX_LINES: f64 = 6.0;
const PLAIN_BLURB_COLOR: &str = "#66707a";

impl<'a> Composer<'a> {
    pub(super) fn blocks(&mut self, mut blocks: &'a [Block]) {
        while let Some((block, following)) = blocks.split_first() {
            blocks = following;
            self.room.place = block.place;
            self.unbroken = 0.0;
            self.in_language(&block.attributes, |this| {
                let taken = this.block(block, following);
                blocks = &following[taken..];
            });
            self.source.push('\n');
        }
    }

    /// Returns how many of the `following` blocks it has set beside this one.
    fn block(&mut self, block: &'a Block, following: &'a [Block]) -> usize {
        let id = block.attributes.id.as_ref();
        match &block.kind {
            BlockKind::Figure(figure) => return self.figure(figure, block, following),
            BlockKind::Section { level, heading } => self.section(id, *level, heading),
            _ if self.leads_in(block, following) => self.call("lead-in(", |this| {
                id.into_iter().for_each(|id| this.anchor(id));
                this.anchored_block(block);
            }),
            _ => {
                id.into_iter().for_each(|id| self.anchor(id));
                self.anchored_block(block);
            }
        }
        0
    }

    /// Whether `block` is a line or two that ends with a colon and introduces the next block.
    fn leads_in(&self, block: &Block, following: &[Block]) -> bool {
        let (BlockKind::Paragraph { content, .. }, [next, ..]) = (&block.kind, following) else {
            return false;
        };
        matches!(next.kind, BlockKind::Figure(_) | BlockKind::List { .. } | BlockKind::Quote(_))
            && plain_text(content).trim_end().ends_with([':', '：'])
            && self.measure(content).line * self.room.size < 2.0 * self.room.width
    }

    fn anchored_block(&mut self, block: &'a Block) {
        let indents = self.style.indents;
        match &block.kind {
            BlockKind::Paragraph { style, content } => self.paragraph(*style, content),
            BlockKind::Heading { level, content } => {
                let opening = format!("box-heading({level},{},", Quoted(&plain_text(content)));
                self.call(&opening, |this| {
                    this.start_heading(1.1 * this.book.layout.body.size);
                    this.inlines(content);
                });
            }
            BlockKind::ThematicBreak => emit!(self, "scene-break;"),
            BlockKind::PageBreak if self.room.in_footnote => {}
            BlockKind::PageBreak if self.room.boxes > 0 => emit!(self, "colbreak(weak:true);"),
            BlockKind::PageBreak => emit!(self, "pagebreak(weak:true);"),
            BlockKind::Quote(blocks) => self.container("quotation(", 2.0 * indents.quote, blocks),
            BlockKind::Aside(blocks) => {
                let opening = format!("aside({},", self.is_short(blocks));
                self.container(&opening, 2.0 * indents.aside, blocks);
            }
            BlockKind::Blurb { icon, blocks } => {
                self.blurb(&block.attributes.classes, icon.as_deref(), blocks);
            }
            BlockKind::List { numbering, items } => self.list(*numbering, items),
            BlockKind::Quiz(role, blocks) => self.quiz(role, blocks),
            BlockKind::Definitions(definitions) => self.definitions(definitions),
            BlockKind::Contents(entries) => self.contents(entries),
            BlockKind::Notes(notes) => self.endnotes(notes),
            BlockKind::Index(groups) => self.index(groups),
            BlockKind::Html(_) | BlockKind::Figure(_) | BlockKind::Section { .. } => {}
        }
    }

    fn paragraph(&mut self, style: ParagraphStyle, content: &'a [Inline]) {
        let quote = self.style.indents.quote;
        // Lines around a long path or identifier have too few spaces to be stretched well.
        let is_lumpy = self.measure(content).word * self.room.size > 0.45 * self.room.width
            && self.room.width > 20.0 * self.room.size;
        let (opening, indent, scale) = match style {
            ParagraphStyle::Normal | ParagraphStyle::Continued if is_lumpy => {
                ("par(justify:false,".into(), 0.0, 1.0)
            }
            ParagraphStyle::Normal | ParagraphStyle::Continued | ParagraphStyle::Bare => {
                ("par(".into(), 0.0, 1.0)
            }
            ParagraphStyle::Hanging => ("hanging(".into(), quote, 1.0),
            ParagraphStyle::Title => ("book-title(".into(), 0.0, 3.0),
            ParagraphStyle::Subtitle => ("subtitle(".into(), 0.0, 1.35),
            ParagraphStyle::Authors => ("authors(".into(), 0.0, 1.35),
            ParagraphStyle::SmallPrint => ("small-print(".into(), 0.0, 1.0),
            ParagraphStyle::Inscription(align) => {
                (format!("inscription({},", side(align)), 2.0 * quote, 1.0)
            }
        };
        self.call(&opening, |this| {
            this.room.width -= indent;
            this.room.size *= scale;
            this.inlines(content);
        });
    }

    fn section(&mut self, id: Option<&Id>, level: u8, heading: &'a Caption) {
        let layout = &self.book.layout;
        let is_shown = running_lines(layout).flatten().any(|item| {
            *item == RunningItem::ClosestTitle || (*item == RunningItem::SectionTitle && level == 2)
        });
        let name = heading.plain_text();
        let running = is_shown.then(|| self.style.running_text(layout, &name));
        let opening = format!(
            "section({},{level},{},{},{},",
            Quoted(id.map_or("-", Id::as_str)),
            self.chapter_depth + level - 1,
            Quoted(&name),
            optional(running.as_deref()),
        );
        self.call(&opening, |this| {
            this.start_heading(layout.headings[usize::from(level) - 1].size);
            this.caption(heading);
        });
    }

    pub(super) fn caption(&mut self, caption: &'a Caption) {
        self.prose(&caption.label);
        // A bare number needs more than a word space to stand apart from its title.
        self.prose(if caption.separator == " " { "\u{2002}" } else { caption.separator });
        self.inlines(&caption.title);
    }

    /// Sets `blocks` in a box that takes `indent` from their width, or plainly if there is no room.
    pub(super) fn container(&mut self, opening: &str, indent: f64, blocks: &'a [Block]) {
        if !self.has_room_for(indent) {
            return self.blocks(blocks);
        }
        self.call(opening, |this| {
            this.narrow(indent);
            this.blocks(blocks);
        });
    }

    fn blurb(&mut self, classes: &[String], icon: Option<&str>, blocks: &'a [Block]) {
        if classes.iter().any(|class| class == "center") {
            return self.container("centered(", 0.0, blocks);
        }
        let look = classes.iter().map(String::as_str).chain(icon).find_map(Icon::of_blurb);
        let color = look.map_or(PLAIN_BLURB_COLOR, |(_, color)| color);
        let ink = if self.book.medium.is_print() { "#333333" } else { color };
        let drawing = look.map(|(icon, _)| icon.svg(ink));
        let indents = self.style.indents;
        let indent = 2.0 * indents.aside + if look.is_some() { indents.icon } else { 0.0 };
        let (is_short, drawing) = (self.is_short(blocks), optional(drawing.as_deref()));
        self.container(&format!("blurb({is_short},{},{drawing},", Quoted(color)), indent, blocks);
    }

    /// Whether `blocks` are a few lines of text and nothing else.
    fn is_short(&self, blocks: &[Block]) -> bool {
        let lines = |block: &Block| match &block.kind {
            BlockKind::Paragraph { content, .. } | BlockKind::Heading { content, .. } => {
                let extent = self.measure(content);
                let wrapped = extent.line * self.room.size / self.room.width;
                (!extent.has_picture).then_some(wrapped + 1.0 + extent.breaks as f64)
            }
            _ => None,
        };
        let fitting = self.style.text_height / self.line_height() / 3.0;
        let total: Option<f64> = blocks.iter().map(lines).sum();
        total.is_some_and(|total| total < SHORT_BOX_LINES.min(fitting))
    }

    pub(super) fn line_height(&self) -> f64 {
        1.3 * self.room.size * f64::from(self.book.layout.line_spacing)
    }
}
