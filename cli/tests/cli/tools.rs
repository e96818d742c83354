//! Outside programs and files that some tests need.

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::Command;

/// Says that a test is skipped for lack of `what`. Under CI that is a failure.
pub fn skip(what: &str, how_to_get_it: &str) {
    assert!(env::var_os("CI").is_none(), "{what} is missing: {how_to_get_it}");
    say_skipped(what, how_to_get_it);
}

/// Says that a test is skipped for lack of something that CI cannot install.
pub fn say_skipped(what: &str, how_to_get_it: &str) {
    let thread = std::thread::current();
    let test = thread.name().unwrap_or("a test");
    // Unlike `eprintln!`, this is shown for a test that passes.
    let _ = writeln!(io::stderr(), "skipped {test}: {what} is missing ({how_to_get_it})");
}

/// The first of `names` that is on the PATH. Without one the test is to be skipped.
pub fn program(names: &[&str], how_to_get_it: &str) -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let found = names.iter().find_map(|name| {
        let file = format!("{name}{}", env::consts::EXE_SUFFIX);
        env::split_paths(&path).map(|folder| folder.join(&file)).find(|file| file.is_file())
    });
    if found.is_none() {
        skip(names[0], how_to_get_it);
    }
    found
}

/// The pandoc on the PATH or in pypandoc. Without one the test is to be skipped.
pub fn pandoc() -> Option<PathBuf> {
    let script = "import pypandoc; print(pypandoc.get_pandoc_path())";
    let from_python = || {
        let output = Command::new("python3").args(["-c", script]).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
    };
    let on_path = Command::new("pandoc").arg("--version").output().ok().map(|_| "pandoc".into());
    let found = on_path.or_else(from_python);
    if found.is_none() {
        skip("pandoc", "pip install pypandoc-binary");
    }
    found
}
