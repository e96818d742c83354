//! A term, then `: definition` on the line below it.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::{char, none_of};
use nom::combinator::peek;
use nom::sequence::terminated;

use super::list::Hanging;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::leaf::attribute_line::AttributeLine;
use crate::lexeme::Lexed;
use crate::rules::Rule;
use crate::tree::{Attributes, BlockKind, Definition, Item};

pub(crate) const DEFINITION: Rule = Rule::block(":", open);

/// A colon, before one to three spaces or a tab, and some text.
fn marker(input: &str) -> Lexed<'_, char> {
    let space = alt((tag("\t"), take_while_m_n(1, 3, |c| c == ' ')));
    terminated(char(':'), peek((space, none_of(" \t")))).parse(input)
}

/// A paragraph that a definition turned out to follow.
pub(crate) struct Term;

/// One definition, with what holds its later lines.
pub(crate) struct Details(pub(crate) Box<dyn Indent>);

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, _) = marker(line.content()).ok()?;
    follows_term(opening)
        .then(|| Opened::Container(Box::new(Details(Box::new(Hanging::after_marker(line, rest))))))
}

/// Whether another definition precedes, or a paragraph that has now been made a term.
pub(crate) fn follows_term(opening: &mut Opening) -> bool {
    let Some(previous) = opening.previous() else { return false };
    let may_be_term = match opening.blank_lines_after(previous) {
        0 => opening.interrupted().is_some(),
        1 => previous.is_one_line(),
        _ => false,
    };
    previous.as_a::<Details>().is_some()
        || (may_be_term && opening.convert_paragraph(Box::new(Term)))
}

/// How a definition takes its indentation off a later line.
pub(crate) trait Indent {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume;
}

impl Indent for Hanging {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        Self::resume(*self, line, progress)
    }
}

impl Construct for Details {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        self.0.resume(line, progress)
    }

    /// Never reached, as the term takes its definitions.
    fn build(&self, _: Node, _: &mut Builder) {}
}

impl Construct for Term {
    fn build<'d>(&self, first: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let of_list = builder.take_attributes();
        let mut definitions = vec![definition(first, builder)];
        while let Some(term) = next_term(builder) {
            definitions.push(definition(term, builder));
        }
        let span = definitions.iter().fold(first.span(), |span, it| span.join(it.span));
        *builder.attributes() = of_list;
        builder.push(BlockKind::DefinitionList { definitions }, span);
    }
}

/// Takes the next term, after any attribute lists above it.
fn next_term<'d>(builder: &mut Builder<'d, '_, '_>) -> Option<Node<'d>> {
    let after_lists = builder.upcoming().find(|node| node.as_a::<AttributeLine>().is_none())?;
    after_lists.as_a::<Term>()?;
    while let Some(node) = builder.next_if::<AttributeLine>(|_| true) {
        builder.build(node);
    }
    builder.next()
}

fn definition<'d, 'a>(node: Node<'d>, builder: &mut Builder<'d, '_, 'a>) -> Definition<'a> {
    let attributes: Attributes = builder.take_attributes();
    let term = builder.phrase(&node.text(builder.session.source));
    let (mut details, mut previous) = (Vec::new(), node);
    while let Some(next) = builder.next_if::<Details>(|_| true) {
        let tight = next.is_tight() && next.directly_follows(previous);
        details.push(Item { tight, blocks: builder.children(next), span: next.span() });
        previous = next;
    }
    Definition { term, attributes, details, span: node.span().join(previous.span()) }
}

#[test]
fn terms_take_their_definitions() {
    use crate::sketch::{ATTRIBUTES, sketch};
    assert_eq!(
        sketch(&[ATTRIBUTES, DEFINITION], "a\n: b\n:\tc\n\n    d\n\n{#e}\ne\n: f\n\n:g"),
        "definition-list(term(a) tight(paragraph(b)) loose(paragraph(c) paragraph(d)) \
         term{id=e}(e) tight(paragraph(f))) paragraph(:g)"
    );
}
