//! The list of the files that builds wrote: the only ones that a build may remove.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Output, stays_inside};

/// A file as it was written. One that differs now is somebody else's work.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Written {
    pub(super) path: String,
    size: u64,
    crc32: u32,
}

impl Written {
    /// Whether `file` is a plain file with the content that was written.
    pub(super) fn is_unchanged_at(&self, file: &Path) -> bool {
        file.symlink_metadata().is_ok_and(|found| found.is_file() && found.len() == self.size)
            && fs::read(file).is_ok_and(|bytes| crc32(&bytes) == self.crc32)
    }
}

/// The files of each format.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Record(BTreeMap<String, BTreeSet<Written>>);

impl Record {
    /// A record that cannot be read is empty, so that nothing is removed on its word.
    pub(super) fn read(file: &Path) -> Self {
        let bytes = fs::read(file).unwrap_or_default();
        let mut record: Self = serde_json::from_slice(&bytes).unwrap_or_default();
        for files in record.0.values_mut() {
            files.retain(|file| stays_inside(&file.path));
        }
        record
    }

    pub(super) fn to_json(&self) -> Vec<u8> {
        serde_json::to_vec_pretty(self).expect("strings and numbers always serialize")
    }

    /// What will be on disk once `output` has replaced the files of its formats.
    pub(super) fn after(&self, output: &Output) -> Self {
        let mut record = self.clone();
        for (format, files) in &output.formats {
            let written = files.iter().map(|file| Written {
                path: file.path.clone(),
                size: file.bytes.len() as u64,
                crc32: crc32(&file.bytes),
            });
            record.0.insert((*format).to_owned(), written.collect());
        }
        record
    }

    /// What may be on disk while files are being moved.
    pub(super) fn union(&self, other: &Self) -> Self {
        let mut record = self.clone();
        for (format, files) in &other.0 {
            record.0.entry(format.clone()).or_default().extend(files.iter().cloned());
        }
        record
    }

    /// The files at paths that `later` no longer lists.
    pub(super) fn missing_from(&self, later: &Self) -> Vec<&Written> {
        let kept: BTreeSet<&str> = later.files().map(|file| &*file.path).collect();
        self.files().filter(|file| !kept.contains(&*file.path)).collect()
    }

    fn files(&self) -> impl Iterator<Item = &Written> {
        self.0.values().flatten()
    }
}

fn crc32(bytes: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum()
}
