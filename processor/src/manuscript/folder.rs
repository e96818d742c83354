//! The resources of a single document.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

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
pub struct ResourceFolder(Mutex<(Finder, Budget)>);

impl ResourceFolder {
    /// Resources for one document that lies in `folder`.
    ///
    /// # Errors
    ///
    /// When the folder does not exist.
    pub fn new(folder: impl AsRef<Path>) -> io::Result<Self> {
        let finder = Finder::new(Store::Disk(Path::new(".").join(folder).canonicalize()?));
        Ok(Self(Mutex::new((finder, Budget::new(limits::ALL_TEXT, "the included text")))))
    }
}

impl Resources for ResourceFolder {
    fn read(&self, location: &str) -> io::Result<Vec<u8>> {
        let (finder, budget) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let too_much = |message| io::Error::new(ErrorKind::FileTooLarge, message);
        budget.spend(0).map_err(too_much)?;
        let found = finder.resource(location, "");
        let found =
            found.map_err(|it| io::Error::new(ErrorKind::NotFound, it.message(location)))?;
        let bytes = finder.store.read(&found.path, limits::TEXT_FILE)?;
        budget.spend(bytes.len()).map_err(too_much)?;
        Ok(bytes.to_vec())
    }
}
