//! `[label]: destination "title" {.class}`.

use nom::Parser;
use nom::combinator::{opt, verify};

use super::read;
use crate::definitions::Target;
use crate::leaf::link_definition::{defined_label, line_end};
use crate::lexeme::blanks;
use crate::lexeme::link::{destination, fold_label, title};
use crate::rules::Rule;
use crate::session::Session;
use crate::text::Text;

pub(crate) const DEFINITION_WITH_ATTRIBUTES: Rule = Rule::Definition(define);

fn define<'a>(text: &Text<'a>, start: usize, session: &mut Session<'a>) -> Option<usize> {
    let space = verify(blanks, |space: &str| !space.is_empty());
    let (rest, (label, written, _)) =
        (defined_label, (destination, opt(title)), space).parse(&text[start..]).ok()?;
    let (attributes, end) = read(text, text.len() - rest.len(), session)?;
    let (rest, _) = line_end(&text[end..]).ok()?;
    let target = Target { attributes, ..Target::adopt(written, text) };
    session.definitions.links.define(fold_label(label).into_owned(), session.file, target);
    Some(text.len() - rest.len())
}

#[test]
fn every_use_gets_the_attributes() {
    use crate::inline::{bracket::BRACKETS, link::LINK};
    const RULES: &[Rule] =
        &[super::syntax::HTML_ATTRIBUTES, DEFINITION_WITH_ATTRIBUTES, BRACKETS, LINK];
    assert_eq!(
        crate::sketch::sketch_inlines(RULES, "[a] [b][a]\n\n[a]: c 'd' {.e}"),
        "link[c]{class=e}(a) link[c]{class=e}(b)"
    );
}
