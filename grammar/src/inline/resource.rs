//! `![alt](location "title"){attributes}` as a Markua resource of any type.

use super::attribute_list::lists_at;
use super::link::{defined_target, linked};
use super::{Bracket, Place, Scanner};
use crate::definitions::Target;
use crate::located::{located, offset};
use crate::resource::settle::{Alt, settle_linked};
use crate::rules::Rule;
use crate::tree::{Attributes, InlineKind};
use crate::{Code, resource};

pub(crate) const RESOURCE: Rule = Rule::Bracket(read);

const RESOURCE_SYNTAX: Code = Code::warning(
    "resource-syntax",
    "write `![alt](path \"title\")`; a path with spaces goes between `<` and `>`",
);
const RESOURCE_IN_VERBATIM: Code =
    Code::error("resource-in-verbatim", "end the verbatim block before the resource");

fn read(scanner: &mut Scanner, bracket: Bracket) -> Option<usize> {
    let (target, end) = bracket.is_image().then(|| target(scanner, bracket))??;
    insert(scanner, bracket, target, end)
}

fn target<'a>(scanner: &mut Scanner<'_, 'a>, bracket: Bracket) -> Option<(Target<'a>, usize)> {
    let input = located(scanner.at(bracket.end), bracket.end);
    if let Ok((rest, resource::Target { location, title })) = resource::target(input) {
        return Some((Target::adopt((location, title), scanner.text), offset(&rest)));
    }
    let defined = defined_target(scanner, bracket);
    if defined.is_none() && input.starts_with('(') {
        let message = "this is not a resource, and is shown as text";
        scanner.report(RESOURCE_SYNTAX, bracket.end..bracket.end + 1, message);
    }
    defined
}

/// Makes a resource of the text from the brackets to `end`, and of any attribute list after it.
pub(crate) fn insert<'a>(
    scanner: &mut Scanner<'_, 'a>,
    bracket: Bracket,
    target: Target<'a>,
    end: usize,
) -> Option<usize> {
    let start = bracket.start();
    if scanner.place == Place::Verbatim {
        let message = "a verbatim block cannot hold a resource; it is shown as text";
        scanner.report(RESOURCE_IN_VERBATIM, start..end, message);
        return None;
    }
    let mut own = target.attributes;
    let list_start = end + usize::from(scanner.at(end).starts_with(" {"));
    let end = lists_at(scanner, list_start, &mut own).unwrap_or(end);
    let ends_line = scanner
        .at(end)
        .trim_start_matches([' ', '\t', '\\'])
        .chars()
        .next()
        .is_none_or(|c| c == '\n');
    let is_alone = scanner.place == Place::Paragraph && scanner.before(start) == '\n' && ends_line;
    let mut attributes = from_above(scanner, start, is_alone);
    attributes.append(own);
    let span = scanner.text.span(start..end);
    Some(scanner.enclose(bracket, end, |scanner, content| {
        let mut resource = linked(target.destination, &content);
        let alt = Alt { content, is_alone };
        settle_linked(&mut resource, target.title, alt, &attributes, span, scanner.session);
        (InlineKind::Resource(resource), attributes)
    }))
}

/// The list above a paragraph is meant for a resource that starts it, linked or not.
fn from_above<'a>(scanner: &mut Scanner<'_, 'a>, start: usize, is_alone: bool) -> Attributes<'a> {
    if !matches!(&scanner.text[..start], "" | "[") {
        return Attributes::default();
    }
    let mut taken = std::mem::take(scanner.block_attributes);
    if !is_alone {
        for of_paragraph in ["id", "class", "lang"].into_iter().filter_map(|key| taken.remove(key))
        {
            scanner.block_attributes.push(of_paragraph);
        }
    }
    taken
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inline::bracket::BRACKETS;
    use crate::sketch::{ATTRIBUTES, sketch};

    const RULES: &[Rule] = &[ATTRIBUTES, BRACKETS, RESOURCE];

    #[test]
    fn attributes_come_from_above_and_from_behind() {
        assert_eq!(
            sketch(RULES, "{type: video}\n![](a){width: 5%}"),
            "paragraph(video[guess a]{type=video width=5%})"
        );
    }

    #[test]
    fn a_path_with_a_space_is_reported() {
        assert_eq!(sketch(RULES, "![](a b.png)"), "paragraph(![](a b.png)) !resource-syntax@3");
    }
}
