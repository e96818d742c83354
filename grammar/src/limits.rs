//! Bounds that keep time, memory and stack in proportion to the text. Real books are far below.

use crate::Code;

/// Keeps every offset within the 32 bits of a span.
pub(crate) const MAX_TEXT_BYTES: usize = 1 << 30;
/// Containers within containers, and inlines within inlines.
pub(crate) const MAX_NESTING: usize = 128;
/// Characters that may start markup, in one paragraph. Each can cost a hundred times its size.
pub(crate) const MAX_TRIGGERS_PER_BLOCK: usize = 2_000_000;
pub(crate) const MAX_DIAGNOSTICS_PER_FILE: usize = 10_000;

/// How many bytes link references and filled-in table cells may add to a text of this length.
pub(crate) fn expansion_budget(text_bytes: usize) -> usize {
    (4 << 20) + 4 * text_bytes
}

pub(crate) const TEXT_TOO_LARGE: Code =
    Code::fatal("text-too-large", "split it into several files");
pub(crate) const BLOCK_TOO_LARGE: Code =
    Code::fatal("block-too-large", "divide the text with blank lines, or put it in a code block");
pub(crate) const NESTING_TOO_DEEP: Code = Code::fatal(
    "nesting-too-deep",
    "nest at most 128 levels, or escape markers that are meant as text",
);
pub(crate) const EXPANSION_TOO_LARGE: Code = Code::fatal(
    "expansion-too-large",
    "use shorter link definitions, and write out the cells of very wide tables",
);
pub(crate) const TOO_MANY_DIAGNOSTICS: Code =
    Code::error("too-many-diagnostics", "mend the mistakes listed so far, then run again");
