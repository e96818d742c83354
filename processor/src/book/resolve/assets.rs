//! Keeps the assets that the book still uses in this medium.

use std::collections::HashMap;

use super::Resolver;
use crate::book::model::{AssetId, BlockKind, Embed, Inline, Source};
use crate::book::walk;

impl Resolver<'_> {
    pub(super) fn gather_assets(&mut self) {
        let (mut assets, mut kept) = (Vec::new(), HashMap::new());
        let mut keep = |id: &mut AssetId| {
            *id = *kept.entry(*id).or_insert_with(|| {
                assets.push(self.draft.assets[id.0].clone());
                AssetId(assets.len() - 1)
            });
        };
        self.book.cover.iter_mut().for_each(&mut keep);
        let mut keep = |source: &mut Source| {
            if let Source::Asset(id) = source {
                keep(id);
            }
        };
        for blocks in self.book.bodies() {
            walk::blocks(blocks, &mut |block| {
                let BlockKind::Figure(figure) = &mut block.kind else { return };
                match &mut figure.embed {
                    Embed::Image(image) => keep(&mut image.source),
                    Embed::Media(media) => {
                        media.player.iter_mut().for_each(&mut keep);
                        media.poster.iter_mut().for_each(|poster| keep(&mut poster.source));
                    }
                    _ => {}
                }
            });
        }
        self.book.texts(&mut |content, _| {
            walk::inlines(content, &mut |inline| {
                if let Inline::Image(image) = inline {
                    keep(&mut image.source);
                }
            });
        });
        self.book.assets = assets;
    }
}
