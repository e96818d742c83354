//! The output folder. All that can fail for lack of room happens before anything in it changes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::record::Record;
use super::{Output, OutputFile, WriteError, stays_inside};

const PRIVATE: &str = ".markua";
const LOCK: &str = ".markua/lock";
const RECORD: &str = ".markua/written.json";
const STAGE: &str = ".markua/stage";

/// An output folder that no other build is writing to.
pub(super) struct Folder {
    root: PathBuf,
    stage: PathBuf,
    _lock: File,
}

impl Folder {
    pub(super) fn open(root: &Path) -> Result<Self, WriteError> {
        fs::create_dir_all(root).map_err(WriteError::at(root))?;
        check_way(root, LOCK)?;
        let lock_path = root.join(LOCK);
        if lock_path.is_symlink() {
            return Err(WriteError::refused(&lock_path, LINK_IN_THE_WAY));
        }
        fs::create_dir_all(root.join(PRIVATE)).map_err(WriteError::at(root))?;
        let lock = File::options().create(true).append(true).open(&lock_path);
        let lock = lock.map_err(WriteError::at(&lock_path))?;
        // Some network file systems have no locks. A lone build is safe without one.
        let _ = lock.lock();
        let folder = Self { root: root.to_owned(), stage: root.join(STAGE), _lock: lock };
        folder.clear_stage();
        Ok(folder)
    }

    pub(super) fn replace_with(&self, output: &Output) -> Result<(), WriteError> {
        let files: BTreeMap<&str, &OutputFile> = output.files().map(|f| (f.path(), f)).collect();
        for (path, file) in &files {
            check_way(&self.root, path)?;
            put(&self.staged(path), file.bytes()).map_err(WriteError::at(&self.root.join(path)))?;
        }
        let record = self.root.join(RECORD);
        let before = Record::read(&record);
        let after = before.after(output);
        let (staged_during, staged_after) = (self.stage.join("during"), self.stage.join("after"));
        put(&staged_during, &before.union(&after).to_json()).map_err(WriteError::at(&record))?;
        put(&staged_after, &after.to_json()).map_err(WriteError::at(&record))?;

        let stale: BTreeSet<&str> = (before.missing_from(&after).into_iter())
            .filter(|file| check_way(&self.root, &file.path).is_ok())
            .filter(|file| file.is_unchanged_at(&self.root.join(&file.path)))
            .map(|file| &*file.path)
            .collect();
        fs::rename(staged_during, &record).map_err(WriteError::at(&record))?;
        self.move_into_place(&files.into_keys().collect(), &stale)?;
        fs::rename(staged_after, &record).map_err(WriteError::at(&record))
    }

    /// A subfolder that holds nobody else's files changes in one step. Otherwise each file does.
    fn move_into_place(
        &self,
        fresh: &BTreeSet<&str>,
        stale: &BTreeSet<&str>,
    ) -> Result<(), WriteError> {
        let ours = fresh.union(stale).map(|path| self.root.join(path)).collect();
        let mut swapped: BTreeSet<&str> = fresh.iter().filter_map(|path| subfolder(path)).collect();
        swapped.retain(|name| {
            let (staged, target) = (self.staged(name), self.root.join(name));
            holds_only(&target, &ours) && swap(&staged, &target).is_ok()
        });
        let is_left = |path: &&&str| !subfolder(path).is_some_and(|name| swapped.contains(name));
        for path in fresh.iter().filter(is_left) {
            let target = self.root.join(path);
            make_parent(&target)
                .and_then(|()| fs::rename(self.staged(path), &target))
                .map_err(WriteError::at(&target))?;
        }
        stale.iter().filter(is_left).try_for_each(|path| self.remove(path))
    }

    /// Removes a file, and the folders that this leaves empty.
    fn remove(&self, path: &str) -> Result<(), WriteError> {
        let file = self.root.join(path);
        fs::remove_file(&file).map_err(WriteError::at(&file))?;
        for folder in file.ancestors().skip(1).take(path.matches('/').count()) {
            if fs::remove_dir(folder).is_err() {
                break;
            }
        }
        Ok(())
    }

    fn staged(&self, path: &str) -> PathBuf {
        self.stage.join("new").join(path)
    }

    fn clear_stage(&self) {
        // Usually there is none. One that cannot be cleared makes `put` fail, with its reason.
        let _ = fs::remove_dir_all(&self.stage);
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        self.clear_stage();
    }
}

const LINK_IN_THE_WAY: &str =
    "it is a symbolic link, which a build does not follow; remove it or choose another folder";

/// Checks that a file can stand at `path`, and that the way there never leaves `root`.
fn check_way(root: &Path, path: &str) -> Result<(), WriteError> {
    let file = root.join(path);
    if !stays_inside(path) {
        return Err(WriteError::refused(&file, "it is outside the output folder"));
    }
    for folder in file.ancestors().skip(1).take(path.matches('/').count()) {
        if folder.is_symlink() {
            return Err(WriteError::refused(folder, LINK_IN_THE_WAY));
        }
        if folder.is_file() {
            return Err(WriteError::refused(folder, "a file stands where a folder must go"));
        }
    }
    if file.is_dir() && !file.is_symlink() {
        return Err(WriteError::refused(&file, "a folder stands where a file must go"));
    }
    Ok(())
}

fn subfolder(path: &str) -> Option<&str> {
    path.split_once('/').map(|(name, _)| name)
}

fn make_parent(file: &Path) -> io::Result<()> {
    file.parent().map_or(Ok(()), fs::create_dir_all)
}

fn put(file: &Path, bytes: &[u8]) -> io::Result<()> {
    make_parent(file)?;
    fs::write(file, bytes)
}

/// Whether everything below `path` is one of `ours`, or a folder on the way to one.
fn holds_only(path: &Path, ours: &BTreeSet<PathBuf>) -> bool {
    let mut folders = vec![path.to_owned()];
    while let Some(folder) = folders.pop() {
        let entries = match fs::read_dir(&folder) {
            Ok(entries) => entries,
            Err(error) => return folder == path && error.kind() == io::ErrorKind::NotFound,
        };
        for entry in entries {
            let Ok(found) = entry.map(|entry| entry.path()) else { return false };
            if ours.contains(&found) {
                continue;
            }
            let next_of_ours = ours.range(found.clone()..).next();
            if !next_of_ours.is_some_and(|file| file.starts_with(&found)) {
                return false;
            }
            folders.push(found);
        }
    }
    true
}

/// Puts the folder `staged` in the place of `target` in one step, where the system can.
fn swap(staged: &Path, target: &Path) -> io::Result<()> {
    let Ok(old) = target.metadata() else { return fs::rename(staged, target) };
    // A shell that stands in the old folder would be left in one that is gone.
    if std::env::current_dir()?.starts_with(target.canonicalize()?) {
        return Err(io::ErrorKind::ResourceBusy.into());
    }
    fs::set_permissions(staged, old.permissions())?;
    exchange(staged, target)
}

#[cfg(any(target_os = "linux", target_vendor = "apple"))]
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_vendor = "apple")))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
