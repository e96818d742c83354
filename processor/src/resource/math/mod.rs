//! Formulas, from LaTeX, AsciiMath or MathML to the one MathML that all writers use.

mod asciimath;
mod cells;
mod content;
mod fonts;
mod latex;
mod macros;
mod mathml;
mod respell;
mod schema;
mod tokens;

use std::panic::{self, AssertUnwindSafe};

use markua_grammar::tree::Span;
use markua_grammar::{Code, Diagnostic};

const BAD_MATH: Code =
    Code::error("bad-math", "correct the formula; until then its source is shown in its place");

/// The longest formula, before and after its macros are expanded.
const MAX_BYTES: usize = 64 << 10;
/// How deep the elements of the MathML may nest.
const MAX_DEPTH: usize = 100;

/// Whether a formula stands in a line of text or on lines of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum MathDisplay {
    Inline,
    Block,
}

/// Converts the formulas of one book, in reading order: macros and equation numbers carry on.
#[derive(Debug, Default)]
pub(crate) struct Formulas {
    latex: latex::Converter,
}

impl Formulas {
    /// One `math` element: well-formed presentation MathML, with its namespace and no HTML inside.
    pub fn convert(
        &mut self,
        source: &str,
        format: &str,
        display: MathDisplay,
        span: Span,
    ) -> Result<String, Diagnostic> {
        let source = source.trim();
        let (notation, converted) = match format {
            _ if source.len() > MAX_BYTES => ("formula", Err(too_long())),
            "asciimath" => ("AsciiMath", asciimath::convert(source)),
            "mathml" => ("MathML", Ok(source.to_owned())),
            _ => ("LaTeX", self.latex.convert(source, display)),
        };

        converted.and_then(|xml| mathml::clean(&xml, display)).map_err(|fault| {
            BAD_MATH.at(span, format!("this {notation} cannot be converted: {fault}"))
        })
    }
}

fn too_long() -> String {
    format!("it is longer than {} KB", MAX_BYTES >> 10)
}

fn too_deep() -> String {
    format!("it nests more than {MAX_DEPTH} deep")
}

/// Runs a recursive parser of another crate with stack enough for `levels` levels of nesting.
fn with_stack<T>(levels: usize, parse: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    // Address space only: no page of it is touched unless the input does nest.
    const BYTES_PER_LEVEL: usize = 128 << 10;
    let bytes = (levels + 8) * BYTES_PER_LEVEL;
    stacker::maybe_grow(bytes, bytes, || panic::catch_unwind(AssertUnwindSafe(parse)))
        .unwrap_or_else(|_| Err("the converter failed on it".to_owned()))
}
