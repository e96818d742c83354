//! Everything that names a requirement: our examples, Rust tests and waivers.

use std::collections::{BTreeMap, HashSet};

use rayon::prelude::*;
use serde::Deserialize;

use super::rust_tests;
use crate::data::Data;
use crate::error::{Error, Result};
use crate::own;
use crate::spec::Spec;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Example,
    RustTest,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Failed,
    /// Nothing says how it did.
    Unknown,
    Passed,
}

/// That a test checks a requirement.
#[derive(Debug)]
pub(crate) struct Claim {
    pub place: String,
    pub source: Source,
    standing: Standing,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Waivers {
    waiver: Vec<Waiver>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Waiver {
    ids: Vec<String>,
    reason: String,
}

pub(crate) struct Waived {
    pub file: String,
    pub reason: String,
}

#[derive(Default)]
pub(crate) struct Evidence {
    claims: BTreeMap<String, Vec<Claim>>,
    pub waivers: BTreeMap<String, Waived>,
}

impl Evidence {
    /// Runs the examples. `test_log` is what `cargo test -- --show-output` printed.
    pub fn gather(data: &Data, examples: &[own::Example], test_log: Option<&str>) -> Result<Self> {
        own::run_all(examples);
        let standing = |example: &own::Example| {
            if example.outcome().fails() { Standing::Failed } else { Standing::Passed }
        };
        Self::read(data, examples, standing, test_log)
    }

    /// Who names what, with nothing run.
    pub fn unrun(data: &Data, examples: &[own::Example]) -> Result<Self> {
        Self::read(data, examples, |_| Standing::Unknown, None)
    }

    fn read(
        data: &Data,
        examples: &[own::Example],
        standing: impl Fn(&own::Example) -> Standing,
        test_log: Option<&str>,
    ) -> Result<Self> {
        let mut evidence = Self::default();
        for example in examples {
            for id in &example.requirements {
                let place = format!("{}:{}", example.file, example.line);
                evidence
                    .add(id, Claim { place, source: Source::Example, standing: standing(example) });
            }
        }
        let passed = test_log.map(rust_tests::passed);
        for (id, place) in data.root.iter().flat_map(|root| rust_tests::named(root)) {
            let standing = match &passed {
                Some(passed) if passed.contains(id.as_str()) => Standing::Passed,
                Some(_) => Standing::Failed,
                None => Standing::Unknown,
            };
            evidence.add(&id, Claim { place, source: Source::RustTest, standing });
        }
        evidence.read_waivers(data)?;
        Ok(evidence)
    }

    fn add(&mut self, id: &str, claim: Claim) {
        self.claims.entry(id.to_owned()).or_default().push(claim);
    }

    fn read_waivers(&mut self, data: &Data) -> Result<()> {
        for file in data.files("waivers")? {
            for Waiver { ids, reason } in file.toml::<Waivers>()?.waiver {
                if reason.trim().is_empty() {
                    return Err(Error::about(&file.name, "every waiver needs a reason"));
                }
                let waived = || Waived { file: file.name.clone(), reason: reason.clone() };
                self.waivers.extend(ids.into_iter().map(|id| (id, waived())));
            }
        }
        Ok(())
    }

    pub fn claims(&self, id: &str) -> &[Claim] {
        self.claims.get(id).map_or(&[], Vec::as_slice)
    }

    /// The best that any test says for a requirement.
    pub fn standing(&self, id: &str) -> Option<Standing> {
        self.claims(id).iter().map(|claim| claim.standing).max()
    }

    pub fn waiver(&self, id: &str) -> Option<&str> {
        self.waivers.get(id).map(|waived| waived.reason.as_str())
    }

    pub fn tested(&self) -> impl Iterator<Item = &str> {
        self.claims
            .keys()
            .map(String::as_str)
            .filter(|id| self.standing(id) == Some(Standing::Passed))
    }

    /// A message for each name that matches no requirement.
    pub fn unknown_names(&self, known: &Known) -> Vec<String> {
        let claims =
            self.claims.iter().flat_map(|(id, all)| all.iter().map(move |c| (id, &c.place)));
        let names = claims.chain(self.waivers.iter().map(|(id, waived)| (id, &waived.file)));
        let unknown = names.filter(|(id, _)| known.rules_out(id));
        unknown.map(|(id, place)| format!("{place}: `{id}` matches no requirement")).collect()
    }
}

/// The ids of all pinned texts that are on this machine.
pub(crate) struct Known {
    ids: HashSet<String>,
    /// The prefixes of the texts that are not. Their ids get the benefit of the doubt.
    absent_prefixes: HashSet<String>,
}

impl Known {
    pub fn read(data: &Data) -> Result<Self> {
        let specs = data.pins.par_iter().map(|pin| Spec::pinned(data, pin));
        Ok(Self::of(data, specs.collect::<Result<Vec<_>>>()?.iter().flatten()))
    }

    pub fn of<'a>(data: &Data, specs: impl Iterator<Item = &'a Spec> + Clone) -> Self {
        let absent = data.pins.iter().filter(|pin| specs.clone().all(|spec| spec.name != pin.name));
        let absent_prefixes = absent.map(|pin| pin.prefix.clone()).collect();
        let ids = specs.flat_map(|spec| &spec.text.requirements).map(|r| r.id.clone()).collect();
        Self { ids, absent_prefixes }
    }

    pub fn rules_out(&self, id: &str) -> bool {
        let prefix = id.split('-').next().unwrap_or_default();
        !self.ids.contains(id) && !self.absent_prefixes.contains(prefix)
    }
}
