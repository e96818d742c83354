//! The resources of a single document.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::fetch::fetch;
use super::finder::Finder;
use super::limits::{self, Budget};
use super::store::Store;
use crate::Resources;

/// The files in and below one folder, found by the rules that books follow and within their limits.
///
/// ```
/// use markua::{ResourceFolder, Resources};
///
/// let resources = ResourceFolder::new("src")?;
/// assert!(resources.read("lib.rs").is_ok());
/// assert!(resources.read("../Cargo.toml").is_err());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct ResourceFolder {
    files: Mutex<(Finder, Budget)>,
    web_cache: Option<PathBuf>,
}

impl ResourceFolder {
    /// Resources for one document that lies in `folder`.
    ///
    /// # Errors
    ///
    /// When the folder does not exist.
    pub fn new(folder: impl AsRef<Path>) -> io::Result<Self> {
        let finder = Finder::new(Store::Disk(Path::new(".").join(folder).canonicalize()?));
        let budget = Budget::new(limits::ALL_TEXT, "the included text");
        Ok(Self { files: Mutex::new((finder, budget)), web_cache: None })
    }

    /// Downloads web resources, and keeps them in `folder`. Without this, none can be read.
    #[must_use]
    pub fn with_web_cache(self, folder: impl Into<PathBuf>) -> Self {
        Self { web_cache: Some(folder.into()), ..self }
    }
}

impl Resources for ResourceFolder {
    fn read(&self, location: &str) -> io::Result<Vec<u8>> {
        let (finder, budget) = &mut *self.files.lock().unwrap_or_else(PoisonError::into_inner);
        let too_much = |message| io::Error::new(ErrorKind::FileTooLarge, message);
        budget.spend(0).map_err(too_much)?;
        let is_web = location.split_once("://").is_some_and(|(scheme, _)| {
            ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web))
        });
        let bytes = match &self.web_cache {
            Some(cache) if is_web => fetch(location, cache)?,
            None if is_web => return Err(io::Error::other("downloads were not asked for")),
            _ => {
                let found = finder.resource(location, "");
                let found = found
                    .map_err(|it| io::Error::new(ErrorKind::NotFound, it.message(location)))?;
                finder.store.read(&found.path, limits::TEXT_FILE)?.to_vec()
            }
        };
        budget.spend(bytes.len()).map_err(too_much)?;
        Ok(bytes)
    }
}
