//! A walk over the grammar's tree.

use markua_grammar::tree::{
    Attributes, Block, BlockKind, Content, Inline, InlineKind, Item, QuizPart, Resource,
};

#[derive(Clone, Copy)]
pub(crate) enum Node<'t> {
    Block(&'t Block<'t>),
    Inline(&'t Inline<'t>),
    /// The attribute list of a term in a definition list, or of a question.
    Term(&'t Attributes<'t>),
}

impl<'t> Node<'t> {
    pub fn resource(self) -> Option<&'t Resource<'t>> {
        match self {
            Self::Block(Block { kind: BlockKind::Resource(resource), .. })
            | Self::Inline(Inline { kind: InlineKind::Resource(resource), .. }) => Some(resource),
            _ => None,
        }
    }

    pub fn attributes(self) -> &'t Attributes<'t> {
        match self {
            Self::Block(block) => &block.attributes,
            Self::Inline(inline) => &inline.attributes,
            Self::Term(attributes) => attributes,
        }
    }
}

/// Visits `block` and all that it holds, in the order of the text.
pub(crate) fn walk<'t>(block: &'t Block<'t>, visit: &mut impl FnMut(Node<'t>)) {
    visit(Node::Block(block));
    match &block.kind {
        BlockKind::Paragraph { content, .. } | BlockKind::Heading { content, .. } => {
            walk_inlines(content, visit);
        }
        BlockKind::Quote { blocks, .. }
        | BlockKind::Aside { blocks, .. }
        | BlockKind::Blurb { blocks, .. }
        | BlockKind::Note { blocks, .. } => blocks.iter().for_each(|block| walk(block, visit)),
        BlockKind::List { items, .. } => walk_items(items, visit),
        BlockKind::DefinitionList { definitions, .. } => {
            for definition in definitions {
                visit(Node::Term(&definition.attributes));
                walk_inlines(&definition.term, visit);
                walk_items(&definition.details, visit);
            }
        }
        BlockKind::Quiz(quiz) => quiz.parts.iter().for_each(|part| walk_quiz_part(part, visit)),
        BlockKind::Resource(resource) => walk_resource(resource, visit),
        _ => {}
    }
}

fn walk_quiz_part<'t>(part: &'t QuizPart<'t>, visit: &mut impl FnMut(Node<'t>)) {
    match part {
        QuizPart::Block(block) => walk(block, visit),
        QuizPart::Question(question) => {
            visit(Node::Term(&question.attributes));
            let choices = question.choices.iter().flat_map(|choice| &choice.blocks);
            let shown = question.blocks.iter().chain(choices);
            shown
                .chain(&question.hint)
                .chain(&question.written_answer)
                .for_each(|it| walk(it, visit));
        }
        _ => {}
    }
}

fn walk_items<'t>(items: &'t [Item<'t>], visit: &mut impl FnMut(Node<'t>)) {
    items.iter().flat_map(|item| &item.blocks).for_each(|block| walk(block, visit));
}

fn walk_inlines<'t>(content: &'t [Inline<'t>], visit: &mut impl FnMut(Node<'t>)) {
    for inline in content {
        visit(Node::Inline(inline));
        match &inline.kind {
            InlineKind::Styled { content, .. }
            | InlineKind::Span { content, .. }
            | InlineKind::Link { content, .. } => walk_inlines(content, visit),
            InlineKind::Resource(resource) => walk_resource(resource, visit),
            _ => {}
        }
    }
}

fn walk_resource<'t>(resource: &'t Resource<'t>, visit: &mut impl FnMut(Node<'t>)) {
    match &resource.content {
        Content::Verbatim { content, .. } => walk_inlines(content, visit),
        Content::Table(table) => {
            let rows = table.head.iter().chain(table.bodies.iter().flatten()).chain(&table.foot);
            rows.flat_map(|row| &row.cells).for_each(|cell| walk_inlines(&cell.content, visit));
        }
        _ => {}
    }
    if let Some(title) = &resource.title {
        walk_inlines(&title.content, visit);
    }
}
