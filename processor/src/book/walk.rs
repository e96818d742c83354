//! Walks over the model, for the passes that change it in place.

use super::model::{Block, BlockKind, Embed, Inline, Item, Media, Place, Transcript};

/// Visits every block in reading order, each before what it holds.
pub(super) fn blocks(list: &mut [Block], visit: &mut impl FnMut(&mut Block)) {
    for block in list {
        visit(block);
        children(block, &mut |inner| blocks(inner, visit));
    }
}

/// Visits the lists of blocks that `block` holds directly.
pub(super) fn children(block: &mut Block, visit: &mut dyn FnMut(&mut Vec<Block>)) {
    let mut items = |items: &mut [Item]| items.iter_mut().for_each(|it| visit(&mut it.blocks));
    match &mut block.kind {
        BlockKind::List { items: list, .. } => items(list),
        BlockKind::Definitions(list) => list.iter_mut().for_each(|it| items(&mut it.details)),
        BlockKind::Quote(blocks)
        | BlockKind::Aside(blocks)
        | BlockKind::Quiz(_, blocks)
        | BlockKind::Blurb { blocks, .. } => {
            visit(blocks);
        }
        BlockKind::Figure(figure) => {
            if let Embed::Media(Media { transcript: Some(Transcript::Text(blocks)), .. }) =
                &mut figure.embed
            {
                visit(blocks);
            }
        }
        _ => {}
    }
}

/// Visits every run of text in reading order, with the place of its block.
pub(super) fn texts(list: &mut [Block], visit: &mut dyn FnMut(&mut Vec<Inline>, Place)) {
    for block in list {
        let place = block.place;
        match &mut block.kind {
            BlockKind::Paragraph { content, .. } | BlockKind::Heading { content, .. } => {
                visit(content, place);
            }
            BlockKind::Section { heading, .. } => visit(&mut heading.title, place),
            BlockKind::Definitions(definitions) => {
                for definition in definitions {
                    visit(&mut definition.term, place);
                    definition.details.iter_mut().for_each(|it| texts(&mut it.blocks, visit));
                }
                continue;
            }
            BlockKind::Figure(figure) => {
                match &mut figure.embed {
                    Embed::Verbatim { content, .. } => visit(content, place),
                    Embed::Table(table) => {
                        let bodies = table.bodies.iter_mut().flatten();
                        let rows = table.head.iter_mut().chain(bodies).chain(&mut table.foot);
                        rows.flatten().for_each(|cell| visit(&mut cell.content, place));
                    }
                    _ => {}
                }
                figure.caption.iter_mut().for_each(|caption| visit(&mut caption.title, place));
            }
            _ => {}
        }
        children(block, &mut |inner| texts(inner, visit));
    }
}

/// Visits every inline, each before what it holds.
pub(super) fn inlines(content: &mut [Inline], visit: &mut impl FnMut(&mut Inline)) {
    for inline in content {
        visit(inline);
        if let Some(inner) = inner(inline) {
            inlines(inner, visit);
        }
    }
}

pub(super) fn inner(inline: &mut Inline) -> Option<&mut Vec<Inline>> {
    match inline {
        Inline::Styled(_, content) | Inline::Span(_, content) | Inline::Link { content, .. } => {
            Some(content)
        }
        _ => None,
    }
}

/// A copy of `content` that can stand anywhere, any number of times: it has no links, notes,
/// images or ids.
pub(super) fn echo(content: &[Inline]) -> Vec<Inline> {
    let mut copy = Vec::new();
    for inline in content {
        match inline {
            Inline::Text(_) | Inline::Code(_) | Inline::Math(_) => copy.push(inline.clone()),
            Inline::LineBreak => copy.push(Inline::Text(" ".into())),
            Inline::Styled(style, content) => copy.push(Inline::Styled(*style, echo(content))),
            Inline::Span(attributes, content) if attributes.language.is_some() => {
                let attributes = super::model::Attributes { id: None, ..(**attributes).clone() };
                copy.push(Inline::Span(attributes.into(), echo(content)));
            }
            Inline::Span(_, content) | Inline::Link { content, .. } => copy.extend(echo(content)),
            Inline::Image(image) => copy.push(Inline::Text(image.alt.clone())),
            Inline::Missing(missing) => copy.push(Inline::Text(missing.text.clone())),
            Inline::PageNumber(_) | Inline::Note { .. } | Inline::Html(_) => {}
        }
    }
    copy
}
