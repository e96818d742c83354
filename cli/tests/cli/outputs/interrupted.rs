//! A build that is stopped half way leaves the last good output whole.

use std::process::{Command, Output};

use super::built::{Built, repository};

/// Builds the full sample over `built`, with no file allowed to pass 50 KB or so.
fn rebuild_cramped(built: &Built, preamble: &str) -> Output {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("{preamble} ulimit -c 0; ulimit -f 100; exec \"$0\" \"$@\""));
    shell.args([env!("CARGO_BIN_EXE_markua"), "build", "--to", "html,epub", "--out"]);
    shell.arg(built.path("")).arg(repository().join("sample")).output().unwrap()
}

#[test]
fn neither_a_lack_of_room_nor_a_kill_changes_the_output() {
    let built = Built::from_text("# Before", &[], &[]);
    let before = (built.site(), built.epub());

    let refused = rebuild_cramped(&built, "trap '' XFSZ;");
    assert_eq!(refused.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("cannot write"), "{refused:?}");
    assert!((built.site(), built.epub()) == before);

    // Unless it is ignored, the signal kills the program in the middle of a write.
    assert_eq!(rebuild_cramped(&built, "").status.code(), None);
    assert!((built.site(), built.epub()) == before);
}
