//! Markdown to HTML on one thread.

use std::hint::black_box;

use anyhow::Result;
use markua::{Dialect, NoResources, Options};

use crate::corpus::Corpus;
use crate::timing::race;

const ROUNDS: usize = 60;

type Convert = fn(&str) -> String;

const RIVALS: [(&str, Convert); 5] = [
    ("pulldown-cmark", |text| {
        let mut html = String::with_capacity(text.len() * 3 / 2);
        pulldown_cmark::html::push_html(&mut html, pulldown_cmark::Parser::new(text));
        html
    }),
    ("ferromark", |text| ferromark::to_html(text).expect("ferromark converts real text")),
    ("comrak", |text| {
        let mut options = comrak::Options::default();
        options.render.r#unsafe = true;
        comrak::markdown_to_html(text, &options)
    }),
    ("commonmark", |text| convert(text, Dialect::CommonMark)),
    ("markua-0.30", |text| convert(text, Dialect::Markua030)),
];

pub fn convert(text: &str, dialect: Dialect) -> String {
    markua::to_html(text, &Options::new(dialect), &NoResources).html
}

pub fn report(corpus: &Corpus) -> Result<()> {
    println!("Speed as a multiple of pulldown-cmark's (best of {ROUNDS} interleaved rounds)\n");
    print!("{:<24} {:>5} {:>19}", "text", "KB", "pulldown-cmark MB/s");
    RIVALS[1..].iter().for_each(|(name, _)| print!(" {name:>12}"));
    println!();
    let (mut all_bytes, mut all_times) = (0, [0.0; RIVALS.len()]);
    for (name, text) in &corpus.texts {
        let times: [f64; RIVALS.len()] =
            race(ROUNDS, |rival| drop(black_box(RIVALS[rival].1(black_box(text)))));
        print_row(name, text.len(), &times);
        all_bytes += text.len();
        all_times.iter_mut().zip(times).for_each(|(sum, time)| *sum += time);
    }
    print_row("all", all_bytes, &all_times);
    println!();
    Ok(())
}

fn print_row(name: &str, bytes: usize, times: &[f64]) {
    print!("{name:<24} {:>5} {:>19.0}", bytes / 1000, bytes as f64 / times[0] / 1e6);
    times[1..].iter().for_each(|time| print!(" {:>12.2}", times[0] / time));
    println!();
}
