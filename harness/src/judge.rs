//! Running the examples of a text and giving each its verdict.

use markua::Options;
use rayon::prelude::*;

use crate::compare::{contains, fingerprint};
use crate::data::Data;
use crate::errata::Erratum;
use crate::error::{Error, Result};
use crate::outcome::{Outcome, Report, Verdict};
use crate::processor::{self, Choice, Files};
use crate::program::Program;
use crate::spec::Spec;
use crate::text::Example;

/// What is being tested.
pub(crate) enum Subject {
    /// Our processor, in this dialect or else the text's.
    Ours(Option<String>),
    Other(Program),
}

pub(crate) struct Judge {
    errata: Vec<Erratum>,
    pub spec: Spec,
    successor: Option<Spec>,
    subject: Subject,
    files: Files,
}

impl Judge {
    pub fn new(data: &Data, spec: Spec, subject: Subject) -> Result<Self> {
        let successor = spec.pin.successor.as_deref().and_then(|name| data.pin(name));
        let successor = successor.map(|pin| Spec::pinned(data, pin)).transpose()?.flatten();
        let mut files = Files::default();
        for fixture in data.errata.fixture.iter().filter(|f| f.specs.contains(&spec.pin.name)) {
            let Some(source) = spec.text.example(&fixture.input_of) else { continue };
            let file = |location: &String| (location.clone(), source.input.clone().into_bytes());
            files.0.extend(fixture.locations.iter().map(file));
        }
        let errata = data.errata.of(&spec.pin).cloned().collect();
        let judge = Self { errata, spec, successor, subject, files };
        match &judge.subject {
            Subject::Other(program) => {
                program.probe().map_err(|e| Error::about(&program.command, e))?
            }
            Subject::Ours(Some(_)) => drop(judge.options().map_err(Error::new)?),
            Subject::Ours(None) => {}
        }
        Ok(judge)
    }

    pub fn report(&self) -> Report {
        let outcomes: Vec<_> = self.spec.text.examples.par_iter().map(|e| self.judge(e)).collect();
        let stale_errata = match self.subject {
            Subject::Ours(None) => self.stale_errata(&outcomes),
            _ => Vec::new(),
        };
        Report { spec: self.spec.name.clone(), processor: self.processor(), outcomes, stale_errata }
    }

    pub fn processor(&self) -> String {
        match &self.subject {
            Subject::Ours(_) => format!("markua html --dialect {}", self.dialect()),
            Subject::Other(program) => program.command.clone(),
        }
    }

    pub fn judge(&self, example: &Example) -> Outcome {
        let mut outcome = self.trial(example, None, None);
        let erratum = self.errata.iter().find(|e| e.examples.contains(&example.key));
        if !outcome.fails() {
            // Containment lets an omission pass as printed, so its correction is still of use.
            let adds = |it: &&Erratum| {
                !contains(&it.corrected(&example.input, &example.expected), &example.expected)
            };
            let stricter = erratum.filter(adds).map(|erratum| self.by_erratum(example, erratum));
            outcome.has_needless_erratum = erratum.is_some();
            return stricter.filter(|stricter| !stricter.fails()).unwrap_or(outcome);
        }
        if outcome.note.is_some() {
            return outcome;
        }
        match erratum {
            Some(erratum) if erratum.superseded.is_some() => self.by_later_rule(outcome, erratum),
            Some(erratum) => self.by_erratum(example, erratum),
            None => self.by_later_example(outcome),
        }
    }

    /// One run, held against the printed expectation or a corrected one.
    fn trial(&self, example: &Example, option: Option<&str>, corrected: Option<String>) -> Outcome {
        let (actual, mut note) = match self.convert(&example.input, option) {
            Ok(actual) => (actual, None),
            Err(why) => (String::new(), Some(why)),
        };
        let mut verdict = Verdict::of(corrected.as_ref().unwrap_or(&example.expected), &actual);
        let is_ours = matches!(self.subject, Subject::Ours(None));
        if verdict == Verdict::Contained
            && self.spec.pin.byte_for_byte
            && self.spec.is_pinned
            && is_ours
        {
            note = Some("this text must be matched byte for byte".to_owned());
        }
        if note.is_some() {
            verdict = Verdict::Fails;
        }
        Outcome {
            number: example.number,
            key: example.key.clone(),
            section: self.spec.text.sections[example.section].title.clone(),
            file: self.spec.file.clone(),
            line: example.line,
            input: example.input.clone(),
            expected: example.expected.clone(),
            has_needless_erratum: false,
            verdict,
            note,
            corrected,
            actual,
        }
    }

    fn by_erratum(&self, example: &Example, erratum: &Erratum) -> Outcome {
        // The options are those of our program, so no other is given them.
        let option = erratum.option.as_deref().filter(|_| matches!(self.subject, Subject::Ours(_)));
        let corrected = (!erratum.replace.is_empty())
            .then(|| erratum.corrected(&example.input, &example.expected));
        let mut outcome = self.trial(example, option, corrected.clone());
        if !outcome.fails() {
            outcome.verdict =
                if corrected.is_some() { Verdict::Corrected } else { Verdict::Option };
            outcome.has_needless_erratum = option.is_some()
                && corrected.is_some()
                && !(self.trial(example, option, None).fails()
                    && self.trial(example, None, corrected).fails());
        }
        let with = erratum.option.as_ref().map(|option| format!("With `{option}`. "));
        outcome.note.get_or_insert(with.unwrap_or_default() + &erratum.reason);
        outcome
    }

    fn by_later_example(&self, outcome: Outcome) -> Outcome {
        let Some(later) = &self.successor else {
            let unsure = |name| format!("It may be superseded, but the text of {name} is missing.");
            return Outcome { note: self.spec.pin.successor.as_ref().map(unsure), ..outcome };
        };
        let twin = later.text.examples.iter().find(|example| example.input == outcome.input);
        match twin.filter(|twin| contains(&twin.expected, &outcome.actual)) {
            Some(twin) => Outcome {
                verdict: Verdict::Superseded,
                note: Some(format!(
                    "Example {} of {} gives this input another answer.",
                    twin.number, later.name
                )),
                corrected: Some(twin.expected.clone()),
                ..outcome
            },
            None => outcome,
        }
    }

    fn by_later_rule(&self, outcome: Outcome, erratum: &Erratum) -> Outcome {
        let later = self.spec.pin.successor.as_deref().unwrap_or_default();
        let section = erratum.superseded.as_ref().map_or("", |rule| &rule.section);
        let rule = format!("See \"{section}\" in {later}. {}", erratum.reason);
        let found = fingerprint(&outcome.actual);
        if erratum.later_answer(&outcome.key) == Some(&found) {
            return Outcome { verdict: Verdict::Superseded, note: Some(rule), ..outcome };
        }
        let note =
            format!("The output (fingerprint {found}) is not the later answer either. {rule}");
        Outcome { note: Some(note), ..outcome }
    }

    /// The errata that `outcomes` show to be needless, and those that point at nothing.
    pub fn stale_errata(&self, outcomes: &[Outcome]) -> Vec<String> {
        let needless = outcomes.iter().filter(|outcome| outcome.has_needless_erratum);
        let mut stale: Vec<_> = needless.map(needless_erratum).collect();
        for erratum in &self.errata {
            let lost = erratum.examples.iter().filter(|key| self.spec.text.example(key).is_none());
            stale.extend(
                lost.map(|key| format!("no example has the key {key}: {}", erratum.reason)),
            );
            if let (Some(rule), Some(later)) = (&erratum.superseded, &self.successor)
                && later.text.sections.iter().all(|section| section.title != rule.section)
            {
                stale.push(format!("{} has no section \"{}\"", later.name, rule.section));
            }
        }
        stale
    }

    fn dialect(&self) -> &str {
        match &self.subject {
            Subject::Ours(Some(dialect)) => dialect,
            _ => &self.spec.pin.dialect,
        }
    }

    fn options(&self) -> Result<Options, String> {
        processor::options(self.dialect())
    }

    fn convert(&self, input: &str, option: Option<&str>) -> Result<String, String> {
        if let Subject::Other(program) = &self.subject {
            return program.convert(input);
        }
        let options = match option {
            Some(option) => option.parse::<Choice>()?.apply(self.options()?),
            None => self.options()?,
        };
        processor::guarded(|| markua::to_html(input, &options, &self.files).html)
    }
}

pub(crate) fn needless_erratum(outcome: &Outcome) -> String {
    let Outcome { number, key, .. } = outcome;
    format!("example {number} ({key}) passes without its erratum, which is no longer needed")
}
