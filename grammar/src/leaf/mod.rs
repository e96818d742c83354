//! Blocks that hold text, one rule to a file.

pub(crate) mod ahead;
pub(crate) mod attribute_line;
pub(crate) mod atx_heading;
pub(crate) mod book_section;
pub(crate) mod chapter_heading;
pub(crate) mod code_import;
pub(crate) mod continuation;
pub(crate) mod directive;
pub(crate) mod dollar_math;
pub(crate) mod fenced_code;
pub(crate) mod foreign;
pub(crate) mod grid_table;
pub(crate) mod hidden_html;
pub(crate) mod html_block;
pub(crate) mod indented_code;
pub(crate) mod kramdown;
pub(crate) mod kramdown_table;
pub(crate) mod link_definition;
pub(crate) mod older_directive;
pub(crate) mod older_heading;
pub(crate) mod paragraph;
pub(crate) mod percent_comment;
pub(crate) mod poetry;
pub(crate) mod setext_heading;
pub(crate) mod table;
pub(crate) mod thematic_break;
