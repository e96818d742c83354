mod highlight;
mod math;
mod svg;
mod table;

/// Seeded strings of up to `length` pieces.
fn random_texts(pieces: &[&str], length: usize, count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(7);
    let mut text =
        || (0..random.usize(..length)).map(|_| *random.choice(pieces).unwrap()).collect();
    (0..count).map(|_| text()).collect()
}
