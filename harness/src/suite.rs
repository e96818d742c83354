//! Everything that `cargo test` checks, as named cases that any test runner can take.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use crate::audit::evidence::{Evidence, Known};
use crate::audit::floor::Floor;
use crate::data::{Data, in_ci};
use crate::error::Error;
use crate::judge::{Judge, Subject, needless_erratum};
use crate::names::slug;
use crate::outcome::{Outcome, Report};
use crate::pin::Pin;
use crate::spec::{Spec, absence};
use crate::{own, render};

/// The examples of every pinned text that is on this machine, and our own.
///
/// ```
/// let suite = markua_harness::Suite::load()?;
/// assert!(suite.cases().iter().any(|case| case.name().starts_with("own::")));
/// # Ok::<(), markua_harness::Error>(())
/// ```
pub struct Suite {
    data: Data,
    texts: Vec<Run>,
    absent: Vec<Pin>,
    own: Vec<own::Example>,
}

/// One text, and the outcomes of the examples that have been run.
struct Run {
    judge: Judge,
    outcomes: Vec<OnceLock<Outcome>>,
}

/// One test.
pub struct Case<'a> {
    name: String,
    work: Box<dyn Fn() -> Finding + Send + 'a>,
}

/// What a [`Case`] found.
#[derive(Debug)]
#[non_exhaustive]
pub enum Finding {
    /// All is well.
    Passed,
    /// What is wrong, ready to print.
    Failed(String),
    /// What was not tested, and how to get it tested.
    Skipped(String),
    /// Our outputs and verdicts for one section, to be held against a snapshot.
    Snapshot {
        /// The folder under `snapshots/`.
        series: String,
        /// The snapshot's name in it.
        name: String,
        /// Sorted by key, with no numbers in it.
        text: String,
    },
}

impl<'a> Case<'a> {
    fn new(name: String, work: impl Fn() -> Finding + Send + 'a) -> Self {
        Self { name, work: Box::new(work) }
    }

    /// Such as `markua-0.30.17::tabs::example_003`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Runs it.
    pub fn run(&self) -> Finding {
        (self.work)()
    }
}

impl Finding {
    fn from_faults(faults: &[String]) -> Self {
        if faults.is_empty() { Self::Passed } else { Self::Failed(faults.join("\n")) }
    }

    fn of(outcome: &Outcome) -> Self {
        if outcome.fails() {
            Self::Failed(render::text::example(outcome))
        } else if outcome.has_needless_erratum {
            Self::Failed(needless_erratum(outcome))
        } else {
            Self::Passed
        }
    }
}

impl Suite {
    /// Reads the texts and extracts their examples. Nothing is run yet.
    ///
    /// # Errors
    ///
    /// When a text is damaged or does not match its pin, or a file under `spec/` is malformed.
    pub fn load() -> Result<Self, Error> {
        let data = Data::find()?;
        let (mut texts, mut absent) = (Vec::new(), Vec::new());
        for pin in &data.pins {
            match Spec::pinned(&data, pin)? {
                Some(spec) => {
                    let outcomes = vec![OnceLock::new(); spec.text.examples.len()];
                    texts.push(Run {
                        judge: Judge::new(&data, spec, Subject::Ours(None))?,
                        outcomes,
                    });
                }
                None => absent.push(pin.clone()),
            }
        }
        Ok(Self { own: own::read(&data)?, data, texts, absent })
    }

    /// A case for each example, for each section's snapshot, for each text's errata, and the audit.
    pub fn cases(&self) -> Vec<Case<'_>> {
        let mut cases: Vec<_> = self.texts.iter().flat_map(Run::cases).collect();
        cases.extend(self.absent.iter().map(|pin| {
            let message = absence(&self.data, pin);
            // CI cannot be blamed for a text that has no download.
            let is_due = in_ci() && pin.url.is_some();
            let finding = if is_due { Finding::Failed } else { Finding::Skipped };
            Case::new(format!("{}::text_is_present", pin.name), move || finding(message.clone()))
        }));
        cases.extend(self.own.iter().map(|example| {
            Case::new(format!("{}::{}", own::NAME, example.key()), || {
                Finding::of(example.outcome())
            })
        }));
        cases.push(Case::new("audit::names_match_and_coverage_holds".to_owned(), || {
            Finding::from_faults(&self.audit().unwrap_or_else(|error| vec![error.to_string()]))
        }));
        cases
    }

    fn audit(&self) -> Result<Vec<String>, Error> {
        let evidence = Evidence::gather(&self.data, &self.own, None)?;
        let known = Known::of(&self.data, self.texts.iter().map(|run| &run.judge.spec));
        Ok([evidence.unknown_names(&known), Floor::read(&self.data)?.drops(&evidence, &known)]
            .concat())
    }

    /// The verdicts so far, a table for each text, with the default text last.
    pub fn tables(&self) -> String {
        let upstream = self.texts.iter().rev().map(Run::report);
        let reports = [own::report_so_far(&self.own)].into_iter().chain(upstream);
        let run = reports.filter(|report| !report.outcomes.is_empty());
        let skipped =
            self.absent.iter().map(|pin| format!("SKIPPED: {}\n", absence(&self.data, pin)));
        run.map(|report| render::text::verdicts(&report) + "\n").chain(skipped).collect()
    }
}

impl Run {
    fn outcome(&self, number: usize) -> &Outcome {
        let example = &self.judge.spec.text.examples[number - 1];
        self.outcomes[number - 1].get_or_init(|| self.judge.judge(example))
    }

    fn cases(&self) -> Vec<Case<'_>> {
        let Spec { name, text, .. } = &self.judge.spec;
        let mut cases = Vec::new();
        let mut sections = BTreeMap::<String, Vec<usize>>::new();
        for example in &text.examples {
            let (section, number) = (slug(&text.sections[example.section].title), example.number);
            let name = format!("{name}::{section}::example_{number:03}");
            cases.push(Case::new(name, move || Finding::of(self.outcome(number))));
            sections.entry(section).or_default().push(number);
        }
        cases.extend(sections.into_iter().map(|(section, numbers)| {
            Case::new(format!("{name}::{section}::snapshot"), move || {
                self.snapshot(&section, &numbers)
            })
        }));
        cases.push(Case::new(format!("{name}::errata_point_at_something"), || {
            Finding::from_faults(&self.judge.stale_errata(&[]))
        }));
        cases
    }

    fn snapshot(&self, section: &str, numbers: &[usize]) -> Finding {
        let outcomes = numbers.iter().map(|&number| self.outcome(number));
        let by_key: BTreeMap<_, _> = outcomes.map(|outcome| (&outcome.key, outcome)).collect();
        let entry = |o: &&Outcome| format!("=== {} {}\n{}", o.key, o.verdict.name(), o.actual);
        let text = by_key.values().map(entry).collect::<Vec<_>>().join("\n");
        Finding::Snapshot {
            series: self.judge.spec.pin.series().to_owned(),
            name: section.to_owned(),
            text,
        }
    }

    fn report(&self) -> Report {
        Report {
            spec: self.judge.spec.name.clone(),
            processor: self.judge.processor(),
            outcomes: self.outcomes.iter().filter_map(OnceLock::get).cloned().collect(),
            stale_errata: Vec::new(),
        }
    }
}
