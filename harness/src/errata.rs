//! Where a text is wrong, assumes an option, or has been overtaken. Errata are data: they name an
//! example by its key and hold none of its text.

use serde::Deserialize;

use crate::data::File;
use crate::error::{Error, Result};
use crate::pin::Pin;

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Errata {
    pub erratum: Vec<Erratum>,
    pub fixture: Vec<Fixture>,
    pub ruling: Vec<Ruling>,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Erratum {
    pub specs: Vec<String>,
    pub examples: Vec<String>,
    pub reason: String,
    /// The one option under which the examples pass, as on the command line.
    pub option: Option<String>,
    /// Edits that correct the expectation: what stands there, and what should.
    #[serde(default)]
    pub replace: Vec<(String, String)>,
    pub superseded: Option<Superseded>,
}

/// A rule that a later text changed, where that text has no example with the same input.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Superseded {
    /// The section of the later text that has the rule.
    pub section: String,
    /// For each example, the fingerprint of the HTML that the later rule gives.
    pub answers: Vec<String>,
}

/// A file that examples refer to, whose content is the input of another example.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Fixture {
    pub specs: Vec<String>,
    pub locations: Vec<String>,
    pub input_of: String,
}

/// A decision where the prose is silent or disagrees with itself.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ruling {
    pub specs: Vec<String>,
    pub subject: String,
    pub ruling: String,
    pub reason: String,
}

impl Errata {
    pub fn read(files: &[File], pins: &[Pin]) -> Result<Self> {
        let mut all = Self::default();
        for file in files {
            let errata: Self = file.toml()?;
            errata.validate(pins).map_err(|message| Error::about(&file.name, message))?;
            all.erratum.extend(errata.erratum);
            all.fixture.extend(errata.fixture);
            all.ruling.extend(errata.ruling);
        }
        Ok(all)
    }

    fn validate(&self, pins: &[Pin]) -> Result<(), String> {
        let mut specs = (self.erratum.iter().flat_map(|erratum| &erratum.specs))
            .chain(self.fixture.iter().flat_map(|fixture| &fixture.specs))
            .chain(self.ruling.iter().flat_map(|ruling| &ruling.specs));
        match specs.find(|name| pins.iter().all(|pin| pin.name != **name)) {
            Some(name) => Err(format!("`{name}` is not a pinned text")),
            None => self.erratum.iter().try_for_each(Erratum::validate),
        }
    }

    pub fn of<'a>(&'a self, pin: &'a Pin) -> impl Iterator<Item = &'a Erratum> {
        self.erratum.iter().filter(|erratum| erratum.specs.contains(&pin.name))
    }
}

impl Erratum {
    fn validate(&self) -> Result<(), String> {
        let amends = self.option.is_some() || !self.replace.is_empty();
        let answers = self.superseded.as_ref().map(|later| later.answers.len());
        let fault = if self.reason.trim().is_empty() {
            "needs a reason"
        } else if amends == answers.is_some() {
            "needs either `option` or `replace`, or else `superseded`"
        } else if answers.is_some_and(|answers| answers != self.examples.len()) {
            "needs one answer for each example"
        } else {
            return Ok(());
        };
        Err(format!("the erratum for {} {fault}", self.examples.join(", ")))
    }

    /// `{line 4}` in a replacement is that line of the input, which is not ours to quote.
    pub fn corrected(&self, input: &str, expected: &str) -> String {
        let replace = |text: String, (from, to): &(String, String)| text.replace(from, to);
        let fill = |text: String, (line, number): (&str, usize)| {
            text.replace(&format!("{{line {number}}}"), line.trim())
        };
        input.lines().zip(1..).fold(self.replace.iter().fold(expected.to_owned(), replace), fill)
    }

    /// The fingerprint that the later rule gives for the example `key`.
    pub fn later_answer(&self, key: &str) -> Option<&str> {
        let index = self.examples.iter().position(|example| example == key)?;
        Some(&self.superseded.as_ref()?.answers[index])
    }
}
