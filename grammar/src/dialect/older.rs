//! Markua 0.10, Leanpub Flavoured Markdown, and what of them a detected dialect borrows.

use super::{Definition, commonmark, markua};
use crate::attributes::{equals, renamed, spelling};
use crate::behavior::{AltTitle, Behavior, Habits, SoftBreaks};
use crate::container::{labelled_list, loose_list, older_box, quote};
use crate::inline::{
    attribute_list, code_span, critic, dollar_math::DOLLAR_MATH_SPAN, emphasis, note_reference,
    older_text, resource, script, spaced_target,
};
use crate::leaf::dollar_math::DOLLAR_MATH_BLOCK;
use crate::leaf::{
    atx_heading, book_section, code_import, fenced_code, foreign, indented_code, kramdown,
    link_definition, list_below, older_directive, older_heading, percent_comment, poetry,
    setext_heading, thematic_break,
};
use crate::leaf::{grid_table, kramdown_table};
use crate::older_settings::older_settings;
use crate::quiz;
use crate::resource::older as older_resource;
use crate::rules::Rule;

fn is_mixed(behavior: &Behavior) -> bool {
    behavior.habits.mixed
}

fn is_named(behavior: &Behavior) -> bool {
    !behavior.habits.mixed
}

pub(super) const MARKUA_010: Definition = Definition {
    defaults: Behavior {
        soft_breaks: SoftBreaks::Break,
        alt_title: AltTitle::Caption,
        ..markua::MARKUA_030.defaults
    },
    preamble: Some(older_settings),
    rules: &[
        quiz::QUIZZES,
        quiz::PREFIXED_QUIZ,
        Rule::When(is_mixed, &[quiz::ONE_CORRECT_CHOICE]),
        renamed::LIST_TITLE,
        Rule::When(|it| !it.habits.closed_headings, &[older_heading::CLOSED_PART]),
        Rule::When(is_mixed, &[MIXED_SPELLINGS, MARKDOWN]),
        Rule::When(is_named, &[STRICT_010]),
        ONLY_010,
        SHARED,
        labelled_list::BULLETED_ITEM,
        markua::BEYOND_COMMONMARK,
        labelled_list::LABELLED_ITEM,
        older_resource::MATHML,
        older_resource::CITATION,
        Rule::When(is_named, &[foreign::LFM_MARKS, foreign::MARKDOWN_MARKS]),
    ],
};

pub(super) const LFM: Definition = Definition {
    defaults: Behavior {
        alt_title: AltTitle::Caption,
        habits: Habits { spaceless_headings: true, ..Habits::NONE },
        ..markua::MARKUA_030.defaults
    },
    preamble: None,
    rules: &[
        Rule::When(is_mixed, &[quiz::QUIZZES, quiz::ONE_CORRECT_CHOICE]),
        percent_comment::PERCENT_COMMENT,
        kramdown::END_OF_BLOCK,
        list_below::LIST_BELOW,
        older_heading::CLOSED_HEADING_WITH_ID,
        kramdown_table::KRAMDOWN_TABLE,
        Rule::When(is_mixed, &[MIXED_SPELLINGS]),
        Rule::When(is_named, &[LFM_SPELLINGS, equals::EQUALS_ATTRIBUTES, foreign::COLON_LIST]),
        Rule::When(|it| it.smart_punctuation, &[older_text::RANGE_DASH]),
        indented_code::INDENTED_CODE,
        setext_heading::SETEXT_HEADING,
        link_definition::LINK_DEFINITION,
        SHARED,
        loose_list::LOOSE_LIST_ITEM,
        Rule::When(is_mixed, &[markua::BEYOND_COMMONMARK, older_resource::CITATION]),
        Rule::When(is_named, &[markua::BLOCKS, markua::BRACED_LINES, LFM_INLINES]),
    ],
};

/// What Markua 0.30 and later do about older spellings, before their own rules.
pub(super) const BEFORE_MARKUA: Rule = Rule::All(&[
    Rule::When(is_mixed, &[MIXED_SPELLINGS, indented_code::INDENTED_CODE]),
    Rule::When(is_named, &[foreign::LFM_BRACES]),
]);
/// And after them.
pub(super) const AFTER_MARKUA: Rule = Rule::All(&[
    Rule::When(is_mixed, &[older_resource::CITATION]),
    Rule::When(is_named, &[foreign::LFM_MARKS, foreign::OLDER_PARTS_AND_KEYS]),
]);

/// Spellings with no other sensible meaning, which hold in any dialect that was detected.
const MIXED_SPELLINGS: Rule = Rule::All(&[
    LFM_SPELLINGS,
    percent_comment::SPACED_PERCENT_COMMENT,
    equals::MIXED_ATTRIBUTES,
    renamed::MARKUA_010_NAMES,
    grid_table::GRID_TABLE,
    kramdown_table::TABLE_BEYOND_GFM,
    book_section::BOOK_SECTION,
]);

const LFM_SPELLINGS: Rule = Rule::All(&[
    older_heading::DASHED_PART,
    older_heading::SPACELESS_HEADING,
    code_import::CODE_IMPORT,
    older_box::GENERIC_BOX,
    older_box::SPACELESS_BOX,
    kramdown::EXTENSION_TAG,
    older_directive::FRONTMATTER,
    older_directive::DIRECTION,
    DOLLAR_MATH_BLOCK,
    DOLLAR_MATH_SPAN,
    spaced_target::SPACED_TARGET,
    renamed::LFM_NAMES,
]);

const LFM_INLINES: Rule = Rule::All(&[
    note_reference::NOTE_REFERENCE,
    attribute_list::BRACKETED_SPAN,
    commonmark::INLINES,
    code_span::CODE_SPAN,
    resource::RESOURCE,
    attribute_list::INLINE_ATTRIBUTES,
    emphasis::STRIKETHROUGH,
    script::SUPERSCRIPT,
    script::SUBSCRIPT,
]);

/// The blocks that both dialects take from Markdown.
const SHARED: Rule = Rule::All(&[
    quote::QUOTE,
    atx_heading::ATX_HEADING,
    older_heading::HEADING_ID,
    fenced_code::FENCED_CODE,
    thematic_break::THEMATIC_BREAK,
    commonmark::HTML_BLOCKS,
]);

/// The Markdown that the 0.10 draft rules out, and that its authors write all the same.
const MARKDOWN: Rule = Rule::All(&[
    older_heading::CLOSED_HEADING_WITH_ID,
    poetry::SNUG_POETRY,
    setext_heading::SETEXT_HEADING,
    indented_code::INDENTED_CODE,
    link_definition::LINK_DEFINITION,
    labelled_list::PLUS_ITEM,
]);

const STRICT_010: Rule = Rule::All(&[
    foreign::LFM_BRACES,
    foreign::UNDERLINED_HEADING,
    older_heading::UNCLOSED_HEADING,
    poetry::POETRY,
    grid_table::GRID_TABLE,
    older_directive::FRONTMATTER,
    book_section::BOOK_SECTION,
    renamed::MARKUA_010_NAMES,
    spelling::KEY_SPELLING,
    spelling::ID_SPELLING,
]);

const ONLY_010: Rule = Rule::All(&[
    older_directive::EQUALS_PAGE_BREAK,
    older_directive::LANG_DIRECTIVE,
    critic::CRITIC_LINE,
    critic::CRITIC_MARKUP,
    older_text::UNDERLINE,
    older_text::UNICODE_ESCAPE,
    older_text::SOFT_HYPHEN,
    renamed::MARKUA_010_VALUES,
    older_resource::FENCE_FORMATS,
]);
