//! `[text](destination)`, `[text][label]`, and the same with `!` for an image.

use std::borrow::Cow;

use super::{Bracket, Scanner};
use crate::definitions::Target;
use crate::lexeme::link::{fold_label, inline_target, label};
use crate::rules::Rule;
use crate::tree::{Content, Inline, InlineKind, Resource, ResourceType, Title, plain_text};

pub(crate) const LINK: Rule = Rule::Bracket(|scanner, bracket| {
    let (target, end) = may_link(scanner, bracket).then(|| target(scanner, bracket))??;
    Some(link(scanner, bracket, target, end))
});
pub(crate) const IMAGE: Rule = Rule::Bracket(|scanner, bracket| {
    let (target, end) = bracket.is_image().then(|| target(scanner, bracket))??;
    Some(image(scanner, bracket, target, end))
});

/// Whether the brackets are no image's, and hold no link.
pub(crate) fn may_link(scanner: &Scanner, bracket: Bracket) -> bool {
    !bracket.is_image() && bracket.start() >= scanner.last_link_start
}

/// Where a pair of brackets leads, and where the syntax that says so ends.
pub(crate) fn target<'a>(
    scanner: &mut Scanner<'_, 'a>,
    bracket: Bracket,
) -> Option<(Target<'a>, usize)> {
    match inline_target(scanner.at(bracket.end)) {
        Ok((rest, written)) => {
            Some((Target::adopt(written, scanner.text), scanner.offset_of(rest)))
        }
        Err(_) => defined_target(scanner, bracket),
    }
}

/// `[text][label]`, `[label][]` or `[label]`.
pub(crate) fn defined_target<'a>(
    scanner: &mut Scanner<'_, 'a>,
    bracket: Bracket,
) -> Option<(Target<'a>, usize)> {
    if scanner.session.definitions.links.is_empty() {
        return None;
    }
    let (rest, mut name) = label(scanner.at(bracket.end)).unwrap_or((scanner.at(bracket.end), ""));
    if name.is_empty() {
        let own = label(scanner.at(bracket.inside().start - 1)).ok();
        (_, name) = own.filter(|(rest, _)| scanner.offset_of(rest) == bracket.end)?;
    }
    let (end, span) = (scanner.offset_of(rest), scanner.text.span(bracket.inside()));
    let session = &mut *scanner.session;
    let size = session.definitions.links.find(&fold_label(name), session.file)?.size();
    session.may_expand(size, span).then_some(())?;
    Some((session.definitions.links.find(&fold_label(name), session.file)?.clone(), end))
}

pub(crate) fn link<'a>(
    scanner: &mut Scanner<'_, 'a>,
    bracket: Bracket,
    target: Target<'a>,
    end: usize,
) -> usize {
    let Target { destination, title, attributes } = target;
    let title = title.filter(|title| !title.is_empty()).map(Box::from);
    scanner.last_link_start = bracket.start();
    scanner.enclose(bracket, end, |_, content| {
        (InlineKind::Link { destination, title, content }, attributes)
    })
}

pub(crate) fn image<'a>(
    scanner: &mut Scanner<'_, 'a>,
    bracket: Bracket,
    target: Target<'a>,
    end: usize,
) -> usize {
    let span = scanner.text.span(bracket.end..end);
    scanner.enclose(bracket, end, |_, content| {
        let mut image = linked(target.destination, &content);
        image.title = target.title.filter(|title| !title.is_empty()).map(|text| Title {
            content: vec![Inline::text(text.clone(), span)],
            text,
            from_alt: false,
        });
        (InlineKind::Resource(image), target.attributes)
    })
}

/// An image at `location`, with `alt` as its alt text.
pub(crate) fn linked<'a>(location: Cow<'a, str>, alt: &[Inline]) -> Box<Resource<'a>> {
    let scheme = location.split_once("://").map_or("", |(scheme, _)| scheme);
    let is_web = scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https");
    let content =
        if is_web { Content::Web { url: location } } else { Content::Local { path: location } };
    let mut image = Resource::new(ResourceType::Image, content);
    image.alt = plain_text(alt).into();
    image
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inline::bracket::BRACKETS;
    use crate::leaf::link_definition::LINK_DEFINITION;
    use crate::sketch::sketch_inlines;

    const RULES: &[Rule] = &[LINK_DEFINITION, BRACKETS, LINK, IMAGE];

    #[test]
    fn a_link_may_hold_an_image_but_no_link() {
        assert_eq!(
            sketch_inlines(RULES, "[![a](b)](c) [[d](e)](f)"),
            "link[c](image[guess b alt=a]) [link[e](d)](f)"
        );
    }

    #[test]
    fn a_label_finds_its_definition() {
        assert_eq!(
            sketch_inlines(RULES, "[a][B] [b][] [b] [c]\n\n[b]: d"),
            "link[d](a) link[d](b) link[d](b) [c]"
        );
    }
}
