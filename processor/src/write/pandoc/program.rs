//! Finds and runs pandoc.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, io};

use markua_grammar::Code;

use crate::diagnostic::{Diagnostics, Place};
use crate::output::OutputFile;

const PANDOC_MISSING: Code = Code::fatal(
    "pandoc-missing",
    "install pandoc 3 from pandoc.org or with `pip install pypandoc-binary`, \
     or set MARKUA_PANDOC to its path",
);
const PANDOC_FAILED: Code = Code::fatal(
    "pandoc-failed",
    "Word and InDesign files need pandoc 3.0 or later; `--to pandoc` writes the input it was given",
);
const PANDOC_WARNING: Code =
    Code::warning("pandoc-warning", "look at that image or formula in the finished file");

const VARIABLE: &str = "MARKUA_PANDOC";
/// Pandoc's exit code when it cannot find its own templates.
const DATA_FILE_NOT_FOUND: i32 = 97;
/// A warning may quote a whole embedded image.
const LONGEST_MESSAGE: usize = 300;

/// `book.docx` or `book.icml`. `format` is both pandoc's name for it and its extension.
pub(super) fn convert(
    json: &[u8],
    format: &str,
    diagnostics: &mut Diagnostics,
) -> Option<OutputFile> {
    let name = format!("book.{format}");
    let mut report = |code, message: String| diagnostics.report(code, Place::default(), message);
    let Some(pandoc) = find() else {
        report(PANDOC_MISSING, format!("{name} needs pandoc, which is not installed"));
        return None;
    };
    let output = match run(&pandoc, json, format) {
        Ok(output) => output,
        Err(error) => {
            report(PANDOC_MISSING, format!("cannot run pandoc at {}: {error}", pandoc.display()));
            return None;
        }
    };
    let messages = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() || output.stdout.is_empty() {
        report(PANDOC_FAILED, format!("pandoc could not write {name}: {}", shortened(&messages)));
        return None;
    }
    // Only versions of Word before 2016 need the copy of an SVG that `rsvg-convert` would make.
    for warning in messages.split("[WARNING]").skip(1).filter(|it| !it.contains("rsvg-convert")) {
        report(PANDOC_WARNING, format!("pandoc, writing {name}: {}", shortened(warning)));
    }
    Some(OutputFile::new(name, output.stdout))
}

fn shortened(message: &str) -> String {
    let words: Vec<_> = message.split_whitespace().collect();
    words.join(" ").chars().take(LONGEST_MESSAGE).collect()
}

fn find() -> Option<PathBuf> {
    match env::var_os(VARIABLE).filter(|path| !path.is_empty()) {
        Some(name) => on_path(&name).or_else(|| std::path::absolute(name).ok()),
        None => on_path("pandoc".as_ref()).or_else(from_pypandoc),
    }
}

/// Relative entries of `PATH` are passed over: they would run a program from the book's folder.
fn on_path(name: &OsStr) -> Option<PathBuf> {
    let folders = env::split_paths(&env::var_os("PATH")?).collect::<Vec<_>>();
    folders.iter().filter(|folder| folder.is_absolute()).find_map(|folder| program_in(folder, name))
}

fn program_in(folder: &Path, name: &OsStr) -> Option<PathBuf> {
    let mut name = name.to_owned();
    name.push(env::consts::EXE_SUFFIX);
    Some(folder.join(name)).filter(|path| path.is_file())
}

/// The copy that `pip install pypandoc-binary` leaves inside its package.
fn from_pypandoc() -> Option<PathBuf> {
    const SCRIPT: &str =
        "import importlib.util as u; print(u.find_spec('pypandoc').submodule_search_locations[0])";
    // Python looks for modules in the current folder first, and the book's is not to be trusted.
    let empty = tempfile::tempdir().ok()?;
    ["python3", "python"].into_iter().find_map(|python| {
        let mut command = Command::new(on_path(python.as_ref())?);
        let output = command.args(["-c", SCRIPT]).current_dir(&empty).output().ok()?;
        let package = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
        program_in(&Path::new(package.trim()).join("files"), "pandoc".as_ref())
    })
}

/// Runs pandoc in a folder that holds only the JSON, which names no file and no address to fetch.
fn run(pandoc: &Path, json: &[u8], format: &str) -> io::Result<Output> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("book.json"), json)?;
    let run_with = |options: &[&str]| {
        Command::new(pandoc)
            .args(["--from=json", "--standalone", "--data-dir=.", "--output=-", "--to", format])
            .args(options)
            .arg("book.json")
            // The same book gives the same bytes: 1980 is the earliest date that a zip can hold.
            .env(
                "SOURCE_DATE_EPOCH",
                env::var_os("SOURCE_DATE_EPOCH").unwrap_or("315532800".into()),
            )
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
    };
    let output = run_with(&["--sandbox"])?;
    // Some distributions keep pandoc's templates in files, where its sandbox hides them from it.
    if output.status.code() == Some(DATA_FILE_NOT_FOUND) { run_with(&[]) } else { Ok(output) }
}
