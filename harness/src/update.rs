//! What one spec text changes in another.

use std::collections::HashSet;

use serde::Serialize;
use similar::{Algorithm, DiffOp, TextDiff, capture_diff_slices};

use crate::audit::evidence::Evidence;
use crate::data::Data;
use crate::error::Result;
use crate::judge::{Judge, Subject};
use crate::outcome::{Outcome, Verdict};
use crate::spec::Spec;
use crate::text::Requirement;

/// When an old and a new item are one thing, reworded: whether they are in the same section,
/// whether they have the same anchor, and the share of their words that they then need in common.
const KINSHIPS: [(bool, bool, f32); 4] =
    [(true, true, 0.0), (true, false, 0.6), (false, true, 0.3), (false, false, 0.85)];

/// An example or a requirement, as far as comparing goes.
pub(crate) trait Item: Clone {
    /// Equal for equal content.
    fn identity(&self) -> &str;
    fn section(&self) -> &str;
    /// A part that marks two items as the same thing, changed.
    fn anchor(&self) -> &str;
    fn wording(&self) -> String;
}

#[derive(Clone, Serialize)]
pub(crate) struct Rule {
    #[serde(flatten)]
    pub requirement: Requirement,
    pub section: String,
    /// The tests that name it.
    pub named_by: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct Pair<T> {
    pub old: T,
    pub new: T,
}

#[derive(Serialize)]
pub(crate) struct Changes<T> {
    pub added: Vec<T>,
    pub removed: Vec<T>,
    pub changed: Vec<Pair<T>>,
    /// The same content in another section, or out of its former order.
    pub moved: Vec<Pair<T>>,
    #[serde(skip)]
    pub kept: Vec<Pair<T>>,
}

#[derive(Serialize)]
pub(crate) struct VerdictChange {
    pub old_number: usize,
    pub new_number: usize,
    pub old: Verdict,
    pub new: Verdict,
}

#[derive(Serialize)]
pub(crate) struct Update {
    pub old: String,
    pub new: String,
    pub examples: Changes<Outcome>,
    /// The old and new number of each example that changed in nothing else.
    pub renumbered: Vec<Pair<usize>>,
    pub requirements: Changes<Rule>,
    pub verdicts: Vec<VerdictChange>,
    pub stale_errata: Vec<String>,
    pub stale_waivers: Vec<String>,
}

impl Update {
    pub fn between(data: &Data, old: Spec, new: Spec, evidence: &Evidence) -> Result<Self> {
        let requirements = changes(rules(&old, evidence), rules(&new, evidence));
        let (old, new) = (
            Judge::new(data, old, Subject::Ours(None))?,
            Judge::new(data, new, Subject::Ours(None))?,
        );
        let (before, after) = (old.report(), new.report());
        let mut stale_errata = lost_errata(data, &old.spec, &after.outcomes);
        stale_errata.extend(after.stale_errata.into_iter().filter(|_| new.spec.is_pinned));
        let examples = changes(before.outcomes, after.outcomes);
        let renumbered =
            examples.kept.iter().map(|p| Pair { old: p.old.number, new: p.new.number });
        let gone =
            requirements.removed.iter().chain(requirements.changed.iter().map(|pair| &pair.old));
        let stale_waiver = |rule: &Rule| {
            let waived = evidence.waivers.get(rule.identity())?;
            Some(format!("{} in {}: {}", rule.identity(), waived.file, waived.reason))
        };
        Ok(Self {
            old: before.spec,
            new: after.spec,
            renumbered: renumbered.filter(|pair| pair.old != pair.new).collect(),
            verdicts: verdict_changes(&examples),
            stale_waivers: gone.filter_map(stale_waiver).collect(),
            stale_errata,
            examples,
            requirements,
        })
    }
}

fn rules(spec: &Spec, evidence: &Evidence) -> Vec<Rule> {
    let rule = |requirement: &Requirement| Rule {
        requirement: requirement.clone(),
        section: spec.text.sections[requirement.section].title.clone(),
        named_by: evidence
            .claims(&requirement.id)
            .iter()
            .map(|claim| claim.place.clone())
            .collect(),
    };
    spec.text.requirements.iter().map(rule).collect()
}

/// The errata of the old text whose example the new one lacks, or passes without them.
fn lost_errata(data: &Data, old: &Spec, new: &[Outcome]) -> Vec<String> {
    let keys = data.errata.of(&old.pin).flat_map(|e| e.examples.iter().map(move |key| (key, e)));
    let stale = keys.filter_map(|(key, erratum)| {
        let number = old.text.example(key)?.number;
        let fate =
            match new.iter().find(|outcome| outcome.key == *key).map(|outcome| outcome.verdict) {
                None => "was changed or removed",
                Some(Verdict::Exact | Verdict::Contained) => "now passes as printed",
                Some(_) => return None,
            };
        Some(format!("example {number} ({key}) {fate}. Its erratum: {}", erratum.reason))
    });
    stale.collect()
}

fn verdict_changes(examples: &Changes<Outcome>) -> Vec<VerdictChange> {
    let pairs = examples.kept.iter().chain(&examples.moved).chain(&examples.changed);
    let differing = pairs.filter(|pair| pair.old.verdict != pair.new.verdict);
    let change = |Pair { old, new }: &Pair<Outcome>| VerdictChange {
        old_number: old.number,
        new_number: new.number,
        old: old.verdict,
        new: new.verdict,
    };
    let mut changes: Vec<_> = differing.map(change).collect();
    changes.sort_by_key(|change| change.new_number);
    changes
}

fn changes<T: Item>(old: Vec<T>, new: Vec<T>) -> Changes<T> {
    let (in_order, mut removed, mut added) = align(old, new);
    let (kept, mut moved): (Vec<_>, Vec<_>) =
        in_order.into_iter().partition(|pair| pair.old.section() == pair.new.section());
    moved.extend(pair_off(&mut removed, &mut added, |a, b| {
        (a.identity() == b.identity()).then_some(1.0)
    }));
    // Surer pairs are taken first, so that a weaker likeness cannot steal one of their halves.
    let mut changed = Vec::new();
    for (in_one_section, with_one_anchor, least) in KINSHIPS {
        changed.extend(pair_off(&mut removed, &mut added, |a, b| {
            let is_kin = (a.section() == b.section(), a.anchor() == b.anchor())
                == (in_one_section, with_one_anchor);
            is_kin.then(|| likeness(a, b)).filter(|likeness| *likeness >= least)
        }));
    }
    Changes { added, removed, changed, moved, kept }
}

/// The items that both lists have in the same order, and what is left of each.
fn align<T: Item>(old: Vec<T>, new: Vec<T>) -> (Vec<Pair<T>>, Vec<T>, Vec<T>) {
    let identities =
        |items: &[T]| items.iter().map(|item| item.identity().to_owned()).collect::<Vec<_>>();
    let mut indices = Vec::new();
    for step in capture_diff_slices(Algorithm::Myers, &identities(&old), &identities(&new)) {
        if let DiffOp::Equal { .. } = step {
            indices.extend(step.old_range().zip(step.new_range()));
        }
    }
    let pairs =
        indices.iter().map(|&(a, b)| Pair { old: old[a].clone(), new: new[b].clone() }).collect();
    let (old_used, new_used): (HashSet<_>, HashSet<_>) = indices.into_iter().unzip();
    let rest = |items: Vec<T>, used: HashSet<usize>| {
        (0..).zip(items).filter(|(index, _)| !used.contains(index)).map(|(_, item)| item).collect()
    };
    (pairs, rest(old, old_used), rest(new, new_used))
}

/// Takes out of both lists each old item with the new one most like it, if any has a score.
fn pair_off<T>(
    old: &mut Vec<T>,
    new: &mut Vec<T>,
    score: impl Fn(&T, &T) -> Option<f32>,
) -> Vec<Pair<T>> {
    let mut pairs = Vec::new();
    for item in std::mem::take(old) {
        let scores = new
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(index, other)| Some((index, score(&item, other)?)));
        match scores.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, _)) => pairs.push(Pair { old: item, new: new.remove(index) }),
            None => old.push(item),
        }
    }
    pairs
}

fn likeness<T: Item>(old: &T, new: &T) -> f32 {
    let (old, new) = (old.wording(), new.wording());
    let (old, new): (Vec<_>, Vec<_>) =
        (old.split_whitespace().collect(), new.split_whitespace().collect());
    TextDiff::from_slices(&old, &new).ratio()
}

impl Item for Outcome {
    fn identity(&self) -> &str {
        &self.key
    }

    fn section(&self) -> &str {
        &self.section
    }

    fn anchor(&self) -> &str {
        &self.input
    }

    /// Cut at punctuation, because many examples are a single word.
    fn wording(&self) -> String {
        let text = format!("{}\n{}", self.input, self.expected);
        text.split_inclusive(|c: char| c.is_ascii_punctuation()).collect::<Vec<_>>().join(" ")
    }
}

impl Item for Rule {
    fn identity(&self) -> &str {
        &self.requirement.id
    }

    fn section(&self) -> &str {
        &self.section
    }

    /// The term of a definition.
    fn anchor(&self) -> &str {
        let words = &self.requirement.words;
        words.split_once(": ").map_or(words, |(term, _)| term)
    }

    fn wording(&self) -> String {
        self.requirement.words.clone()
    }
}
