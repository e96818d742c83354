//! LaTeX math, by way of math-core.

use math_core::{LatexError, LatexToMathML, MathCoreConfig};

use super::cells::{PADDING_MATHML, in_environment, with_closed_cells};
use super::macros::Macros;
use super::respell::respell;
use super::tokens::join;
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
        let tokens = in_environment(respell(tokens)?);
        let levels = tokens.iter().filter(|token| token.starts_with(['\\', '{', '^', '_'])).count();
        if levels > MAX_COMMANDS {
            return Err(format!("it has more than {MAX_COMMANDS} commands and groups"));
        }
        let latex = join(&with_closed_cells(tokens)?);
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
            .replace(PADDING_MATHML, "")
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

/// A formula pasted from a LaTeX document still has its `$$` or `\[` around it.
fn without_delimiters(source: &str) -> &str {
    let pairs = [("$$", "$$"), ("$", "$"), (r"\[", r"\]"), (r"\(", r"\)")];
    let inner =
        pairs.iter().find_map(|(open, close)| source.strip_prefix(open)?.strip_suffix(close));
    inner.unwrap_or(source)
}
