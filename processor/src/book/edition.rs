//! Which blocks of the manuscript an edition holds.

use std::collections::HashSet;

use markua_grammar::Code;
use markua_grammar::tree::{Attributes, Block, BlockKind, Directive, HeadingRole};

use crate::Edition;
use crate::diagnostic::{Diagnostics, FileId, Place};

pub(super) const BAD_ATTRIBUTE: Code =
    Code::warning("bad-attribute", "give one of the values that the message names");

/// A top-level block, or a directive from the list of files.
#[derive(Debug, Clone, Copy)]
pub(super) enum Step<'t> {
    Block(FileId, &'t Block<'t>),
    Directive(&'t Directive, Place),
}

impl<'t> Step<'t> {
    pub fn new(file: FileId, block: &'t Block<'t>) -> Self {
        match &block.kind {
            BlockKind::Directive { directive, .. } => {
                Self::Directive(directive, file.at(block.span))
            }
            _ => Self::Block(file, block),
        }
    }
}

/// The steps of a manuscript, sorted by whether the edition has them.
#[derive(Debug, Default)]
pub(super) struct Selection<'t> {
    pub kept: Vec<Step<'t>>,
    pub omitted: Vec<Step<'t>>,
    /// The headings that are kept only to head a lower one.
    pub bare_headings: HashSet<Place>,
}

/// 0 for a part, 1 for a chapter, 2 for a section and so on.
pub(crate) fn rank(block: &Block) -> Option<u8> {
    match block.kind {
        BlockKind::Heading { role: HeadingRole::Part, .. } => Some(0),
        BlockKind::Heading { level, .. } => Some(level),
        _ => None,
    }
}

/// The value of an attribute that is `true` or `false`.
pub(super) fn switch(
    list: &Attributes,
    key: &str,
    file: FileId,
    diagnostics: &mut Diagnostics,
) -> Option<bool> {
    let attribute = list.get(key)?;
    let value = attribute.value.to_ascii_lowercase().parse().ok();
    if value.is_none() {
        let message = format!("`{key}` must be `true` or `false`, not `{}`", attribute.value);
        diagnostics.report(BAD_ATTRIBUTE, file.at(attribute.span), message);
    }
    value
}

/// The attribute that chooses the headings of an edition. Markua 0.10 has others for a course.
pub(super) fn choosing_key(edition: Edition, is_older_course: bool) -> &'static str {
    match edition {
        Edition::Full if is_older_course => "course",
        Edition::Sample if is_older_course => "course-sample",
        _ => edition.name(),
    }
}

/// A heading that the text is under.
struct Open<'t> {
    rank: u8,
    included: bool,
    /// What the headings below it inherit.
    inherited: bool,
    /// The heading, while it is left out but may yet be needed to head a lower one.
    waiting: Option<(FileId, &'t Block<'t>)>,
}

impl<'t> Open<'t> {
    /// `above` is what the heading inherits.
    fn new(
        file: FileId,
        block: &'t Block<'t>,
        rank: u8,
        (edition, key): (Edition, &'static str),
        above: bool,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut mark = |key| switch(&block.attributes, key, file, diagnostics);
        // A bad value is a mistake whichever edition is built.
        Edition::ALL.iter().for_each(|other| _ = mark(other.name()));
        let included = mark(key).unwrap_or(above);
        let inherited = if mark("cascade") == Some(false) { above } else { included };
        let waits = !included && edition != Edition::Full && mark("full") != Some(false);
        Self { rank, included, inherited, waiting: waits.then_some((file, block)) }
    }
}

impl<'t> Selection<'t> {
    pub fn new(
        steps: Vec<Step<'t>>,
        edition: Edition,
        key: &'static str,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let default = edition == Edition::Full;
        let mut selection = Self::default();
        let mut open: Vec<Open> = Vec::new();
        for step in steps {
            let included = match step {
                Step::Directive(Directive::Mainmatter | Directive::Backmatter, _) => {
                    selection.close(&mut open, 0);
                    true
                }
                Step::Block(file, block) if let Some(rank) = rank(block) => {
                    selection.close(&mut open, rank);
                    let above = open.last().map_or(default, |it| it.inherited);
                    let heading = Open::new(file, block, rank, (edition, key), above, diagnostics);
                    let (included, waits) = (heading.included, heading.waiting.is_some());
                    if included {
                        selection.keep_waiting(&mut open);
                    }
                    open.push(heading);
                    if waits {
                        continue;
                    }
                    included
                }
                Step::Block(..)
                | Step::Directive(Directive::Pagebreak | Directive::QuizAnswers, _) => {
                    open.last().map_or(default, |it| it.included)
                }
                Step::Directive(..) => true,
            };
            if included { &mut selection.kept } else { &mut selection.omitted }.push(step);
        }
        selection.close(&mut open, 0);
        selection
    }

    fn keep_waiting(&mut self, open: &mut [Open<'t>]) {
        for (file, block) in open.iter_mut().filter_map(|heading| heading.waiting.take()) {
            self.bare_headings.insert(file.at(block.span));
            self.kept.push(Step::Block(file, block));
        }
    }

    /// Ends every heading of this rank or a lower one.
    fn close(&mut self, open: &mut Vec<Open<'t>>, rank: u8) {
        while let Some(ended) = open.pop_if(|it| it.rank >= rank) {
            self.omitted.extend(ended.waiting.map(|(file, block)| Step::Block(file, block)));
        }
    }
}
