//! The rules that only Markdown Extended has.

pub(crate) mod abbreviation;
pub(crate) mod anchor;
pub(crate) mod backtick;
pub(crate) mod citation;
pub(crate) mod code;
pub(crate) mod definition;
pub(crate) mod element;
pub(crate) mod figure;
pub(crate) mod heading;
pub(crate) mod ids;
mod indentation;
pub(crate) mod inline_note;
pub(crate) mod link;
pub(crate) mod link_definition;
pub(crate) mod list;
pub(crate) mod markdown_element;
pub(crate) mod math;
pub(crate) mod metadata;
pub(crate) mod note;
pub(crate) mod quote;
pub(crate) mod table;
pub(crate) mod tag;

use crate::attributed::split_off_list;

/// Empty braces are text here, as in a heading about `main() {}`.
fn split_off_attributes(line: &str) -> Option<(&str, &str)> {
    split_off_list(line).filter(|(_, list)| !list[1..list.len() - 1].trim().is_empty())
}
