//! The fuzzer, seeded and brief. `make fuzz` runs it for long.

use std::process::Command;

#[test]
fn a_short_seeded_pass_finds_nothing() {
    let run = Command::new(env!("CARGO_BIN_EXE_markua-fuzz"))
        .args(["--seed", "1", "--runs", "2000", "--out", env!("CARGO_TARGET_TMPDIR")])
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&run.stdout);
    assert!(run.status.success(), "{report}{}", String::from_utf8_lossy(&run.stderr));
    assert!(report.contains("document: 1000 runs"), "{report}");
}
