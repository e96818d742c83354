//! LaTeX math, by way of math-core.

use math_core::{LatexToMathML, MathCoreConfig};

use super::macros::Macros;
use super::tokens::{Input, Token, join};
use super::{MathDisplay, with_stack};

/// Each command, brace or script may be a level of recursion in math-core.
const MAX_COMMANDS: usize = 4000;
/// What `\boxed` in `built_in.tex` comes out as.
const BOX_MARK: &str = r#"<mrow style="color:#010203;">"#;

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
        let tokens = in_environment(without_row_spacing(with_math_outside_text(tokens)?));
        let levels = tokens.iter().filter(|token| token.starts_with(['\\', '{', '^', '_'])).count();
        if levels > MAX_COMMANDS {
            return Err(format!("it has more than {MAX_COMMANDS} commands and groups"));
        }
        let latex = join(&tokens);
        let display = match display {
            MathDisplay::Inline => math_core::MathDisplay::Inline,
            MathDisplay::Block => math_core::MathDisplay::Block,
        };
        let converted = with_stack(levels, || {
            self.core
                .convert_with_global_state(&latex, display)
                .map_err(|error| error.error_message().trim_end_matches('.').replace('"', "`"))
        })?;
        Ok(converted.mathml.replace(BOX_MARK, r#"<mrow notation="box">"#))
    }
}

/// A formula pasted from a LaTeX document still has its `$$` or `\[` around it.
fn without_delimiters(source: &str) -> &str {
    let pairs = [("$$", "$$"), ("$", "$"), (r"\[", r"\]"), (r"\(", r"\)")];
    let inner =
        pairs.iter().find_map(|(open, close)| source.strip_prefix(open)?.strip_suffix(close));
    inner.unwrap_or(source)
}

/// Turns `\text{if $x$ is odd}` into `\text{if }x\text{ is odd}`.
fn with_math_outside_text(tokens: Vec<Token>) -> Result<Vec<Token>, String> {
    let mut input = Input::new(tokens);
    let mut output = Vec::new();
    while let Some(command) = input.next() {
        if !matches!(&*command, r"\text" | r"\textrm" | r"\textit" | r"\textbf") {
            output.push(command);
            continue;
        }
        let argument = input.argument(&command)?;
        output.push("{".into());
        for (index, part) in argument.split(|token| &**token == "$").enumerate() {
            output.extend((index % 2 == 0).then(|| command.clone()));
            output.extend([&["{".into()], part, &["}".into()]].concat());
        }
        output.push("}".into());
    }
    Ok(output)
}

/// Drops the length in `\\[2ex]`, which would be shown as text.
fn without_row_spacing(tokens: Vec<Token>) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::new();
    for token in tokens {
        let closes = &*token == "]";
        output.push(token);
        let recent = output.len().saturating_sub(12);
        if closes && let Some(at) = output[recent..].iter().rposition(|token| &**token == r"\\") {
            let after = join(&output[recent + at + 1..]);
            let units = ["pt]", "em]", "ex]", "mm]", "cm]", "in]"];
            let number = units.iter().find_map(|unit| after.strip_prefix('[')?.strip_suffix(unit));
            if number.is_some_and(|number| number.trim().parse::<f32>().is_ok()) {
                output.truncate(recent + at + 1);
            }
        }
    }
    output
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
