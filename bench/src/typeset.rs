//! A PDF build against what Typst alone spends on the same pages.

use std::time::Instant;

use anyhow::{Context, Result, anyhow, ensure};
use markua::{BuildOptions, Format, Manuscript};
use serde_json::Value;

use crate::corpus::Book;
use crate::memory::peak;

pub fn report(book: &Book) -> Result<()> {
    let peak = peak("pdf", &book.folder)?;
    typst_timing::enable();
    let start = Instant::now();
    let manuscript = Manuscript::open(&book.folder).map_err(|reason| anyhow!("{reason}"))?;
    let build = manuscript.build(&[Format::Pdf], &BuildOptions::new());
    let whole = start.elapsed().as_secs_f64();
    typst_timing::disable();
    ensure!(build.output.is_some(), "the PDF was not built");
    let typst = typst_seconds()?;
    println!(
        "PDF: {whole:.2} s, {:.2} times Typst's own share; peak {:.0} MB",
        whole / typst,
        peak / 1e6
    );
    Ok(())
}

/// The first compilation and export in Typst's own log. Any retry counts against us.
fn typst_seconds() -> Result<f64> {
    let mut log = Vec::new();
    typst_timing::export_json(&mut log, |_| (String::new(), 0))
        .map_err(|reason| anyhow!(reason))?;
    typst_timing::clear();
    let events: Vec<Value> = serde_json::from_slice(&log)?;
    let microseconds = |name: &str, phase: &str| {
        let event = events.iter().find(|event| event["name"] == name && event["ph"] == phase);
        event
            .and_then(|event| event["ts"].as_f64())
            .with_context(|| format!("Typst logged no `{name}`"))
    };
    let length = |name| Ok::<_, anyhow::Error>(microseconds(name, "E")? - microseconds(name, "B")?);
    Ok((length("compile")? + length("pdf")?) / 1e6)
}
