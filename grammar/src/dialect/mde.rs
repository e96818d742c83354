//! Markdown Extended. Its own rules come first, and CommonMark's read what they leave.

use super::Definition;
use super::commonmark::{self, COMMONMARK};
use crate::attributed::syntax;
use crate::inline::code_span;
use crate::mde::{
    abbreviation, anchor, backtick, citation, code, definition, element, figure, heading, ids,
    inline_note, link, link_definition, list, markdown_element, math, metadata, note, quote, table,
    tag,
};
use crate::rules::Rule;

pub(super) const MDE: Definition = Definition {
    preamble: Some(metadata::metadata),
    rules: &[
        syntax::HTML_ATTRIBUTES,
        BLOCKS,
        INLINES,
        Rule::When(
            |behavior| behavior.keep_raw_html,
            &[markdown_element::MARKDOWN_ELEMENT, element::RAW_ELEMENT],
        ),
        commonmark::BLOCKS,
        commonmark::INLINES,
        code_span::CODE_SPAN,
        figure::BLOCK_IMAGE,
        ids::IDS,
        abbreviation::ABBREVIATIONS,
    ],
    ..COMMONMARK
};

const BLOCKS: Rule = Rule::All(&[
    quote::QUOTE,
    heading::HEADINGS,
    code::CODE_BLOCKS,
    table::TABLE,
    list::LIST_ITEM,
    definition::DEFINITION,
    note::NOTE,
    link_definition::LINK_DEFINITION,
    math::MATH_BLOCK,
    tag::STRUCTURAL_TAG,
]);

const INLINES: Rule = Rule::All(&[
    math::MATH_SPAN,
    math::DOUBLE_ESCAPE,
    metadata::VARIABLE,
    note::NOTE_REFERENCE,
    inline_note::INLINE_NOTE,
    citation::CITATION,
    link::LINK_OR_IMAGE,
    link::BARE_ADDRESS,
    anchor::ANCHOR,
    backtick::BACKTICK,
]);
