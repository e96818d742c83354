//! Replaces what a medium cannot show by what it can.

use super::Resolver;
use crate::book::lower::report_unfetched;
use crate::book::model::{
    Asset, BlockKind, Embed, Figure, Float, Image, Inline, Media, Medium, Missing, Placement,
    Source,
};
use crate::book::walk;

/// Every EPUB reader that plays sound knows these. Films of any type are allowed.
const EPUB_SOUNDS: [&str; 2] = ["audio/mpeg", "audio/mp4"];

impl Resolver<'_> {
    pub(super) fn fall_back(&mut self) {
        let (medium, right_to_left) = (self.book.medium, self.book.language.right_to_left);
        for blocks in self.book.bodies() {
            walk::blocks(blocks, &mut |block| {
                if let BlockKind::Figure(figure) = &mut block.kind {
                    if !medium.is_print() {
                        choose_side(figure, right_to_left);
                    }
                    if medium != Medium::Web {
                        leave_the_web(&mut figure.embed, medium, &self.draft.assets);
                    }
                }
            });
        }
        if medium != Medium::Web {
            self.book.texts(&mut |content, _| replace_inlines(content, false));
            report_unfetched(&self.draft.web_images, "image", self.diagnostics);
        }
    }
}

/// With no spine, "inside" is where lines start.
fn choose_side(figure: &mut Figure, right_to_left: bool) {
    if let Placement::Float(side @ (Float::Inside | Float::Outside)) = &mut figure.placement {
        *side = if (*side == Float::Inside) == right_to_left { Float::Right } else { Float::Left };
    }
}

fn leave_the_web(embed: &mut Embed, medium: Medium, assets: &[Asset]) {
    match embed {
        Embed::Image(image) => {
            if let Some(link) = link_to(image) {
                *embed = Embed::Missing(link);
            }
        }
        Embed::Media(Media { player, poster, .. }) => {
            poster.take_if(|poster| matches!(poster.source, Source::Web(_)));
            player.take_if(|player| match player {
                Source::Asset(id) if medium == Medium::Epub => {
                    let media_type = assets[id.0].media_type;
                    !media_type.starts_with("video/") && !EPUB_SOUNDS.contains(&media_type)
                }
                _ => true,
            });
        }
        _ => {}
    }
}

fn link_to(image: &Image) -> Option<Missing> {
    let Source::Web(url) = &image.source else { return None };
    let text = if image.alt.trim().is_empty() { url } else { &image.alt };
    Some(Missing { text: text.clone(), link: Some(url.clone()) })
}

fn replace_inlines(content: &mut [Inline], in_link: bool) {
    for inline in content {
        let in_link = in_link || matches!(inline, Inline::Link { .. });
        match inline {
            Inline::Image(image) if let Some(Missing { text, link }) = link_to(image) => {
                *inline = Inline::Missing(Missing { text, link: link.filter(|_| !in_link) }.into());
            }
            _ => walk::inner(inline).into_iter().for_each(|it| replace_inlines(it, in_link)),
        }
    }
}
