//! MathML as TeX, the only notation that pandoc's model has.

use roxmltree::{Document, Node};

/// `None` if `mathml` is not XML. Symbols stay as Unicode, which pandoc reads.
pub(super) fn from_mathml(mathml: &str) -> Option<String> {
    Some(element(Document::parse(mathml).ok()?.root_element()).trim().into())
}

fn children<'a, 'input>(node: Node<'a, 'input>) -> Vec<Node<'a, 'input>> {
    node.children().filter(Node::is_element).collect()
}

fn element(node: Node) -> String {
    let parts = children(node);
    let part = |index: usize| parts.get(index).map(|&part| element(part)).unwrap_or_default();
    // A script goes on a lone symbol as it is, so that a sum keeps its limits.
    let base = || match parts.first() {
        Some(base) if base.first_element_child().is_none() => part(0),
        _ => format!("{{{}}}", part(0)),
    };
    let text = node.text().unwrap_or_default();
    match node.tag_name().name() {
        "mi" | "mo" if text.chars().filter(|it| it.is_alphabetic()).count() > 1 => {
            format!("\\operatorname{{{}}}", escaped(text))
        }
        "mi" if node.has_attribute("mathvariant") => format!("\\mathrm{{{}}}", escaped(text)),
        "mi" | "mn" | "mo" => escaped(text),
        "mtext" | "ms" => {
            format!("\\text{{{}}}", escaped(text).replace("\\backslash ", "\\textbackslash "))
        }
        "mspace" if node.has_attribute("width") => "\\;".into(),
        "mfrac" if node.attribute("linethickness") == Some("0") => {
            format!("\\begin{{matrix}}{}\\\\{}\\end{{matrix}}", part(0), part(1))
        }
        "mfrac" => format!("\\frac{{{}}}{{{}}}", part(0), part(1)),
        "msqrt" => format!("\\sqrt{{{}}}", row(&parts)),
        "mroot" => format!("\\sqrt[{{{}}}]{{{}}}", part(1), part(0)),
        "msub" => format!("{}_{{{}}}", base(), part(1)),
        "msup" => format!("{}^{{{}}}", base(), part(1)),
        "msubsup" | "munderover" => format!("{}_{{{}}}^{{{}}}", base(), part(1), part(2)),
        "munder" => stacked(&part(0), &part(1), &UNDER, "underset"),
        "mover" => stacked(&part(0), &part(1), &OVER, "overset"),
        "mphantom" => format!("\\phantom{{{}}}", row(&parts)),
        "menclose" if node.attribute("notation").is_some_and(|it| it.contains("strike")) => {
            format!("\\cancel{{{}}}", row(&parts))
        }
        "mtable" => {
            let cells = |&row: &Node| {
                children(row).into_iter().map(element).collect::<Vec<_>>().join(" & ")
            };
            let rows: Vec<_> = parts.iter().map(cells).collect();
            format!("\\begin{{matrix}}{}\\end{{matrix}}", rows.join(" \\\\ "))
        }
        _ => row(&parts),
    }
}

/// Marks, by the characters that stand for them and their command.
const OVER: [(&str, &str); 7] = [
    ("^ˆ\u{302}", "hat"),
    ("~˜\u{303}", "tilde"),
    ("¯‾\u{305}\u{332}", "overline"),
    ("→\u{20D7}", "vec"),
    (".˙", "dot"),
    ("¨", "ddot"),
    ("⏞", "overbrace"),
];
const UNDER: [(&str, &str); 2] = [("_¯‾\u{332}", "underline"), ("⏟", "underbrace")];

fn stacked(base: &str, script: &str, marks: &[(&str, &str)], otherwise: &str) -> String {
    let is_script = |mark: char| escaped(mark.encode_utf8(&mut [0; 4])) == script;
    match marks.iter().find(|(characters, _)| characters.chars().any(is_script)) {
        Some((_, command)) => format!("\\{command}{{{base}}}"),
        None => format!("\\{otherwise}{{{script}}}{{{base}}}"),
    }
}

fn row(parts: &[Node]) -> String {
    let fence = |node: &Node| {
        let text = node.text().filter(|_| node.has_tag_name("mo"))?;
        let grows = node.attribute("stretchy") != Some("false");
        (grows && matches!(text, "(" | ")" | "[" | "]" | "{" | "}" | "|")).then(|| escaped(text))
    };
    let joined =
        |parts: &[Node]| parts.iter().map(|&part| element(part)).collect::<Vec<_>>().join(" ");
    match parts {
        [first, inner @ .., last] => match (fence(first), fence(last)) {
            (Some(open), Some(close)) => format!("\\left{open} {} \\right{close}", joined(inner)),
            (Some(open), None) if last.has_tag_name("mtable") => {
                format!("\\left{open} {} \\right.", joined(&parts[1..]))
            }
            _ => joined(parts),
        },
        _ => joined(parts),
    }
}

fn escaped(text: &str) -> String {
    let mut tex = String::new();
    for character in text.chars() {
        match character {
            '\\' => tex.push_str("\\backslash "),
            '^' => tex.push('ˆ'),
            '~' => tex.push('∼'),
            '{' | '}' | '#' | '$' | '%' | '&' | '_' => tex.extend(['\\', character]),
            // Function application and invisible times.
            '\u{2061}'..='\u{2064}' => {}
            _ => tex.push(character),
        }
    }
    tex
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tex(inner: &str) -> String {
        from_mathml(&format!("<math>{inner}</math>")).unwrap()
    }

    #[test]
    fn structure_becomes_commands() {
        let fraction = "<mfrac><mn>1</mn><msqrt><mi>x</mi></msqrt></mfrac>";
        let power = format!("<msup><mrow><mo>(</mo>{fraction}<mo>)</mo></mrow><mn>2</mn></msup>");
        assert_eq!(tex(&power), r"{\left( \frac{1}{\sqrt{x}} \right)}^{2}");
        assert_eq!(tex("<mover><mi>v</mi><mo>^</mo></mover>"), r"\hat{v}");
    }

    #[test]
    fn words_are_never_commands() {
        assert_eq!(tex(r"<mtext>}\input 5%</mtext>"), r"\text{\}\textbackslash input 5\%}");
    }
}
