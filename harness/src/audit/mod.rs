//! Which requirements of a text are tested, waived or untested.

pub(crate) mod evidence;
pub(crate) mod floor;
mod rust_tests;

use std::collections::BTreeSet;

use serde::Serialize;

use crate::outcome::{Report, Tally, Verdict};
use crate::spec::Spec;
use crate::text::{Requirement, Section};
use evidence::{Evidence, Source, Standing};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    /// An example or test of ours names it, ran, and passed.
    Tested,
    /// It is inherited from CommonMark, and every upstream example of its section passes.
    Upstream,
    Waived,
    /// Only Rust tests name it, and no log shows that they passed.
    Unproven,
    Untested,
}

impl Status {
    pub const ALL: [Self; 5] =
        [Self::Tested, Self::Upstream, Self::Waived, Self::Unproven, Self::Untested];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tested => "tested",
            Self::Upstream => "upstream",
            Self::Waived => "waived",
            Self::Unproven => "unproven",
            Self::Untested => "untested",
        }
    }
}

#[derive(Serialize)]
pub(crate) struct Entry<'a> {
    #[serde(flatten)]
    pub requirement: &'a Requirement,
    pub status: Status,
    pub named_by: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waiver: Option<&'a str>,
}

#[derive(Serialize)]
pub(crate) struct SectionCoverage<'a> {
    #[serde(flatten)]
    pub section: &'a Section,
    pub upstream: Tally,
    /// How many of our examples name a requirement of this section.
    pub own_examples: usize,
    pub requirements: Vec<Entry<'a>>,
}

impl SectionCoverage<'_> {
    pub fn count(&self, status: Status) -> usize {
        self.requirements.iter().filter(|entry| entry.status == status).count()
    }
}

/// Every section of `spec` that has an example or a requirement. `report` is of the same text.
pub(crate) fn coverage<'a>(
    spec: &'a Spec,
    report: &Report,
    evidence: &'a Evidence,
) -> Vec<SectionCoverage<'a>> {
    let text = &spec.text;
    let cover = |(index, section): (usize, &'a Section)| {
        let examples =
            text.examples.iter().zip(&report.outcomes).filter(|(e, _)| e.section == index);
        let upstream: Tally = examples.map(|(_, outcome)| outcome).sum();
        let is_shown =
            !section.is_extension && upstream.total() > 0 && upstream.count(Verdict::Fails) == 0;
        let fallback = if is_shown { Status::Upstream } else { Status::Untested };
        let requirements: Vec<_> =
            text.requirements.iter().filter(|r| r.section == index).collect();
        let claims = requirements.iter().flat_map(|requirement| evidence.claims(&requirement.id));
        let own: BTreeSet<_> =
            claims.filter(|c| c.source == Source::Example).map(|c| &c.place).collect();
        let requirements = requirements.into_iter().map(|r| entry(r, evidence, fallback)).collect();
        SectionCoverage { section, upstream, own_examples: own.len(), requirements }
    };
    let sections = text.sections.iter().enumerate().map(cover);
    sections.filter(|section| section.upstream.total() + section.requirements.len() > 0).collect()
}

fn entry<'a>(requirement: &'a Requirement, evidence: &'a Evidence, fallback: Status) -> Entry<'a> {
    let waiver = evidence.waiver(&requirement.id);
    let status = match evidence.standing(&requirement.id) {
        Some(Standing::Passed) => Status::Tested,
        Some(Standing::Failed) => Status::Untested,
        Some(Standing::Unknown) => Status::Unproven,
        None if waiver.is_some() => Status::Waived,
        None => fallback,
    };
    let named_by =
        evidence.claims(&requirement.id).iter().map(|claim| claim.place.as_str()).collect();
    Entry { requirement, status, named_by, waiver }
}
