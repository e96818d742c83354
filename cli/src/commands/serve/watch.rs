//! Waiting for the author to save.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use notify::{Config, Event, EventKind, PollWatcher, RecommendedWatcher, RecursiveMode, Watcher};

/// An editor saves in several steps. This much quiet means that it is done.
const QUIET: Duration = Duration::from_millis(15);
/// Files that never come to rest delay a build by no more than this.
const LONGEST_DELAY: Duration = Duration::from_millis(300);
const POLL_INTERVAL: Duration = Duration::from_millis(250);

enum Change {
    Inside,
    /// The folder itself was removed or moved, as switching branches may do.
    FolderGone,
}

pub struct Watch {
    folder: PathBuf,
    changes: Receiver<Change>,
    _watcher: Box<dyn Watcher>,
}

impl Watch {
    pub fn new(folder: &Path) -> notify::Result<Self> {
        let (sender, changes) = mpsc::channel();
        // The system allows only so many watched folders. Past that, looking again and again works.
        let watcher = start::<RecommendedWatcher>(folder, sender.clone())
            .or_else(|_| start::<PollWatcher>(folder, sender))?;
        Ok(Self { folder: folder.to_owned(), changes, _watcher: watcher })
    }

    /// Returns when something has changed and come to rest.
    pub fn wait(&mut self) -> notify::Result<()> {
        let first =
            self.changes.recv().map_err(|_| notify::Error::generic("the watcher stopped"))?;
        let start = Instant::now();
        let next =
            || self.changes.recv_timeout(QUIET).ok().filter(|_| start.elapsed() < LONGEST_DELAY);
        let gone =
            std::iter::from_fn(next).chain([first]).filter(|it| matches!(it, Change::FolderGone));
        if gone.count() > 0 || !self.folder.is_dir() {
            while !self.folder.is_dir() {
                thread::sleep(POLL_INTERVAL);
            }
            *self = Self::new(&self.folder)?;
        }
        Ok(())
    }
}

fn start<W: Watcher + 'static>(
    folder: &Path,
    sender: Sender<Change>,
) -> notify::Result<Box<dyn Watcher>> {
    let root = folder.to_owned();
    let handler = move |event: notify::Result<Event>| {
        // After an error, changes may have been missed.
        let change = event.map_or(Some(Change::Inside), |event| change(&event, &root));
        change.and_then(|change| sender.send(change).ok());
    };
    let config = Config::default().with_follow_symlinks(false).with_poll_interval(POLL_INTERVAL);
    let mut watcher = W::new(handler, config)?;
    watcher.watch(folder, RecursiveMode::Recursive)?;
    Ok(Box::new(watcher))
}

fn change(event: &Event, root: &Path) -> Option<Change> {
    let moves = matches!(
        event.kind,
        EventKind::Remove(_) | EventKind::Modify(notify::event::ModifyKind::Name(_))
    );
    if moves && event.paths.iter().any(|path| path == root) {
        return Some(Change::FolderGone);
    }
    let matters = |path: &PathBuf| !is_scratch(path.strip_prefix(root).unwrap_or(path));
    // A build reads the files, which must not start another.
    let is_change = !event.kind.is_access() && event.paths.iter().any(matters);
    (is_change || event.need_rescan()).then_some(Change::Inside)
}

/// What editors and version control keep for themselves.
fn is_scratch(path: &Path) -> bool {
    path.iter().map(|name| name.to_string_lossy()).any(|name| {
        name == ".git"
            || name.starts_with(".#")
            || [".swp", ".swx", "~", "#"].iter().any(|end| name.ends_with(end))
    })
}
