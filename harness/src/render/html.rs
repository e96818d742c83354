//! One self-contained page. Its filters are check boxes read by CSS, so it needs no script.

use similar::{ChangeTag, TextDiff};

use super::escaped;
use super::text::{summary, visible};
use crate::outcome::{Outcome, Report, Tally, Verdict};

const STYLE: &str = include_str!("report.css");

pub(crate) fn report(report: &Report) -> String {
    let (spec, processor, tally) =
        (escaped(&report.spec), escaped(&report.processor), report.tally());
    let sections: String = report.sections().map(section).collect();
    let stale = report
        .stale_errata
        .iter()
        .map(|e| format!("<p class=\"stale\">Stale erratum: {}</p>\n", escaped(e)));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Conformance to {spec}</title>
<style>
{STYLE}{filter_rules}</style>
</head>
<body>
<header>
<h1>Conformance to {spec}</h1>
<p>Processor: <code>{processor}</code></p>
<p>{summary}</p>
{stale}{bar}
</header>
<fieldset>
<legend>Filter by verdict</legend>
{filters}</fieldset>
<main>
{sections}</main>
</body>
</html>
"#,
        summary = summary(tally),
        stale = stale.collect::<String>(),
        bar = bar(tally),
        filters = Verdict::ALL.map(|verdict| filter(verdict, tally)).concat(),
        filter_rules = Verdict::ALL.map(filter_rule).concat(),
    )
}

fn filter(verdict: Verdict, tally: Tally) -> String {
    let (name, count) = (verdict.name(), tally.count(verdict));
    let input = format!(r#"<input type="checkbox" id="show-{name}" checked>"#);
    format!("<label class=\"{name}\">{input} <span class=\"badge\">{name}</span> {count}</label>\n")
}

/// Shows the examples with a verdict, and the sections that have one, while its box is ticked.
fn filter_rule(verdict: Verdict) -> String {
    let name = verdict.name();
    format!(
        "body:has(#show-{name}:checked) :is(.example.{name}, .has-{name}) {{ display: block; }}\n"
    )
}

fn present(tally: Tally) -> impl Iterator<Item = (&'static str, usize)> {
    let counts =
        Verdict::ALL.into_iter().map(move |verdict| (verdict.name(), tally.count(verdict)));
    counts.filter(|&(_, count)| count > 0)
}

fn bar(tally: Tally) -> String {
    let label = present(tally)
        .map(|(name, count)| format!("{count} {name}"))
        .collect::<Vec<_>>()
        .join(", ");
    let parts = present(tally)
        .map(|(name, count)| format!(r#"<span class="{name}" style="flex: {count}"></span>"#));
    format!(
        r#"<span class="bar" role="img" aria-label="{label}" title="{label}">{}</span>"#,
        parts.collect::<String>()
    )
}

fn section((title, outcomes): (&str, &[Outcome])) -> String {
    let tally: Tally = outcomes.iter().sum();
    let classes: String = present(tally).map(|(name, _)| format!(" has-{name}")).collect();
    let (total, fails) = (tally.total(), tally.count(Verdict::Fails));
    let count =
        if fails > 0 { format!("<b>{fails} of {total} fail</b>") } else { total.to_string() };
    let head = format!(
        "<span>{}</span>{}<span class=\"count\">{count}</span>",
        escaped(title),
        bar(tally)
    );
    let examples: String = outcomes.iter().map(example).collect();
    format!(
        "<details class=\"section{classes}\">\n<summary>{head}</summary>\n{examples}</details>\n"
    )
}

fn example(outcome: &Outcome) -> String {
    let Outcome { number, line, .. } = outcome;
    let (verdict, open) = (outcome.verdict.name(), if outcome.fails() { " open" } else { "" });
    let note =
        outcome.note.as_ref().map(|note| format!("<p>{}</p>\n", escaped(note))).unwrap_or_default();
    let (expected, actual) = marked(&shown(outcome.standard()), &shown(&outcome.actual));
    let mut panes = pane("Input", &escaped(&shown(&outcome.input)));
    if outcome.corrected.is_some() {
        panes += &(pane("As printed", &escaped(&shown(&outcome.expected)))
            + &pane("Expected instead", &expected));
    } else {
        panes += &pane("Expected", &expected);
    }
    panes += &pane("Actual", &actual);
    format!(
        "<details class=\"example {verdict}\" id=\"example-{number}\"{open}>\n<summary>Example {number} \
         <span class=\"badge\">{verdict}</span> <small>line {line}</small></summary>\n\
         {note}<div class=\"panes\">{panes}</div>\n</details>\n"
    )
}

fn shown(text: &str) -> String {
    text.lines().map(|line| visible(line) + "\n").collect()
}

fn pane(title: &str, html: &str) -> String {
    format!("<figure><figcaption>{title}</figcaption><pre>\n{html}</pre></figure>")
}

/// Both texts as HTML, each with the words marked that the other lacks.
fn marked(expected: &str, actual: &str) -> (String, String) {
    let (old, new) = (tokens(expected), tokens(actual));
    let diff = TextDiff::from_slices(&old, &new);
    let changes: Vec<_> = diff.iter_all_changes().collect();
    let (mut left, mut right) = (String::new(), String::new());
    for run in changes.chunk_by(|a, b| a.tag() == b.tag()) {
        let text = escaped(&run.iter().map(|change| change.value()).collect::<String>());
        match run[0].tag() {
            ChangeTag::Delete => left += &format!("<del>{text}</del>"),
            ChangeTag::Insert => right += &format!("<ins>{text}</ins>"),
            ChangeTag::Equal => {
                left += &text;
                right += &text;
            }
        }
    }
    (left, right)
}

/// Words, and every other character on its own.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let word = text.len() - text.trim_start_matches(char::is_alphanumeric).len();
        let (token, rest) = text.split_at(word.max(first.len_utf8()));
        tokens.push(token);
        text = rest;
    }
    tokens
}
