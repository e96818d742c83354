//! CommonMark with the Attributes extension that was proposed in 2014.

use super::Definition;
use super::commonmark::COMMONMARK;
use crate::attributed::{
    fence, heading, link_definition, span, suffix, syntax, thematic_break, trailing_line,
};
use crate::rules::Rule;

pub(super) const COMMONMARK_ATTRIBUTES: Definition = Definition {
    rules: &[
        syntax::HTML_ATTRIBUTES,
        heading::HEADINGS_WITH_ATTRIBUTES,
        thematic_break::BREAK_WITH_ATTRIBUTES,
        fence::FENCE_WITH_ATTRIBUTES,
        link_definition::DEFINITION_WITH_ATTRIBUTES,
        trailing_line::TRAILING_ATTRIBUTES,
        span::SPAN,
        suffix::SUFFIX,
        Rule::All(COMMONMARK.rules),
    ],
    ..COMMONMARK
};
