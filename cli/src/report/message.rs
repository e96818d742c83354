use markua_grammar::tree::Span;
use markua_grammar::{Code, Diagnostic, Severity};
use serde_json::{Value, json};

/// One thing that is wrong.
pub struct Message {
    pub severity: Severity,
    pub code: &'static str,
    pub text: String,
    pub hint: &'static str,
    pub file: String,
    pub line: usize,
    pub column: usize,
}

impl Message {
    pub(super) fn about(code: Code, file: String, text: String) -> Self {
        let Diagnostic { severity, code, hint, .. } = code.at(Span::default(), "");
        Self { severity, code, text, hint, file, line: 1, column: 1 }
    }

    pub fn all_in(file: &str, text: &str, diagnostics: Vec<Diagnostic>) -> Vec<Self> {
        let (mut offset, mut line, mut column) = (0, 1, 1);
        let place = |Diagnostic { severity, code, hint, message, span, .. }| {
            for character in text.get(offset..span.start()).unwrap_or_default().chars() {
                (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            offset = span.start();
            Self { severity, code, text: message, hint, file: file.to_owned(), line, column }
        };
        diagnostics.into_iter().map(place).collect()
    }

    pub(super) fn to_json(&self) -> Value {
        json!({
            "severity": if self.severity == Severity::Warning { "warning" } else { "error" },
            "code": self.code,
            "message": self.text,
            "hint": self.hint,
            "file": self.file,
            "line": self.line,
            "column": self.column,
        })
    }
}
