//! `A> aside`, `B> blurb`, and the letters that give a blurb its class.

use nom::Parser;
use nom::character::complete::{anychar, char};
use nom::sequence::terminated;

use crate::attributes::STATED_TWICE;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::{Lexed, marker_end};
use crate::rules::Rule;
use crate::tree::{Attribute, BlockKind, Span};

pub(crate) const LETTERED_BOX: Rule = Rule::block("ABCDEIQTWX", open);

/// `W>`, which yields its letter.
pub(crate) fn marker(input: &str) -> Lexed<'_, char> {
    terminated(anychar, char('>')).parse(input)
}

pub(crate) struct LetteredBox(pub(crate) char);

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    let letter = line.take_prefix(terminated(marker, marker_end))?;
    Some(Opened::Container(Box::new(LetteredBox(letter))))
}

impl LetteredBox {
    fn class(&self) -> Option<&'static str> {
        Some(match self.0 {
            'C' => "center",
            'D' => "discussion",
            'E' => "error",
            'I' => "information",
            'Q' => "question",
            'T' => "tip",
            'W' => "warning",
            'X' => "exercise",
            _ => return None,
        })
    }
}

impl Construct for LetteredBox {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        line.take_prefix((char(self.0), char('>'))).map_or(Resume::No, |_| Resume::Marked)
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let stated = builder.attributes().get("class").map(|class| class.span);
        match (self.class(), stated) {
            (Some(class), Some(span)) => {
                let message =
                    format!("this class replaces `{class}`, which `{}>` stands for", self.0);
                builder.session.report(STATED_TWICE, span, message);
            }
            (Some(class), None) => {
                let marker = Span::new(node.span().start(), node.span().start() + 2);
                builder.attributes().push(Attribute::new("class", class, marker));
            }
            (None, _) => {}
        }
        let blocks = builder.children(node);
        let kind =
            if self.0 == 'A' { BlockKind::Aside { blocks } } else { BlockKind::Blurb { blocks } };
        builder.push(kind, node.span());
    }
}

#[test]
fn the_letter_chooses_the_box() {
    assert_eq!(
        crate::sketch::sketch(&[LETTERED_BOX], "A> a\nA>\nA> b\nW> c\n\nX>5"),
        "aside(paragraph(a) paragraph(b)) blurb{class=warning}(paragraph(c)) paragraph(X>5)"
    );
}
