//! `[any text]{.class}`.

use super::read;
use crate::inline::{Bracket, Scanner};
use crate::rules::Rule;
use crate::tree::InlineKind;

pub(crate) const SPAN: Rule = Rule::Bracket(span);

fn span(scanner: &mut Scanner, bracket: Bracket) -> Option<usize> {
    let inside = &scanner.text[bracket.inside()];
    if inside.starts_with(|c| c <= ' ') || inside.ends_with(|c| c <= ' ') {
        return None;
    }
    let (attributes, end) = read(scanner.text, bracket.end, scanner.session)?;
    Some(scanner.enclose(bracket.without_bang(), end, |_, content| {
        (InlineKind::Span { content }, attributes)
    }))
}

#[test]
fn a_span_has_no_space_at_its_edges() {
    const RULES: &[Rule] =
        &[super::syntax::HTML_ATTRIBUTES, crate::inline::bracket::BRACKETS, SPAN];
    assert_eq!(
        crate::sketch::sketch_inlines(RULES, "a![b [c]{}]{#d}[]{.e} [f ]{#g}"),
        "a!span{id=d}(b span(c))span{class=e}() [f ]{#g}"
    );
}
