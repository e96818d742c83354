//! Rewrites MathML, an author's or a converter's, so that only what the schema allows is left.

use std::borrow::Cow;

use roxmltree::{Document, Node};

use super::schema::{self, Holds};
use super::{MAX_DEPTH, MathDisplay, content, fonts, too_deep, with_stack};
use crate::resource::xml::{nesting_depth, push_escaped};

const NAMESPACE: &str = "http://www.w3.org/1998/Math/MathML";
/// MathML Core allows these on any element. EPUB, which has MathML 3, wants an `mstyle`.
const STYLE_ATTRIBUTES: [&str; 2] = ["displaystyle", "scriptlevel"];

pub(super) fn clean(xml: &str, display: MathDisplay) -> Result<String, String> {
    let depth = nesting_depth(xml);
    if depth > MAX_DEPTH {
        return Err(too_deep());
    }
    let xml = with_characters(xml);
    let xml = if xml.starts_with("<?") { xml } else { format!("<math>{xml}</math>").into() };
    let mut writer = Writer { xml: format!(r#"<math xmlns="{NAMESPACE}""#) };
    if display == MathDisplay::Block {
        writer.attribute("display", "block");
    }
    with_stack(depth / 4, || {
        let document = Document::parse(&xml).map_err(|error| error.to_string())?;
        let root = document.root_element();
        if let Some(text) = root.descendants().find_map(|node| node.attribute("alttext")) {
            writer.attribute("alttext", text);
        }
        writer.xml.push('>');
        let inner = root
            .first_element_child()
            .filter(|inner| inner.tag_name().name() == "math" && children(root).count() == 1);
        writer.children(inner.unwrap_or(root), "math")
    })?;
    Ok(writer.xml + "</math>")
}

/// XML knows five entities. MathML has all of HTML's.
fn with_characters(xml: &str) -> Cow<'_, str> {
    let Some((start, rest)) = xml.split_once('&') else { return xml.into() };
    let mut resolved = start.to_owned();
    for part in rest.split('&') {
        let name = part.split_inclusive(';').next().unwrap_or_default();
        match html5ever::data::NAMED_ENTITIES.get(name).filter(|_| name.ends_with(';')) {
            Some(&(first, second)) => {
                let codes = [first, second].into_iter().filter(|code| *code != 0);
                resolved.extend(codes.map(|code| format!("&#{code};")));
                resolved += &part[name.len()..];
            }
            None => resolved.extend(["&", part]),
        }
    }
    resolved.into()
}

/// Child elements, and text that is more than white space.
fn children<'a, 'x>(node: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    let has_words = |child: &Node| child.text().is_some_and(|text| !text.trim().is_empty());
    node.children().filter(move |child| child.is_element() || (child.is_text() && has_words(child)))
}

struct Writer {
    xml: String,
}

impl Writer {
    fn attribute(&mut self, name: &str, value: &str) {
        self.xml.extend([" ", name, "=\""]);
        push_escaped(&mut self.xml, value);
        self.xml.push('"');
    }

    fn token(&mut self, element: &str, text: &str) {
        self.xml.extend(["<", element, ">"]);
        push_escaped(&mut self.xml, text);
        self.xml.extend(["</", element, ">"]);
    }

    fn children(&mut self, node: Node, parent: &str) -> Result<(), String> {
        children(node).try_for_each(|child| self.node(child, parent))
    }

    fn node(&mut self, node: Node, parent: &str) -> Result<(), String> {
        match node.tag_name().name() {
            "" => self.token("mtext", node.text().unwrap_or_default().trim()),
            "semantics" | "maction" => match children(node).next() {
                Some(shown) => self.node(shown, parent)?,
                None => self.token("mrow", ""),
            },
            "apply" => {
                let shown = content::presentation(node)?;
                if nesting_depth(&shown) > MAX_DEPTH {
                    return Err(too_deep());
                }
                let shown = Document::parse(&shown).map_err(|error| error.to_string())?;
                self.node(shown.root_element(), parent)?;
            }
            "mfenced" => self.fenced(node)?,
            "mrow" if node.has_attribute("notation") => self.element(node, "menclose", parent)?,
            "math" | "a" => self.element(node, "mrow", parent)?,
            "mlabeledtr" => self.element(node, "mtr", parent)?,
            name => self.element(node, name, parent)?,
        }
        Ok(())
    }

    fn element(&mut self, node: Node, name: &str, parent: &str) -> Result<(), String> {
        let holds = schema::holds(name)
            .ok_or_else(|| format!("`{name}` is not an element of presentation MathML"))?;
        check_structure(node, name, holds, parent)?;
        let styled =
            name != "mstyle" && schema::required_parent(name).is_none() && self.open_style(node);
        self.xml.extend(["<", name]);
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            let value = in_known_units(attribute.value().trim());
            if schema::allows(name, attribute.name(), &value) {
                self.attribute(attribute.name(), &value);
            }
        }
        self.look(node, name);
        self.xml.push('>');
        match holds {
            Holds::Nothing => {}
            Holds::Text => push_escaped(&mut self.xml, &token_text(node)),
            _ => self.children(node, name)?,
        }
        self.xml.extend(["</", name, ">", if styled { "</mstyle>" } else { "" }]);
        Ok(())
    }

    /// Opens an `mstyle` for the attributes that need one, if the node has any.
    fn open_style(&mut self, node: Node) -> bool {
        let stated =
            STYLE_ATTRIBUTES.iter().filter_map(|&name| Some((name, node.attribute(name)?)));
        let valid: Vec<_> =
            stated.filter(|(name, value)| schema::allows("mstyle", name, value)).collect();
        if !valid.is_empty() {
            self.xml.push_str("<mstyle");
            valid.iter().for_each(|(name, value)| self.attribute(name, value));
            self.xml.push('>');
        }
        !valid.is_empty()
    }

    /// Says in CSS what browsers do not take from MathML.
    fn look(&mut self, node: Node, name: &str) {
        let has_inside = |tag| node.descendants().any(|inner| inner.tag_name().name() == tag);
        let css = match (name, node.attribute("notation")) {
            _ if node.has_attribute("style") => return,
            ("menclose", Some("box" | "roundedbox")) => "border:0.06em solid;padding:0.2em",
            ("menclose", Some(notation)) if notation.contains("strike") => {
                "text-decoration:line-through"
            }
            ("mtext", _) if has_inside("b") => "font-weight:bold",
            ("mtext", _) if has_inside("i") || has_inside("em") => "font-style:italic",
            ("mtext", _) if has_inside("code") => "font-family:monospace",
            _ => return,
        };
        self.attribute("style", css);
    }

    /// Browsers have dropped `mfenced`, so it is spelt out.
    fn fenced(&mut self, node: Node) -> Result<(), String> {
        let separators = node.attribute("separators").unwrap_or(",");
        let mut separators = separators.chars().filter(|c| !c.is_whitespace());
        let mut separator = None;
        self.xml.push_str("<mrow>");
        self.token("mo", node.attribute("open").unwrap_or("("));
        for child in children(node) {
            if let Some(separator) = separator {
                self.token("mo", &String::from(separator));
            }
            self.node(child, "mrow")?;
            separator = separators.next().or(separator);
        }
        self.token("mo", node.attribute("close").unwrap_or(")"));
        self.xml.push_str("</mrow>");
        Ok(())
    }
}

/// MathML 3 has no `rem`.
fn in_known_units(value: &str) -> Cow<'_, str> {
    match value.strip_suffix("rem").filter(|number| number.parse::<f32>().is_ok()) {
        Some(number) => format!("{number}em").into(),
        None => value.into(),
    }
}

/// The words of a token element, in the letters of its `mathvariant`.
fn token_text(node: Node) -> String {
    let variant = node.ancestors().find_map(|outer| outer.attribute("mathvariant"));
    let texts = node.descendants().filter(Node::is_text).filter_map(|text| text.text());
    texts.flat_map(str::chars).map(|c| variant.map_or(c, |name| fonts::styled(c, name))).collect()
}

fn check_structure(node: Node, name: &str, holds: Holds, parent: &str) -> Result<(), String> {
    if let Some(required) = schema::required_parent(name).filter(|required| *required != parent) {
        return Err(format!("`{name}` must stand in `{required}`"));
    }
    let names = || children(node).map(|child| child.tag_name().name());
    match holds {
        Holds::Exactly(count) if names().count() != count => {
            Err(format!("`{name}` needs {count} elements, not {}", names().count()))
        }
        Holds::Only(only) if names().any(|name| name.replace("labeled", "") != only) => {
            Err(format!("`{name}` can hold only `{only}`"))
        }
        Holds::Scripts if !has_paired_scripts(&names().collect::<Vec<_>>()) => {
            Err(format!("`{name}` needs a base and pairs of scripts"))
        }
        _ => Ok(()),
    }
}

fn has_paired_scripts(names: &[&str]) -> bool {
    let [base, scripts @ ..] = names else { return false };
    let sides: Vec<_> = scripts.split(|name| *name == "mprescripts").collect();
    schema::required_parent(base).is_none()
        && sides.len() <= 2
        && sides.iter().all(|side| side.len() % 2 == 0)
}
