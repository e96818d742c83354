//! `^` alone on the line above a paragraph: `{class: continued-para}`.

use nom::Parser;
use nom::character::complete::char;

use super::paragraph::Paragraph;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening};
use crate::lexeme::blank_end;
use crate::rules::Rule;
use crate::tree::{Attribute, BlockKind, Inline};

pub(crate) const CONTINUATION: Rule = Rule::block("^", open);

struct Continuation;

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    (char('^'), blank_end).parse(line.content()).ok().map(|_| Opened::Line(Box::new(Continuation)))
}

impl Construct for Continuation {
    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let continues =
            |next: Node| next.directly_follows(node) && next.as_a::<Paragraph>().is_some();
        if builder.peek().is_some_and(continues) {
            builder.attributes().push(Attribute::new("class", "continued-para", node.span()));
        } else {
            let content = vec![Inline::text("^", node.span())];
            builder.push(BlockKind::Paragraph { content }, node.span());
        }
    }
}

#[test]
fn a_caret_with_no_paragraph_below_is_text() {
    let sketch = crate::sketch::sketch(&[CONTINUATION], "^\na\n\n^\n\nb");
    assert_eq!(sketch, "paragraph{class=continued-para}(a) paragraph(^) paragraph(b)");
}
