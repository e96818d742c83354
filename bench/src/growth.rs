//! How time and memory grow on hostile text of ten times the size. Linear is 10, quadratic 100.

use std::hint::black_box;

use anyhow::Result;
use markua::{BuildOptions, Dialect, Format, Manuscript};

use crate::families::{self, Family};
use crate::memory::peak_on_text;
use crate::speed::convert;
use crate::timing::race;

const SMALL_BYTES: usize = 50_000;
/// Growth from less than this is noise, so the smaller figure is rounded up to it.
const LEAST_SECONDS: f64 = 0.000_5;
const LEAST_BYTES: f64 = 500_000.0;

pub fn report(filter: &str) -> Result<()> {
    println!(
        "Hostile text, from {} KB to ten times that (linear growth is 10)\n",
        SMALL_BYTES / 1000
    );
    println!(
        "{:<36} {:<22} {:>6} {:>6} {:>7} {:>6} {:>10} {:>8}",
        "family", "slowest dialect", "ms", "time", "memory", "MB", "book time", "book ms"
    );
    let idle = peak_on_text(Dialect::default().name(), "")?;
    for family in families::all().filter(|family| family.name.contains(filter)) {
        report_family(family, idle)?;
    }
    Ok(())
}

fn report_family(family: &Family, idle: f64) -> Result<()> {
    let texts = [family.text(SMALL_BYTES), family.text(10 * SMALL_BYTES)];
    let mut slowest = (Dialect::default(), [0.0; 2]);
    for &dialect in Dialect::ALL {
        let times: [f64; 2] = race(3, |size| drop(black_box(convert(&texts[size], dialect))));
        if times[1] > slowest.1[1] {
            slowest = (dialect, times);
        }
    }
    let (dialect, [short, long]) = slowest;
    let small = peak_on_text(dialect.name(), &texts[0])? - idle;
    let large = peak_on_text(dialect.name(), &texts[1])? - idle;
    let [short_book, long_book] = race(2, |size| {
        let manuscript = Manuscript::from_files([("book.md", &texts[size])]);
        black_box(manuscript.build(&[Format::Html, Format::Epub], &BuildOptions::new()));
    });
    println!(
        "{:<36} {:<22} {:>6.0} {:>6.1} {:>7.1} {:>6.0} {:>10.1} {:>8.0}",
        family.name,
        dialect.name(),
        long * 1e3,
        long / short.max(LEAST_SECONDS),
        large / small.max(LEAST_BYTES),
        large / 1e6,
        long_book / short_book.max(LEAST_SECONDS),
        long_book * 1e3,
    );
    Ok(())
}
