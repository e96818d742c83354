//! Blocks that hold text, one rule to a file.

pub(crate) mod attribute_line;
pub(crate) mod atx_heading;
pub(crate) mod chapter_heading;
pub(crate) mod continuation;
pub(crate) mod directive;
pub(crate) mod fenced_code;
pub(crate) mod hidden_html;
pub(crate) mod html_block;
pub(crate) mod indented_code;
pub(crate) mod link_definition;
pub(crate) mod paragraph;
pub(crate) mod setext_heading;
pub(crate) mod table;
pub(crate) mod thematic_break;
