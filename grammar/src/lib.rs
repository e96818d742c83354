//! Markua and its relatives, from text to tree. Parsing never fails: it yields a
//! [`tree::Document`] whose nodes borrow the text, and a [`Diagnostic`] for each mistake.
//!
//! ```
//! use markua_grammar::tree::BlockKind;
//! use markua_grammar::{Options, parse};
//!
//! let document = parse("{#bees}\n# Bees\n\nThey hum.[^why]", &Options::default());
//! assert!(matches!(document.blocks[0].kind, BlockKind::Heading { level: 1, .. }));
//! assert_eq!(document.blocks[0].attributes.value("id"), Some("bees"));
//! assert_eq!(document.diagnostics[0].code, "undefined-note");
//! ```
//!
//! [`rjson`], [`attributes`] and [`resource`] offer parts of the syntax as nom parsers.

mod attributed;
pub mod attributes;
mod behavior;
mod block;
mod container;
mod definitions;
mod diagnostic;
mod dialect;
mod inline;
mod leaf;
mod lexeme;
mod limits;
mod located;
mod mde;
mod older_settings;
mod options;
mod parser;
mod preamble;
mod quiz;
pub mod resource;
pub mod rjson;
mod rules;
mod session;
#[cfg(test)]
mod sketch;
mod text;
pub mod tree;
mod value;

pub use diagnostic::{Code, Diagnostic, Severity};
pub use dialect::{Detection, Dialect, UnknownDialect};
pub use located::{Located, Parsed, SyntaxError, located};
pub use options::{Options, RawHtml};
pub use parser::{Parser, parse, parse_files, parse_verbatim};
pub use value::{Setting, Settings, Value};
