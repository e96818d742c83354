//! AsciiMath, from the tree of asciimath-parser to MathML.

use std::collections::HashMap;
use std::sync::LazyLock;

use asciimath_parser::tree::{
    Expression, Group, Intermediate, Matrix, Script, ScriptFunc, Simple, SimpleBinary, SimpleUnary,
    Symbol,
};
use asciimath_parser::{ASCIIMATH_TOKENS, SymbolClass};

use super::{MAX_DEPTH, schema, with_stack};
use crate::resource::xml::push_escaped;

/// Operators whose scripts go under and over them.
const WITH_LIMITS: &[&str] = &["∑", "∏", "⋀", "⋁", "⋂", "⋃", "lim", "Lim", "min", "max"];
const THIN_SPACE: &str = r#"<mspace width="0.1667em"/>"#;

/// The parser stops at 256 levels, which is past what the caller lets through.
pub(super) fn convert(source: &str) -> Result<String, String> {
    with_stack(source.len().min(MAX_DEPTH), || Ok(expression(&asciimath_parser::parse(source))))
}

/// The character that a spelling such as `xx` stands for, or else the spelling.
fn glyph(spelling: &str) -> &str {
    static GLYPHS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let tokens = ASCIIMATH_TOKENS.iter();
        tokens.filter_map(|token| Some((token.spelling, token.unicode?))).collect()
    });
    if spelling == "-" { "−" } else { GLYPHS.get(spelling).copied().unwrap_or(spelling) }
}

/// `tag` is the name of the element, and then any attributes.
fn element(tag: &str, inner: &str) -> String {
    format!("<{tag}>{inner}</{}>", tag.split(' ').next().unwrap_or(tag))
}

fn token(tag: &str, text: &str) -> String {
    let mut escaped = String::new();
    push_escaped(&mut escaped, text);
    element(tag, &escaped)
}

fn row(parts: &[&str]) -> String {
    element("mrow", &parts.concat())
}

fn expression(parts: &Expression) -> String {
    let part = |part: &Intermediate| match part {
        Intermediate::ScriptFunc(term) => scripted(term),
        Intermediate::Frac(frac) => element("mfrac", &(bare(&frac.numer) + &bare(&frac.denom))),
        Intermediate::Space(_) => String::new(),
    };
    parts.iter().map(part).collect()
}

/// A numerator or denominator, without the brackets that only grouped it.
fn bare(term: &ScriptFunc) -> String {
    match term {
        ScriptFunc::Simple(term) if term.script == Script::None => argument(&term.simple),
        other => scripted(other),
    }
}

fn scripted(term: &ScriptFunc) -> String {
    match term {
        ScriptFunc::Simple(term) => {
            let has_limits = match &term.simple {
                Simple::Symbol(symbol) => WITH_LIMITS.contains(&glyph(symbol.text)),
                Simple::Unary(unary) => unary.op.ends_with("brace"),
                _ => false,
            };
            let tags = if has_limits {
                ["munder", "mover", "munderover"]
            } else {
                ["msub", "msup", "msubsup"]
            };
            with_scripts(simple(&term.simple), &term.script, tags)
        }
        ScriptFunc::Func(call) => {
            let name =
                with_scripts(token("mi", call.func), &call.script, ["msub", "msup", "msubsup"]);
            applied(call.func, &name, &scripted(call.arg()))
        }
        ScriptFunc::Signed(signed) => row(&[&sign(signed.sign), &scripted(signed.operand())]),
    }
}

fn with_scripts(base: String, script: &Script, [below, above, both]: [&str; 3]) -> String {
    match script {
        Script::None => base,
        Script::Sub(sub) => element(below, &(base + &argument(sub))),
        Script::Super(sup) => element(above, &(base + &argument(sup))),
        Script::Subsuper(sub, sup) => element(both, &(base + &argument(sub) + &argument(sup))),
    }
}

/// A function and its argument: `sin x` needs a gap, `sin(x)` and `f x` do not.
fn applied(name: &str, function: &str, argument: &str) -> String {
    let gap = if name.len() == 1 || argument.starts_with("<mrow><mo") { "" } else { THIN_SPACE };
    row(&[function, gap, argument])
}

fn sign(spelling: &str) -> String {
    token("mo", glyph(spelling))
}

/// An argument or a script, without the brackets that only grouped it.
fn argument(term: &Simple) -> String {
    match term {
        Simple::Group(group) if is_grouping(group) => row(&[&expression(&group.expr)]),
        other => simple(other),
    }
}

fn is_grouping(group: &Group) -> bool {
    matches!(group.left_bracket, "(" | "[" | "{") && matches!(group.right_bracket, ")" | "]" | "}")
}

fn simple(term: &Simple) -> String {
    match term {
        Simple::Missing => row(&[]),
        Simple::Number(number) => token("mn", number),
        Simple::Text(text) => words(text),
        Simple::Ident(name) => token("mi", name),
        Simple::Operator(operator) | Simple::Sign(operator) => sign(operator),
        Simple::Symbol(found) => symbol(found),
        Simple::Signed(signed) => row(&[&sign(signed.sign), &simple(signed.operand())]),
        Simple::Unary(call) => unary(call),
        Simple::Func(call) => applied(call.func, &token("mi", call.func), &simple(call.arg())),
        Simple::Binary(call) => binary(call),
        Simple::Group(group) => {
            fenced(group.left_bracket, &expression(&group.expr), group.right_bracket)
        }
        Simple::Matrix(cells) => fenced(cells.left_bracket, &matrix(cells), cells.right_bracket),
    }
}

/// MathML trims ordinary spaces.
fn words(text: &str) -> String {
    token("mtext", &text.replace(' ', "\u{a0}"))
}

fn symbol(symbol: &Symbol) -> String {
    let text = glyph(symbol.text);
    match symbol.class {
        SymbolClass::Space => words(text),
        SymbolClass::JoiningName => token(r#"mo lspace="0.5em" rspace="0.5em""#, text),
        SymbolClass::LeadingName => {
            token(r#"mo movablelimits="true" lspace="0" rspace="0.1667em""#, text)
        }
        SymbolClass::Name => {
            row(&[&text.chars().map(|c| format!("<mi>{c}</mi>")).collect::<String>()])
        }
        SymbolClass::Glyph if text.starts_with(char::is_uppercase) => {
            token(r#"mi mathvariant="normal""#, text)
        }
        SymbolClass::Glyph if !matches!(text, "!" | "%" | "′") => token("mi", text),
        _ => token(r#"mo stretchy="false""#, text),
    }
}

fn fenced(left: &str, inner: &str, right: &str) -> String {
    // Browsers give a stretchy bracket a wide margin even where it need not grow.
    let is_tall = ["<mfrac", "<mtable", "<munder", "<msqrt"].iter().any(|tag| inner.contains(tag));
    let bracket = |spelling| match glyph(spelling) {
        "" => String::new(),
        "||" => token(&format!(r#"mo stretchy="{is_tall}""#), "‖"),
        mark => token(&format!(r#"mo stretchy="{is_tall}""#), mark),
    };
    row(&[&bracket(left), inner, &bracket(right)])
}

fn matrix(matrix: &Matrix) -> String {
    let is_cases = matrix.left_bracket == "{" && matrix.right_bracket == ":}";
    let cell = |(column, cell)| {
        let tag = match matrix.column_lines().binary_search(&column) {
            Ok(_) => r#"mtd style="border-left:0.06em solid""#,
            Err(_) if is_cases => {
                r#"mtd columnalign="left" style="text-align:left;justify-items:start""#
            }
            Err(_) => "mtd",
        };
        element(tag, &expression(cell))
    };
    let rows = matrix.rows().map(|row| row.iter().enumerate().map(cell).collect::<String>());
    element("mtable", &rows.map(|cells| element("mtr", &cells)).collect::<String>())
}

fn unary(call: &SimpleUnary) -> String {
    let inner = argument(call.arg());
    let marked = |tag, mark: &str| element(tag, &format!("{inner}{mark}"));
    let accent = |mark| marked(r#"mover accent="true""#, &token(r#"mo stretchy="false""#, mark));
    let over = |mark| marked(r#"mover accent="true""#, &token(r#"mo stretchy="true""#, mark));
    let under =
        |mark| marked(r#"munder accentunder="true""#, &token(r#"mo stretchy="true""#, mark));
    match call.op {
        "sqrt" => element("msqrt", &inner),
        "abs" | "Abs" => fenced("|", &inner, "|"),
        "norm" => fenced("‖", &inner, "‖"),
        "floor" => fenced("⌊", &inner, "⌋"),
        "ceil" => fenced("⌈", &inner, "⌉"),
        "hat" => accent("ˆ"),
        "tilde" => accent("˜"),
        "dot" => accent("˙"),
        "ddot" => accent("¨"),
        "vec" => accent("→"),
        "bar" | "overline" => over("‾"),
        "overarc" | "overparen" => over("⏜"),
        "obrace" | "overbrace" => over("⏞"),
        "ul" | "underline" => under("_"),
        "ubrace" | "underbrace" => under("⏟"),
        "cancel" => element(r#"menclose notation="updiagonalstrike""#, &inner),
        "text" | "mbox" => inner,
        font => element(&format!(r#"mrow mathvariant="{}""#, variant(font)), &inner),
    }
}

fn variant(font: &str) -> &'static str {
    match font {
        "bb" | "mathbf" => "bold",
        "bbb" | "mathbb" => "double-struck",
        "cc" | "mathcal" => "script",
        "tt" | "mathtt" => "monospace",
        "fr" | "mathfrak" => "fraktur",
        "sf" | "mathsf" => "sans-serif",
        "bbit" => "bold-italic",
        "bbsf" => "bold-sans-serif",
        "sfit" => "sans-serif-italic",
        "bbsfit" => "sans-serif-bold-italic",
        "bbcc" => "bold-script",
        "bbfr" => "bold-fraktur",
        _ => "italic",
    }
}

fn binary(call: &SimpleBinary) -> String {
    let (first, second) = (argument(call.first()), argument(call.second()));
    match call.op {
        "frac" => element("mfrac", &(first + &second)),
        "root" => element("mroot", &(second + &first)),
        "stackrel" | "overset" => element("mover", &(second + &first)),
        "underset" => element("munder", &(second + &first)),
        "color" => match text_of(&first) {
            colour if schema::is_colour(&colour) => {
                element(&format!(r#"mrow style="color:{colour}""#), &second)
            }
            _ => second,
        },
        // `id` and `class` only name their second argument.
        _ => second,
    }
}

/// The characters between the tags.
fn text_of(mathml: &str) -> String {
    mathml.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect()
}
