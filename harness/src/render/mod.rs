//! Results as text, JSON, JUnit and HTML. Nothing is decided here.

pub(crate) mod coverage;
pub(crate) mod html;
pub(crate) mod junit;
mod table;
pub(crate) mod text;
pub(crate) mod update;

use serde::Serialize;
use serde_json::json;

use crate::outcome::{Report, Tally};

pub(crate) fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("all keys are strings") + "\n"
}

pub(crate) fn json_report(report: &Report) -> String {
    let sections = report.sections().map(
        |(title, outcomes)| json!({ "title": title, "verdicts": outcomes.iter().sum::<Tally>() }),
    );
    json(&json!({
        "spec": report.spec,
        "processor": report.processor,
        "total": report.tally(),
        "sections": sections.collect::<Vec<_>>(),
        "examples": report.outcomes,
        "stale_errata": report.stale_errata,
    }))
}

/// Text that is safe in HTML and XML. XML forbids most control characters even as references, so
/// they become their pictures.
fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\n' | '\t' => safe.push(c),
            '\0'..' ' => safe.extend(char::from_u32(0x2400 + u32::from(c))),
            '\u{fffe}' | '\u{ffff}' => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(c),
        }
    }
    safe
}
