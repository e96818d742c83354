//! Resources that stand as blocks, and images anywhere.

use super::{Feature, Writer, asset_path};
use crate::book::model::{
    Align, Attributes, Caption, Embed, Figure, Float, Image, Placement, Size, Source,
};

impl Writer<'_> {
    pub(super) fn figure(&mut self, figure: &Figure, attributes: &Attributes) {
        let name = if figure.caption.is_some() { "figure" } else { "div" };
        let class = format!("mk-figure {} {}", embed_class(&figure.embed), placement_class(figure));
        let mut around = attributes.clone();
        let of_image = around.html.take_if(|_| matches!(figure.embed, Embed::Image(_)));
        self.start(name, &class, &around);
        // A float is as wide as what it holds; the style sheet makes that fill it.
        let float_width = width_of(&figure.embed).filter(|_| is_float(figure));
        self.size(float_width, None);
        self.push(">\n");
        let is_read =
            matches!(figure.embed, Embed::Code(_) | Embed::Table(_) | Embed::Verbatim { .. });
        self.figure_caption(figure.caption.as_ref().filter(|_| is_read));
        self.for_next_tag =
            of_image.map(|html| Attributes { html: Some(html), ..Attributes::default() });
        self.embed(&figure.embed);
        self.figure_caption(figure.caption.as_ref().filter(|_| !is_read));
        self.end_block(name);
        if let Embed::Media(media) = &figure.embed {
            self.transcript(media);
        }
    }

    fn figure_caption(&mut self, caption: Option<&Caption>) {
        if let Some(caption) = caption {
            self.push("<figcaption>");
            self.caption(caption);
            self.end_block("figcaption");
        }
    }

    fn embed(&mut self, embed: &Embed) {
        match embed {
            Embed::Image(image) => self.image(image),
            Embed::Code(code) => self.code(code),
            Embed::Table(table) => self.table(table),
            Embed::Math(math) => self.math(math),
            Embed::Verbatim { monospaced, content } => {
                let class = if *monospaced { "mk-lines mk-monospaced" } else { "mk-lines" };
                self.around("div", &[("class", class)], content);
            }
            Embed::Media(media) => self.media(media),
            Embed::Missing(missing) => self.missing(missing),
        }
        self.push("\n");
    }

    pub(super) fn image(&mut self, image: &Image) {
        let described = !image.alt.is_empty();
        self.features.insert(if described {
            Feature::DescribedImage
        } else {
            Feature::UndescribedImage
        });
        self.start_inline("img");
        self.attribute("src", &self.source(&image.source));
        self.attribute("alt", &image.alt);
        // With its proportions known, an image holds its place before it has loaded.
        if let (Source::Asset(asset), false) = (&image.source, self.is_epub())
            && let Some((width, height)) = self.book.asset(*asset).pixels
        {
            self.attribute("width", &width.to_string());
            self.attribute("height", &height.to_string());
            self.attribute("loading", "lazy");
        }
        self.size(image.width, image.height);
        self.push("/>");
    }

    pub(super) fn source(&self, source: &Source) -> String {
        match source {
            Source::Asset(asset) => asset_path(self.book, *asset),
            Source::Web(url) => url.clone(),
        }
    }

    /// A `style` attribute, if there is a size. One length alone keeps the proportions.
    pub(super) fn size(&mut self, width: Option<Size>, height: Option<Size>) {
        let length = |size, percent_unit| match size {
            Size::Percent(percent) => format!("{percent}{percent_unit}"),
            Size::Pixels(pixels) => format!("{pixels}px"),
        };
        let style = match (width.map(|it| length(it, "%")), height.map(|it| length(it, "vh"))) {
            (None, None) => return,
            (Some(width), None) => format!("width: {width}"),
            (None, Some(height)) => format!("width: auto; height: {height}; object-fit: contain"),
            (Some(width), Some(height)) => format!("width: {width}; height: {height}"),
        };
        self.attribute("style", &style);
    }
}

fn is_float(figure: &Figure) -> bool {
    matches!(figure.placement, Placement::Float(_))
}

fn width_of(embed: &Embed) -> Option<Size> {
    match embed {
        Embed::Image(image) => image.width,
        Embed::Table(table) => table.width,
        Embed::Media(media) => media.width,
        _ => None,
    }
}

fn embed_class(embed: &Embed) -> &'static str {
    match embed {
        Embed::Image(_) | Embed::Missing(_) => "mk-image",
        Embed::Code(_) => "mk-code",
        Embed::Table(_) => "mk-table",
        Embed::Math(_) => "mk-equation",
        Embed::Verbatim { .. } => "mk-verbatim",
        Embed::Media(_) => "mk-media",
    }
}

fn placement_class(figure: &Figure) -> &'static str {
    let is_text = matches!(figure.embed, Embed::Code(_) | Embed::Verbatim { .. });
    match figure.placement {
        Placement::Align(_) if is_text => "",
        Placement::Align(Align::Left) => "mk-left",
        Placement::Align(Align::Middle) => "mk-middle",
        Placement::Align(Align::Right) => "mk-right",
        Placement::Float(Float::Left | Float::Inside) => "mk-float mk-float-left",
        Placement::Float(Float::Right | Float::Outside) => "mk-float mk-float-right",
        Placement::FullBleed => "mk-full-bleed mk-middle",
    }
}
