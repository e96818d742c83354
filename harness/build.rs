//! Makes a release build notice new files under `spec/`, which it embeds.
//!
//! Inside a checkout they are read from disk, so other builds need not be redone for each new example.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        for folder in ["errata", "examples", "waivers"] {
            println!("cargo::rerun-if-changed=spec/{folder}");
        }
    }
}
