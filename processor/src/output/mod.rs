//! Finished files, held in memory until all of them can be put on disk.

mod folder;
mod record;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

/// One finished file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OutputFile {
    path: String,
    bytes: Arc<[u8]>,
}

impl OutputFile {
    pub(crate) fn new(path: impl Into<String>, bytes: impl Into<Arc<[u8]>>) -> Self {
        Self { path: path.into(), bytes: bytes.into() }
    }

    pub(crate) fn text(path: impl Into<String>, text: &str) -> Self {
        Self::new(path, text.as_bytes())
    }

    /// Its place in the output folder, with `/` between names, such as `html/index.html`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Its content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

/// The files of one build, in memory.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Output {
    formats: BTreeMap<&'static str, Vec<OutputFile>>,
}

impl Output {
    /// Adds all files of one format. They replace all that an earlier build wrote for it.
    pub(crate) fn add(&mut self, format: &'static str, files: Vec<OutputFile>) {
        self.formats.insert(format, files);
    }

    /// Every file.
    pub fn files(&self) -> impl Iterator<Item = &OutputFile> {
        self.formats.values().flatten()
    }

    /// The content of the file at `path`, such as `html/index.html`.
    pub fn get(&self, path: &str) -> Option<&[u8]> {
        self.files().find(|file| file.path == path).map(OutputFile::bytes)
    }

    /// Puts the files in `folder`, which is made if need be.
    ///
    /// Everything is written aside first and then moved into place. Files that an earlier build
    /// wrote for the same formats, and that this one has no use for, are removed. No other file is.
    ///
    /// # Errors
    ///
    /// When the disk refuses, or when a symbolic link or a folder stands where a file must go.
    pub fn write_to(&self, folder: impl AsRef<Path>) -> Result<(), WriteError> {
        folder::Folder::open(folder.as_ref())?.replace_with(self)
    }
}

/// Why output could not be put on disk.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
#[non_exhaustive]
pub struct WriteError {
    /// The file or folder concerned.
    pub path: PathBuf,
    /// What went wrong with it.
    pub cause: io::Error,
}

impl WriteError {
    fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self { path: path.to_owned(), cause }
    }

    pub(crate) fn refused(path: &Path, reason: &str) -> Self {
        Self::at(path)(io::Error::other(reason))
    }
}

/// Whether `path` is made of plain names only, and so cannot lead out of a folder.
fn stays_inside(path: &str) -> bool {
    !path.is_empty()
        && Path::new(path).components().all(|part| matches!(part, Component::Normal(_)))
}
