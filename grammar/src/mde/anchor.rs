//! `{#id}` among text, which marks a place to link to.

use crate::Code;
use crate::attributed::read;
use crate::inline::Scanner;
use crate::rules::Rule;
use crate::tree::{Attributes, InlineKind};

pub(crate) const ANCHOR: Rule = Rule::inline("{", "#. ", anchor);

const CLASS_IN_TEXT: Code = Code::warning(
    "class-in-text",
    "only a heading, link, image, fence or table takes a class; write `\\{` for a brace that is text",
);

fn anchor(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (mut others, end) = read(scanner.text, start, scanner.session)?;
    let id = others.remove("id");
    if let Some(idle) = others.get("class").or(id.as_ref().and(others.iter().next())) {
        let message = "among text only an id has an effect";
        scanner.session.report(CLASS_IN_TEXT, idle.span, message);
    }
    let mut attributes = Attributes::default();
    attributes.push(id?);
    Some(scanner.push_with(start..end, InlineKind::Span { content: Vec::new() }, attributes))
}

#[test]
fn a_class_has_no_effect() {
    const RULES: &[Rule] = &[crate::attributed::syntax::HTML_ATTRIBUTES, ANCHOR];
    assert_eq!(
        crate::sketch::sketch(RULES, "a{#b .c} d{.e} { f=g }"),
        "paragraph(aspan{id=b}() d{.e} { f=g }) !class-in-text@5 !class-in-text@11"
    );
}
