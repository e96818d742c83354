//! Content MathML, which says what a formula means, as the MathML that shows it.

use roxmltree::Node;

use crate::resource::xml::push_escaped;

/// How tightly a formula holds together. One that is looser than its place gets parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Relation,
    Sum,
    Product,
    Power,
    Atom,
}

#[rustfmt::skip]
const INFIX: &[(&str, &str, Binding)] = &[
    ("eq", "=", Binding::Relation), ("neq", "≠", Binding::Relation), ("approx", "≈", Binding::Relation),
    ("lt", "&lt;", Binding::Relation), ("gt", "&gt;", Binding::Relation), ("leq", "≤", Binding::Relation),
    ("geq", "≥", Binding::Relation), ("in", "∈", Binding::Relation), ("plus", "+", Binding::Sum),
    ("minus", "−", Binding::Sum), ("times", "⋅", Binding::Product),
];
const FUNCTIONS: &[&str] = &[
    "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan",
    "exp", "ln", "log", "min", "max", "gcd", "lcm",
];

/// `node` is an `apply`, whose depth the caller has bounded.
pub(super) fn presentation(node: Node) -> Result<String, String> {
    operand(node, Binding::Relation)
}

fn operand(node: Node, place: Binding) -> Result<String, String> {
    let (xml, binding) = convert(node)?;
    Ok(if binding < place {
        format!("<mrow><mo>(</mo>{xml}<mo>)</mo></mrow>")
    } else {
        format!("<mrow>{xml}</mrow>")
    })
}

fn convert(node: Node) -> Result<(String, Binding), String> {
    let written = node.text().unwrap_or_default().trim();
    let (element, text) = match node.tag_name().name() {
        "apply" => return apply(node),
        "ci" => ("mi", written),
        "cn" => ("mn", written),
        "pi" => ("mi", "π"),
        "exponentiale" => ("mi", "e"),
        "imaginaryi" => ("mi", "i"),
        "infinity" => ("mi", "∞"),
        name => return Err(unknown(name)),
    };
    let mut xml = format!("<{element}>");
    push_escaped(&mut xml, text);
    Ok((
        format!("{xml}</{element}>"),
        if text.starts_with('-') { Binding::Sum } else { Binding::Atom },
    ))
}

fn apply(node: Node) -> Result<(String, Binding), String> {
    use Binding::{Atom, Power, Product, Relation, Sum};
    let mut parts = node.children().filter(Node::is_element);
    let operator = parts.next().ok_or("`apply` has no operator")?;
    let (name, operands) = (operator.tag_name().name(), parts.collect::<Vec<_>>());
    let all = |place, between| {
        let shown: Result<Vec<_>, _> = operands.iter().map(|it| operand(*it, place)).collect();
        shown.map(|shown| shown.join(&format!("<mo>{between}</mo>")))
    };
    let call = |function: String| {
        Ok((format!("{function}<mo>(</mo>{}<mo>)</mo>", all(Relation, ",")?), Power))
    };
    Ok(match (name, &operands[..]) {
        ("minus", [only]) => (format!("<mo>−</mo>{}", operand(*only, Product)?), Sum),
        ("minus", [left, right]) => {
            (format!("{}<mo>−</mo>{}", operand(*left, Sum)?, operand(*right, Product)?), Sum)
        }
        ("divide", [above, below]) => {
            (format!("<mfrac>{}{}</mfrac>", presentation(*above)?, presentation(*below)?), Power)
        }
        ("power", [base, exponent]) => {
            (format!("<msup>{}{}</msup>", operand(*base, Atom)?, presentation(*exponent)?), Power)
        }
        ("root", [only]) => (format!("<msqrt>{}</msqrt>", presentation(*only)?), Power),
        ("abs", [only]) => (format!("<mo>|</mo>{}<mo>|</mo>", presentation(*only)?), Atom),
        ("factorial", [only]) => (format!("{}<mo>!</mo>", operand(*only, Atom)?), Power),
        ("ci", _) => return call(convert(operator)?.0),
        _ if FUNCTIONS.contains(&name) => return call(format!("<mi>{name}</mi>")),
        _ => {
            let (_, sign, binding) =
                INFIX.iter().find(|it| it.0 == name).ok_or_else(|| unknown(name))?;
            (all(*binding, sign)?, *binding)
        }
    })
}

fn unknown(name: &str) -> String {
    format!("`{name}` cannot be shown in this place; write the formula in presentation MathML")
}

#[test]
fn a_looser_operand_gets_parentheses() {
    let shown = |xml: &str| {
        let shown = presentation(roxmltree::Document::parse(xml).unwrap().root_element())?;
        let document = roxmltree::Document::parse(&shown).unwrap();
        Ok::<String, String>(
            document.descendants().filter(Node::is_text).filter_map(|it| it.text()).collect(),
        )
    };
    let sum = "<apply><plus/><ci>a</ci><cn>2</cn></apply>";
    assert_eq!(shown(&format!("<apply><times/>{sum}<pi/></apply>")).unwrap(), "(a+2)⋅π");
    assert_eq!(shown(&format!("<apply><minus/>{sum}{sum}</apply>")).unwrap(), "a+2−(a+2)");
    assert!(shown("<apply><curl/><ci>v</ci></apply>").unwrap_err().starts_with("`curl`"));
}
