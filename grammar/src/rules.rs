//! What a dialect is made of, and the tables through which the two drivers find its rules.

use crate::attributes::{ListSyntax, PairRule};
use crate::behavior::Behavior;
use crate::block::{BlockRule, DefinitionRule, FinishRule, OpenRule, Starts};
use crate::inline::{BracketRule, InlineRule, ReadRule, Triggers};

/// One entry in a dialect's list. Of two rules that claim the same text, the earlier wins.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    /// Opens a container or a leaf at the start of a line.
    Block(BlockRule),
    /// Reads a definition off the start of a paragraph.
    Definition(DefinitionRule),
    /// Revises each block once it is built.
    Finish(FinishRule),
    /// Reads something within a line.
    Inline(InlineRule),
    /// Gives a meaning to a closed pair of square brackets.
    Bracket(BracketRule),
    /// Reads the inside of an attribute list.
    Attributes(ListSyntax),
    /// Checks or rewrites each pair of an attribute list.
    Pair(PairRule),
    /// A group of rules.
    All(&'static [Rule]),
    /// A group of rules that a setting turns on.
    When(fn(&Behavior) -> bool, &'static [Rule]),
    /// A group of block rules that see no line until another rule wakes them.
    Dormant(&'static [Rule]),
}

impl Rule {
    /// A block rule for lines that start with one of the characters of `first`.
    pub(crate) const fn block(first: &'static str, open: OpenRule) -> Self {
        Self::Block(BlockRule { starts: Starts::With(first), open })
    }

    /// An inline rule for one of the characters of `first`, followed by one of `second` unless
    /// that is empty.
    pub(crate) const fn inline(first: &'static str, second: &'static str, read: ReadRule) -> Self {
        Self::Inline(InlineRule { first, second, read })
    }
}

/// A set of rules of one kind, as bits that index their list.
#[derive(Clone, Copy, Default)]
pub(crate) struct Candidates(u64);

impl Candidates {
    fn insert(&mut self, index: usize) {
        self.set(index, true);
    }

    fn set(&mut self, index: usize, is_member: bool) {
        self.0 = self.0 & !(1 << index) | u64::from(is_member) << index;
    }
}

impl Iterator for Candidates {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let index = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(index)
    }
}

/// The rules in force, sorted by kind and indexed by the byte that they start with.
pub(crate) struct Grammar {
    pub(crate) blocks: Vec<BlockRule>,
    pub(crate) blocks_by_byte: [Candidates; 256],
    pub(crate) indented_blocks: Candidates,
    dormant_blocks: Candidates,
    pub(crate) definitions: Vec<DefinitionRule>,
    pub(crate) finishes: Vec<FinishRule>,
    pub(crate) inlines: Vec<InlineRule>,
    pub(crate) inlines_by_byte: [Candidates; 256],
    pub(crate) triggers: Triggers,
    pub(crate) brackets: Vec<BracketRule>,
    pub(crate) attribute_lists: Vec<ListSyntax>,
    pub(crate) pairs: Vec<PairRule>,
}

impl Grammar {
    pub(crate) fn new(rules: &[Rule], behavior: &Behavior) -> Self {
        let mut grammar = Self {
            blocks: Vec::new(),
            blocks_by_byte: [Candidates::default(); 256],
            indented_blocks: Candidates::default(),
            dormant_blocks: Candidates::default(),
            definitions: Vec::new(),
            finishes: Vec::new(),
            inlines: Vec::new(),
            inlines_by_byte: [Candidates::default(); 256],
            triggers: Triggers::default(),
            brackets: Vec::new(),
            attribute_lists: Vec::new(),
            pairs: Vec::new(),
        };
        grammar.add(rules, behavior);
        grammar.set_dormant_rules_awake(false);
        grammar
    }

    fn add(&mut self, rules: &[Rule], behavior: &Behavior) {
        for rule in rules {
            match *rule {
                Rule::Block(rule) => self.add_block(rule),
                Rule::Definition(rule) => self.definitions.push(rule),
                Rule::Finish(rule) => self.finishes.push(rule),
                Rule::Inline(rule) => self.add_inline(rule),
                Rule::Bracket(rule) => self.brackets.push(rule),
                Rule::Attributes(syntax) => self.attribute_lists.push(syntax),
                Rule::Pair(rule) => self.pairs.push(rule),
                Rule::All(rules) => self.add(rules, behavior),
                Rule::When(holds, rules) if holds(behavior) => self.add(rules, behavior),
                Rule::When(..) => {}
                Rule::Dormant(rules) => {
                    let first = self.blocks.len();
                    self.add(rules, behavior);
                    (first..self.blocks.len()).for_each(|index| self.dormant_blocks.insert(index));
                }
            }
        }
    }

    fn add_block(&mut self, rule: BlockRule) {
        self.blocks.push(rule);
        self.offer_lines(self.blocks.len() - 1, true);
    }

    pub(crate) fn set_dormant_rules_awake(&mut self, awake: bool) {
        self.dormant_blocks.for_each(|index| self.offer_lines(index, awake));
    }

    fn offer_lines(&mut self, index: usize, offered: bool) {
        match self.blocks[index].starts {
            Starts::With(bytes) => {
                for byte in bytes.bytes() {
                    self.blocks_by_byte[usize::from(byte)].set(index, offered);
                }
            }
            Starts::Indented => self.indented_blocks.set(index, offered),
        }
    }

    fn add_inline(&mut self, rule: InlineRule) {
        for byte in rule.first.bytes() {
            self.inlines_by_byte[usize::from(byte)].insert(self.inlines.len());
            self.triggers.insert(byte, rule.second);
        }
        self.inlines.push(rule);
    }
}
