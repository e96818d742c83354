//! `%% a comment`, which may stand between the lines of a paragraph.

use crate::block::{Line, Nothing, Opened, Opening, Resume};
use crate::lexeme::marker_end;
use crate::rules::Rule;

/// Any line that starts with `%%`.
pub(crate) const PERCENT_COMMENT: Rule =
    Rule::block("%", |line, opening| line.content().starts_with("%%").then(|| skip(opening)));
/// Only with a space after the signs, which no command such as `%%time` has.
pub(crate) const SPACED_PERCENT_COMMENT: Rule =
    Rule::block("%", |line: &mut Line, opening| is_comment(line.content()).then(|| skip(opening)));

pub(crate) fn is_comment(line: &str) -> bool {
    line.strip_prefix("%%").is_some_and(|rest| marker_end(rest.trim_start_matches('%')).is_ok())
}

fn skip(opening: &Opening) -> Opened {
    if opening.in_paragraph() {
        Opened::Converted(Resume::Markup)
    } else {
        Opened::Line(Box::new(Nothing))
    }
}

#[test]
fn a_comment_does_not_end_a_paragraph() {
    assert_eq!(
        crate::sketch::sketch(&[SPACED_PERCENT_COMMENT], "%% a\nb\n%% c\nd\n%%e\n%% f"),
        "paragraph(b\nd\n%%e)"
    );
}
