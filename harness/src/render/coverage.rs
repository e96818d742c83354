//! The audit for a terminal.

use super::table::table;
use crate::audit::{Entry, SectionCoverage, Status};
use crate::outcome::Verdict;

pub(crate) fn overview(spec: &str, sections: &[SectionCoverage]) -> String {
    let examples = ["examples", "as printed", "by erratum", "fail", "ours", "requirements"];
    let columns: Vec<_> = examples.into_iter().chain(Status::ALL.map(Status::name)).collect();
    let row = |covered: &SectionCoverage| {
        let (total, count) = (covered.upstream.total(), |verdict| covered.upstream.count(verdict));
        let (printed, fail) =
            (count(Verdict::Exact) + count(Verdict::Contained), count(Verdict::Fails));
        let counts = [
            total,
            printed,
            total - printed - fail,
            fail,
            covered.own_examples,
            covered.requirements.len(),
        ];
        let statuses = Status::ALL.map(|status| covered.count(status));
        (covered.section.title.clone(), counts.into_iter().chain(statuses).collect())
    };
    let rows: Vec<_> = sections.iter().map(row).collect();
    let mut text = format!("Coverage of {spec}\n\n{}", table(&columns, &rows));
    if sections.iter().any(|covered| covered.count(Status::Unproven) > 0) {
        text += "Unproven: named only by Rust tests. `make coverage` runs them, and counts those that pass.\n";
    }
    text
}

/// The requirements that `is_listed` picks, in their own words, under their sections.
pub(crate) fn listing(sections: &[SectionCoverage], is_listed: impl Fn(&Entry) -> bool) -> String {
    let section = |covered: &SectionCoverage| {
        let entries: String =
            covered.requirements.iter().filter(|e| is_listed(e)).map(entry).collect();
        super::text::titled(&covered.section.title, &entries)
    };
    sections.iter().map(section).collect()
}

fn entry(entry: &Entry) -> String {
    let rule = entry.requirement;
    let detail = match entry.waiver {
        Some(reason) if entry.status == Status::Waived => format!(" ({reason})"),
        _ if entry.named_by.is_empty() => String::new(),
        _ => format!(" ({})", entry.named_by.join(", ")),
    };
    let (status, kind) = (entry.status.name(), rule.kind.name());
    format!("  {} {status}{detail}, {kind}, line {}\n      {}\n", rule.id, rule.line, rule.words)
}
