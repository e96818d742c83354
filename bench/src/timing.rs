//! Times rivals in turns, so that a change in the machine's load falls on all of them.

use std::time::Instant;

/// The best time in seconds of each of `N` rivals, which `run` runs by their index.
pub fn race<const N: usize>(rounds: usize, mut run: impl FnMut(usize)) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for round in 0..rounds {
        for rival in (0..N).map(|turn| (turn + round) % N) {
            let start = Instant::now();
            run(rival);
            best[rival] = best[rival].min(start.elapsed().as_secs_f64());
        }
    }
    best
}
