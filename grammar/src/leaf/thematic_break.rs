//! `***`, `---` or `___`.

use nom::Parser;
use nom::character::complete::{char, one_of};
use nom::combinator::{eof, value, verify};
use nom::multi::many1_count;

use crate::block::{Builder, Construct, Node, Opened};
use crate::lexeme::{Lexed, blanks};
use crate::rules::Rule;
use crate::tree::BlockKind;

pub(crate) const THEMATIC_BREAK: Rule = Rule::block("*-_", |line, _| {
    thematic_break(line.content()).ok().map(|_| Opened::Line(Box::new(ThematicBreak)))
});

/// Three or more of one mark, with any spaces between them, and nothing else.
pub(crate) fn thematic_break(input: &str) -> Lexed<'_, ()> {
    let (_, mark) = one_of("*-_").parse(input)?;
    value((), (verify(many1_count((char(mark), blanks)), |count| *count >= 3), eof)).parse(input)
}

pub(crate) struct ThematicBreak;

impl Construct for ThematicBreak {
    fn build(&self, node: Node, builder: &mut Builder) {
        builder.push(BlockKind::ThematicBreak, node.span());
    }
}

#[test]
fn three_of_one_mark_make_a_break() {
    let sketch = crate::sketch::sketch(&[THEMATIC_BREAK], "_ _\t_ \n**\n*-*");
    assert_eq!(sketch, "thematic-break paragraph(**\n*-*)");
}
