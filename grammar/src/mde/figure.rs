//! An image that is alone in its paragraph is a figure, named by its title or else its alt text.

use std::mem;

use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Block, BlockKind, Inline, InlineKind, ResourceType, Title};

pub(crate) const BLOCK_IMAGE: Rule = Rule::Finish(finish);

fn finish(block: &mut Block, _: usize, _: &mut Session) {
    let BlockKind::Paragraph { content } = &mut block.kind else { return };
    let [Inline { kind: InlineKind::Resource(image), attributes, span }] = &mut content[..] else {
        return;
    };
    if image.kind != ResourceType::Image {
        return;
    }
    if image.title.is_none() && !image.alt.trim().is_empty() {
        let text = mem::take(&mut image.alt);
        let content = vec![Inline::text(text.clone(), *span)];
        image.title = Some(Title { text, content, from_alt: true });
    }
    block.attributes.append(mem::take(attributes));
    block.kind = BlockKind::Resource(image.clone());
}

#[test]
fn an_image_among_words_is_no_figure() {
    use crate::inline::{bracket::BRACKETS, link::IMAGE};
    assert_eq!(
        crate::sketch::sketch(&[BRACKETS, IMAGE, BLOCK_IMAGE], "![a](b)\n\n![c](d) e"),
        "image[guess b title=a] paragraph(image[guess d alt=c] e)"
    );
}
