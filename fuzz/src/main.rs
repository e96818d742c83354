//! A mutating fuzzer. It starts from our own examples, and keeps each mutant that makes a target
//! show a trait (a node, a diagnostic, a nesting of tags) that no earlier input did.

mod checks;
mod mutate;
mod seeds;
mod targets;

use std::collections::HashSet;
use std::path::PathBuf;
use std::process::{self, ExitCode};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{fs, panic, thread};

use anyhow::{Result, anyhow};
use clap::Parser;
use fastrand::Rng;

use targets::{TARGETS, Target, Traits};

const MOST_FINDS: usize = 10;
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// The same seed tries the same inputs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Inputs for the quickest target; slower ones get fewer
    #[arg(long, default_value_t = 100_000)]
    runs: usize,
    /// Where finds are written, and the input being tried, in case the process dies
    #[arg(long, default_value = "target/fuzz")]
    out: PathBuf,
    /// Only the target of this name
    target: Option<String>,
}

fn main() -> Result<ExitCode> {
    let arguments = Arguments::parse();
    fs::create_dir_all(&arguments.out)?;
    // A panic is reported once, as a find.
    panic::set_hook(Box::new(|_| {}));
    let chosen =
        |target: &&Target| arguments.target.as_deref().is_none_or(|name| name == target.name);
    anyhow::ensure!(TARGETS.iter().any(|target| chosen(&target)), "no target has that name");
    let mut finds = 0;
    for target in TARGETS.iter().filter(chosen) {
        finds += fuzz(target, &arguments)?;
    }
    Ok(if finds == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Returns the number of finds.
fn fuzz(target: &Target, Arguments { seed, runs, out, .. }: &Arguments) -> Result<usize> {
    let (mut random, mut corpus) = (Rng::with_seed(*seed), (target.seeds)()?);
    let (mut seen, mut faults) = (HashSet::new(), HashSet::new());
    let current = out.join(format!("{}-current.txt", target.name));
    let heartbeat = watch_for_hang(current.clone());
    let runs = runs / target.cost;
    for _ in 0..runs {
        let input = mutate::mutant(&corpus, &mut random);
        fs::write(&current, &input)?;
        heartbeat.send(())?;
        match run(target, &input) {
            Ok(traits) if traits.is_subset(&seen) => {}
            Ok(traits) => {
                seen.extend(traits);
                corpus.push(input);
            }
            Err(fault) if faults.insert(kind_of(&fault)) => {
                let input = mutate::shrink(input, |smaller| {
                    run(target, smaller).is_err_and(|it| kind_of(&it) == kind_of(&fault))
                });
                let path = out.join(format!("{}-{}.txt", target.name, faults.len()));
                fs::write(&path, &input)?;
                println!("{}: {fault:#}\n  {:?}", path.display(), String::from_utf8_lossy(&input));
            }
            Err(_) if faults.len() >= MOST_FINDS => break,
            Err(_) => {}
        }
    }
    println!("{}: {runs} runs, {} traits, {} finds", target.name, seen.len(), faults.len());
    Ok(faults.len())
}

fn run(target: &Target, input: &[u8]) -> Result<Traits> {
    let mut traits = Traits::new();
    panic::catch_unwind(panic::AssertUnwindSafe(|| (target.run)(input, &mut traits))).map_err(
        |payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            anyhow!(
                "panic: {}",
                text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default()
            )
        },
    )??;
    Ok(traits)
}

/// The start of a fault's cause, so that one fault is not reported for each of its inputs.
fn kind_of(fault: &anyhow::Error) -> String {
    fault.root_cause().to_string().chars().filter(char::is_ascii_alphabetic).take(24).collect()
}

fn watch_for_hang(current: PathBuf) -> mpsc::Sender<()> {
    let (heartbeat, beats) = mpsc::channel();
    thread::spawn(move || {
        loop {
            match beats.recv_timeout(PATIENCE) {
                Ok(()) => {}
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => {
                    println!("{}: this input hangs", current.display());
                    process::exit(1);
                }
            }
        }
    });
    heartbeat
}
