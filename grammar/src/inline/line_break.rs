//! What the end of a line means within a paragraph.

use super::{Place, Scanner};
use crate::behavior::SoftBreaks;
use crate::rules::Rule;
use crate::tree::InlineKind;

/// A backslash at the end of a line.
pub(crate) const BACKSLASH_BREAK: Rule = Rule::inline("\\", "\n", |scanner, start| {
    let is_break = scanner.at(start).starts_with("\\\n") && scanner.place != Place::Verbatim;
    is_break.then(|| scanner.push(start..start + 2, InlineKind::LineBreak))
});

/// A soft break stays in the text as `\n`, unless two spaces or a setting make it hard.
pub(crate) const LINE_END: Rule = Rule::All(&[
    Rule::When(|it| it.soft_breaks == SoftBreaks::Break, &[Rule::inline("\n", "", line_end)]),
    // Otherwise only a line that ends in white space needs a look.
    Rule::inline(" \t", "\n", |scanner, start| line_end(scanner, end_after(scanner, start)?)),
]);

/// A soft break becomes a space, for `soft-breaks: space` in Markua 0.30.
pub(crate) const SOFT_BREAK_AS_SPACE: Rule = Rule::All(&[
    Rule::inline("\n", "", as_space),
    Rule::inline(" \t", "\n", |scanner, start| as_space(scanner, end_after(scanner, start)?)),
]);

fn as_space(scanner: &mut Scanner, end: usize) -> Option<usize> {
    let is_soft = scanner.place != Place::Verbatim && !is_hard(scanner, end);
    is_soft.then(|| scanner.replace(scanner.back_over(&[' ', '\t'], end)..end + 1, " "))
}

/// The line end that directly follows the blank at `blank`.
fn end_after(scanner: &Scanner, blank: usize) -> Option<usize> {
    scanner.at(blank + 1).starts_with('\n').then_some(blank + 1)
}

fn is_hard(scanner: &Scanner, end: usize) -> bool {
    let behavior = &scanner.session.behavior;
    behavior.soft_breaks == SoftBreaks::Break
        || (behavior.two_space_hack && scanner.text.as_bytes()[..end].ends_with(b"  "))
}

fn line_end(scanner: &mut Scanner, end: usize) -> Option<usize> {
    let has_blank = matches!(scanner.text.as_bytes()[..end].last(), Some(b' ' | b'\t'));
    let is_hard = is_hard(scanner, end);
    if scanner.place == Place::Verbatim || !(has_blank || is_hard) {
        return None;
    }
    let start = scanner.back_over(&[' ', '\t'], end);
    Some(if is_hard {
        scanner.push(start..end + 1, InlineKind::LineBreak)
    } else {
        scanner.remove(start..end) + 1
    })
}

#[test]
fn two_spaces_or_a_backslash_make_a_break_hard() {
    let sketch = crate::sketch::sketch_inlines(&[BACKSLASH_BREAK, LINE_END], "a  \nb \nc\\\nd\\");
    assert_eq!(sketch, "a<br>b\nc<br>d\\");
}
