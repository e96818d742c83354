//! The inline driver and its rules, one to a file.
//!
//! A scan jumps to each byte that some rule claims. A rule marks what it reads as a finished
//! node, a delimiter or a bracket; whatever no rule marks is text. The marks are then nested.

pub(crate) mod attribute_list;
pub(crate) mod autolink;
pub(crate) mod bracket;
pub(crate) mod code_span;
pub(crate) mod critic;
pub(crate) mod dollar_math;
pub(crate) mod emoji;
pub(crate) mod emphasis;
pub(crate) mod escape;
pub(crate) mod html_removal;
pub(crate) mod line_break;
pub(crate) mod link;
pub(crate) mod math_span;
mod nesting;
pub(crate) mod note_reference;
pub(crate) mod older_text;
pub(crate) mod punctuation;
pub(crate) mod raw_html;
pub(crate) mod resource;
mod scanner;
pub(crate) mod script;
pub(crate) mod spaced_target;
mod triggers;

pub(crate) use bracket::Bracket;
pub(crate) use nesting::Pairing;
pub(crate) use scanner::{Buffers, Scanner, parse, parse_paragraph, parse_value};
pub(crate) use triggers::Triggers;

/// What starts an inline, and how it is read.
#[derive(Clone, Copy)]
pub(crate) struct InlineRule {
    /// The ASCII characters that it may start with.
    pub(crate) first: &'static str,
    /// Those that may follow, or none for any. This only saves calls: the rule must still check.
    pub(crate) second: &'static str,
    pub(crate) read: ReadRule,
}

/// Reads at an offset of the scanner's text, and returns where the scan goes on.
pub(crate) type ReadRule = fn(&mut Scanner, usize) -> Option<usize>;

/// Gives a meaning to a pair of brackets, and returns where the scan goes on.
pub(crate) type BracketRule = fn(&mut Scanner, Bracket) -> Option<usize>;

/// What holds the text being read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Paragraph,
    /// A heading, a cell or a title, where nothing can become a figure.
    Phrase,
    /// A verbatim resource, where white space is kept and no resource may stand.
    Verbatim,
}
