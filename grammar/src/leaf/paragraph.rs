//! Lines that no rule claims. The driver opens and continues paragraphs itself.

use crate::block::{Builder, Construct, Node};
use crate::tree::BlockKind;

pub(crate) struct Paragraph;

impl Construct for Paragraph {
    fn build(&self, node: Node, builder: &mut Builder) {
        let content = builder.paragraph(&node.text(builder.session.source));
        // A line of removed HTML leaves nothing.
        if !content.is_empty() || !builder.attributes().is_empty() {
            builder.push(BlockKind::Paragraph { content }, node.span());
        }
    }
}

#[test]
fn every_line_end_and_nul_is_normalised() {
    let sketch = crate::sketch::sketch(&[], "\u{FEFF}a\r\n  b\rc\0 \n\r\nd");
    assert_eq!(sketch, "paragraph(a\nb\nc\u{FFFD}) paragraph(d)");
}
