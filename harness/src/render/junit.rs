//! JUnit XML: a suite for each section and a test case for each example.

use super::{escaped, text};
use crate::outcome::{Outcome, Report, Tally, Verdict};

pub(crate) fn report(report: &Report) -> String {
    let suite = |(title, outcomes): (&str, &[Outcome])| {
        let cases: String = outcomes.iter().map(|outcome| case(&report.spec, outcome)).collect();
        format!(
            "  <testsuite {}>\n{cases}  </testsuite>\n",
            attributes(title, outcomes.iter().sum())
        )
    };
    let suites: String = report.sections().map(suite).collect();
    let all = attributes(&report.spec, report.tally());
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {all}>\n{suites}</testsuites>\n"
    )
}

fn attributes(name: &str, tally: Tally) -> String {
    let (tests, failures) = (tally.total(), tally.count(Verdict::Fails));
    format!(r#"name="{}" tests="{tests}" failures="{failures}" errors="0""#, escaped(name))
}

fn case(spec: &str, outcome: &Outcome) -> String {
    let note = outcome.note.as_deref().map(escaped);
    let detail = if outcome.fails() {
        let message =
            note.unwrap_or_else(|| "the output does not contain the expected HTML".to_owned());
        format!(r#"<failure message="{message}">{}</failure>"#, escaped(&text::example(outcome)))
    } else {
        let note = note.map(|note| format!(": {note}")).unwrap_or_default();
        format!("<system-out>{}{note}</system-out>", outcome.verdict.name())
    };
    let (class, file) = (escaped(&format!("{spec}.{}", outcome.section)), escaped(&outcome.file));
    let Outcome { number, line, .. } = outcome;
    let names =
        format!(r#"name="example {number}" classname="{class}" file="{file}" line="{line}""#);
    format!("    <testcase {names}>{detail}</testcase>\n")
}
