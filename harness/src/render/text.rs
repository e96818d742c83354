//! Reports for a terminal.

use similar::{ChangeTag, TextDiff};

use super::table::table;
use crate::data::Data;
use crate::outcome::{Outcome, Report, Tally, Verdict};
use crate::spec::Spec;

/// The table, and the examples that fail.
pub(crate) fn report(report: &Report) -> String {
    let line = |outcome: &Outcome| {
        let Outcome { number, section, file, line, .. } = outcome;
        let note = outcome.note.as_ref().map(|note| format!(": {note}")).unwrap_or_default();
        format!("  {number} ({section}, {file}:{line}){note}\n")
    };
    let failures: String =
        report.outcomes.iter().filter(|outcome| outcome.fails()).map(line).collect();
    let stale: String =
        report.stale_errata.iter().map(|erratum| format!("  {erratum}\n")).collect();
    let see = format!(
        "Failing examples (`markua-harness show NUMBER --spec {}` explains one)",
        report.spec
    );
    verdicts(report) + &titled(&see, &failures) + &titled("Stale errata", &stale)
}

/// How many examples of each section got each verdict.
pub(crate) fn verdicts(report: &Report) -> String {
    let columns: Vec<_> = ["examples"].into_iter().chain(Verdict::ALL.map(Verdict::name)).collect();
    let row = |(title, outcomes): (&str, &[Outcome])| {
        let tally: Tally = outcomes.iter().sum();
        let counts = Verdict::ALL.map(|verdict| tally.count(verdict));
        (title.to_owned(), [tally.total()].into_iter().chain(counts).collect())
    };
    let rows: Vec<_> = report.sections().map(row).collect();
    format!(
        "{} with {}\n\n{}{}\n",
        report.spec,
        report.processor,
        table(&columns, &rows),
        summary(report.tally())
    )
}

pub(super) fn summary(tally: Tally) -> String {
    let printed = tally.count(Verdict::Exact) + tally.count(Verdict::Contained);
    let others = [
        (Verdict::Option, "with a named option"),
        (Verdict::Corrected, "against a correction"),
        (Verdict::Superseded, "superseded"),
    ];
    let present = others.iter().filter(|(verdict, _)| tally.count(*verdict) > 0);
    let others: String =
        present.map(|(verdict, how)| format!(", {} {how}", tally.count(*verdict))).collect();
    format!(
        "{} examples: {printed} pass as printed{others}, {} fail",
        tally.total(),
        tally.count(Verdict::Fails)
    )
}

/// One example in full.
pub(crate) fn example(outcome: &Outcome) -> String {
    let Outcome { number, key, section, file, line, .. } = outcome;
    let note = outcome.note.as_ref().map(|note| format!("{note}\n")).unwrap_or_default();
    let verdict = outcome.verdict.name();
    let mut text =
        format!("Example {number} ({key}) in {section}, {file}:{line}\nVerdict: {verdict}\n{note}");
    text += &part("input", &outcome.input);
    text += &part("expected", &outcome.expected);
    if let Some(corrected) = &outcome.corrected {
        text += &part("expected instead", corrected);
    }
    text += &part("actual", &outcome.actual);
    text + &titled(
        "difference (- expected, + actual)",
        &difference(outcome.standard(), &outcome.actual),
    )
}

/// The errata and rulings of a text.
pub(crate) fn errata(data: &Data, spec: &Spec) -> String {
    let mut text = String::new();
    for erratum in data.errata.of(&spec.pin) {
        let examples = erratum.examples.iter().filter_map(|key| spec.text.example(key));
        let numbers: Vec<_> = examples.map(|example| example.number.to_string()).collect();
        let kind = match (&erratum.superseded, &erratum.option) {
            (Some(later), _) => format!("superseded by \"{}\"", later.section),
            (_, Some(option)) if erratum.replace.is_empty() => format!("with {option}"),
            _ => "corrected".to_owned(),
        };
        text += &format!("Example {}: {kind}\n  {}\n\n", numbers.join(", "), erratum.reason);
    }
    for ruling in data.errata.ruling.iter().filter(|ruling| ruling.specs.contains(&spec.pin.name)) {
        text += &format!("{}\n  {}\n  Why: {}\n\n", ruling.subject, ruling.ruling, ruling.reason);
    }
    if text.is_empty() { format!("{} has no errata\n", spec.name) } else { text }
}

/// The lines that differ, among a few that do not. Empty if the texts are equal.
pub(super) fn difference(old: &str, new: &str) -> String {
    let diff = TextDiff::from_lines(old, new);
    let steps: Vec<_> = diff.grouped_ops(3).into_iter().flatten().collect();
    let lines = steps.iter().flat_map(|step| diff.iter_changes(step)).map(|change| {
        let sign = match change.tag() {
            ChangeTag::Delete => '-',
            ChangeTag::Insert => '+',
            ChangeTag::Equal => ' ',
        };
        format!("  {sign} {}\n", visible(change.value().trim_end_matches('\n')))
    });
    lines.collect()
}

/// A line with its tabs and its trailing spaces shown.
pub(super) fn visible(line: &str) -> String {
    let words = line.trim_end_matches(' ');
    words.replace('\t', "→") + &"·".repeat(line.len() - words.len())
}

fn part(title: &str, text: &str) -> String {
    let lines: String = text.lines().map(|line| format!("    {}\n", visible(line))).collect();
    titled(title, if lines.is_empty() { "    (nothing)\n" } else { &lines })
}

pub(super) fn titled(title: &str, lines: &str) -> String {
    if lines.is_empty() { String::new() } else { format!("\n{title}:\n{lines}") }
}
