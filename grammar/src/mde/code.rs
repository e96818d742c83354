//! Indented code that two blank lines divide, and fences with attributes.

use super::indentation::{LEVEL, follows_gap};
use super::split_off_attributes;
use crate::attributed::fence;
use crate::block::{
    BlockRule, Builder, Construct, Line, Node, Opened, Opening, Progress, Resume, Starts,
};
use crate::leaf::fenced_code::code;
use crate::rules::Rule;
use crate::tree::BlockKind;

pub(crate) const CODE_BLOCKS: Rule = Rule::All(&[
    Rule::block("`~", |line, opening| fence::open(line, opening, split_off_attributes)),
    Rule::Block(BlockRule { starts: Starts::Indented, open }),
]);

struct Preformatted;

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    line.skip_columns(LEVEL);
    (!opening.in_paragraph()).then(|| Opened::Leaf(Box::new(Preformatted), Resume::Content))
}

impl Construct for Preformatted {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        let goes_on = line.is_blank() || (line.is_indented() && !follows_gap(line));
        goes_on.then(|| line.skip_columns(LEVEL)).map_or(Resume::No, |()| Resume::Content)
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        builder.push(BlockKind::Resource(code(node, builder.session.source)), node.span());
    }
}

#[test]
fn a_gap_divides_code_and_a_list_may_touch_the_language() {
    const RULES: &[Rule] = &[crate::attributed::syntax::HTML_ATTRIBUTES, CODE_BLOCKS];
    assert_eq!(
        crate::sketch::sketch(RULES, "\ta\n\n\tb\n\n\n\tc\n~~~go{#d}\n~~~"),
        "code[guess](a\n\nb\n) code[guess](c\n) code[go]{id=d}()"
    );
}
