use std::sync::Arc;

pub(crate) use crate::resource::{Change, CodeLine, TokenKind};

/// A block of code: cropped, without its marker lines, and highlighted.
#[derive(Debug, Clone)]
pub(crate) struct Code {
    /// The format that the author stated or the file name gave, in lower case.
    pub language: Option<String>,
    pub lines: Arc<[CodeLine]>,
}
