//! Our own examples: the spec's format, with options, files, diagnostics and the requirements
//! that they check. docs/harness.md describes it.

mod book;
mod check;
mod parse;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::data::Data;
use crate::error::Result;
use crate::outcome::{Outcome, Report, Verdict};
use crate::processor::{self, Choice, Files};
use check::{Check, Noted, Product, TREE};

/// What `--spec` calls them.
pub(crate) const NAME: &str = "own";

/// How an example is run.
#[derive(Debug, Clone, Default)]
struct Setup {
    /// It must pass in each. None means the default.
    dialects: Vec<String>,
    options: Vec<Choice>,
    /// With any, the example is built as a book.
    formats: Vec<String>,
    edition: Option<String>,
    seed: u64,
}

#[derive(Debug, Default)]
pub(crate) struct Example {
    pub number: usize,
    /// The stem of its file.
    topic: String,
    /// Its heading as a slug, unique in the topic.
    name: String,
    pub file: String,
    pub line: usize,
    /// The ids of the requirements that it checks.
    pub requirements: Vec<String>,
    setup: Setup,
    input: String,
    files: Files,
    checks: Vec<Check>,
    diagnostics: Vec<Noted>,
    /// Whether the build must end with no output.
    is_refused: bool,
    outcome: OnceLock<Outcome>,
}

pub(crate) fn read(data: &Data) -> Result<Vec<Example>> {
    let mut examples = Vec::new();
    for file in data.files("examples")? {
        examples.extend(parse::examples(&file)?);
    }
    (1..).zip(&mut examples).for_each(|(number, example)| example.number = number);
    Ok(examples)
}

pub(crate) fn report(examples: &[Example]) -> Report {
    run_all(examples);
    report_so_far(examples)
}

pub(crate) fn run_all(examples: &[Example]) {
    // Plain threads: a build uses rayon, whose waiting workers would pick up further examples.
    let next = AtomicUsize::new(0);
    let work = || {
        while let Some(example) = examples.get(next.fetch_add(1, Ordering::Relaxed)) {
            example.outcome();
        }
    };
    let threads = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| (0..threads).for_each(|_| drop(scope.spawn(work))));
}

/// The examples that have been run.
pub(crate) fn report_so_far(examples: &[Example]) -> Report {
    let outcomes = examples.iter().filter_map(|example| example.outcome.get()).cloned().collect();
    let (spec, processor) = (NAME.to_owned(), "markua".to_owned());
    Report { spec, processor, outcomes, stale_errata: Vec::new() }
}

/// Why an example fails, and the two texts that show it.
#[derive(Debug, Default)]
struct Miss {
    why: String,
    expected: String,
    actual: String,
}

impl From<String> for Miss {
    fn from(why: String) -> Self {
        Self { why, ..Self::default() }
    }
}

impl Example {
    pub fn key(&self) -> String {
        format!("{}::{}", self.topic, self.name)
    }

    /// Runs it, the first time that it is asked.
    pub fn outcome(&self) -> &Outcome {
        self.outcome.get_or_init(|| {
            let expected: String = self.checks.iter().map(Check::shown).collect();
            let (verdict, note, expected, actual) = match self.run_in_each_dialect() {
                Ok(actual) if actual == expected => (Verdict::Exact, None, expected, actual),
                Ok(actual) => (Verdict::Contained, None, expected, actual),
                Err(Miss { why, expected, actual }) => {
                    (Verdict::Fails, Some(why), expected, actual)
                }
            };
            Outcome {
                number: self.number,
                key: self.key(),
                section: self.topic.clone(),
                file: self.file.clone(),
                line: self.line,
                input: self.input.clone(),
                corrected: None,
                has_needless_erratum: false,
                verdict,
                note,
                expected,
                actual,
            }
        })
    }

    fn run_in_each_dialect(&self) -> Result<String, Miss> {
        let default = [markua::Dialect::default().to_string()];
        let dialects =
            if self.setup.dialects.is_empty() { &default[..] } else { &self.setup.dialects };
        dialects.iter().try_fold(String::new(), |_, dialect| {
            let named = |miss: Miss| Miss { why: format!("In {dialect}: {}", miss.why), ..miss };
            self.run(dialect).map_err(named)
        })
    }

    /// The fragment, if all is as expected. A book is too large to keep.
    fn run(&self, dialect: &str) -> Result<String, Miss> {
        let is_book = !self.setup.formats.is_empty();
        let product = processor::guarded(|| {
            if is_book { book::build(self, dialect) } else { self.convert(dialect) }
        })??;
        product.expect_diagnostics(&self.diagnostics)?;
        match (self.is_refused, product.files.is_empty()) {
            (true, false) => return Err("the build should have been refused".to_owned().into()),
            (false, true) => return Err("the build gave no output".to_owned().into()),
            _ => self.checks.iter().try_for_each(|check| check.apply(&product))?,
        }
        Ok(product.files.into_values().next().filter(|_| !is_book).unwrap_or_default())
    }

    fn convert(&self, dialect: &str) -> Result<Product, String> {
        let choices = self.setup.options.iter();
        let options =
            choices.fold(processor::options(dialect)?, |options, choice| choice.apply(options));
        let fragment = markua::to_html(&self.input, &options, &self.files);
        let diagnostics = fragment.diagnostics.iter().map(|diagnostic| {
            let before = self.input.get(..diagnostic.span.start()).unwrap_or_default();
            Noted {
                code: diagnostic.code.to_owned(),
                file: None,
                line: before.split('\n').count(),
                column: before.rsplit('\n').next().map(|line| line.chars().count() + 1),
                message: diagnostic.message.clone(),
            }
        });
        let diagnostics = diagnostics.collect();
        let tree = crate::render::json(&markua_grammar::parse(&self.input, &options));
        let files = [("fragment.html".to_owned(), fragment.html), (TREE.to_owned(), tree)].into();
        Ok(Product { files, diagnostics })
    }
}
