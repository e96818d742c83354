//! The `markua-harness` program.

mod args;
mod coverage;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use crate::audit::evidence::Evidence;
use crate::data::Data;
use crate::error::{Error, Result};
use crate::fetch::{Sources, fetch};
use crate::judge::{Judge, Subject};
use crate::outcome::{Outcome, Report};
use crate::program::Program;
use crate::spec::{Spec, absence};
use crate::update::Update;
use crate::{own, render};
use args::{Args, Command, DataFormat, ReportFormat, Target};

/// What a command has to say.
struct Answer {
    text: String,
    is_success: bool,
    /// For standard error, after the text. Any makes the exit code 1.
    faults: Vec<String>,
}

impl Answer {
    fn new(text: String) -> Self {
        Self { text, is_success: true, faults: Vec::new() }
    }
}

/// Runs the `markua-harness` program on the arguments of this process.
///
/// The exit code is 1 when an example or a check fails, and 2 when nothing could be tested.
pub fn run() -> ExitCode {
    let command = Args::parse().command;
    let answer =
        Data::find().and_then(|data| dispatch(&data, command)).and_then(
            |answer| match io::stdout().write_all(answer.text.as_bytes()) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    Err(Error::about("standard output", error))
                }
                _ => Ok(answer),
            },
        );
    match answer {
        Ok(Answer { is_success, faults, .. }) => {
            faults.iter().for_each(|fault| eprintln!("error: {fault}"));
            ExitCode::from(u8::from(!is_success || !faults.is_empty()))
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn dispatch(data: &Data, command: Command) -> Result<Answer> {
    match command {
        Command::Report { target, format } => report(data, &target, format),
        Command::Show { example, target } => show(data, &target, &example),
        Command::Coverage(request) => coverage::run(data, &request),
        Command::Diff { old, new, format } => diff(data, &old, &new, format),
        Command::Errata { spec } => {
            Ok(Answer::new(render::text::errata(data, &open(data, spec.as_deref())?)))
        }
        Command::Fetch { from, base_url } => {
            Ok(fetch_all(data, from.as_deref(), base_url.as_deref()))
        }
    }
}

fn open(data: &Data, name: Option<&str>) -> Result<Spec> {
    Spec::open(data, name.unwrap_or(&data.pins[0].name))
}

/// The judge of an upstream text, or `None` for our own examples.
fn judge(data: &Data, target: &Target) -> Result<Option<Judge>> {
    let subject = match &target.program {
        Some(command) => {
            Subject::Other(Program { command: command.clone(), time_limit: target.timeout })
        }
        None => Subject::Ours(target.dialect.clone()),
    };
    let (default, is_plain) = (&data.pins[0], matches!(subject, Subject::Ours(None)));
    match target.spec.as_deref() {
        Some(own::NAME) if is_plain => Ok(None),
        Some(own::NAME) => Err(Error::new("our own examples choose their processor and dialect")),
        None if is_plain && !data.upstream().join(default.file_name()).exists() => {
            eprintln!(
                "note: {}\nnote: these are the project's own examples instead",
                absence(data, default)
            );
            Ok(None)
        }
        name => {
            let spec = open(data, name)?;
            if spec.text.examples.is_empty() {
                let advice = "it has no examples; `markua-harness coverage` audits its prose";
                return Err(Error::about(&spec.file, advice));
            }
            Judge::new(data, spec, subject).map(Some)
        }
    }
}

fn report(data: &Data, target: &Target, format: ReportFormat) -> Result<Answer> {
    let (report, is_pinned): (Report, bool) = match judge(data, target)? {
        Some(judge) => (judge.report(), judge.spec.is_pinned),
        None => (own::report(&own::read(data)?), true),
    };
    let text = match format {
        ReportFormat::Text => render::text::report(&report),
        ReportFormat::Json => render::json_report(&report),
        ReportFormat::Html => render::html::report(&report),
        ReportFormat::Junit => render::junit::report(&report),
    };
    let is_success = !report.outcomes.iter().any(Outcome::fails);
    // Another text only borrows the errata of a pinned one, so it need not use them all.
    let faults = if is_pinned { report.stale_errata } else { Vec::new() };
    Ok(Answer { text, is_success, faults })
}

fn show(data: &Data, target: &Target, wanted: &str) -> Result<Answer> {
    let is_wanted = |number: usize, key: &str| wanted == key || wanted.parse() == Ok(number);
    let (outcome, count) = match judge(data, target)? {
        Some(judge) => {
            let examples = &judge.spec.text.examples;
            (
                examples.iter().find(|e| is_wanted(e.number, &e.key)).map(|e| judge.judge(e)),
                examples.len(),
            )
        }
        None => {
            let examples = own::read(data)?;
            let found = examples.iter().find(|e| is_wanted(e.number, &e.key()));
            (found.map(|example| example.outcome().clone()), examples.len())
        }
    };
    let missing =
        || Error::new(format!("there is no example {wanted}; they run from 1 to {count}"));
    let outcome = outcome.ok_or_else(missing)?;
    Ok(Answer { is_success: !outcome.fails(), ..Answer::new(render::text::example(&outcome)) })
}

fn diff(data: &Data, old: &str, new: &str, format: DataFormat) -> Result<Answer> {
    let (old, new) = (Spec::open(data, old)?, Spec::open(data, new)?);
    let evidence = Evidence::unrun(data, &own::read(data)?)?;
    let update = Update::between(data, old, new, &evidence)?;
    Ok(Answer::new(match format {
        DataFormat::Text => render::update::update(&update),
        DataFormat::Json => render::json(&update),
    }))
}

fn fetch_all(data: &Data, folder: Option<&Path>, base_url: Option<&str>) -> Answer {
    let sources = Sources { folder, base_url: base_url.filter(|url| !url.is_empty()) };
    let mut answer = Answer::new(String::new());
    for pin in &data.pins {
        match fetch(data, pin, &sources) {
            Ok(status) => answer.text += &format!("{}: {status}\n", pin.name),
            Err(error) => answer.faults.push(format!("{}: {error}", pin.name)),
        }
    }
    answer
}
