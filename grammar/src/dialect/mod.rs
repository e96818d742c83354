//! A dialect is a list of rules. This is the one place that knows which has which.

mod commonmark;
mod commonmark_attributes;
mod detect;
mod markua;
mod mde;
mod name;
mod older;

pub use detect::Detection;
pub use name::{Dialect, UnknownDialect};

use crate::behavior::Behavior;
use crate::preamble::Preamble;
use crate::rules::Rule;

#[derive(Clone, Copy)]
pub(crate) struct Definition {
    pub(crate) defaults: Behavior,
    /// Reads the settings at the top of a document, which decide which rules are on.
    pub(crate) preamble: Option<fn(&str) -> Preamble>,
    pub(crate) rules: &'static [Rule],
}

impl Dialect {
    pub(crate) fn definition(self) -> Definition {
        match self {
            Self::Markua030 => markua::MARKUA_030,
            Self::Markua031 => markua::MARKUA_031,
            Self::Markua010 => older::MARKUA_010,
            Self::Lfm => older::LFM,
            Self::CommonMark => commonmark::COMMONMARK,
            Self::CommonMarkAttributes => commonmark_attributes::COMMONMARK_ATTRIBUTES,
            Self::Mde => mde::MDE,
        }
    }
}
