//! The last good build and the latest mistakes, shared by the builder and the server.

use std::collections::HashMap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use markua::{Diagnostic, Output};
use markua_grammar::Severity;
use serde_json::{Value, json};

use crate::report::{Repeats, plain_text, tally};

const FOLDER: &str = "html/";

#[derive(Default)]
pub struct Site {
    current: Mutex<Arc<Snapshot>>,
    changed: Condvar,
}

/// What the server knows at one moment.
#[derive(Clone, Default)]
pub struct Snapshot {
    output: Option<Arc<Output>>,
    /// A page is named after its heading, so an edit can rename the one that is open.
    renamed: HashMap<String, String>,
    diagnostics: Vec<Diagnostic>,
    is_stale: bool,
    /// Changes when the pages do.
    pub pages_stamp: u128,
    /// Changes when the pages or the mistakes do.
    stamp: u128,
}

/// What a build changed.
pub struct Changes {
    pub pages: bool,
    pub mistakes: bool,
}

impl Site {
    /// Without `output`, the last good pages stay.
    pub fn publish(&self, output: Option<Output>, diagnostics: &[Diagnostic]) -> Changes {
        let mut next = Snapshot::clone(&self.snapshot());
        let changes = Changes {
            pages: output.is_some() && output.as_ref() != next.output.as_deref(),
            mistakes: diagnostics != next.diagnostics,
        };
        if changes.pages || changes.mistakes {
            // From the clock, so that a page left open also notices a restarted server.
            let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
            next.stamp = now.max(next.stamp + 1);
            next.diagnostics = diagnostics.to_vec();
            next.is_stale = output.is_none();
            if let Some(output) = output.filter(|_| changes.pages) {
                next.replace_pages(output);
            }
            *self.lock() = Arc::new(next);
            self.changed.notify_all();
        }
        changes
    }

    pub fn snapshot(&self) -> Arc<Snapshot> {
        Arc::clone(&self.lock())
    }

    /// Waits for news that the holder of `stamp` lacks, but no longer than `patience`.
    pub fn after(&self, stamp: u128, patience: Duration) -> Arc<Snapshot> {
        drop(self.changed.wait_timeout_while(self.lock(), patience, |now| now.stamp == stamp));
        self.snapshot()
    }

    fn lock(&self) -> MutexGuard<'_, Arc<Snapshot>> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Snapshot {
    /// A file of the web book. Nothing else can be named, as none of it is on disk.
    pub fn file(&self, path: &str) -> Option<&[u8]> {
        self.output.as_ref()?.get(&format!("{FOLDER}{path}"))
    }

    pub fn new_name(&self, page: &str) -> Option<&str> {
        self.renamed.get(page).map(String::as_str)
    }

    /// What `preview.js` reads.
    pub fn news(&self) -> Value {
        let stale = if self.is_stale { "; the book cannot be built" } else { "" };
        json!({
            "stamp": self.stamp.to_string(),
            "pages": self.pages_stamp.to_string(),
            "summary": tally(&self.diagnostics).map(|tally| tally + stale),
            "serious": self.diagnostics.iter().any(|found| found.severity > Severity::Warning),
            "text": plain_text(&self.diagnostics, Repeats::Some).trim_end(),
        })
    }

    /// A page that is gone leads to the one that now stands in its place.
    fn replace_pages(&mut self, output: Output) {
        let new = pages(&output);
        let old = self.output.as_deref().map(pages).unwrap_or_default();
        for (place, page) in old.into_iter().enumerate().filter(|(_, page)| !new.contains(page)) {
            let successor = new.get(place).or(new.last());
            self.renamed
                .extend(successor.map(|successor| (page.to_owned(), (*successor).to_owned())));
        }
        self.output = Some(Arc::new(output));
        self.pages_stamp = self.stamp;
    }
}

fn pages(output: &Output) -> Vec<&str> {
    let paths = output.files().filter_map(|file| file.path().strip_prefix(FOLDER));
    paths.filter(|path| path.ends_with(".html")).collect()
}
