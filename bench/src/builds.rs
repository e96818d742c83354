//! The program as authors run it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Result, ensure};
use tempfile::TempDir;

use crate::corpus::{Book, Corpus};
use crate::timing::race;

pub fn report(corpus: &Corpus, program: &Path) -> Result<()> {
    ensure!(program.is_file(), "no {}: run `cargo build --release`", program.display());
    let scratch = TempDir::new()?;
    println!("The program, with all cores, on {}\n", corpus.book.name);
    start_up(program, scratch.path())?;
    epub(&corpus.book, program, scratch.path())?;
    #[cfg(feature = "pdf")]
    crate::typeset::report(&corpus.book)?;
    crate::serve::report(&corpus.book, program, scratch.path())?;
    println!();
    Ok(())
}

/// The best time of each command. All of them must succeed.
fn race_commands<const N: usize>(rounds: usize, commands: [&mut Command; N]) -> Result<[f64; N]> {
    let mut commands = commands.map(|command| command.stdout(Stdio::null()).stderr(Stdio::null()));
    let mut failed = None;
    let times = race(rounds, |index| {
        if !commands[index].status().is_ok_and(|status| status.success()) {
            failed = Some(format!("{:?}", commands[index]));
        }
    });
    ensure!(failed.is_none(), "{} failed", failed.unwrap_or_default());
    Ok(times)
}

fn start_up(program: &Path, scratch: &Path) -> Result<()> {
    let line = scratch.join("line.md");
    fs::write(&line, "One *line*.\n")?;
    let [ours, cat] = race_commands(
        200,
        [Command::new(program).arg("html").arg(&line), Command::new("cat").arg(&line)],
    )?;
    println!("one line to HTML: {:.2} ms, {:.1} times what `cat` takes", ours * 1e3, ours / cat);
    Ok(())
}

fn epub(book: &Book, program: &Path, scratch: &Path) -> Result<()> {
    let Some(pandoc) = find_pandoc() else {
        println!("EPUB: skipped, as pandoc is not installed (`pip install pypandoc-binary`)");
        return Ok(());
    };
    let joined = scratch.join("book.md");
    fs::write(&joined, book.text()?)?;
    let mut ours = Command::new(program);
    ours.arg("build").arg(&book.folder).args(["--to", "epub", "--out"]).arg(scratch.join("ours"));
    // Of pandoc's readers this is the quicker one, and its sandbox keeps it from fetching web images.
    let mut theirs = Command::new(pandoc);
    theirs.args(["--sandbox", "--from", "gfm", "--metadata", "title=Book"]).arg(&joined);
    theirs.arg("--output").arg(scratch.join("pandoc.epub"));
    let [ours, theirs] = race_commands(5, [&mut ours, &mut theirs])?;
    println!("EPUB: {ours:.2} s, {:.1} times as fast as pandoc ({theirs:.2} s)", theirs / ours);
    Ok(())
}

fn find_pandoc() -> Option<PathBuf> {
    let on_path = env::split_paths(&env::var_os("PATH")?)
        .map(|folder| folder.join("pandoc"))
        .find(|it| it.is_file());
    on_path.or_else(|| {
        let script = "import pypandoc; print(pypandoc.get_pandoc_path())";
        let output = Command::new("python3").args(["-c", script]).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
    })
}
