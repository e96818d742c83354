//! `> (https://example.com) quoted`. A quote holds every line up to a blank one.

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::verify;
use nom::sequence::delimited;

use crate::attributed::syntax::pair;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::container::quote::Quote;
use crate::lexeme::escape::unescape;
use crate::lexeme::link::destination;
use crate::lexeme::{Lexed, marker_end};
use crate::rules::Rule;
use crate::tree::Span;

pub(crate) const QUOTE: Rule = Rule::block(">", open);

/// Other words in parentheses, such as `(sic)`, are part of the quote.
fn source_url(input: &str) -> Lexed<'_, &str> {
    let url = nom::combinator::recognize(verify(destination, |url: &str| url.contains("://")));
    delimited(char('('), url, (char(')'), marker_end)).parse(input)
}

struct SourcedQuote {
    url: Option<Span>,
}

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    line.take_prefix(char('>'))?;
    let url = line.take_prefix(source_url).map(|url| line.span_of(url));
    Some(Opened::Container(Box::new(SourcedQuote { url })))
}

impl Construct for SourcedQuote {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if line.is_blank() {
            return Resume::No;
        }
        line.take_prefix(char('>'));
        Resume::Marked
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        if let Some(span) = self.url {
            let url = builder.session.text(span);
            builder.attributes().push(pair("cite", url.adopt(unescape(&url)), span));
        }
        Quote.build(node, builder);
    }
}

#[test]
fn only_an_address_is_a_source() {
    assert_eq!(
        crate::sketch::sketch(&[QUOTE], "> (http://a.test)\nb\n\n> (sic) c"),
        "quote{cite=http://a.test}(paragraph(b)) quote(paragraph((sic) c))"
    );
}
