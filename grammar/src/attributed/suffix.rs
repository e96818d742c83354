//! A list that touches the end of code, emphasis, a link or an image.

use super::read;
use crate::inline::Scanner;
use crate::rules::Rule;

pub(crate) const SUFFIX: Rule = Rule::inline("{", "", suffix);

fn suffix(scanner: &mut Scanner, start: usize) -> Option<usize> {
    // Whether a star closes anything is not known yet.
    let may_close = match scanner.before(start) {
        '*' | '_' => true,
        '`' | ')' | ']' | '>' => scanner.last_mark_end() == start,
        _ => false,
    };
    let (attributes, end) = may_close.then(|| read(scanner.text, start, scanner.session))??;
    Some(scanner.offer(start..end, attributes))
}

#[test]
fn a_list_that_touches_no_element_is_text() {
    use crate::inline::{code_span::CODE_SPAN, emphasis::EMPHASIS, raw_html::RAW_HTML};
    const RULES: &[Rule] = &[super::syntax::HTML_ATTRIBUTES, SUFFIX, CODE_SPAN, EMPHASIS, RAW_HTML];
    assert_eq!(
        crate::sketch::sketch_inlines(RULES, "***a**{#b} c*{#d} `e`{#f} g_{#h} i{#j} <k>{#l}"),
        "emphasis{id=d}(strong{id=b}(a) c) code{id=f}(e) g_{#h} i{#j} html(<k>){#l}"
    );
}
