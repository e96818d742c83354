//! Keeps the start of the program quick when Typst is linked in.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is = |name, value| var(name).is_ok_and(|found| found == value);
    let is_static = var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|all| all.contains("crt-static"));
    let is_gnu_linux = is("CARGO_CFG_TARGET_OS", "linux") && is("CARGO_CFG_TARGET_ENV", "gnu");
    if is("CARGO_FEATURE_PDF", "1") && is_gnu_linux && !is_static {
        // At a random address, the loader would first have to patch every pointer in Typst's
        // tables, which takes several times as long as converting a chapter.
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
