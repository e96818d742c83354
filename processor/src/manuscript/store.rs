//! The files of one manuscript folder, on disk or in memory. Nothing outside it can be reached.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::limits::MEGABYTE;

/// Paths are relative to the folder, with `/` between names and with no `.` or `..`.
#[derive(Debug, Clone)]
pub(super) enum Store {
    /// The folder, as a canonical path.
    Disk(PathBuf),
    Memory(Arc<BTreeMap<String, Arc<[u8]>>>),
}

impl Store {
    /// The names in a folder, sorted. There are none in one that cannot be read.
    pub fn names_in(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<String> = match self {
            Self::Disk(root) => {
                let entries = inside(root, folder).and_then(fs::read_dir).into_iter().flatten();
                entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect()
            }
            Self::Memory(files) => {
                let prefix = join(folder, "");
                let below =
                    files.range(prefix.clone()..).map_while(|it| it.0.strip_prefix(&prefix));
                below.filter_map(|rest| Some(rest.split('/').next()?.to_owned())).collect()
            }
        };
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn is_folder(&self, path: &str) -> bool {
        match self {
            Self::Disk(root) => root.join(path).is_dir(),
            Self::Memory(files) => !files.contains_key(path),
        }
    }

    /// Whether `path` is an ordinary file that lies inside the folder.
    pub fn is_plain_file(&self, path: &str) -> bool {
        match self {
            Self::Disk(root) => inside(root, path).is_ok_and(|real| real.is_file()),
            Self::Memory(files) => files.contains_key(path),
        }
    }

    /// Whether a symbolic link lies on the way to `path`.
    pub fn is_linked(&self, path: &str) -> bool {
        let Self::Disk(root) = self else { return false };
        root.join(path).canonicalize().is_ok_and(|real| real != root.join(path))
    }

    pub fn leads_outside(&self, path: &str) -> bool {
        let Self::Disk(root) = self else { return false };
        root.join(path).canonicalize().is_ok_and(|real| !real.starts_with(root))
    }

    /// A file of more than `limit` bytes is refused unread, as [`ErrorKind::FileTooLarge`].
    pub fn read(&self, path: &str, limit: usize) -> io::Result<Arc<[u8]>> {
        match self {
            Self::Disk(root) => read_plain_file(&inside(root, path)?, limit),
            Self::Memory(files) => {
                let bytes = files.get(path).ok_or(ErrorKind::NotFound)?;
                check_size(bytes.len() as u64, limit)?;
                Ok(bytes.clone())
            }
        }
    }
}

/// `name` within `folder`, which is empty for the top.
pub(super) fn join(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

fn inside(root: &Path, path: &str) -> io::Result<PathBuf> {
    let real = root.join(path).canonicalize()?;
    if real.starts_with(root) {
        Ok(real)
    } else {
        Err(io::Error::other("it lies outside the manuscript folder"))
    }
}

fn read_plain_file(path: &Path, limit: usize) -> io::Result<Arc<[u8]>> {
    // Asked before opening, because opening a named pipe would wait for ever.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    check_size(metadata.len(), limit)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len() as usize)?;
    File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64, limit)?;
    Ok(bytes.into())
}

pub(super) fn check_size(size: u64, limit: usize) -> io::Result<()> {
    if size <= limit as u64 {
        return Ok(());
    }
    let message = format!("it is larger than {} MB", limit / MEGABYTE);
    Err(io::Error::new(ErrorKind::FileTooLarge, message))
}
