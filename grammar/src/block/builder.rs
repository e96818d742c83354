//! From drafts to the tree.

use std::collections::VecDeque;
use std::mem;

use super::{Construct, Drafts, Node};
use crate::inline::{self, Place};
use crate::session::Session;
use crate::text::Text;
use crate::tree::{Attributes, Block, BlockKind, Inline, Span};

/// The siblings within one container, and how far they are built.
pub(crate) struct Level<'a> {
    next: usize,
    end: usize,
    depth: usize,
    blocks: VecDeque<Block<'a>>,
    /// The attribute list above the next block.
    attributes: Attributes<'a>,
}

impl<'a> Level<'a> {
    pub(crate) fn top(drafts: &Drafts) -> Self {
        Self::new(0, drafts.drafts.len(), 0)
    }

    fn new(next: usize, end: usize, depth: usize) -> Self {
        Self { next, end, depth, blocks: VecDeque::new(), attributes: Attributes::default() }
    }

    pub(crate) fn build_all(
        mut self,
        drafts: &Drafts,
        session: &mut Session<'a>,
    ) -> Vec<Block<'a>> {
        while self.step(drafts, session) {}
        self.blocks.into()
    }

    pub(crate) fn build_next(
        &mut self,
        drafts: &Drafts,
        session: &mut Session<'a>,
    ) -> Option<Block<'a>> {
        // The last block is held back, as a later line may still add to it.
        while self.blocks.len() < 2 && self.step(drafts, session) {}
        self.blocks.pop_front()
    }

    #[inline]
    fn step(&mut self, drafts: &Drafts, session: &mut Session<'a>) -> bool {
        let mut builder = Builder { session, drafts, level: self };
        let Some(node) = builder.next() else { return false };
        builder.build(node);
        true
    }
}

/// What a construct builds its block with.
pub(crate) struct Builder<'d, 's, 'a> {
    pub(crate) session: &'s mut Session<'a>,
    drafts: &'d Drafts,
    level: &'s mut Level<'a>,
}

impl<'d, 'a> Builder<'d, '_, 'a> {
    /// The next sibling.
    #[inline]
    pub(crate) fn peek(&self) -> Option<Node<'d>> {
        (self.level.next < self.level.end).then(|| self.drafts.node(self.level.next))
    }

    /// Takes the next sibling, which the caller must then build.
    #[inline]
    pub(crate) fn next(&mut self) -> Option<Node<'d>> {
        self.peek().inspect(|node| self.level.next = node.draft().end as usize)
    }

    /// Builds a sibling that was taken.
    #[inline]
    pub(crate) fn build(&mut self, node: Node<'d>) {
        node.draft().construct.build(node, self);
    }

    /// The siblings not yet built.
    pub(crate) fn upcoming(&self) -> impl Iterator<Item = Node<'d>> + use<'d> {
        let (drafts, end) = (self.drafts, self.level.end);
        std::iter::successors(self.peek(), move |node| {
            Some(node.draft().end as usize).filter(|next| *next < end).map(|next| drafts.node(next))
        })
    }

    /// Takes the next sibling if it is a `T` that passes `test`.
    pub(crate) fn next_if<T: Construct>(&mut self, test: impl Fn(&T) -> bool) -> Option<Node<'d>> {
        self.peek()?.as_a().filter(|construct| test(construct))?;
        self.next()
    }

    /// The attributes that the next block pushed will get.
    pub(crate) fn attributes(&mut self) -> &mut Attributes<'a> {
        &mut self.level.attributes
    }

    pub(crate) fn take_attributes(&mut self) -> Attributes<'a> {
        mem::take(&mut self.level.attributes)
    }

    #[inline]
    pub(crate) fn push(&mut self, kind: BlockKind<'a>, span: Span) {
        let mut block = Block { kind, attributes: self.take_attributes(), span };
        self.session.finish(&mut block, self.level.depth);
        self.level.blocks.push_back(block);
        if !self.session.displaced.is_empty() {
            self.level.blocks.extend(self.session.displaced.drain(..));
        }
    }

    /// The sibling that was pushed last.
    pub(crate) fn last_built(&mut self) -> Option<&mut Block<'a>> {
        self.level.blocks.back_mut()
    }

    /// Adds one of a container's [`Self::children`] here instead.
    pub(crate) fn push_finished(&mut self, block: Block<'a>) {
        self.level.blocks.push_back(block);
    }

    /// The blocks inside a container.
    pub(crate) fn children(&mut self, node: Node) -> Vec<Block<'a>> {
        let mut level = Level::new(node.index + 1, node.draft().end as usize, self.level.depth + 1);
        level.blocks.reserve_exact(node.children().count());
        level.build_all(self.drafts, self.session)
    }

    /// Lets `read` take the children of a container one by one.
    pub(crate) fn within<T>(
        &mut self,
        node: Node,
        read: impl FnOnce(&mut Builder<'d, '_, 'a>) -> T,
    ) -> T {
        let level =
            &mut Level::new(node.index + 1, node.draft().end as usize, self.level.depth + 1);
        read(&mut Builder { session: self.session, drafts: self.drafts, level })
    }

    /// Takes back the blocks that were pushed [`Self::within`] a container.
    pub(crate) fn take_blocks(&mut self) -> Vec<Block<'a>> {
        mem::take(&mut self.level.blocks).into()
    }

    /// The inlines of a heading, a term or a cell.
    #[inline]
    pub(crate) fn phrase(&mut self, text: &Text<'a>) -> Vec<Inline<'a>> {
        inline::parse(text, Place::Phrase, self.session)
    }

    /// The inlines of a paragraph. A resource that starts it may take its attributes.
    #[inline]
    pub(crate) fn paragraph(&mut self, text: &Text<'a>) -> Vec<Inline<'a>> {
        inline::parse_paragraph(text, &mut self.level.attributes, self.session)
    }
}
