/// What a token of code is, as far as its colour goes.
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
    Tag,
    Attribute,
    Operator,
    /// The `$` before a command in a console session.
    Prompt,
    /// What a command printed.
    Output,
    /// A line that a diff adds.
    Inserted,
    /// A line that a diff removes.
    Deleted,
    Heading,
}

impl TokenKind {
    /// Every kind that has a colour of its own.
    pub const ALL: [Self; 16] = [
        Self::Comment,
        Self::Keyword,
        Self::String,
        Self::Number,
        Self::Constant,
        Self::Function,
        Self::Type,
        Self::Variable,
        Self::Tag,
        Self::Attribute,
        Self::Operator,
        Self::Prompt,
        Self::Output,
        Self::Inserted,
        Self::Deleted,
        Self::Heading,
    ];

    /// A word fit for a CSS class.
    pub fn name(self) -> &'static str {
        self.look().0
    }

    /// The colour on a light page, as `#rrggbb`.
    pub fn light(self) -> &'static str {
        self.look().1
    }

    /// The colour on a dark page, as `#rrggbb`.
    pub fn dark(self) -> &'static str {
        self.look().2
    }

    fn look(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Plain => ("plain", "#1f2328", "#e2e5e9"),
            Self::Comment => ("comment", "#5f6873", "#9aa4b0"),
            Self::Keyword => ("keyword", "#a3205f", "#ff8fb8"),
            Self::String => ("string", "#1b6b34", "#92d69c"),
            Self::Number => ("number", "#9a4700", "#f5b073"),
            Self::Constant => ("constant", "#9a4700", "#f5b073"),
            Self::Function => ("function", "#1a55b0", "#8cbcff"),
            Self::Type => ("type", "#0b6873", "#6fd3dc"),
            Self::Variable => ("variable", "#6a3cb0", "#c9aeff"),
            Self::Tag => ("tag", "#a3205f", "#ff8fb8"),
            Self::Attribute => ("attribute", "#1a55b0", "#8cbcff"),
            Self::Operator => ("operator", "#454c54", "#c3c9d1"),
            Self::Prompt => ("prompt", "#1a55b0", "#8cbcff"),
            Self::Output => ("output", "#5f6873", "#9aa4b0"),
            Self::Inserted => ("inserted", "#1b6b34", "#92d69c"),
            Self::Deleted => ("deleted", "#b3261e", "#ff9a90"),
            Self::Heading => ("heading", "#1a55b0", "#8cbcff"),
        }
    }
}
