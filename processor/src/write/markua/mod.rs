//! A manuscript as Markua 0.30, with as few changes to its text as will do.
//!
//! Each file is first respelled by small edits. It is then read as Markua 0.30, and the smallest
//! block that has come to mean something else is printed afresh from the original tree, until none has.

mod edits;
mod lines;
mod print;
mod print_inline;
mod print_resource;
mod respell;
mod respell_text;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use markua_grammar::tree::{Block, BlockKind, Document, QuizPart, Span};
use markua_grammar::{Options, parse_files};

use edits::Edited;
pub(crate) use edits::Edits;
use lines::{content, line_above, line_end, line_start, lists_above, margin};
use print::{Printer, prefixed};
pub(crate) use print::{SHARED_WITH_HTML, keyword};
pub(crate) use respell::with_current_markers;

/// A block is reprinted, then the one around it, and so on. Real books need two rounds.
const MAX_ROUNDS: usize = 8;

/// What was decided about one file of the new manuscript. The default changes nothing.
#[derive(Debug, Default, Clone)]
pub(crate) struct Target {
    pub has_smart_punctuation: bool,
    /// Whether every line end is a line break.
    pub breaks_lines: bool,
    /// Whether `_text_` is underlined.
    pub underlines: bool,
    /// Whether `^` alone on a line was Kramdown's end of a block.
    pub ends_blocks_with_caret: bool,
    /// New names for ids, and new paths for resources.
    pub ids: std::sync::Arc<HashMap<String, String>>,
    pub paths: HashMap<String, String>,
    /// Further attributes for blocks.
    pub added: HashMap<Span, Vec<(String, String)>>,
}

impl Target {
    fn id<'i>(&'i self, id: &'i str) -> &'i str {
        self.ids.get(id).map_or(id, String::as_str)
    }

    fn path<'i>(&'i self, path: &'i str) -> &'i str {
        self.paths.get(path).map_or(path, String::as_str)
    }

    fn destination<'i>(&self, destination: &'i str) -> Cow<'i, str> {
        let renamed = destination.strip_prefix('#').and_then(|id| self.ids.get(id));
        renamed.map_or(destination.into(), |id| format!("#{id}").into())
    }

    fn added_to(&self, block: &Block) -> Vec<(String, String)> {
        self.added.get(&block.span).cloned().unwrap_or_default()
    }
}

/// One file on its way to Markua 0.30.
pub(crate) struct File<'t> {
    source: &'t str,
    document: &'t Document<'t>,
    target: &'t Target,
    pub edits: Edits<'t>,
    reprinted: HashSet<(Span, std::mem::Discriminant<BlockKind<'t>>)>,
    /// The blocks that still differed when last compared.
    unequal: Vec<Span>,
}

/// The new text of each file, and the blocks of the old one that it fails to reproduce.
pub(crate) fn rewrite(mut files: Vec<File>, reading: &Options) -> Vec<(String, Vec<Span>)> {
    let mut round = 0;
    loop {
        let edited: Vec<_> = files.iter().map(|file| file.edits.apply()).collect();
        let texts: Vec<_> = edited.iter().map(|it| it.text.as_str()).collect();
        let mut has_changed = false;
        for ((file, edited), new) in files.iter_mut().zip(&edited).zip(parse_files(&texts, reading))
        {
            file.unequal.clear();
            has_changed |= file.mend(&file.document.blocks, &new.blocks, 0, edited);
        }
        round += 1;
        if !has_changed || round == MAX_ROUNDS {
            return edited
                .into_iter()
                .zip(files)
                .map(|(it, file)| (it.text, file.unequal))
                .collect();
        }
    }
}

impl<'t> File<'t> {
    pub fn new(source: &'t str, document: &'t Document<'t>, target: &'t Target) -> Self {
        let edits = Edits::new(source);
        let mut file = Self {
            source,
            document,
            target,
            edits,
            reprinted: HashSet::new(),
            unequal: Vec::new(),
        };
        file.comment_out(&document.blocks);
        file.respell(&document.blocks, 0);
        for note in document.blocks.iter().filter(|block| is_inline_note(block, source)) {
            let gap = if source.ends_with('\n') { "\n" } else { "\n\n" };
            file.edits.insert(source.len(), &format!("{gap}{}\n", file.printer().block(note)));
        }
        file
    }

    fn printer(&self) -> Printer<'t> {
        Printer { target: self.target, source: Some(self.source) }
    }

    /// Reprints those of the `old` blocks that `new` does not match. Returns whether any was.
    fn mend(
        &mut self,
        old: &'t [Block<'t>],
        mut new: &[Block],
        floor: usize,
        edited: &Edited,
    ) -> bool {
        let unchanged = Target::default();
        let before = Printer { target: self.target, source: None };
        let after = Printer { target: &unchanged, source: None };
        let mut has_changed = false;
        let source = self.source;
        for (block, floor) in with_floors(old, floor).filter(|it| !is_inline_note(it.0, source)) {
            let place = edited.place_of(block.span.range());
            new = &new[new.partition_point(|it| it.span.end() <= place.start)..];
            let found = &new[..new.partition_point(|it| it.span.start() < place.end)];
            if before.block(block) == after.blocks(found, "\n\n") {
                continue;
            }
            let listed = self.unequal.len();
            let mut is_mended = false;
            if let [found] = found
                && before.shell(block) == after.shell(found)
            {
                for (old, new) in children(block).into_iter().zip(children(found)) {
                    is_mended |= self.mend(old, new, block.span.start(), edited);
                }
            }
            has_changed |= is_mended
                || (!matches!(block.kind, BlockKind::Quiz(_)) && self.reprint(block, floor));
            if self.unequal.len() == listed {
                self.unequal.push(block.span);
            }
        }
        has_changed
    }

    /// Replaces a block and its attribute lists with what the tree says, unless that was tried.
    fn reprint(&mut self, block: &'t Block<'t>, floor: usize) -> bool {
        if !self.reprinted.insert((block.span, std::mem::discriminant(&block.kind))) {
            return false;
        }
        let (source, mut end) = (self.source, block.span.end());
        let mut start = lists_above(source, block, floor).start;
        let mut text = self.printer().block(block);
        if self.document.blocks.as_ptr_range().contains(&std::ptr::from_ref(block))
            && source[line_start(source, start)..start].trim().is_empty()
        {
            start = line_start(source, start);
        } else if start == block.span.start() && self.is_indented_code(block) {
            let indent = &source[line_start(source, start)..start];
            start -= if indent.ends_with('\t') {
                1
            } else {
                (indent.len() - indent.trim_end_matches(' ').len()).min(4)
            };
        }
        if text.is_empty() && start == line_start(source, start) {
            end += blank_lines(&source[end..]);
        } else if start == line_start(source, start) {
            text = set_apart(text, source, start..end);
        }
        self.edits.uninsert(block.span.start());
        self.edits.replace(start..end, prefixed(&text, "", &margin(source, start)));
        true
    }
}

/// A note whose text stands where it is referred to, as Markdown Extended allows.
fn is_inline_note(block: &Block, source: &str) -> bool {
    let first_line = &source[block.span.start()..line_end(source, block.span.start())];
    matches!(&block.kind, BlockKind::Note { label, .. } if label.starts_with("inline-") && !first_line.contains(&**label))
}

/// Adds the blank lines that keep a top-level block from running into its neighbours.
fn set_apart(text: String, source: &str, place: std::ops::Range<usize>) -> String {
    let has_text = |line| !content(source, line).is_empty();
    let above = line_above(source, place.start).is_some_and(has_text);
    let below = lines::lines(source, line_end(source, place.end)..source.len())
        .nth(1)
        .is_some_and(has_text);
    format!("{}{text}{}", if above { "\n" } else { "" }, if below { "\n" } else { "" })
}

/// The length of the line ends at the start of `text`.
fn blank_lines(text: &str) -> usize {
    text.len() - text.trim_start_matches('\n').len()
}

/// Each block, with the offset before which nothing can be its attribute list.
fn with_floors<'b, 'a>(
    blocks: &'b [Block<'a>],
    floor: usize,
) -> impl Iterator<Item = (&'b Block<'a>, usize)> {
    blocks.iter().zip([floor].into_iter().chain(blocks.iter().map(|block| block.span.end())))
}

/// The rows of blocks directly inside a block.
fn children<'b, 'a>(block: &'b Block<'a>) -> Vec<&'b [Block<'a>]> {
    match &block.kind {
        BlockKind::Quote { blocks, .. }
        | BlockKind::Aside { blocks, .. }
        | BlockKind::Blurb { blocks, .. }
        | BlockKind::Note { blocks, .. } => vec![blocks],
        BlockKind::List { items, .. } => items.iter().map(|item| &item.blocks[..]).collect(),
        BlockKind::DefinitionList { definitions, .. } => {
            definitions.iter().flat_map(|it| &it.details).map(|item| &item.blocks[..]).collect()
        }
        BlockKind::Quiz(quiz) => quiz.parts.iter().flat_map(blocks_of_part).collect(),
        _ => Vec::new(),
    }
}

fn blocks_of_part<'b, 'a>(part: &'b QuizPart<'a>) -> Vec<&'b [Block<'a>]> {
    match part {
        QuizPart::Block(block) => vec![std::slice::from_ref(block)],
        QuizPart::Question(question) => {
            let choices = question.choices.iter().map(|choice| &choice.blocks[..]);
            [&question.blocks[..], &question.written_answer, &question.hint]
                .into_iter()
                .chain(choices)
                .collect()
        }
        _ => Vec::new(),
    }
}
