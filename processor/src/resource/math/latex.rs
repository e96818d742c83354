//! LaTeX math, by way of math-core.

use math_core::{LatexError, LatexToMathML, MathCoreConfig};

use super::macros::Macros;
use super::respell::respell;
use super::tokens::{Token, join};
use super::{MathDisplay, with_stack};

/// Each command, brace or script may be a level of recursion in math-core.
const MAX_COMMANDS: usize = 4000;
/// What `\boxed` in `built_in.tex` comes out as.
const BOX_MARK: &str = r#"<mrow style="color:#010203;">"#;

/// The most arguments that a command can take from the end of a cell.
const CELL_PADDING: usize = 3;

#[derive(Debug)]
pub(super) struct Converter {
    macros: Macros,
    core: LatexToMathML,
}

impl Default for Converter {
    fn default() -> Self {
        let config = MathCoreConfig { allow_unreliable_rendering: true, ..Default::default() };
        let core = LatexToMathML::new(config).expect("only macros can make a configuration fail");
        Self { macros: Macros::default(), core }
    }
}

impl Converter {
    pub fn convert(&mut self, source: &str, display: MathDisplay) -> Result<String, String> {
        let tokens = self.macros.expand(without_delimiters(source))?;
        let tokens = in_environment(respell(tokens)?);
        let levels = tokens.iter().filter(|token| token.starts_with(['\\', '{', '^', '_'])).count();
        if levels > MAX_COMMANDS {
            return Err(format!("it has more than {MAX_COMMANDS} commands and groups"));
        }
        let latex = join(&with_padded_cells(tokens));
        let display = match display {
            MathDisplay::Inline => math_core::MathDisplay::Inline,
            MathDisplay::Block => math_core::MathDisplay::Block,
        };
        let converted = with_stack(levels, || {
            self.core
                .convert_with_global_state(&latex, display)
                .map_err(|error| explain(&error, &latex))
        })?;
        Ok(converted
            .mathml
            .replace(&"<mrow></mrow>".repeat(CELL_PADDING), "")
            .replace(BOX_MARK, r#"<mrow notation="box">"#))
    }
}

fn explain(error: &LatexError, latex: &str) -> String {
    let message = error.error_message().trim_end_matches('.').replace('"', "`");
    match latex.get(error.0.clone()).filter(|found| (1..40).contains(&found.len())) {
        Some(found) if !message.contains(found) => format!("{message}, at `{found}`"),
        _ => message,
    }
}

/// math-core panics when a command takes `&` or `\\` for its argument, so empty groups go first.
fn with_padded_cells(tokens: Vec<Token>) -> Vec<Token> {
    let pad = |token: Token| match &*token {
        "&" | r"\\" | r"\newline" => ("{}".repeat(CELL_PADDING) + &token).into(),
        _ => token,
    };
    tokens.into_iter().map(pad).collect()
}

/// A formula pasted from a LaTeX document still has its `$$` or `\[` around it.
fn without_delimiters(source: &str) -> &str {
    let pairs = [("$$", "$$"), ("$", "$"), (r"\[", r"\]"), (r"\(", r"\)")];
    let inner =
        pairs.iter().find_map(|(open, close)| source.strip_prefix(open)?.strip_suffix(close));
    inner.unwrap_or(source)
}

/// Gives rows, columns or a tag that stand in no environment the one that they need.
fn in_environment(tokens: Vec<Token>) -> Vec<Token> {
    let mut depth = 0;
    let outermost = tokens.iter().filter(|token| {
        depth += i32::from(token.starts_with(r"\begin{")) - i32::from(token.starts_with(r"\end{"));
        depth == 0
    });
    let outermost: Vec<&str> = outermost.map(|token| &**token).collect();
    let has = |token| outermost.contains(&token);
    let name = match (has("&"), has(r"\\"), has(r"\tag") || has(r"\label")) {
        (true, _, true) => "align*",
        (true, _, false) => "aligned",
        (false, _, true) => "gather*",
        (false, true, false) => "gathered",
        (false, false, false) => return tokens,
    };
    let (begin, end) = (format!(r"\begin{{{name}}}"), format!(r"\end{{{name}}}"));
    [vec![begin.into()], tokens, vec![end.into()]].concat()
}
