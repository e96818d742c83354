//! A figure written in mid-sentence stands between two halves of its paragraph.

use markua_grammar::tree::{Inline, InlineKind, Resource};

/// A stretch of a paragraph.
pub(crate) enum Piece<'t, 'a> {
    /// Running text. Any after the first piece continues the paragraph.
    Text(&'t [Inline<'a>]),
    /// A resource set as a block, with the inline that has its attributes and span.
    Figure(&'t Inline<'a>, &'t Resource<'a>),
}

/// Cuts `content` around each resource that `stands_alone`. Stretches of white space are left out.
pub(crate) fn split<'t, 'a>(
    content: &'t [Inline<'a>],
    stands_alone: impl Fn(&Resource) -> bool,
) -> impl Iterator<Item = Piece<'t, 'a>> {
    let figure = move |inline: &'t Inline<'a>| match &inline.kind {
        InlineKind::Resource(resource) if stands_alone(resource) => {
            Some(Piece::Figure(inline, resource))
        }
        _ => None,
    };
    let mut rest = content;
    std::iter::from_fn(move || {
        loop {
            if let Some(piece) = figure(rest.first()?) {
                rest = &rest[1..];
                return Some(piece);
            }
            let length = rest.iter().position(|inline| figure(inline).is_some());
            let text = rest.split_off(..length.unwrap_or(rest.len()))?;
            if text.len() == content.len() || !text.iter().all(is_blank) {
                return Some(Piece::Text(text));
            }
        }
    })
}

fn is_blank(inline: &Inline) -> bool {
    match &inline.kind {
        InlineKind::Text { text, .. } => text.trim().is_empty(),
        InlineKind::LineBreak => true,
        _ => false,
    }
}
