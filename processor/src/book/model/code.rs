use std::sync::Arc;

/// A block of code: cropped, without its marker lines, and highlighted.
#[derive(Debug, Clone)]
pub(crate) struct Code {
    /// The format that the author stated or the file name gave, in lower case.
    pub language: Option<String>,
    pub lines: Arc<[CodeLine]>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct CodeLine {
    /// The number to show. All lines of a block have one, or none has.
    pub number: Option<i64>,
    pub change: Option<Change>,
    /// The text, without a line end.
    pub tokens: Vec<Token>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Change {
    Inserted,
    Deleted,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub text: String,
}

/// What a piece of code is. Each writer gives it a colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum TokenKind {
    Plain,
    Comment,
    Keyword,
    String,
    Number,
    Constant,
    Function,
    Type,
    Variable,
    Operator,
    Tag,
    Attribute,
    /// The prompt of a console session.
    Prompt,
    /// What a console command printed.
    Output,
    Inserted,
    Deleted,
    Heading,
}
