//! CommonMark, and the groups of its rules that the other dialects build on.

use super::Definition;
use crate::behavior::{AltTitle, Behavior, Habits, SoftBreaks};
use crate::container::{list, quote};
use crate::inline::{
    autolink, bracket, code_span, emphasis, escape, html_removal, line_break, link, punctuation,
    raw_html,
};
use crate::leaf::{
    atx_heading, fenced_code, hidden_html, html_block, indented_code, link_definition,
    setext_heading, thematic_break,
};
use crate::rules::Rule;

pub(super) const COMMONMARK: Definition = Definition {
    defaults: Behavior {
        smart_punctuation: false,
        soft_breaks: SoftBreaks::Source,
        two_space_hack: true,
        italicize_underlines: true,
        alt_title: AltTitle::None,
        keep_raw_html: true,
        habits: Habits::NONE,
    },
    preamble: None,
    rules: &[BLOCKS, indented_code::INDENTED_CODE, INLINES, code_span::CODE_SPAN, link::IMAGE],
};

/// All blocks but indented code.
pub(super) const BLOCKS: Rule = Rule::All(&[
    quote::QUOTE,
    atx_heading::ATX_HEADING,
    fenced_code::FENCED_CODE,
    setext_heading::SETEXT_HEADING,
    thematic_break::THEMATIC_BREAK,
    list::LIST_ITEM,
    link_definition::LINK_DEFINITION,
    HTML_BLOCKS,
]);

pub(super) const HTML_BLOCKS: Rule = Rule::All(&[
    Rule::When(|behavior| behavior.keep_raw_html, &[html_block::HTML_BLOCK]),
    Rule::When(|behavior| !behavior.keep_raw_html, &[hidden_html::HIDDEN_HTML]),
]);

/// All inlines but code spans and images.
pub(super) const INLINES: Rule = Rule::All(&[
    escape::BACKSLASH_ESCAPE,
    escape::CHARACTER_REFERENCE,
    line_break::BACKSLASH_BREAK,
    line_break::LINE_END,
    emphasis::EMPHASIS,
    bracket::BRACKETS,
    link::LINK,
    autolink::AUTOLINK,
    Rule::When(|behavior| behavior.keep_raw_html, &[raw_html::RAW_HTML]),
    Rule::When(|behavior| !behavior.keep_raw_html, &[html_removal::HTML_REMOVAL]),
    Rule::When(|behavior| behavior.smart_punctuation, &[punctuation::SMART_PUNCTUATION]),
]);
