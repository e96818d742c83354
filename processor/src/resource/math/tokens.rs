//! LaTeX source as tokens.

/// A command such as `\alpha` or `\{`, or any other single character.
pub(super) type Token = Box<str>;

/// Splits `source` and drops its comments.
pub(super) fn tokenize(source: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let length = match first {
            '%' => {
                rest = after.split_once('\n').map_or("", |(_, next_line)| next_line);
                continue;
            }
            '\\' => match after.bytes().take_while(u8::is_ascii_alphabetic).count() {
                0 => 1 + after.chars().next().map_or(0, char::len_utf8),
                letters => 1 + letters,
            },
            other => other.len_utf8(),
        };
        tokens.push(if first.is_whitespace() { " ".into() } else { rest[..length].into() });
        rest = &rest[length..];
    }
    tokens
}

/// Joins tokens, keeping a command apart from a letter after it.
pub(super) fn join(tokens: &[Token]) -> String {
    let mut source = String::new();
    let mut after_word = false;
    for token in tokens {
        if after_word && token.starts_with(char::is_alphabetic) {
            source.push(' ');
        }
        source.push_str(token);
        after_word = token.starts_with('\\') && token.ends_with(|c: char| c.is_ascii_alphabetic());
    }
    source
}

/// 1 for the token that starts an environment, -1 for the one that ends it, else 0.
pub(super) fn environment_step(token: &str) -> i32 {
    i32::from(token.starts_with(r"\begin{")) - i32::from(token.starts_with(r"\end{"))
}

/// Tokens yet to be read, in front of which a macro puts its expansion.
pub(super) struct Input {
    reversed: Vec<Token>,
}

impl Input {
    pub fn new(mut tokens: Vec<Token>) -> Self {
        tokens.reverse();
        Self { reversed: tokens }
    }

    pub fn next(&mut self) -> Option<Token> {
        self.reversed.pop()
    }

    pub fn put_back(&mut self, tokens: Vec<Token>) {
        self.reversed.extend(tokens.into_iter().rev());
    }

    /// Takes the next token that is no space, if it is `wanted`.
    pub fn take(&mut self, wanted: &str) -> bool {
        self.skip_spaces();
        self.reversed.pop_if(|token| **token == *wanted).is_some()
    }

    /// One token, or what stands in a pair of braces.
    pub fn argument(&mut self, command: &str) -> Result<Vec<Token>, String> {
        if self.take("{") {
            return self.until("}", command);
        }
        let token = self.next().filter(|token| &**token != "}");
        token.map(|token| vec![token]).ok_or_else(|| format!("`{command}` lacks an argument"))
    }

    /// What stands in square brackets, if those come next.
    pub fn optional_argument(&mut self, command: &str) -> Result<Option<Vec<Token>>, String> {
        self.take("[").then(|| self.until("]", command)).transpose()
    }

    /// The tokens before the next `end` that is outside braces, which is dropped.
    pub fn until(&mut self, end: &str, command: &str) -> Result<Vec<Token>, String> {
        let mut tokens = Vec::new();
        let mut depth = 0;
        while let Some(token) = self.next() {
            match &*token {
                found if found == end && depth == 0 => return Ok(tokens),
                "{" => depth += 1,
                "}" => depth -= 1,
                _ => {}
            }
            tokens.push(token);
        }
        Err(format!("`{command}` lacks a `{end}`"))
    }

    fn skip_spaces(&mut self) {
        while self.reversed.pop_if(|token| &**token == " ").is_some() {}
    }
}
