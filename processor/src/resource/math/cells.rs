//! Rows and columns. math-core panics when `&` or `\\` ends up inside anything but a table.

use super::tokens::{Token, environment_step};

/// What the empty groups that end each cell come out as.
pub(super) const PADDING_MATHML: &str = "<mrow></mrow><mrow></mrow><mrow></mrow>";
/// As many empty groups as a command that lacks its arguments can take.
const PADDING: &str = "{}{}{}";
/// Commands that reach to the end of their group, which in TeX is the cell.
const FAR_REACHING: &str = r"\color \over \atop \choose \brace \brack \displaystyle \textstyle \scriptstyle \scriptscriptstyle";

/// Gives rows, columns or a tag that stand in no environment the one that they need.
pub(super) fn in_environment(tokens: Vec<Token>) -> Vec<Token> {
    let mut depth = 0;
    let outermost = tokens.iter().filter(|token| {
        depth += environment_step(token);
        depth == 0
    });
    let outermost: Vec<&str> = outermost.map(|token| &**token).collect();
    let has = |token| outermost.contains(&token);
    let name = match (has("&"), has(r"\tag"), has(r"\label")) {
        (true, true, _) => "align*",
        (true, false, true) => "align",
        (true, false, false) => "aligned",
        (false, true, _) => "gather*",
        (false, false, true) => "gather",
        (false, false, false) if has(r"\\") => "gathered",
        (false, false, false) => return tokens,
    };
    let (begin, end) = (format!(r"\begin{{{name}}}"), format!(r"\end{{{name}}}"));
    [vec![begin.into()], tokens, vec![end.into()]].concat()
}

/// The cell that is being read in one environment.
struct Cell {
    /// The place of an empty token that can become an opening brace.
    start: usize,
    is_empty: bool,
    is_group: bool,
    /// Braces and `\left` that are open in it.
    depth: i32,
}

impl Cell {
    fn open(output: &mut Vec<Token>) -> Self {
        output.push("".into());
        Self { start: output.len() - 1, is_empty: true, is_group: false, depth: 0 }
    }

    fn close(&mut self, output: &mut Vec<Token>) {
        if std::mem::take(&mut self.is_group) {
            output[self.start] = "{".into();
            output.push("}".into());
        }
    }

    fn read(&mut self, token: Token, output: &mut Vec<Token>) -> Result<(), String> {
        match &*token {
            " " => {}
            "&" | r"\\" if self.depth > 0 => {
                return Err(format!(
                    r"`{token}` cannot stand in braces, or between `\left` and `\right`"
                ));
            }
            "&" | r"\\" | r"\hline" | r"\hdashline" => {
                self.close(output);
                output.extend((!token.ends_with("line")).then(|| PADDING.into()));
                output.push(token);
                *self = Self::open(output);
                return Ok(());
            }
            r"\tag" | r"\label" | r"\notag" | r"\nonumber" if self.depth == 0 => self.close(output),
            "{" | r"\left" => self.depth += 1,
            "}" | r"\right" => self.depth -= 1,
            "^" | "_" | "'" | "’" | "′" | "″" | "‴" if self.is_empty => {
                output.push("{}".into())
            }
            command => {
                self.is_group |= self.depth == 0 && FAR_REACHING.split(' ').any(|it| it == command);
            }
        }
        self.is_empty &= &*token == " ";
        output.push(token);
        Ok(())
    }
}

/// Keeps whatever stands in a cell from reaching past its end.
pub(super) fn with_closed_cells(tokens: Vec<Token>) -> Result<Vec<Token>, String> {
    let mut output = Vec::new();
    let mut cells: Vec<Cell> = Vec::new();
    for token in tokens {
        if token.starts_with(r"\begin{") {
            output.push(token);
            cells.push(Cell::open(&mut output));
        } else if token.starts_with(r"\end{") {
            cells.pop().iter_mut().for_each(|cell| cell.close(&mut output));
            output.push(token);
        } else if let Some(cell) = cells.last_mut() {
            cell.read(token, &mut output)?;
        } else {
            output.push(token);
        }
    }
    output.retain(|token| !token.is_empty());
    Ok(output)
}
