//! Kramdown's `{: .wide}` on the line below its block, with a blank line after it.

use super::ahead::{lines_after, next_line_is_blank, without_prefix};
use crate::attributes;
use crate::block::{Line, Nothing, Opened, Opening};
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Block, BlockKind};

/// The block looks ahead for the list, as its format must be known before it is settled.
pub(crate) const LIST_BELOW: Rule = Rule::All(&[Rule::block("{", skip), Rule::Finish(adopt)]);

fn is_list(line: &str) -> bool {
    line.strip_prefix("{:")
        .is_some_and(|rest| !rest.starts_with([':', '/']) && rest.trim_end().ends_with('}'))
}

fn skip(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let is_below = opening.previous().is_some_and(|block| opening.blank_lines_after(block) == 0);
    (is_below && is_list(line.content()) && next_line_is_blank(opening.session.source, line.end()))
        .then(|| Opened::Line(Box::new(Nothing)))
}

fn adopt<'a>(block: &mut Block<'a>, depth: usize, session: &mut Session<'a>) {
    let source = session.source;
    let Some(line) = lines_after(source, block.span.end()).next() else { return };
    let list = without_prefix(line);
    let Some(span) = source.locate(list).filter(|_| is_list(list)) else { return };
    // Of the blocks that end here, one within another, it belongs to the one that it lines up with.
    let above = source.text[..block.span.start()].rsplit(['\n', '\r']).next().unwrap_or_default();
    let is_own = above.len() == line.len() - list.len()
        || (depth == 0 && matches!(block.kind, BlockKind::Resource(_)));
    if is_own && next_line_is_blank(source, span.end()) {
        match attributes::read(&session.text(span), 1, session) {
            Ok((pairs, _)) => attributes::add(pairs, &mut block.attributes, session),
            Err(error) => attributes::report(error, session),
        }
    }
}

#[test]
fn a_list_above_another_block_belongs_to_that() {
    use crate::attributes::equals::EQUALS_ATTRIBUTES;
    use crate::sketch::{ATTRIBUTES, sketch};
    assert_eq!(
        sketch(&[LIST_BELOW, EQUALS_ATTRIBUTES, ATTRIBUTES], "a\n{: .b}\n\nc\n{: .d}\ne"),
        "paragraph{class=b}(a) paragraph(c) paragraph{class=d}(e)"
    );
}
