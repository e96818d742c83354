//! What Markua makes of a heading: a part or a chapter, with no attribute list inside it.

use crate::Code;
use crate::attributes::MISPLACED_ATTRIBUTES;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Attribute, Attributes, Block, BlockKind, HeadingRole, Inline, InlineKind};

pub(crate) const HEADING_ROLE: Rule = Rule::Finish(assign_role);
/// `# Title {#id}` sets the id, or links would break, but is not how Markua spells it.
pub(crate) const DISCOURAGED_HEADING_ID: Rule = Rule::Finish(discourage_id);

const ID_IN_HEADING: Code =
    Code::warning("id-in-heading", "put `{#id}` on the line above the heading");

fn assign_role(block: &mut Block, depth: usize, session: &mut Session) {
    let BlockKind::Heading { level, role, .. } = &mut block.kind else { return };
    let is_part = block.attributes.classes().any(|class| class == "part");
    if *level == 1 && depth == 0 {
        *role = if is_part { HeadingRole::Part } else { HeadingRole::Chapter };
    } else if is_part && let Some(mut class) = block.attributes.remove("class") {
        let message = "only a top-level `#` heading can start a part";
        session.report(MISPLACED_ATTRIBUTES, class.span, message);
        let others: Vec<_> =
            class.value.split_whitespace().filter(|name| *name != "part").collect();
        if !others.is_empty() {
            class.value = others.join(" ").into();
            block.attributes.push(class);
        }
    }
}

fn discourage_id<'a>(block: &mut Block<'a>, _: usize, session: &mut Session<'a>) {
    let BlockKind::Heading { content, .. } = &mut block.kind else { return };
    let is_apart = content.last().is_some_and(is_anchor);
    let Some(id) = take_trailing_id(content) else { return };
    let is_shorthand = session.source.text[id.span.range()].starts_with('#');
    if (is_apart || is_shorthand) && block.attributes.get("id").is_none() {
        session.report(
            ID_IN_HEADING,
            id.span,
            "this id is used, but does not belong inside a heading",
        );
        block.attributes.push(id);
        // The rest of a list that stands apart was meant for the heading too.
        if let Some(anchor) = content.pop_if(|last| is_anchor(last)) {
            block.attributes.append(anchor.attributes);
        }
    } else {
        session.report(
            MISPLACED_ATTRIBUTES,
            id.span,
            "an attribute list inside a heading is ignored",
        );
    }
}

fn is_anchor(inline: &Inline) -> bool {
    matches!(&inline.kind, InlineKind::Span { content } if content.is_empty())
}

/// Takes the id off the end of a heading's text, and the span that was there only to carry it.
pub(crate) fn take_trailing_id<'a>(content: &mut Vec<Inline<'a>>) -> Option<Attribute<'a>> {
    let last = content.last_mut()?;
    let id = last.attributes.remove("id")?;
    if last.attributes.is_empty() {
        last.attributes = Attributes::default();
        if let InlineKind::Span { content: inside } = &mut last.kind {
            let inside = std::mem::take(inside);
            content.pop();
            content.extend(inside);
        }
    }
    Some(id)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::leaf::atx_heading::ATX_HEADING;
    use crate::sketch::{ATTRIBUTES, sketch};

    const RULES: &[Rule] = &[ATTRIBUTES, ATX_HEADING, HEADING_ROLE, DISCOURAGED_HEADING_ID];

    #[test]
    fn only_the_first_level_makes_a_part() {
        assert_eq!(sketch(RULES, "{class: part}\n# a"), "heading[1 part]{class=part}(a)");
        assert_eq!(sketch(RULES, "{class: part}\n## a"), "heading[2](a) !misplaced-attributes@1");
    }

    #[test]
    fn an_id_after_the_text_is_used_with_a_warning() {
        assert_eq!(sketch(RULES, "## a {#b}"), "heading[2]{id=b}(a) !id-in-heading@6");
        assert!(sketch(RULES, "## a {id: b, lang: c}").starts_with("heading[2]{id=b lang=c}(a)"));
        assert_eq!(sketch(RULES, "## a{id: b}"), "heading[2](a) !misplaced-attributes@5");
    }
}
