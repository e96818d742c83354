//! `## Heading`.

use nom::Parser;
use nom::combinator::{rest, verify};
use nom::sequence::terminated;

use crate::block::{Builder, Construct, Line, Node, Opened, Opening};
use crate::lexeme::{Lexed, marker_end, run_of, trim_blanks};
use crate::rules::Rule;
use crate::tree::{BlockKind, HeadingRole, Span};

pub(crate) const ATX_HEADING: Rule = Rule::block("#", open);

/// The level and the text.
pub(crate) fn atx_heading(input: &str) -> Lexed<'_, (usize, &str)> {
    let level = terminated(verify(run_of(b'#'), |level| *level <= 6), marker_end);
    (level, rest.map(without_closing_marks)).parse(input)
}

pub(crate) fn without_closing_marks(text: &str) -> &str {
    let text = trim_blanks(text);
    match text.trim_end_matches('#') {
        bare if bare.is_empty() || bare.ends_with([' ', '\t']) => trim_blanks(bare),
        _ => text,
    }
}

pub(crate) struct AtxHeading {
    pub(crate) level: u8,
    pub(crate) text: Span,
}

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    let (_, (level, text)) = atx_heading(line.content()).ok()?;
    Some(Opened::Line(Box::new(AtxHeading { level: level as u8, text: line.span_of(text) })))
}

impl Construct for AtxHeading {
    fn build(&self, node: Node, builder: &mut Builder) {
        let content = builder.phrase(&builder.session.text(self.text));
        let heading = BlockKind::Heading { level: self.level, role: HeadingRole::Plain, content };
        builder.push(heading, node.span());
    }
}

#[test]
fn closing_marks_need_a_space_before_them() {
    assert_eq!(atx_heading("## Bees ## "), Ok(("", (2, "Bees"))));
    assert_eq!(atx_heading("# C#"), Ok(("", (1, "C#"))));
    assert!(atx_heading("#Bees").is_err());
    assert!(atx_heading("####### Bees").is_err());
}
