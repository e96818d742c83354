use std::sync::Arc;

/// A position in [`Book::assets`](super::Book::assets).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct AssetId(pub usize);

/// An image, film or sound that goes into the output. SVG is unzipped and cleaned.
#[derive(Debug, Clone)]
pub(crate) struct Asset {
    /// A file name with no folder: unique, lower-case ASCII, with the extension of `media_type`.
    pub name: String,
    /// Judged by the content, such as `image/png`.
    pub media_type: &'static str,
    pub bytes: Arc<[u8]>,
    /// The width and height of an image, where it states them.
    pub pixels: Option<(u32, u32)>,
}

/// Where a picture, film or sound is.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Source {
    Asset(AssetId),
    /// An `http:` or `https:` address.
    Web(String),
}
