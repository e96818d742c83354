//! A paragraph underlined with `===` or `---`.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::value;
use nom::sequence::terminated;

use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Resume};
use crate::lexeme::{Lexed, blank_end, run_of};
use crate::rules::Rule;
use crate::tree::{BlockKind, HeadingRole};

pub(crate) const SETEXT_HEADING: Rule = Rule::block("=-", open);

/// The level that an underline gives.
pub(crate) fn underline(input: &str) -> Lexed<'_, u8> {
    terminated(alt((value(1, run_of(b'=')), value(2, run_of(b'-')))), blank_end).parse(input)
}

struct SetextHeading(u8);

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    opening.interrupted()?;
    let (rest, level) = underline(line.content()).ok()?;
    line.skip_to(rest);
    let converted = opening.convert_paragraph(Box::new(SetextHeading(level)));
    converted.then_some(Opened::Converted(Resume::EndMark))
}

impl Construct for SetextHeading {
    fn build(&self, node: Node, builder: &mut Builder) {
        let content = builder.phrase(&node.text(builder.session.source));
        builder.push(
            BlockKind::Heading { level: self.0, role: HeadingRole::Plain, content },
            node.span(),
        );
    }
}

#[test]
fn an_underline_needs_a_paragraph_above_it() {
    let sketch = crate::sketch::sketch(&[SETEXT_HEADING], "a\nb\n--\n\n==");
    assert_eq!(sketch, "heading[2](a\nb) paragraph(==)");
}
