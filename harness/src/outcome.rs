//! What running examples gives.

use std::iter::Sum;

use serde::Serialize;
use serde::ser::SerializeMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Exact,
    Contained,
    Option,
    Corrected,
    Superseded,
    Fails,
}

impl Verdict {
    pub const ALL: [Self; 6] = [
        Self::Exact,
        Self::Contained,
        Self::Option,
        Self::Corrected,
        Self::Superseded,
        Self::Fails,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Contained => "contained",
            Self::Option => "option",
            Self::Corrected => "corrected",
            Self::Superseded => "superseded",
            Self::Fails => "fails",
        }
    }

    /// The verdict on an output, errata aside.
    pub fn of(expected: &str, actual: &str) -> Self {
        if expected == actual {
            Self::Exact
        } else if crate::contains(expected, actual) {
            Self::Contained
        } else {
            Self::Fails
        }
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Outcome {
    pub number: usize,
    pub key: String,
    pub section: String,
    pub file: String,
    pub line: usize,
    pub verdict: Verdict,
    /// The option, the erratum's reason, or what went wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    pub input: String,
    /// As printed.
    pub expected: String,
    /// What an erratum or a later text expects instead.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub corrected: Option<String>,
    pub actual: String,
    /// Whether it has an erratum, or part of one, that it passes without.
    #[serde(skip)]
    pub has_needless_erratum: bool,
}

impl Outcome {
    pub fn fails(&self) -> bool {
        self.verdict == Verdict::Fails
    }

    /// What the output was held against.
    pub fn standard(&self) -> &str {
        self.corrected.as_deref().unwrap_or(&self.expected)
    }
}

/// How many examples got each verdict.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Tally([usize; Verdict::ALL.len()]);

impl Tally {
    pub fn count(&self, verdict: Verdict) -> usize {
        self.0[verdict as usize]
    }

    pub fn total(&self) -> usize {
        self.0.iter().sum()
    }
}

impl<'a> Sum<&'a Outcome> for Tally {
    fn sum<I: Iterator<Item = &'a Outcome>>(outcomes: I) -> Self {
        let mut tally = Self::default();
        outcomes.for_each(|outcome| tally.0[outcome.verdict as usize] += 1);
        tally
    }
}

impl Serialize for Tally {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("examples", &self.total())?;
        for verdict in Verdict::ALL {
            map.serialize_entry(verdict.name(), &self.count(verdict))?;
        }
        map.end()
    }
}

/// One processor's results on one text.
#[derive(Debug)]
pub(crate) struct Report {
    pub spec: String,
    pub processor: String,
    /// In the order of the text.
    pub outcomes: Vec<Outcome>,
    /// Errata that no longer apply. On a pinned text they fail the run.
    pub stale_errata: Vec<String>,
}

impl Report {
    pub fn sections(&self) -> impl Iterator<Item = (&str, &[Outcome])> {
        let runs = self.outcomes.chunk_by(|a, b| a.section == b.section);
        runs.map(|outcomes| (outcomes[0].section.as_str(), outcomes))
    }

    pub fn tally(&self) -> Tally {
        self.outcomes.iter().sum()
    }
}
