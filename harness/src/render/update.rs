//! A spec update for a terminal.

use similar::{ChangeTag, TextDiff};

use super::text::{difference, titled};
use crate::outcome::Outcome;
use crate::update::{Changes, Pair, Rule, Update, VerdictChange};

pub(crate) fn update(update: &Update) -> String {
    let Update { old, new, examples, requirements, renumbered, .. } = update;
    let (same, shifted) = (examples.kept.len() - renumbered.len(), renumbered.len());
    let plain = |line: &String| format!("  {line}\n");
    [
        format!("From {old} to {new}\n\n"),
        format!("Examples: {}, {shifted} only renumbered, {same} untouched\n", counts(examples)),
        format!("Requirements: {}, {} untouched\n", counts(requirements), requirements.kept.len()),
        format!(
            "Verdicts changed: {}. Stale errata: {}. Stale waivers: {}\n",
            update.verdicts.len(),
            update.stale_errata.len(),
            update.stale_waivers.len()
        ),
        list("Examples added", &examples.added, |new| example(new) + &difference("", &source(new))),
        list("Examples removed", &examples.removed, |old| {
            example(old) + &difference(&source(old), "")
        }),
        list("Examples changed", &examples.changed, |pair| {
            example_pair(pair) + &difference(&source(&pair.old), &source(&pair.new))
        }),
        list("Examples only moved", &examples.moved, example_pair),
        titled("Examples only renumbered", &renumberings(renumbered)),
        list("Verdicts changed", &update.verdicts, verdict),
        list("Requirements added", &requirements.added, rule),
        list("Requirements removed", &requirements.removed, rule),
        list("Requirements changed ([-old-] {+new+})", &requirements.changed, reworded),
        list("Requirements only moved", &requirements.moved, |Pair { old, new }| {
            format!("  {} from {} to {}\n", new.requirement.id, old.section, new.section)
        }),
        list("Stale errata", &update.stale_errata, plain),
        list("Stale waivers", &update.stale_waivers, plain),
    ]
    .concat()
}

fn counts<T>(changes: &Changes<T>) -> String {
    let (added, removed) = (changes.added.len(), changes.removed.len());
    let (changed, moved) = (changes.changed.len(), changes.moved.len());
    format!("{added} added, {removed} removed, {changed} changed, {moved} only moved")
}

fn list<T>(title: &str, items: &[T], line: impl Fn(&T) -> String) -> String {
    titled(title, &items.iter().map(line).collect::<String>())
}

fn source(example: &Outcome) -> String {
    format!("{}.\n{}", example.input, example.expected)
}

fn example(example: &Outcome) -> String {
    let Outcome { number, section, line, verdict, .. } = example;
    format!("  {number} ({section}, line {line}): {}\n", verdict.name())
}

fn example_pair(Pair { old, new }: &Pair<Outcome>) -> String {
    let from =
        if old.section == new.section { String::new() } else { format!(" ({})", old.section) };
    format!("  {}{from} -> {}", old.number, example(new).trim_start())
}

/// Runs of examples that shifted together, a line for each.
fn renumberings(pairs: &[Pair<usize>]) -> String {
    let runs = pairs.chunk_by(|a, b| (a.old + 1, a.new + 1) == (b.old, b.new));
    let line = |run: &[Pair<usize>]| match run {
        [first, .., last] => {
            format!("  {}-{} -> {}-{}\n", first.old, last.old, first.new, last.new)
        }
        _ => format!("  {} -> {}\n", run[0].old, run[0].new),
    };
    runs.map(line).collect()
}

fn verdict(change: &VerdictChange) -> String {
    let VerdictChange { old_number, new_number, old, new } = change;
    format!("  {old_number} -> {new_number}: {} -> {}\n", old.name(), new.name())
}

fn rule(rule: &Rule) -> String {
    format!("  {}{}\n      {}\n", place(rule), named_by(rule), rule.requirement.words)
}

fn reworded(Pair { old, new }: &Pair<Rule>) -> String {
    let (before, after): (Vec<_>, Vec<_>) =
        (old.requirement.words.split(' ').collect(), new.requirement.words.split(' ').collect());
    let diff = TextDiff::from_slices(&before, &after);
    let changes: Vec<_> = diff.iter_all_changes().collect();
    let runs = changes.chunk_by(|a, b| a.tag() == b.tag()).map(|run| {
        let words = run.iter().map(|change| change.value()).collect::<Vec<_>>().join(" ");
        match run[0].tag() {
            ChangeTag::Equal => words,
            ChangeTag::Delete => format!("[-{words}-]"),
            ChangeTag::Insert => format!("{{+{words}+}}"),
        }
    });
    let words = runs.collect::<Vec<_>>().join(" ");
    format!("  {} -> {}{}\n      {words}\n", old.requirement.id, place(new), named_by(old))
}

fn place(rule: &Rule) -> String {
    format!("{} ({}, line {})", rule.requirement.id, rule.section, rule.requirement.line)
}

fn named_by(rule: &Rule) -> String {
    if rule.named_by.is_empty() {
        String::new()
    } else {
        format!(", named by {}", rule.named_by.join(", "))
    }
}
