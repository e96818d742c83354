//! Arguments that LaTeX takes and math-core does not, put in a form that it does.

use super::tokens::{Input, Token, environment_step, join, tokenize};

pub(super) fn respell(tokens: Vec<Token>) -> Result<Vec<Token>, String> {
    let mut input = Input::new(tokens);
    let mut output = Vec::new();
    while let Some(command) = input.next() {
        match &*command {
            r"\text" | r"\textrm" | r"\textit" | r"\textbf" => {
                output.extend(text(&command, &mut input)?)
            }
            r"\color" => output.extend(colour(&mut input)?),
            r"\begin{array}" | r"\begin{darray}" | r"\begin{subarray}" => {
                output.push(array(&command, &mut input)?)
            }
            r"\begin{eqnarray}" | r"\begin{eqnarray*}" => {
                let rows = as_align(&command, &mut input)?;
                input.put_back(rows);
            }
            r"\\" => {
                skip_row_spacing(&mut input);
                output.push(command);
            }
            _ => output.push(command),
        }
    }
    Ok(output)
}

fn braced(tokens: &[Token]) -> Vec<Token> {
    [&["{".into()], tokens, &["}".into()]].concat()
}

/// Turns `\text{if $x$ is odd}` into `{\text{if }{x}\text{ is odd}}`.
fn text(command: &str, input: &mut Input) -> Result<Vec<Token>, String> {
    let argument = input.argument(command)?;
    let mut parts = Vec::new();
    for (index, part) in argument.split(|token| &**token == "$").enumerate() {
        if index % 2 == 0 {
            parts.push(command.into());
            parts.extend(braced(&Vec::from_iter(
                part.iter().map(|token| keeping_next_space(token)),
            )));
        } else {
            parts.extend(braced(part));
        }
    }
    Ok(braced(&parts))
}

/// math-core drops the space after any command, TeX only after one that is made of letters.
fn keeping_next_space(token: &str) -> Token {
    let is_symbol = matches!(token, r"\%" | r"\&" | r"\$" | r"\#" | r"\_" | r"\{" | r"\}");
    if is_symbol { format!("{{{token}}}").into() } else { token.into() }
}

/// Takes `\color{#0a5}` as on the web, and the empty model that `\textcolor` leaves.
fn colour(input: &mut Input) -> Result<Vec<Token>, String> {
    let model = join(&input.optional_argument(r"\color")?.unwrap_or_default());
    let name = join(&input.argument(r"\color")?);
    Ok(tokenize(&match name.strip_prefix('#') {
        Some(hex) if hex.len() == 3 => {
            format!(r"\color[HTML]{{{}}}", String::from_iter(hex.chars().flat_map(|c| [c, c])))
        }
        Some(hex) => format!(r"\color[HTML]{{{hex}}}"),
        None if model.is_empty() => format!(r"\color{{{name}}}"),
        None => format!(r"\color[{model}]{{{name}}}"),
    }))
}

/// One token with its columns. Drops the position in `[t]`, and the spacing in `{@{}l@{\quad}l}`.
fn array(begin: &str, input: &mut Input) -> Result<Token, String> {
    input.optional_argument(begin)?;
    let mut stated = Input::new(input.argument(begin)?);
    let mut columns = Vec::new();
    while let Some(token) = stated.next() {
        if &*token != "@" {
            columns.push(token);
            continue;
        }
        let between = stated.argument("@")?;
        if !between.iter().all(|token| token.starts_with(['\\', ' '])) {
            return Err("an array can have only spacing in `@{}`".to_owned());
        }
    }
    Ok(format!("{begin}{{{}}}", join(&columns)).into())
}

/// Makes `a &= b` of each `a &=& b`, so that the rows are numbered like any others.
fn as_align(begin: &str, input: &mut Input) -> Result<Vec<Token>, String> {
    let mut rows = input.until(&begin.replace("begin", "end"), begin)?;
    let (mut depth, mut column) = (0, 0);
    rows.retain(|token| {
        depth += environment_step(token);
        match &**token {
            "&" if depth == 0 => column += 1,
            r"\\" if depth == 0 => column = 0,
            _ => {}
        }
        !(depth == 0 && column == 2 && &**token == "&")
    });
    let begin = begin.replace("eqnarray", "align");
    let end = begin.replace("begin", "end");
    Ok([vec![begin.into()], rows, vec![end.into()]].concat())
}

/// The length in `\\[2ex]` would be shown as text. An interval such as `[0, 1]` is left alone.
fn skip_row_spacing(input: &mut Input) {
    const LONGEST: usize = 12;
    let mut ahead: Vec<_> = std::iter::from_fn(|| input.next()).take(LONGEST).collect();
    if let Some(end) = ahead.iter().position(|token| &**token == "]") {
        let inside = join(&ahead[..end]);
        let units = ["pt", "em", "ex", "mm", "cm", "in"];
        let number = units.iter().find_map(|unit| inside.strip_prefix('[')?.strip_suffix(unit));
        if number.is_some_and(|number| number.trim().parse::<f32>().is_ok()) {
            ahead.drain(..=end);
        }
    }
    input.put_back(ahead);
}
