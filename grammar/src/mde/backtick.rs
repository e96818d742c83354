//! A backtick as code, which is written as an escaped one between two others.

use crate::rules::Rule;
use crate::tree::InlineKind;

const WRITTEN: &str = "`\\``";

pub(crate) const BACKTICK: Rule = Rule::inline("`", "\\", |scanner, start| {
    scanner.at(start).strip_prefix(WRITTEN).filter(|rest| !rest.starts_with('`'))?;
    Some(scanner.push(start..start + WRITTEN.len(), InlineKind::Code { text: "`".into() }))
});

#[test]
fn a_backslash_alone_is_still_code() {
    const RULES: &[Rule] = &[BACKTICK, crate::inline::code_span::CODE_SPAN];
    assert_eq!(crate::sketch::sketch_inlines(RULES, r"`\`` `\` `a`"), r"code(`) code(\) code(a)");
}
