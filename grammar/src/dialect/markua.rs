//! Markua 0.30 and 0.31.

use super::{Definition, commonmark, older};
use crate::attributes::{spelling, syntax};
use crate::behavior::{AltTitle, Behavior, SoftBreaks};
use crate::container::{braced, definition_list, lettered, list_attributes, note};
use crate::inline::{
    attribute_list, emoji, emphasis, line_break, math_span, note_reference, resource, script,
};
use crate::leaf::{attribute_line, chapter_heading, continuation, directive, indented_code, table};
use crate::resource::settle;
use crate::rules::Rule;
use crate::{preamble, quiz};

pub(super) const MARKUA_030: Definition = Definition {
    defaults: Behavior {
        smart_punctuation: true,
        alt_title: AltTitle::Text,
        keep_raw_html: false,
        ..commonmark::COMMONMARK.defaults
    },
    preamble: Some(preamble::relaxed_json),
    rules: &[
        quiz::QUIZZES,
        Rule::When(|it| it.soft_breaks == SoftBreaks::Space, &[line_break::SOFT_BREAK_AS_SPACE]),
        older::BEFORE_MARKUA,
        STRICTNESS,
        MARKUA,
        older::AFTER_MARKUA,
    ],
};

pub(super) const MARKUA_031: Definition = Definition {
    defaults: Behavior {
        alt_title: AltTitle::All,
        soft_breaks: SoftBreaks::Space,
        ..MARKUA_030.defaults
    },
    preamble: Some(preamble::flat_or_json),
    rules: &[
        quiz::QUIZZES,
        directive::LATER_DIRECTIVE,
        older::BEFORE_MARKUA,
        STRICTNESS,
        MARKUA,
        older::AFTER_MARKUA,
        list_attributes::NESTED_LIST_TYPES,
    ],
};

/// What Markua forbids since 0.30.
const STRICTNESS: Rule = Rule::All(&[
    spelling::KEY_SPELLING,
    spelling::ID_SPELLING,
    quiz::ONE_CORRECT_CHOICE,
    indented_code::INDENTED_CODE_WITHOUT_ATTRIBUTES,
    chapter_heading::DISCOURAGED_HEADING_ID,
]);

pub(super) const MARKUA: Rule = Rule::All(&[commonmark::BLOCKS, BEYOND_COMMONMARK]);

/// All of Markua but its quizzes and the blocks of CommonMark.
pub(super) const BEYOND_COMMONMARK: Rule =
    Rule::All(&[BLOCKS, BRACED_LINES, INLINES, syntax::MARKUA_ATTRIBUTES]);

pub(super) const BLOCKS: Rule = Rule::All(&[
    table::TABLE,
    definition_list::DEFINITION,
    lettered::LETTERED_BOX,
    note::NOTE,
    continuation::CONTINUATION,
    chapter_heading::HEADING_ROLE,
    list_attributes::LIST_ATTRIBUTES,
    settle::BLOCK_RESOURCES,
]);

/// From the most to the least particular.
pub(super) const BRACED_LINES: Rule = Rule::All(&[
    braced::ASIDE,
    braced::BLURB,
    braced::BLOCKQUOTE,
    braced::END_MARK,
    directive::DIRECTIVE,
    directive::UNKNOWN_DIRECTIVE,
    attribute_line::ATTRIBUTE_LINE,
    preamble::LATE_SETTINGS,
]);

const INLINES: Rule = Rule::All(&[
    note_reference::NOTE_REFERENCE,
    attribute_list::BRACKETED_SPAN,
    commonmark::INLINES,
    math_span::CODE_OR_MATH_SPAN,
    resource::RESOURCE,
    attribute_list::INLINE_ATTRIBUTES,
    emphasis::STRIKETHROUGH,
    script::SUPERSCRIPT,
    script::SUBSCRIPT,
    emoji::EMOJI,
]);
