//! The files that go into the output, each read once and known by its content.

use std::collections::HashMap;
use std::sync::Arc;

use imagesize::ImageType;
use markua_grammar::Code;
use markua_grammar::tree::Span;

use super::Lowerer;
use crate::book::ids::Names;
use crate::book::model::{Asset, AssetId, MediaKind};
use crate::book::text::{PIXEL, file_name, points};
use crate::manuscript::{Location, limits};
use crate::resource::clean_svg;

const BAD_IMAGE: Code = Code::error("bad-image", "save it as PNG, JPEG, GIF, WebP or SVG");
const BAD_MEDIA: Code =
    Code::error("bad-media", "save a film as MP4 or WebM, and a sound as MP3, AAC, Ogg or WAV");

#[derive(Default)]
pub(super) struct Assets {
    /// By where it is and whether it is an image. `None` could not be used, as was reported.
    known: HashMap<(Location, bool), Option<AssetId>>,
    /// For each extension.
    names: HashMap<&'static str, Names>,
}

/// A media type, and the extension that goes with it.
type Kind = (&'static str, &'static str);

impl Lowerer<'_, '_> {
    pub(super) fn image_asset(&mut self, location: Location, span: Span) -> Option<AssetId> {
        self.read_once(location, true, |this, location| {
            let bytes = this.reader.binary(location, limits::IMAGE_FILE, this.at.file.at(span))?;
            this.add_image(location.as_str(), bytes, span)
        })
    }

    pub(super) fn media_asset(
        &mut self,
        location: Location,
        kind: MediaKind,
        span: Span,
    ) -> Option<AssetId> {
        self.read_once(location, false, |this, location| {
            let bytes = this.reader.binary(location, limits::MEDIA_FILE, this.at.file.at(span))?;
            let name = location.as_str();
            let Some(kind) = media_kind(&bytes, kind).or_else(|| media_kind_by_name(name)) else {
                this.report(
                    BAD_MEDIA,
                    span,
                    format!("`{name}` is no film or sound that a book can play"),
                );
                return None;
            };
            Some(this.add_asset(name, kind, bytes, None))
        })
    }

    fn read_once(
        &mut self,
        location: Location,
        is_image: bool,
        read: impl FnOnce(&mut Self, &Location) -> Option<AssetId>,
    ) -> Option<AssetId> {
        let key = (location, is_image);
        if let Some(known) = self.assets.known.get(&key) {
            return *known;
        }
        let asset = read(self, &key.0);
        self.assets.known.insert(key, asset);
        asset
    }

    pub(super) fn add_image(
        &mut self,
        name: &str,
        bytes: Arc<[u8]>,
        span: Span,
    ) -> Option<AssetId> {
        let Some(kind) = raster_kind(&bytes) else {
            if may_be_svg(&bytes) {
                return self.add_svg(name, &bytes, span);
            }
            self.report(BAD_IMAGE, span, format!("`{name}` is no image that a book can show"));
            return None;
        };
        let size = imagesize::blob_size(&bytes).ok().filter(|it| it.width > 0 && it.height > 0);
        let Some(size) = size else {
            self.report(
                BAD_IMAGE,
                span,
                format!("`{name}` is damaged: it does not state its size"),
            );
            return None;
        };
        if is_cut_short(kind, &bytes) {
            self.report(BAD_IMAGE, span, format!("`{name}` is damaged: its end is missing"));
            return None;
        }
        let (width, height) = (size.width as u64, size.height as u64);
        if width.saturating_mul(height) > limits::IMAGE_PIXELS {
            let most = limits::IMAGE_PIXELS / 1_000_000;
            let message =
                format!("`{name}` is {width} by {height} pixels, more than {most} million");
            self.reader.pass_limit(self.at.file.at(span), message);
            return None;
        }
        Some(self.add_asset(name, kind, bytes, Some((width as u32, height as u32))))
    }

    pub(super) fn add_svg(&mut self, name: &str, bytes: &[u8], span: Span) -> Option<AssetId> {
        let svg = self.reporting(|found| clean_svg(bytes, span, found))?;
        // Unzipping multiplies, so what it adds counts against the limits.
        let grown =
            if bytes.starts_with(GZIP) { svg.len().saturating_sub(8 * bytes.len()) } else { 0 };
        self.reader.repeat(grown, self.at.file.at(span)).then_some(())?;
        let pixels = svg_size(&svg);
        Some(self.add_asset(name, ("image/svg+xml", "svg"), svg.into_bytes().into(), pixels))
    }

    fn add_asset(
        &mut self,
        written: &str,
        (media_type, extension): Kind,
        bytes: Arc<[u8]>,
        pixels: Option<(u32, u32)>,
    ) -> AssetId {
        let name = written.rsplit('/').next().unwrap_or_default();
        let stem = file_name(name.rsplit_once('.').map_or(name, |it| it.0));
        let stem = self.assets.names.entry(extension).or_default().file_name(if stem.is_empty() {
            "image"
        } else {
            &stem
        });
        self.draft.assets.push(Asset {
            name: format!("{stem}.{extension}"),
            media_type,
            bytes,
            pixels,
        });
        AssetId(self.draft.assets.len() - 1)
    }
}

fn raster_kind(bytes: &[u8]) -> Option<Kind> {
    match imagesize::image_type(bytes).ok()? {
        ImageType::Png => Some(("image/png", "png")),
        ImageType::Jpeg => Some(("image/jpeg", "jpg")),
        ImageType::Gif => Some(("image/gif", "gif")),
        ImageType::Webp => Some(("image/webp", "webp")),
        _ => None,
    }
}

/// A PNG file must have its last chunk. Others are often shown without their end, so they need only
/// get as far as their pixels.
fn is_cut_short((_, extension): Kind, bytes: &[u8]) -> bool {
    let mark: &[u8] = match extension {
        "png" => b"IEND",
        "jpg" => b"\xFF\xDA",
        "gif" => b",",
        _ => b"VP8",
    };
    memchr::memmem::rfind(bytes, mark).is_none()
}

const GZIP: &[u8] = b"\x1F\x8B";

fn may_be_svg(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(256)];
    start.starts_with(GZIP) || crate::decode(start).text.trim_start().starts_with('<')
}

fn svg_size(svg: &str) -> Option<(u32, u32)> {
    let document = roxmltree::Document::parse(svg).ok()?;
    let root = document.root_element();
    let length = |name| Some(points(root.attribute(name)?, PIXEL)? / PIXEL);
    let from_view_box = || {
        let numbers = root.attribute("viewBox")?.split([' ', ',']).filter_map(|it| it.parse().ok());
        let [_, _, width, height] = numbers.collect::<Vec<f32>>()[..] else { return None };
        Some((width, height))
    };
    let (width, height) = length("width").zip(length("height")).or_else(from_view_box)?;
    (width.min(height) >= 1.0).then(|| (width.round() as u32, height.round() as u32))
}

const MP4: Kind = ("video/mp4", "mp4");
const WEBM: Kind = ("video/webm", "webm");
const M4A: Kind = ("audio/mp4", "m4a");
const AAC: Kind = ("audio/aac", "aac");
const MP3: Kind = ("audio/mpeg", "mp3");
const OGG: Kind = ("audio/ogg", "ogg");
const WAV: Kind = ("audio/wav", "wav");

fn media_kind(bytes: &[u8], stated: MediaKind) -> Option<Kind> {
    Some(match bytes {
        [_, _, _, _, b'f', b't', b'y', b'p', ..] if stated == MediaKind::Audio => M4A,
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => MP4,
        [0x1A, 0x45, 0xDF, 0xA3, ..] => WEBM,
        [0xFF, 0xF0 | 0xF1 | 0xF8 | 0xF9, ..] => AAC,
        [b'I', b'D', b'3', ..] | [0xFF, 0xE0..=0xFF, ..] => MP3,
        [b'O', b'g', b'g', b'S', ..] => OGG,
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'A', b'V', b'E', ..] => WAV,
        _ => return None,
    })
}

/// Players cope with more ways for a file to start than are known here.
pub(super) fn media_kind_by_name(name: &str) -> Option<Kind> {
    let extension = name.rsplit_once('.')?.1.to_ascii_lowercase();
    let others = [("oga", OGG), ("wave", WAV), ("m4v", MP4)];
    let usual = [MP4, WEBM, M4A, AAC, MP3, OGG, WAV].map(|kind| (kind.1, kind));
    usual.into_iter().chain(others).find(|it| it.0 == extension).map(|it| it.1)
}
