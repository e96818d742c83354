//! Resources that stand as blocks, and the size and place of pictures.

use markua_grammar::Code;

use super::Composer;
use super::inline::Setting;
use super::text::ends_word;
use crate::book::model::{
    Align, AssetId, Block, BlockKind, Caption, Embed, Figure, Float, Image, Inline, Media,
    MediaKind, ParagraphStyle, Placement, Size, Source, Transcript,
};
use crate::write::icon::Icon;
use crate::write::pdf::literal::{Points, Quoted, optional};
use crate::write::pdf::pictures::{Extent, POINTS_PER_PIXEL};

const UNREADABLE_IMAGE: Code =
    Code::error("unreadable-image", "open the image in an editor and save it again");

/// Beside a wider float there is no room for text.
const WIDEST_FLOAT: f64 = 0.7;
/// The share of the line that a float gets if it is large and the author gave no width.
const USUAL_FLOAT: f64 = 0.45;

pub(super) fn side(align: Align) -> &'static str {
    match align {
        Align::Left => "left",
        Align::Middle => "center",
        Align::Right => "right",
    }
}

impl<'a> Composer<'a> {
    /// Returns how many of the `following` blocks it has set beside the figure.
    pub(super) fn figure(
        &mut self,
        figure: &'a Figure,
        block: &'a Block,
        following: &'a [Block],
    ) -> usize {
        let align = match figure.placement {
            Placement::Align(align) => align,
            Placement::FullBleed if self.full_bleed(figure, block) => return 0,
            Placement::FullBleed => Align::Middle,
            Placement::Float(float) => match self.float_extent(figure) {
                Some(extent) => return self.float(figure, block, (float, extent), following),
                None if matches!(float, Float::Left | Float::Inside) => Align::Left,
                None => Align::Right,
            },
        };
        self.aligned(figure, block, align);
        0
    }

    fn aligned(&mut self, figure: &'a Figure, block: &'a Block, align: Align) {
        let anchor = |this: &mut Self| block.attributes.id.iter().for_each(|id| this.anchor(id));
        let (caption_side, position) = match figure.embed {
            Embed::Code(_) | Embed::Verbatim { .. } => ("start", "top"),
            Embed::Table(_) => (side(align), "top"),
            _ => (side(align), "bottom"),
        };
        let mut reserved = 0.0;
        match &figure.caption {
            Some(caption) => {
                emit!(self, "captioned({caption_side},{position},");
                self.group(|this| {
                    // With the first line of the figure, wherever the page breaks.
                    if position == "top" {
                        anchor(this);
                    }
                    this.figure_caption(caption);
                });
                self.source.push(',');
                let lines = self.measure(&caption.title).line * self.room.size / self.room.width;
                reserved = (lines + 2.5) * self.line_height();
            }
            None => emit!(self, "spaced("),
        }
        self.call("", |this| {
            this.narrow(0.0);
            if figure.caption.is_none() || position != "top" {
                anchor(this);
            }
            this.embed(&figure.embed, align, reserved);
        });
        if let Embed::Media(Media { transcript: Some(Transcript::Text(blocks)), .. }) =
            &figure.embed
        {
            self.call("term(", |this| this.prose(this.book.words.transcript));
            self.container("details(", self.style.indents.list, blocks);
        }
    }

    fn figure_caption(&mut self, caption: &'a Caption) {
        self.call("strong(", |this| this.prose(&format!("{}{}", caption.label, caption.separator)));
        self.inlines(&caption.title);
    }

    /// `reserved` is the height that must stay free on the page of a picture.
    fn embed(&mut self, embed: &'a Embed, align: Align, reserved: f64) {
        self.unbroken = 0.0;
        let displayed = format!("displayed({},", side(align));
        match embed {
            Embed::Code(code) => self.listing(code),
            Embed::Verbatim { monospaced, content } => self.verse(*monospaced, content),
            Embed::Math(math) => self.math(math, Setting::Display),
            Embed::Table(table) => self.call(&displayed, |this| this.table(table)),
            Embed::Image(image) => self.call(&displayed, |this| this.block_image(image, reserved)),
            Embed::Media(media) => self.call(&displayed, |this| this.media(media, reserved)),
            Embed::Missing(missing) => {
                self.call(&displayed, |this| this.absent(|this| this.missing(missing)));
            }
        }
    }

    fn absent(&mut self, words: impl FnOnce(&mut Self)) {
        self.call("absent(", |this| {
            this.narrow(2.0 * this.style.indents.aside);
            words(this);
        });
    }

    fn verse(&mut self, is_monospaced: bool, content: &'a [Inline]) {
        self.call("verse(", |this| {
            this.narrow(2.0 * this.style.indents.quote);
            if is_monospaced {
                this.call("code(", |this| {
                    this.inlines_with(content, |this, text| {
                        this.words(
                            &text.replace('\t', "    "),
                            &this.style.code,
                            this.style.code_scale,
                        );
                    });
                });
            } else {
                this.inlines_with(content, |this, text| {
                    this.words(&text.replace('\t', "    "), &this.style.prose, 1.0);
                });
            }
        });
    }

    /// Paper cannot play: a poster, and the address to type.
    fn media(&mut self, media: &'a Media, reserved: f64) {
        let link = media.link.as_deref();
        if let Some(poster) = &media.poster {
            let reserved = reserved + 5.0 * self.line_height();
            self.weblink(link, |this| this.block_image(poster, reserved));
        }
        let icon = if media.kind == MediaKind::Iframe { Icon::PAGE } else { Icon::PLAY };
        self.call(&format!("media-label({},", Quoted(&icon.svg("#555555"))), |this| {
            this.weblink(link, |this| this.prose(&media.label));
            if let Some(address) = link.filter(|address| *address != media.label) {
                this.address(address);
            }
            if let Some(Transcript::Link(address)) = &media.transcript {
                emit!(this, "linebreak();");
                this.prose(this.book.words.transcript);
                this.address(address);
            }
        });
    }

    fn address(&mut self, url: &str) {
        emit!(self, "linebreak();");
        self.unbroken = 0.0;
        self.weblink(Some(url), |this| this.code_span(url));
    }

    /// The size at which `image` fits its room, or why it cannot be shown.
    pub(super) fn image_extent(&self, image: &Image, reserved: f64) -> Result<Extent, String> {
        self.refusal(image)?;
        let natural = self.pictures.extent(asset(image)?)?;
        let ratio = natural.width / natural.height;
        let width = image.width.map(|size| length(size, self.style.text_width));
        let height = image.height.map(|size| length(size, self.style.text_height));
        let (width, height) = match (width, height) {
            (Some(width), Some(height)) => (width, height),
            (Some(width), None) => (width, width / ratio),
            (None, Some(height)) => (height * ratio, height),
            (None, None) => (natural.width, natural.height),
        };
        // Each box around it has padding, and a footnote shares its page.
        let padding = 2.0 * self.style.indents.aside * self.room.boxes.saturating_sub(1) as f64;
        let page = self.style.text_height * if self.room.in_footnote { 0.4 } else { 1.0 };
        let tallest = (page - reserved - padding).max(0.2 * page);
        let scale = (self.room.width / width).min(tallest / height).min(1.0);
        Ok(Extent { width: (width * scale).max(0.1), height: (height * scale).max(0.1) })
    }

    fn block_image(&mut self, image: &'a Image, reserved: f64) {
        match self.image_extent(image, reserved) {
            Ok(extent) => self.picture(image, extent),
            Err(reason) => self.absent(|this| this.unreadable(image, &reason)),
        }
    }

    pub(super) fn inline_image(&mut self, image: &'a Image) {
        match self.image_extent(image, 3.0 * self.line_height()) {
            Ok(extent) => self.call("inline-picture(", |this| this.picture(image, extent)),
            Err(reason) => self.unreadable(image, &reason),
        }
        self.unbroken = 0.0;
    }

    fn picture(&mut self, image: &Image, Extent { width, height }: Extent) {
        let Ok(asset) = asset(image) else { return };
        let size = format!("width:{},height:{},fit:\"stretch\"", Points(width), Points(height));
        self.asset(image, asset, &image.alt, &size);
    }

    fn asset<T>(&mut self, item: &T, id: AssetId, alt: &str, size: &str) {
        let asset = &self.book.asset(id);
        if asset.media_type == "image/svg+xml" {
            self.need_glyphs(std::str::from_utf8(&asset.bytes).unwrap_or_default());
        }
        let alt = optional(Some(alt).filter(|alt| !alt.is_empty()));
        // Given bytes and not a path, Typst reports a fault here and not in the file.
        self.risk(item, &format!("image(read(\"{}\",encoding:none),alt:{alt},{size});", id.0));
    }

    fn unreadable(&mut self, image: &Image, reason: &str) {
        let name = match &image.source {
            Source::Asset(id) => &self.book.asset(*id).name,
            Source::Web(url) => url,
        };
        self.report(UNREADABLE_IMAGE, format!("the PDF cannot show `{name}`: {reason}"));
        self.stand_in(if image.alt.is_empty() { name } else { &image.alt });
    }

    pub(super) fn cover(&mut self, cover: &'a AssetId) {
        let extent = match self.refusal(cover).and_then(|()| self.pictures.extent(*cover)) {
            Ok(extent) => extent,
            Err(reason) => {
                return self.report(UNREADABLE_IMAGE, format!("the PDF has no cover: {reason}"));
            }
        };
        // A sliver may be cut off to fill the page, but no more: a cover has words near its edges.
        let layout = &self.book.layout;
        let misfit =
            extent.width / extent.height * f64::from(layout.page_height / layout.page_width);
        let fit = if (0.96..1.04).contains(&misfit) { "cover" } else { "contain" };
        let size = format!("width:100%,height:100%,fit:\"{fit}\"");
        self.call("cover(", |this| this.asset(cover, *cover, this.book.words.cover, &size));
    }

    /// Returns whether it could: a box or note has no page of its own to give.
    fn full_bleed(&mut self, figure: &'a Figure, block: &'a Block) -> bool {
        let Embed::Image(image) = &figure.embed else { return false };
        let (Ok(asset), Ok(_)) = (asset(image), self.image_extent(image, 0.0)) else {
            return false;
        };
        if self.room.boxes > 0 {
            return false;
        }
        emit!(self, "full-bleed(");
        self.group(|this| figure.caption.iter().for_each(|caption| this.figure_caption(caption)));
        self.call(",", |this| {
            block.attributes.id.iter().for_each(|id| this.anchor(id));
            this.asset(image, asset, &image.alt, "width:100%,height:100%,fit:\"cover\"");
        });
        true
    }

    /// The size of a figure that text can flow around.
    fn float_extent(&self, figure: &Figure) -> Option<Extent> {
        let (Embed::Image(image)
        | Embed::Media(Media { poster: Some(image), transcript: None, .. })) = &figure.embed
        else {
            return None;
        };
        let mut extent = self.image_extent(image, 0.0).ok()?;
        if image.width.is_none() && image.height.is_none() {
            let scale = (USUAL_FLOAT * self.room.width / extent.width).min(1.0);
            extent = Extent { width: scale * extent.width, height: scale * extent.height };
        }
        if figure.caption.is_some() || matches!(figure.embed, Embed::Media(_)) {
            extent.width = extent.width.max(8.0 * self.room.size);
        }
        let fits =
            extent.width <= WIDEST_FLOAT * self.room.width && self.has_room_for(extent.width);
        fits.then_some(extent)
    }

    fn float(
        &mut self,
        figure: &'a Figure,
        block: &'a Block,
        (float, extent): (Float, Extent),
        following: &'a [Block],
    ) -> usize {
        let side = match float {
            Float::Left => "left",
            Float::Right => "right",
            Float::Inside => "inside",
            Float::Outside => "outside",
        };
        emit!(self, "floated(\"{side}\",{},", Points(extent.width));
        self.group(|this| {
            this.narrow(this.room.width - extent.width);
            this.aligned(figure, block, Align::Middle);
        });
        let room = self.room;
        self.narrow(extent.width + 1.2 * room.size);
        // More lines than can stand beside the picture and its caption.
        let mut lines = extent.height / self.line_height() + 8.0;
        let mut taken = 0;
        emit!(self, ",(");
        for block in following.iter().take_while(|block| block.attributes.language.is_none()) {
            let BlockKind::Paragraph {
                style: ParagraphStyle::Normal | ParagraphStyle::Continued,
                content,
            } = &block.kind
            else {
                break;
            };
            self.word_by_word(block, content);
            taken += 1;
            lines -= 1.0 + self.measure(content).line * room.size / self.room.width;
            if lines < 0.0 {
                break;
            }
        }
        emit!(self, "));");
        self.room = room;
        taken
    }

    /// A paragraph as items of an array, between any two of which it may leave a float's side.
    fn word_by_word(&mut self, block: &'a Block, content: &'a [Inline]) {
        self.room.place = block.place;
        self.unbroken = 0.0;
        emit!(self, "{{");
        block.attributes.id.iter().for_each(|id| self.anchor(id));
        for inline in content {
            let Inline::Text(text) = inline else {
                self.inlines(std::slice::from_ref(inline));
                continue;
            };
            for word in text.split_inclusive(ends_word) {
                let bare = word.trim_end_matches([' ', '\n']);
                self.prose(bare);
                if bare.len() < word.len() {
                    emit!(self, "}},\" \",{{");
                    self.unbroken = 0.0;
                } else if word.ends_with(['，', '。', '、']) {
                    emit!(self, "}},{{");
                }
            }
        }
        emit!(self, "}},parbreak(),");
    }
}

fn asset(image: &Image) -> Result<AssetId, String> {
    match image.source {
        Source::Asset(id) => Ok(id),
        Source::Web(_) => Err("it was not downloaded".into()),
    }
}

/// In points. `whole` is what 100% stands for.
pub(super) fn length(size: Size, whole: f64) -> f64 {
    match size {
        Size::Percent(percent) => whole * f64::from(percent) / 100.0,
        Size::Pixels(pixels) => f64::from(pixels) * POINTS_PER_PIXEL,
    }
}
