//! The book's images, each decoded once so that a corrupt one is known before any page is set.

use std::sync::Arc;

use rayon::prelude::*;
use typst::foundations::Bytes;
use typst::visualize::{ImageFormat, RasterImage, SvgImage, VectorFormat};

use crate::book::model::{Asset, AssetId};

const CSS_PIXELS_PER_INCH: f64 = 96.0;
pub(super) const POINTS_PER_PIXEL: f64 = 72.0 / CSS_PIXELS_PER_INCH;

/// In points.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Extent {
    pub width: f64,
    pub height: f64,
}

/// For each asset, its bytes and its natural size or the reason why it cannot be shown.
pub(super) struct Pictures(Vec<(Bytes, Result<Extent, String>)>);

impl Pictures {
    pub fn decode(assets: &[Asset]) -> Self {
        let decode = |asset: &Asset| {
            let bytes = Bytes::new(Arc::clone(&asset.bytes));
            (bytes.clone(), natural_extent(bytes))
        };
        Self(assets.par_iter().map(decode).collect())
    }

    pub fn bytes(&self, index: usize) -> Option<Bytes> {
        self.0.get(index).map(|(bytes, _)| bytes.clone())
    }

    pub fn extent(&self, asset: AssetId) -> Result<Extent, String> {
        self.0[asset.0].1.clone()
    }
}

/// Typst remembers what it decodes here, and does not do it again.
fn natural_extent(bytes: Bytes) -> Result<Extent, String> {
    let (width, height, scale) = match ImageFormat::detect(&bytes) {
        Some(ImageFormat::Raster(format)) => {
            let image = RasterImage::plain(bytes, format)?;
            // Programs write 72 dots to the inch when they do not know; a higher figure is meant.
            let resolution = image.dpi().unwrap_or_default().clamp(CSS_PIXELS_PER_INCH, 600.0);
            (image.width().into(), image.height().into(), 72.0 / resolution)
        }
        Some(ImageFormat::Vector(VectorFormat::Svg)) => {
            let image = SvgImage::new(bytes).map_err(|_| "it is not valid SVG")?;
            (image.width(), image.height(), POINTS_PER_PIXEL)
        }
        _ => return Err("it is not PNG, JPEG, GIF, WebP or SVG".into()),
    };
    let extent = Extent { width: width * scale, height: height * scale };
    if extent.width > 0.0 && extent.height > 0.0 { Ok(extent) } else { Err("it is empty".into()) }
}
