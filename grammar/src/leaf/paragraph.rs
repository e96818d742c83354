//! Lines that no rule claims. The driver opens and continues paragraphs itself.

use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Resume};
use crate::tree::BlockKind;

pub(crate) struct Paragraph;

/// Makes text of a line that a later rule would take for something else.
pub(crate) fn as_text(line: &mut Line, opening: &Opening) -> Opened {
    line.skip_indent();
    if opening.in_paragraph() {
        Opened::Converted(Resume::Content)
    } else {
        Opened::Leaf(Box::new(Paragraph), Resume::Content)
    }
}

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
