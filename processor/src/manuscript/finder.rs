//! From a path as the author wrote it to the file that they meant.

use std::collections::HashMap;

use icu_normalizer::ComposingNormalizerBorrowed;
use percent_encoding::percent_decode_str;

use super::store::{Store, join};

/// Where resources are looked for, besides the folder of the file that names them.
const RESOURCE_FOLDERS: [&str; 5] = ["resources", "", "images", "code", "resources/images"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Found {
    pub path: String,
    /// Why the path as written might not work elsewhere.
    pub quirk: Option<Quirk>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Quirk {
    LetterCase,
    Backslash,
    /// It has `./`, `../` or a leading `/`.
    Roundabout,
    SymbolicLink,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Lost {
    Absent,
    Outside,
}

/// It matches names against folder listings, so every system gives the same answer, and no
/// written name reaches the operating system unless the folder holds it.
#[derive(Debug)]
pub(super) struct Finder {
    pub store: Store,
    /// For each folder, its names under their folded form.
    listings: HashMap<String, HashMap<String, Vec<String>>>,
}

impl Finder {
    pub fn new(store: Store) -> Self {
        Self { store, listings: HashMap::new() }
    }

    /// A file that `Book.txt` lists.
    pub fn listed(&mut self, written: &str) -> Result<Found, Lost> {
        self.search(written, &[""])
    }

    /// A resource that is named in a file in the folder `beside`.
    pub fn resource(&mut self, written: &str, beside: &str) -> Result<Found, Lost> {
        let mut folders = RESOURCE_FOLDERS.to_vec();
        folders.insert(if written.starts_with('.') { 0 } else { 2 }, beside);
        self.as_path_or_url(written, &folders)
    }

    /// A file that a link in the folder `beside` leads to.
    pub fn linked(&mut self, written: &str, beside: &str) -> Result<Found, Lost> {
        self.as_path_or_url(written, &[beside, ""])
    }

    fn as_path_or_url(&mut self, written: &str, folders: &[&str]) -> Result<Found, Lost> {
        self.search(written, folders).or_else(|lost| {
            let path = written.split(['?', '#']).next().unwrap_or_default();
            let decoded = percent_decode_str(path).decode_utf8_lossy();
            if decoded == written { Err(lost) } else { self.search(&decoded, folders) }
        })
    }

    fn search(&mut self, written: &str, folders: &[&str]) -> Result<Found, Lost> {
        let slashed = written.trim().replace('\\', "/");
        let roundabout =
            slashed.starts_with('/') || slashed.split('/').any(|name| matches!(name, "." | ".."));
        // Whether `..` climbs out is judged from the likeliest folder alone.
        let mut outside = folders.first().is_some_and(|first| normalize(first, &slashed).is_none());
        let mut best: Option<(String, bool)> = None;
        for folder in folders {
            let names = normalize(folder, &slashed).ok_or(Lost::Absent);
            match names.and_then(|names| self.walk(&names)) {
                Ok((path, true)) => {
                    best = Some((path, true));
                    break;
                }
                Ok(inexact) => best = best.or(Some(inexact)),
                Err(lost) => outside |= lost == Lost::Outside,
            }
        }
        let (path, exact) = best.ok_or(if outside { Lost::Outside } else { Lost::Absent })?;
        let quirks = [
            (!exact, Quirk::LetterCase),
            (written.contains('\\'), Quirk::Backslash),
            (roundabout, Quirk::Roundabout),
            (self.store.is_linked(&path), Quirk::SymbolicLink),
        ];
        Ok(Found { path, quirk: quirks.iter().find(|it| it.0).map(|it| it.1) })
    }

    /// The file at the end of `names`, and whether each was in the right letter case.
    fn walk(&mut self, names: &[&str]) -> Result<(String, bool), Lost> {
        let (mut path, mut exact) = (String::new(), true);
        for name in names {
            let Some(alike) = self.listing(&path).get(&fold(name)) else {
                let outside = !path.is_empty() && self.store.leads_outside(&path);
                return Err(if outside { Lost::Outside } else { Lost::Absent });
            };
            let same = alike.iter().find(|it| compose(it) == compose(name));
            exact &= same.is_some();
            path = join(&path, same.unwrap_or(&alike[0]));
        }
        if self.store.leads_outside(&path) {
            Err(Lost::Outside)
        } else if self.store.is_folder(&path) {
            Err(Lost::Absent)
        } else {
            Ok((path, exact))
        }
    }

    fn listing(&mut self, folder: &str) -> &HashMap<String, Vec<String>> {
        self.listings.entry(folder.to_owned()).or_insert_with(|| {
            let mut listing: HashMap<_, Vec<_>> = HashMap::new();
            for name in self.store.names_in(folder) {
                listing.entry(fold(&name)).or_default().push(name);
            }
            listing
        })
    }
}

/// The names from the top to `path` within `folder`, unless it climbs out.
fn normalize<'a>(folder: &'a str, path: &'a str) -> Option<Vec<&'a str>> {
    let mut names = Vec::new();
    for name in folder.split('/').chain(path.split('/')) {
        match name {
            "" | "." => {}
            ".." => drop(names.pop()?),
            _ => names.push(name),
        }
    }
    Some(names)
}

/// macOS stores an accented letter as two characters, where editors type one.
fn compose(name: &str) -> std::borrow::Cow<'_, str> {
    ComposingNormalizerBorrowed::new_nfc().normalize(name)
}

fn fold(name: &str) -> String {
    compose(name).to_lowercase()
}

impl Lost {
    pub fn message(self, written: &str) -> String {
        match self {
            Self::Absent => format!("there is no file `{written}`"),
            Self::Outside => format!("`{written}` lies outside the manuscript folder"),
        }
    }
}

#[test]
fn a_missing_file_above_a_chapter_is_absent_unless_the_path_leaves_the_folder() {
    let mut finder = Finder::new(Store::Memory(Default::default()));
    assert_eq!(finder.resource("../resources/a.png", "sea"), Err(Lost::Absent));
    assert_eq!(finder.resource("../../a.png", "sea"), Err(Lost::Outside));
}
