//! `markua-harness coverage`.

use serde_json::json;

use super::args::{Coverage, DataFormat};
use super::{Answer, open};
use crate::audit::evidence::{Evidence, Known};
use crate::audit::floor::Floor;
use crate::audit::{self, SectionCoverage, Status};
use crate::data::{Data, read};
use crate::error::{Error, Result};
use crate::judge::{Judge, Subject};
use crate::names::slug;
use crate::{own, render};

pub(super) fn run(data: &Data, request: &Coverage) -> Result<Answer> {
    let judge = Judge::new(data, open(data, request.spec.as_deref())?, Subject::Ours(None))?;
    let test_log = request.test_log.as_deref().map(read).transpose()?;
    let evidence = Evidence::gather(data, &own::read(data)?, test_log.as_deref())?;
    let (known, mut floor) = (Known::read(data)?, Floor::read(data)?);
    if request.record {
        floor.record(data, &evidence, &known)?;
    }
    let mut sections = audit::coverage(&judge.spec, &judge.report(), &evidence);
    if let Some(wanted) = &request.section {
        sections.retain(|covered| slug(&covered.section.title).contains(&slug(wanted)));
        if sections.is_empty() {
            return Err(Error::new(format!(
                "no section with examples or requirements is called \"{wanted}\""
            )));
        }
    }
    let text = match request.format {
        DataFormat::Text => text(&judge.spec.name, &sections, request),
        DataFormat::Json => render::json(&json!({ "spec": judge.spec.name, "sections": sections })),
    };
    let faults = [evidence.unknown_names(&known), floor.drops(&evidence, &known)].concat();
    Ok(Answer { faults, ..Answer::new(text) })
}

fn text(spec: &str, sections: &[SectionCoverage], request: &Coverage) -> String {
    let listing = render::coverage::listing(sections, |entry| {
        request.all || entry.status == Status::Untested
    });
    let overview = render::coverage::overview(spec, sections);
    if listing.is_empty() { overview } else { format!("{}\n{overview}", listing.trim_start()) }
}
