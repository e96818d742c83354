//! `{type: a, reversed: true, delimiter: ")"}` above a numbered list, and the defaults for nesting.

use crate::Code;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Attribute, Block, BlockKind, Delimiter, NumberStyle, Numbering};

pub(crate) const LIST_ATTRIBUTES: Rule = Rule::Finish(apply);
/// Lists within numbered lists count `a.`, `i.`, `1)`, `a)`, `i)` unless they say otherwise.
pub(crate) const NESTED_LIST_TYPES: Rule = Rule::Finish(|block, depth, _| {
    if depth == 0 {
        number_by_depth(block, 0);
    }
});

const LIST_ATTRIBUTE: Code = Code::error(
    "list-attribute",
    "a numbered list takes `type` (1, a, A, i or I), `delimiter` (. or )) and `reversed`",
);

fn apply(block: &mut Block, _: usize, session: &mut Session) {
    let BlockKind::List { numbering, .. } = &mut block.kind else { return };
    for attribute in block.attributes.iter() {
        let Attribute { key, value, span, .. } = attribute;
        let message = match (&**key, numbering.as_mut()) {
            ("type" | "delimiter" | "reversed", None) => format!("`{key}` needs a numbered list"),
            (_, Some(numbering)) => match set(numbering, key, value) {
                Some(()) => continue,
                None => format!("`{value}` is not a list's `{key}`"),
            },
            _ => continue,
        };
        session.report(LIST_ATTRIBUTE, *span, message);
    }
}

fn set(numbering: &mut Numbering, key: &str, value: &str) -> Option<()> {
    use NumberStyle::*;
    match (key, value) {
        ("type", _) => {
            let styles = [Decimal, LowerAlpha, UpperAlpha, LowerRoman, UpperRoman];
            numbering.style = styles.into_iter().find(|style| style.symbol() == value)?;
        }
        ("delimiter", ".") => numbering.delimiter = Delimiter::Period,
        ("delimiter", ")") => numbering.delimiter = Delimiter::Parenthesis,
        ("delimiter", _) => return None,
        ("reversed", _) => numbering.reversed = value == "true",
        _ => {}
    }
    Some(())
}

fn number_by_depth(block: &mut Block, mut depth: usize) {
    use NumberStyle::*;
    if let BlockKind::List { numbering: Some(numbering), .. } = &mut block.kind {
        if block.attributes.get("type").is_none() {
            numbering.style = [Decimal, LowerAlpha, LowerRoman][depth % 3];
        }
        if depth % 6 >= 3 && block.attributes.get("delimiter").is_none() {
            numbering.delimiter = Delimiter::Parenthesis;
        }
        depth += 1;
    }
    block.for_each_child(&mut |child| number_by_depth(child, depth));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::container::list::LIST_ITEM;
    use crate::sketch::{ATTRIBUTES, sketch};

    #[test]
    fn attributes_set_the_numbering() {
        const RULES: &[Rule] = &[ATTRIBUTES, LIST_ITEM, LIST_ATTRIBUTES];
        assert_eq!(sketch(RULES, "{type: I}\n3. a"), "list[I 3]{type=I}(tight(paragraph(a)))");
        assert!(sketch(RULES, "{type: x}\n3. a").ends_with("!list-attribute@1"));
    }

    #[test]
    fn a_nested_list_counts_in_letters() {
        let sketch = sketch(&[LIST_ITEM, NESTED_LIST_TYPES], "1. 1. a");
        assert_eq!(sketch, "list[1 1](tight(list[a 1](tight(paragraph(a)))))");
    }
}
