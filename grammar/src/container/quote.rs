//! `> quoted`.

use nom::character::complete::char;

use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::rules::Rule;
use crate::tree::BlockKind;

pub(crate) const QUOTE: Rule = Rule::block(">", open);

pub(crate) struct Quote;

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    line.take_prefix(char('>')).map(|_| Opened::Container(Box::new(Quote)))
}

impl Construct for Quote {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        line.take_prefix(char('>')).map_or(Resume::No, |_| Resume::Marked)
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let blocks = builder.children(node);
        builder.push(BlockKind::Quote { blocks }, node.span());
    }
}

#[test]
fn a_quote_nests_and_takes_lazy_lines() {
    let sketch = crate::sketch::sketch(&[QUOTE], "> > a\nb\n>\n> c\n\nd");
    assert_eq!(sketch, "quote(quote(paragraph(a\nb)) paragraph(c)) paragraph(d)");
}
