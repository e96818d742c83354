//! The author's files. Nothing else in the library reads any.

mod decode;
mod fetch;
mod finder;
mod folder;
pub(crate) mod limits;
mod listing;
mod reader;
mod store;

use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use markua_grammar::Code;

pub use decode::{Decoded, decode};
pub(crate) use decode::{NOT_UTF_8, is_binary};
pub use folder::ResourceFolder;
pub(crate) use reader::{Entry, Location, MISSING_FILE, Reader};
use store::Store;

use crate::Diagnostic;

const NO_MANUSCRIPT: Code = Code::fatal(
    "no-manuscript",
    "name a folder that holds Book.txt or manuscript/Book.txt, or name one manuscript file",
);

const BOOK_TXT: &str = "Book.txt";
const MANUSCRIPT_FOLDER: &str = "manuscript";

/// The source of a book: a folder with a `Book.txt`, or a single file.
///
/// Its files are read afresh by each [`build`](Self::build) and [`check`](Self::check).
#[derive(Debug, Clone)]
pub struct Manuscript {
    store: Store,
    /// As the caller wrote it, for messages.
    folder: PathBuf,
    start: Start,
}

/// The file that is read first.
#[derive(Debug, Clone)]
enum Start {
    Listing(String),
    File(String),
}

impl Manuscript {
    /// Opens a folder that holds `Book.txt` or `manuscript/Book.txt`, that file itself, or one
    /// manuscript file. No file outside the folder of that file is ever read.
    ///
    /// # Errors
    ///
    /// When `path` is none of these.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Box<Diagnostic>> {
        let path = path.as_ref();
        let opened = if path.is_dir() { Self::in_folder(path) } else { Self::in_file(path) };
        opened.map_err(|error| {
            let message = format!("no manuscript at `{}`: {error}", path.display());
            Box::new(Diagnostic::about(path, NO_MANUSCRIPT, message))
        })
    }

    /// A manuscript in memory, from paths such as `resources/bee.png` and their content.
    ///
    /// The book is what `Book.txt` lists, or the first file if there is no `Book.txt`.
    pub fn from_files<P: Into<String>, B: AsRef<[u8]>>(
        files: impl IntoIterator<Item = (P, B)>,
    ) -> Self {
        let files: Vec<(String, Arc<[u8]>)> =
            files.into_iter().map(|(path, bytes)| (path.into(), bytes.as_ref().into())).collect();
        let first = files.first().map_or(BOOK_TXT, |file| &file.0).to_owned();
        let store = Store::Memory(Arc::new(files.into_iter().collect()));
        let start = name_in(&store, BOOK_TXT).map_or(Start::File(first), Start::Listing);
        Self { store, folder: PathBuf::new(), start }
    }

    /// The folder that holds all its files, unless they are in memory.
    pub fn folder(&self) -> Option<&Path> {
        match &self.store {
            Store::Disk(folder) => Some(folder),
            Store::Memory(_) => None,
        }
    }

    /// What the author calls it on disk: the name of its only file, or of its project folder.
    pub(crate) fn name(&self) -> Option<&str> {
        let folder = self.folder()?;
        if let Start::File(name) = &self.start {
            return Path::new(name).file_stem()?.to_str();
        }
        let mut names = folder.iter().rev().map_while(|name| name.to_str());
        names.find(|name| !name.eq_ignore_ascii_case(MANUSCRIPT_FOLDER))
    }

    fn in_folder(path: &Path) -> io::Result<Self> {
        let inner = name_in(&Store::Disk(path.canonicalize()?), MANUSCRIPT_FOLDER);
        for folder in [Some(path.to_owned()), inner.map(|name| path.join(name))].iter().flatten() {
            let store = Store::Disk(folder.canonicalize()?);
            if let Some(name) = name_in(&store, BOOK_TXT) {
                return Ok(Self { store, folder: shortest(folder), start: Start::Listing(name) });
            }
        }
        Err(io::Error::other("the folder holds neither Book.txt nor manuscript/Book.txt"))
    }

    fn in_file(path: &Path) -> io::Result<Self> {
        let real = path.canonicalize()?;
        let (Some(folder), Some(name)) =
            (real.parent(), real.file_name().and_then(|it| it.to_str()))
        else {
            return Err(io::Error::other("its name is not valid Unicode"));
        };
        let shown = if path.is_symlink() { folder } else { path.parent().unwrap_or(folder) };
        let start = if name.eq_ignore_ascii_case(BOOK_TXT) { Start::Listing } else { Start::File };
        let store = Store::Disk(folder.to_owned());
        Ok(Self { store, folder: shortest(shown), start: start(name.to_owned()) })
    }
}

/// How `wanted` is spelt at the top of `store`, in whatever letter case.
fn name_in(store: &Store, wanted: &str) -> Option<String> {
    let alike = store.names_in("").into_iter().filter(|name| name.eq_ignore_ascii_case(wanted));
    alike.min_by_key(|name| name != wanted)
}

fn shortest(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}
