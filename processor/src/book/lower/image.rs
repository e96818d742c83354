//! Images, and the cover.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use markua_grammar::tree::{self, Content, Resource, Span};

use super::Lowerer;
use super::resource::location;
use crate::book::model::{AssetId, Image, Source};
use crate::book::text::clean;
use crate::diagnostic::FileId;

const COVERS: [&str; 3] = ["title_page.png", "title_page.jpg", "title_page.jpeg"];

impl Lowerer<'_, '_> {
    pub(super) fn image(
        &mut self,
        resource: &Resource,
        list: &tree::Attributes,
        span: Span,
    ) -> Option<Image> {
        let (width, height) = (self.size(list, "width"), self.size(list, "height"));
        let source = match &resource.content {
            Content::Text { text, .. } => {
                Source::Asset(self.add_svg("drawing.svg", text.as_bytes(), span)?)
            }
            _ => self.image_source(location(resource)?, span)?,
        };
        Some(Image { source, alt: clean(&resource.alt), width, height })
    }

    /// The image at a path or an address.
    pub(super) fn image_source(&mut self, written: &str, span: Span) -> Option<Source> {
        if let Some(bytes) = data_of(written) {
            return self.add_image("image", bytes.into(), span).map(Source::Asset);
        }
        let place = self.place(span);
        let location = if is_web(written) {
            let url = self.url(written, span)?;
            let Some(location) = self.reader.on_web(&url) else {
                self.draft.web_images.push(place);
                return Some(Source::Web(url));
            };
            location
        } else {
            self.reader.find(written, place)?
        };
        self.image_asset(location, span).map(Source::Asset)
    }

    pub(super) fn cover(&mut self) -> Option<AssetId> {
        let location = COVERS.iter().find_map(|name| self.reader.find_optional(name))?;
        self.in_file(FileId::default(), |this| this.image_asset(location, Span::default()))
    }
}

pub(super) fn is_web(written: &str) -> bool {
    let starts = |scheme: &&str| {
        written.get(..scheme.len()).is_some_and(|it| it.eq_ignore_ascii_case(scheme))
    };
    ["http://", "https://", "//"].iter().any(starts)
}

/// The bytes of a `data:` address.
fn data_of(written: &str) -> Option<Vec<u8>> {
    let (header, data) = written.strip_prefix("data:")?.split_once(',')?;
    let data: Vec<u8> = percent_encoding::percent_decode_str(data).collect();
    if header.ends_with(";base64") { STANDARD.decode(data).ok() } else { Some(data) }
}
