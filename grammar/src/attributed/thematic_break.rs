//! `--- {#id}`.

use nom::Parser;
use nom::combinator::verify;

use super::list_lines::{self, ListLines};
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::leaf::paragraph::Paragraph;
use crate::leaf::thematic_break::{ThematicBreak, thematic_break};
use crate::lexeme::{Lexed, bytes_while1};
use crate::rules::Rule;

pub(crate) const BREAK_WITH_ATTRIBUTES: Rule = Rule::block("*-_", open);

/// A thematic break and the space after it.
fn marks(input: &str) -> Lexed<'_, &str> {
    let is_break = |marks: &str| marks.ends_with([' ', '\t']) && thematic_break(marks).is_ok();
    verify(bytes_while1(|byte| b"*-_ \t".contains(&byte)), is_break).parse(input)
}

struct Break(ListLines);

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, _) = marks(line.content()).ok()?;
    let list = ListLines::at(line.span_of(rest).start(), opening.session.source.text)?;
    Some(Opened::Leaf(Box::new(Break(list)), list.take(line)))
}

impl Construct for Break {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        self.0.take(line)
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let Some(attributes) = list_lines::attributes(node, builder) else {
            return Paragraph.build(node, builder);
        };
        *builder.attributes() = attributes;
        ThematicBreak.build(node, builder);
    }
}

#[test]
fn the_list_follows_a_space_and_may_wrap_within_its_container() {
    use crate::container::quote::QUOTE;
    const RULES: &[Rule] = &[super::syntax::HTML_ATTRIBUTES, BREAK_WITH_ATTRIBUTES, QUOTE];
    assert_eq!(
        crate::sketch::sketch(RULES, "> * * * {#a\n> .b}\n\n___{#c}\n\n> --- {#d\n.e}"),
        "quote(thematic-break{id=a class=b}) paragraph(___{#c}) \
         quote(paragraph(--- {#d)) paragraph(.e})"
    );
}
