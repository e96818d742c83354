//! Values as Typst literals. An author's text reaches Typst through these alone, so it is never code.

use std::fmt::{self, Display, Formatter, Write};

/// A string literal.
pub(super) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' => out.write_str("\\\"")?,
                '\\' => out.write_str("\\\\")?,
                '\n' => out.write_str("\\n")?,
                _ if character.is_control() => write!(out, "{}", character.escape_unicode())?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}

/// A length, given in points.
#[derive(Clone, Copy)]
pub(super) struct Points(pub f64);

impl Display for Points {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{:.2}pt", if self.0.is_finite() { self.0 } else { 0.0 })
    }
}

/// An array of any length: one of a single item needs its comma.
pub(super) fn array<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let items: String = items.into_iter().map(|item| format!("{item},")).collect();
    format!("({items})")
}

/// A string, or `none`.
pub(super) fn optional(text: Option<&str>) -> String {
    text.map_or_else(|| "none".into(), |text| Quoted(text).to_string())
}

#[cfg(test)]
mod tests {
    use typst::syntax::{ast, parse_code};

    use super::*;

    #[test]
    fn any_text_reads_back_as_one_string() {
        const AWKWARD: [&str; 14] = [
            "\"", "\\", "\n", "\r", "\0", "#", "$", "u{22}", "//", "/*", "`", "]", "\u{2028}", "é",
        ];
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..500 {
            let text: String = (0..8).map(|_| AWKWARD[random.usize(..AWKWARD.len())]).collect();
            let root = parse_code(&Quoted(&text).to_string());
            let expressions: Vec<_> = root.cast::<ast::Code>().unwrap().exprs().collect();
            let [ast::Expr::Str(string)] = expressions[..] else { panic!("{text:?} became code") };
            assert_eq!(string.get(), text);
        }
    }
}
