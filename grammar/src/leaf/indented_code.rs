//! Lines indented by four columns.

use super::fenced_code::code;
use crate::attributes::MISPLACED_ATTRIBUTES;
use crate::block::{
    BlockRule, Builder, Construct, Line, Node, Opened, Opening, Progress, Resume, Starts,
};
use crate::rules::Rule;
use crate::tree::BlockKind;

pub(crate) const INDENTED_CODE: Rule = Rule::Block(BlockRule {
    starts: Starts::Indented,
    open: |line, opening| open(line, opening, IndentedCode { takes_attributes: true }),
});
/// Markua keeps attribute lists for fenced code.
pub(crate) const INDENTED_CODE_WITHOUT_ATTRIBUTES: Rule = Rule::Block(BlockRule {
    starts: Starts::Indented,
    open: |line, opening| open(line, opening, IndentedCode { takes_attributes: false }),
});

pub(crate) struct IndentedCode {
    takes_attributes: bool,
}

fn open(line: &mut Line, opening: &Opening, code: IndentedCode) -> Option<Opened> {
    line.skip_columns(4);
    (!opening.in_paragraph()).then(|| Opened::Leaf(Box::new(code), Resume::Content))
}

impl Construct for IndentedCode {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if !line.is_indented() && !line.is_blank() {
            return Resume::No;
        }
        line.skip_columns(4);
        Resume::Content
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        if !self.takes_attributes
            && let Some(first) = builder.take_attributes().iter().next()
        {
            let message = "attributes have no effect on indented code; use a fenced block";
            builder.session.report(MISPLACED_ATTRIBUTES, first.span, message);
        }
        let resource = code(node, builder.session.source);
        builder.push(BlockKind::Resource(resource), node.span());
    }
}

#[test]
fn blank_lines_count_only_between_code() {
    let sketch = crate::sketch::sketch(&[INDENTED_CODE], "\ta\n\n      b\n     \n\nc\n    d");
    assert_eq!(sketch, "code[guess](a\n\n  b\n) paragraph(c\nd)");
}
