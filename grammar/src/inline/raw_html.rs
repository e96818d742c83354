//! HTML tags and comments among text, where they are kept.

use nom::Parser;
use nom::branch::alt;

use super::Scanner;
use crate::lexeme::html::{close_tag, open_tag, special_start};
use crate::rules::Rule;
use crate::tree::InlineKind;

pub(crate) const RAW_HTML: Rule = Rule::inline("<", "", |scanner, start| {
    let end = match alt((open_tag, close_tag)).parse(scanner.at(start)) {
        Ok((rest, _)) => scanner.offset_of(rest),
        Err(_) => special_end(scanner, start)?,
    };
    Some(scanner.push(start..end, InlineKind::Html { html: scanner.text.slice(start..end) }))
});

/// The end of the comment, declaration or the like that starts at `start`.
pub(super) fn special_end(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (rest, end_mark) = special_start(scanner.at(start)).ok()?;
    Some(scanner.find_ahead(end_mark, scanner.offset_of(rest))? + end_mark.len())
}

#[test]
fn only_whole_tags_are_html() {
    let sketch = crate::sketch::sketch_inlines(&[RAW_HTML], "<a\nb> <!--> <1> <!-- c");
    assert_eq!(sketch, "html(<a\nb>) html(<!-->) <1> <!-- c");
}
