//! `{$$}x^2{/$$}` among text.

use std::borrow::Cow;

use super::Scanner;
use crate::Code;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Content, InlineKind, Resource, ResourceType, Span};

pub(crate) const DOLLAR_MATH_SPAN: Rule = Rule::inline("{", "$", read);

pub(crate) const OPEN: &str = "{$$}";
pub(crate) const CLOSE: &str = "{/$$}";

const UNCLOSED_MATH: Code = Code::warning("unclosed-math", "end the formula with `{/$$}`");

fn read(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let inside = scanner.offset_of(scanner.at(start).strip_prefix(OPEN)?);
    let Some(close) = scanner.find_ahead(CLOSE, inside) else {
        report_unclosed(scanner.text.span(start..inside), scanner.session);
        return None;
    };
    let source = match scanner.text[inside..close].trim() {
        source if source.contains('\n') => source.replace('\n', " ").into(),
        source => scanner.text.adopt(source.into()),
    };
    let math = formula(source, scanner.text.span(inside..close));
    Some(scanner.push(start..close + CLOSE.len(), InlineKind::Resource(math)))
}

pub(crate) fn formula(text: Cow<str>, span: Span) -> Box<Resource> {
    let mut math = Resource::new(ResourceType::Math, Content::Text { text, span });
    (math.format, math.format_stated) = ("latexmath".into(), true);
    math
}

pub(crate) fn report_unclosed(opening: Span, session: &mut Session) {
    session.report(UNCLOSED_MATH, opening, "this formula is never closed");
}

#[test]
fn nothing_is_markup_inside_a_formula() {
    assert_eq!(
        crate::sketch::sketch(
            &[DOLLAR_MATH_SPAN, super::emphasis::EMPHASIS],
            "{$$} a*b*\nc{/$$} {$$}"
        ),
        "paragraph(math[latexmath](a*b* c) {$$}) !unclosed-math@17"
    );
}
