//! MathML as Typst math. Every character of a formula is written as an escape or in a string.

mod table;
mod token;

use roxmltree::{Document, Node};

use token::{em_width, is_stretchy_fence};

/// Typst's parser refuses much deeper nesting.
const MAX_DEPTH: usize = 48;

/// Why a formula cannot be typeset.
type Converted<T = String> = Result<T, String>;

/// What goes between the dollar signs for this `math` element.
pub(super) fn convert(mathml: &str) -> Converted {
    let document = Document::parse(mathml).map_err(|error| error.to_string())?;
    element(document.root_element(), 0)
}

fn children<'a, 'input>(node: Node<'a, 'input>) -> Vec<Node<'a, 'input>> {
    node.children().filter(Node::is_element).collect()
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

/// The value of a property in the `style` attribute.
fn style<'a>(node: Node<'a, '_>, property: &str) -> Option<&'a str> {
    let mut declarations = node.attribute("style")?.split(';').filter_map(|it| it.split_once(':'));
    declarations.find(|(key, _)| key.trim() == property).map(|(_, value)| value.trim())
}

fn element(node: Node, depth: usize) -> Converted {
    if depth > MAX_DEPTH {
        return Err("it is nested too deeply".into());
    }
    let depth = depth + 1;
    let parts = children(node);
    let part = |index: usize| parts.get(index).map_or(Ok(EMPTY.into()), |&it| argument(it, depth));
    let all = || row(&parts, depth).map(or_empty);
    let math = match name(node) {
        "mi" => token::identifier(node),
        "mn" | "mtext" | "ms" => token::text(node),
        "mo" => token::operator(node),
        "mspace" => token::space(node.attribute("width")),
        "mfrac" if node.attribute("linethickness").and_then(em_width) == Some(0.0) => {
            format!("mat(delim:#none,{};{})", part(0)?, part(1)?)
        }
        "mfrac" => format!("frac({},{})", part(0)?, part(1)?),
        "msqrt" => format!("sqrt({})", all()?),
        "mroot" => format!("root({},{})", part(1)?, part(0)?),
        "msub" => format!("attach({},br:{})", part(0)?, part(1)?),
        "msup" => format!("attach({},tr:{})", part(0)?, part(1)?),
        "msubsup" => format!("attach({},br:{},tr:{})", part(0)?, part(1)?, part(2)?),
        "mover" | "munder" | "munderover" => stacked(node, &parts, depth)?,
        "mmultiscripts" => multiscripts(&parts, depth)?,
        "mtable" => table::convert(node, depth)?,
        "mphantom" => format!("#hide(${}$);", all()?),
        "menclose" => enclosed(node, all()?),
        "mpadded" => padded(node, all()?),
        _ => row(&parts, depth)?,
    };
    Ok(styled(node, math))
}

const EMPTY: &str = "\"\"";

fn or_empty(math: String) -> String {
    if math.is_empty() { EMPTY.into() } else { math }
}

fn argument(node: Node, depth: usize) -> Converted {
    element(node, depth).map(or_empty)
}

fn row(parts: &[Node], depth: usize) -> Converted {
    let is_fenced =
        parts.len() > 1 && [parts[0], parts[parts.len() - 1]].into_iter().any(is_stretchy_fence);
    let mut math = String::new();
    for (index, &part) in parts.iter().enumerate() {
        let converted = element(part, depth)?;
        let is_inner = index > 0 && index + 1 < parts.len();
        if is_fenced && is_inner && part.attribute("stretchy") == Some("true") {
            math += &format!("mid({})", or_empty(converted));
        } else {
            math += &converted;
        }
    }
    Ok(if is_fenced { format!("lr({})", or_empty(math)) } else { math })
}

/// Accents, braces and limits.
fn stacked(node: Node, parts: &[Node], depth: usize) -> Converted {
    let (base, below, above) = match (name(node), parts) {
        ("mover", &[base, above]) => (base, None, Some(above)),
        ("munder", &[base, below]) => (base, Some(below), None),
        (_, &[base, below, above]) => (base, Some(below), Some(above)),
        _ => return row(parts, depth),
    };
    let mut math = argument(base, depth)?;
    let decorated = match (below, above) {
        (None, Some(mark)) => token::over(mark, &math, node.attribute("accent") == Some("true")),
        (Some(mark), None) => token::under(mark, &math),
        _ => None,
    };
    if let Some(decorated) = decorated {
        return Ok(decorated);
    }
    if token::is_arrow(base) {
        math = format!("stretch({math})");
    }
    let mut attached =
        format!("attach(limits({math},inline:#{})", !token::has_movable_limits(base));
    for (place, script) in [("b", below), ("t", above)] {
        if let Some(script) = script {
            attached += &format!(",{place}:{}", argument(script, depth)?);
        }
    }
    Ok(attached + ")")
}

fn multiscripts(parts: &[Node], depth: usize) -> Converted {
    let Some((&base, scripts)) = parts.split_first() else { return Ok(String::new()) };
    let mut math = format!("attach({}", argument(base, depth)?);
    let sides = scripts.split(|&script| name(script) == "mprescripts");
    for (scripts, places) in sides.zip([["br", "tr"], ["bl", "tl"]]) {
        for (offset, place) in places.into_iter().enumerate() {
            let level: Vec<_> = scripts.iter().copied().skip(offset).step_by(2).collect();
            math += &format!(",{place}:{}", or_empty(row(&level, depth)?));
        }
    }
    Ok(math + ")")
}

fn enclosed(node: Node, math: String) -> String {
    let notations = node.attribute("notation").unwrap_or_default().split_whitespace();
    notations.fold(math, |math, notation| match notation {
        "updiagonalstrike" => format!("cancel({math})"),
        "downdiagonalstrike" => format!("cancel({math},inverted:#true)"),
        "horizontalstrike" => format!("cancel({math},angle:#90deg)"),
        "top" => format!("overline({math})"),
        "bottom" => format!("underline({math})"),
        _ => boxed(&math),
    })
}

fn boxed(math: &str) -> String {
    format!("#boxed(${math}$);")
}

fn padded(node: Node, math: String) -> String {
    let [left, right] = ["padding-left", "padding-right"].map(|it| token::space(style(node, it)));
    match node.attribute("width").and_then(em_width) {
        Some(0.0) => format!("{left}#box(width:0pt,${math}$);{right}"),
        _ => format!("{left}{math}{right}"),
    }
}

/// The size, colour and border that any element may have.
fn styled(node: Node, mut math: String) -> String {
    if math.is_empty() || matches!(name(node), "math" | "mtable") {
        return math;
    }
    let size = match (node.attribute("displaystyle"), node.attribute("scriptlevel")) {
        (_, Some("1")) => Some("script"),
        (_, Some("2")) => Some("sscript"),
        (Some("true"), _) => Some("display"),
        (Some("false"), _) => Some("inline"),
        _ => None,
    };
    if let Some(size) = size {
        math = format!("{size}({math})");
    }
    if style(node, "border").is_some() && name(node) != "menclose" {
        math = boxed(&math);
    }
    match style(node, "color").or(node.attribute("mathcolor")).and_then(color) {
        Some(color) => format!("#text(fill:{color},${math}$);"),
        None => math,
    }
}

fn color(css: &str) -> Option<String> {
    const NAMED: [&str; 14] = [
        "black", "gray", "silver", "navy", "blue", "teal", "purple", "fuchsia", "maroon", "red",
        "orange", "yellow", "olive", "green",
    ];
    if let Some(name) = NAMED.iter().find(|name| name.eq_ignore_ascii_case(css)) {
        return Some(format!("color.{name}"));
    }
    let digits = css.strip_prefix('#')?;
    let is_hex = matches!(digits.len(), 3 | 6) && digits.bytes().all(|it| it.is_ascii_hexdigit());
    is_hex.then(|| format!("rgb(\"{digits}\")"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn converted(inner: &str) -> String {
        convert(&format!("<math>{inner}</math>")).unwrap()
    }

    #[test]
    fn structure_becomes_calls_and_characters_become_escapes() {
        assert_eq!(
            converted("<mfrac><msup><mi>x</mi><mn>2</mn></msup><mrow/></mfrac>"),
            r#"frac(attach(\u{78},tr:"2"),"")"#
        );
    }

    #[test]
    fn only_stretchy_fences_grow() {
        let fenced = |attribute| format!("<mo{attribute}>(</mo><mi>x</mi><mo{attribute}>)</mo>");
        assert!(converted(&fenced("")).starts_with("lr("));
        assert!(!converted(&fenced(r#" stretchy="false""#)).contains("lr("));
    }

    #[test]
    fn text_and_attributes_are_never_code() {
        let inner =
            r#"<mtext mathcolor="red);panic(">"$#panic()</mtext><mspace width="panic()em"/>"#;
        assert_eq!(converted(inner), r#""\"$#panic()""#);
    }

    #[test]
    fn endless_nesting_is_refused() {
        let deep = format!("<math>{}{}</math>", "<msqrt>".repeat(60), "</msqrt>".repeat(60));
        assert_eq!(convert(&deep), Err("it is nested too deeply".into()));
    }
}
