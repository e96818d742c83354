//! Whole books, built from folders on disk.

mod dealing;
mod folder;
mod limits;
mod marking;
mod saved_files;

use std::fs;

use markua::{Build, BuildOptions, Format, Manuscript};
use tempfile::TempDir;

/// A folder that holds these files.
fn folder<B: AsRef<[u8]>>(files: &[(&str, B)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn build(manuscript: &Manuscript) -> Build {
    manuscript.build(&[Format::Html], &BuildOptions::new())
}

fn codes(build: &Build) -> Vec<&'static str> {
    build.diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

/// All files of the output, as one text.
fn all_text(build: &Build) -> String {
    let files = build.output.as_ref().unwrap().files();
    files.map(|file| String::from_utf8_lossy(file.bytes())).collect()
}
