//! The requirements that have been tested, and so must stay tested.
//!
//! It is a list of ids and not a count, so that a gain cannot hide a loss and two branches that
//! each add to it merge by union.

use std::collections::BTreeSet;
use std::fs;

use super::evidence::{Evidence, Known, Source, Standing};
use crate::data::{Data, in_ci, read};
use crate::error::{Error, Result};

const FILE: &str = "spec/tested.txt";

pub(crate) struct Floor(BTreeSet<String>);

impl Floor {
    /// Empty outside a checkout, where the Rust tests are not at hand.
    pub fn read(data: &Data) -> Result<Self> {
        let path = data.root.as_ref().map(|root| root.join(FILE)).filter(|path| path.exists());
        let text = path.map(|path| read(&path)).transpose()?.unwrap_or_default();
        Ok(Self(text.split_whitespace().map(str::to_owned).collect()))
    }

    /// A message for each requirement that was tested and no longer is.
    pub fn drops(&self, evidence: &Evidence, known: &Known) -> Vec<String> {
        let dropped = |id: &&String| match evidence.standing(id) {
            _ if known.rules_out(id) => false,
            // Outside CI, a Rust test may skip its work for want of a tool.
            Some(Standing::Failed) => {
                in_ci() || evidence.claims(id).iter().any(|c| c.source == Source::Example)
            }
            standing => standing.is_none(),
        };
        let message = |id: &String| match evidence.claims(id).first() {
            Some(claim) => {
                format!("coverage dropped: the test of {id} at {} did not run or pass", claim.place)
            }
            None => format!("coverage dropped: {FILE} lists {id}, but no test names it"),
        };
        self.0.iter().filter(dropped).map(message).collect()
    }

    /// Adds all that is tested now, and forgets the ids that no pinned text has.
    pub fn record(&mut self, data: &Data, evidence: &Evidence, known: &Known) -> Result<()> {
        let root = data.root.as_ref().ok_or_else(|| Error::new("--record needs a checkout"))?;
        self.0.extend(evidence.tested().map(str::to_owned));
        self.0.retain(|id| !known.rules_out(id));
        let text: String = self.0.iter().map(|id| format!("{id}\n")).collect();
        fs::write(root.join(FILE), text).map_err(|error| Error::about(FILE, error))
    }
}
