//! Peak memory, each figure from a process of its own.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use markua::{BuildOptions, Dialect, Format, Manuscript};
use tempfile::NamedTempFile;

use crate::corpus::Corpus;
use crate::speed::convert;
use crate::timing::race;

/// `work` is a dialect to convert a file in, or a format to build a book to.
pub fn work_and_print_peak(work: &str, path: &Path) -> Result<()> {
    if let Ok(dialect) = work.parse() {
        black_box(convert(&fs::read_to_string(path)?, dialect));
    } else {
        let format: Format = work.parse()?;
        let manuscript = Manuscript::open(path).map_err(|reason| anyhow::anyhow!("{reason}"))?;
        black_box(manuscript.build(&[format], &BuildOptions::new()));
    }
    let status =
        fs::read_to_string("/proc/self/status").context("peak memory is measured on Linux only")?;
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    println!("{}", peak.context("the kernel reports no peak")?);
    Ok(())
}

/// The peak resident bytes of a process that does `work` on what is at `path`.
pub fn peak(work: &str, path: &Path) -> Result<f64> {
    let output = Command::new(env::current_exe()?).args(["peak", work]).arg(path).output()?;
    ensure!(output.status.success(), "{work} failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?.trim().parse::<f64>()? * 1024.0)
}

pub fn peak_on_text(work: &str, text: &str) -> Result<f64> {
    let file = NamedTempFile::new()?;
    fs::write(&file, text)?;
    peak(work, file.path())
}

pub fn report(corpus: &Corpus) -> Result<()> {
    let once: String = corpus.texts.iter().map(|(_, text)| text.as_str()).collect();
    let texts = [once.clone(), once.repeat(10)];
    println!("All texts as one ({} KB), and ten times over\n", once.len() / 1000);
    println!(
        "{:<22} {:>8} {:>13} {:>13} {:>12} {:>14}",
        "dialect", "idle MB", "peak / input", "at ten times", "time growth", "memory growth"
    );
    for &dialect in Dialect::ALL {
        let idle = peak_on_text(dialect.name(), "")?;
        let small = peak_on_text(dialect.name(), &texts[0])?;
        let large = peak_on_text(dialect.name(), &texts[1])?;
        let [short, long] = race(5, |size| drop(black_box(convert(&texts[size], dialect))));
        println!(
            "{:<22} {:>8.1} {:>13.1} {:>13.1} {:>12.1} {:>14.1}",
            dialect.name(),
            idle / 1e6,
            small / texts[0].len() as f64,
            large / texts[1].len() as f64,
            long / short,
            (large - idle) / (small - idle),
        );
    }
    println!();
    Ok(())
}
