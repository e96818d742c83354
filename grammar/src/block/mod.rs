//! The block driver and what its rules work with.
//!
//! Blocks are read in two steps. A loop over the lines opens and resumes [`Construct`]s, which
//! leaves an outline of [`Drafts`]. When every definition of the book is known, each construct
//! builds its node of the tree.

mod builder;
mod drafts;
mod driver;
mod line;
mod opening;

use std::any::Any;

pub(crate) use builder::{Builder, Level};
pub(crate) use drafts::{Drafts, Node, all_lines};
pub(crate) use driver::draft;
pub(crate) use line::Line;
pub(crate) use opening::Opening;

use crate::session::Session;
use crate::text::Text;
use crate::tree::Block;

/// How a block starts.
#[derive(Clone, Copy)]
pub(crate) struct BlockRule {
    pub(crate) starts: Starts,
    pub(crate) open: OpenRule,
}

/// Gets what the open containers left of a line that is not blank, and consumes its marker.
pub(crate) type OpenRule = for<'a> fn(&mut Line<'a>, &mut Opening<'_, 'a>) -> Option<Opened>;

/// The lines that a rule wants to see.
#[derive(Clone, Copy)]
pub(crate) enum Starts {
    /// One of these ASCII characters, indented by at most three columns.
    With(&'static str),
    /// Anything indented by four columns or more.
    Indented,
}

/// Reads one definition at an offset of a paragraph that starts with `[`, and returns its end.
pub(crate) type DefinitionRule = for<'a> fn(&Text<'a>, usize, &mut Session<'a>) -> Option<usize>;

/// Revises a block that has its children and attributes. The number is its depth in containers.
pub(crate) type FinishRule = for<'a> fn(&mut Block<'a>, usize, &mut Session<'a>);

/// What a rule made of a line.
pub(crate) enum Opened {
    /// A container. The rest of the line is its first content.
    Container(Box<dyn Construct>),
    /// A leaf that sees the following lines. It takes this one as the [`Resume`] says.
    Leaf(Box<dyn Construct>, Resume),
    /// A leaf that is this line and no more.
    Line(Box<dyn Construct>),
    /// The line belongs to the paragraph that the rule has just converted.
    Converted(Resume),
    /// The line is the end mark of the open container at this depth.
    Closes(usize),
}

/// What an open block makes of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Resume {
    /// The block ended before this line.
    No,
    /// The rest of the line is content. A blank rest lies inside the block only if more follows.
    Content,
    /// The rest of the line is content, and the line lies inside the block even if that is blank.
    Marked,
    /// The line is markup of a leaf, not content.
    Markup,
    /// The rest of the line is the last content of a leaf.
    LastContent,
    /// What was consumed is the end mark of a leaf. Any rest of the line starts another block.
    EndMark,
}

/// What an open block knows of itself.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// Whether a container has no child yet.
    pub(crate) is_empty: bool,
}

/// The state of one block. It holds spans rather than text, so that it can be downcast.
pub(crate) trait Construct: Any {
    /// Consumes the block's marker or indentation from a later line.
    fn resume(&mut self, _: &mut Line, _: Progress) -> Resume {
        Resume::No
    }

    /// Whether a leaf sees a line only after no other block could start there, as a paragraph does.
    fn yields_to_other_blocks(&self) -> bool {
        false
    }

    /// Whether a line that does not resume a container may still continue a paragraph in it.
    fn takes_lazy_lines(&self) -> bool {
        true
    }

    /// Whether it and the sibling before it are parts of one block, as the items of a list are.
    fn continues(&self, _earlier: Node) -> bool {
        false
    }

    /// A byte without which a line is [`Resume::Marked`] as it stands, so that the driver may
    /// take many such lines at once.
    fn only_byte_of_note(&self) -> Option<u8> {
        None
    }

    /// Adds the block to the tree, perhaps together with the siblings that follow it.
    fn build<'d, 'a>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, 'a>);
}

/// Lines that yield no block, such as a comment.
pub(crate) struct Nothing;

impl Construct for Nothing {
    fn build(&self, _: Node, _: &mut Builder) {}
}
