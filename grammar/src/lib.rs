//! Markua and its relatives, from text to tree.

mod diagnostic;
mod dialect;
mod located;
mod options;
mod parser;
pub mod rjson;
pub mod tree;
mod value;

pub use diagnostic::{Code, Diagnostic, Severity};
pub use dialect::{Dialect, UnknownDialect};
pub use located::{Located, Parsed, SyntaxError, located};
pub use options::{Options, RawHtml};
pub use parser::{Parser, parse, parse_files, parse_verbatim};
pub use value::{Setting, Settings, Value};
