//! What is said about an author's mistakes.

use std::fmt;

use crate::tree::Span;

/// How bad a mistake is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The result is probably what the author meant.
    Warning,
    /// Something was left out or shown as written; the rest is sound.
    Error,
    /// An error after which no output may be written.
    Fatal,
}

/// A kind of mistake. Each is a constant beside the code that finds it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Code {
    name: &'static str,
    severity: Severity,
    hint: &'static str,
}

impl Code {
    /// A kind of warning, with its stable name and its usual cure.
    pub const fn warning(name: &'static str, hint: &'static str) -> Self {
        Self { name, severity: Severity::Warning, hint }
    }

    /// A kind of error that is logged and gone on from.
    pub const fn error(name: &'static str, hint: &'static str) -> Self {
        Self { name, severity: Severity::Error, hint }
    }

    /// A kind of error that forbids output.
    pub const fn fatal(name: &'static str, hint: &'static str) -> Self {
        Self { name, severity: Severity::Fatal, hint }
    }

    /// One mistake of this kind.
    pub fn at(self, span: Span, message: impl Into<String>) -> Diagnostic {
        let Self { name: code, severity, hint } = self;
        Diagnostic { code, severity, message: message.into(), hint, span }
    }
}

/// A mistake, its place and its cure.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The stable name of the kind of mistake, such as `unclosed-fence`.
    pub code: &'static str,
    /// How bad it is.
    pub severity: Severity,
    /// What is wrong here.
    pub message: String,
    /// What to do about it.
    pub hint: &'static str,
    /// Where it is.
    pub span: Span,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.code, self.message)
    }
}
