//! `[label]: destination "title" key=value {#id .class}`, which may follow a line of text.

use super::link::{add_list, written_target};
use crate::block::{Line, Opened, Opening, Resume};
use crate::leaf::link_definition::{defined_label, line_end, link_definition};
use crate::leaf::paragraph::Paragraph;
use crate::lexeme::blanks;
use crate::lexeme::link::fold_label;
use crate::rules::Rule;
use crate::session::Session;
use crate::text::Text;

pub(crate) const LINK_DEFINITION: Rule =
    Rule::All(&[Rule::block("[", interrupt), Rule::Definition(define)]);

/// Starts a new paragraph, as definitions are read off the start of one.
fn interrupt(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let content = opening.in_paragraph().then(|| line.content())?;
    link_definition(super::split_off_attributes(content).map_or(content, |split| split.0)).ok()?;
    line.skip_indent();
    Some(Opened::Leaf(Box::new(Paragraph), Resume::Content))
}

fn define<'a>(text: &Text<'a>, start: usize, session: &mut Session<'a>) -> Option<usize> {
    let (rest, label) = defined_label(&text[start..]).ok()?;
    let (mut target, end) = written_target(text, text.len() - rest.len(), session)?;
    let list = end + blanks(&text[end..]).ok()?.1.len();
    let end = add_list(text, list, &mut target, session).unwrap_or(end);
    let (rest, _) = line_end(&text[end..]).ok()?;
    session.definitions.links.define(fold_label(label).into_owned(), session.file, target);
    Some(text.len() - rest.len())
}

#[test]
fn a_definition_may_stand_anywhere() {
    use crate::attributed::syntax::HTML_ATTRIBUTES;
    use crate::inline::{bracket::BRACKETS, link::LINK};
    const RULES: &[Rule] = &[HTML_ATTRIBUTES, LINK_DEFINITION, BRACKETS, LINK];
    assert_eq!(
        crate::sketch::sketch(RULES, "[a] [b]\n[a]: c \"d\"{.e}\n[b]: f g=h"),
        "paragraph(link[c]{class=e}(a) link[f]{g=h}(b))"
    );
}
