//! Reads what one build needs, within the limits, and remembers each text for its diagnostics.

use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;

use markua_grammar::Code;
use markua_grammar::tree::Directive;

use super::decode::{decode, is_binary};
use super::finder::{Finder, Found, Lost, Quirk};
use super::limits::{self, Budget, LIMIT_PASSED, Purpose};
use super::listing::{self, Line};
use super::store::{check_size, join};
use super::{Manuscript, Start};
use crate::diagnostic::{Diagnostic, Diagnostics, FileId, Place};

const MISSING_CHAPTER: Code = Code::fatal(
    "missing-chapter",
    "list text files that are inside the manuscript folder, one on each line",
);
const EMPTY_LISTING: Code =
    Code::fatal("empty-listing", "list the files of the book in order, one on each line");
const REPEATED_CHAPTER: Code =
    Code::warning("repeated-chapter", "remove one of the lines, or the book has this text twice");
const LETTER_CASE: Code =
    Code::warning("letter-case", "write the name as the file has it; other tools may not find it");
const IRREGULAR_PATH: Code = Code::warning(
    "irregular-path",
    "name the file itself, from the resources folder down, with `/` between the names",
);
const OUTSIDE_MANUSCRIPT: Code =
    Code::error("outside-manuscript", "copy the file into the resources folder");
pub(crate) const MISSING_FILE: Code =
    Code::error("missing-resource", "correct the path, or put the file in the resources folder");

const FONT_FOLDERS: [&str; 2] = ["resources/fonts", "fonts"];

/// A step in the reading order of a book.
#[derive(Debug, Clone)]
pub(crate) enum Entry {
    File(FileId),
    /// A line such as `mainmatter:`.
    Directive(Directive, Place),
}

impl Entry {
    pub fn file(&self) -> Option<FileId> {
        match self {
            Self::File(file) => Some(*file),
            Self::Directive(..) => None,
        }
    }
}

/// A file of the manuscript, or a download.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    /// Its real path, from the top of the manuscript folder.
    Local(String),
    Web(String),
}

impl Location {
    pub fn as_str(&self) -> &str {
        let (Self::Local(name) | Self::Web(name)) = self;
        name
    }
}

pub(crate) struct Reader<'m> {
    manuscript: &'m Manuscript,
    finder: Finder,
    web_cache: Option<&'m Path>,
    /// By [`FileId`].
    texts: Vec<(Location, Arc<str>)>,
    known: HashMap<Location, FileId>,
    plain_texts: HashMap<String, bool>,
    all_text: Budget,
    repeated_text: Budget,
    all_binary: Budget,
    over_limit: bool,
    pub diagnostics: Diagnostics,
}

impl<'m> Reader<'m> {
    pub fn new(manuscript: &'m Manuscript, web_cache: Option<&'m Path>) -> Self {
        Self {
            manuscript,
            finder: Finder::new(manuscript.store.clone()),
            web_cache,
            texts: Vec::new(),
            known: HashMap::new(),
            plain_texts: HashMap::new(),
            all_text: Budget::new(limits::ALL_TEXT, "the text of the book"),
            repeated_text: Budget::new(limits::REPEATED_TEXT, "the text that the book repeats"),
            all_binary: Budget::new(limits::ALL_BINARY, "the size of all images, films and sounds"),
            over_limit: false,
            diagnostics: Diagnostics::default(),
        }
    }

    /// The reading order of the whole book. This is the first thing to read.
    pub fn book(&mut self) -> Vec<Entry> {
        let (Start::Listing(name) | Start::File(name)) = &self.manuscript.start;
        let location = Location::Local(name.clone());
        let Some(file) = self.read_text(&location, Place::default(), MISSING_CHAPTER) else {
            return Vec::new();
        };
        match self.manuscript.start {
            Start::Listing(_) => self.entries(file),
            Start::File(_) => vec![Entry::File(file)],
        }
    }

    /// Whether there is another list of files, such as `Sample.txt`, beside `Book.txt`.
    pub fn has_listing(&mut self, name: &str) -> bool {
        matches!(self.manuscript.start, Start::Listing(_)) && self.finder.listed(name).is_ok()
    }

    pub fn listing(&mut self, name: &str) -> Vec<Entry> {
        let path = self.finder.listed(name).map_or_else(|_| name.to_owned(), |found| found.path);
        let file = self.read_text(&Location::Local(path), Place::default(), MISSING_CHAPTER);
        file.map(|file| self.entries(file)).unwrap_or_default()
    }

    fn entries(&mut self, listing: FileId) -> Vec<Entry> {
        let text = self.text(listing);
        let mut entries = Vec::new();
        let mut listed = std::collections::HashSet::new();
        for (line, span) in listing::lines(&text) {
            if self.over_limit {
                return Vec::new();
            }
            let place = listing.at(span);
            match line {
                Line::Matter(directive) => entries.push(Entry::Directive(directive, place)),
                Line::File(name) => {
                    let Some(file) = self.chapter(name, place) else { continue };
                    if !listed.insert(file) {
                        let message = format!("`{name}` is already listed");
                        self.diagnostics.report(REPEATED_CHAPTER, place, message);
                        self.repeat(Purpose::Markup.cost(self.texts[file.0].1.len()), place);
                    }
                    entries.push(Entry::File(file));
                }
            }
        }
        if listed.is_empty() && !self.diagnostics.forbid_output() {
            let message = format!("`{}` lists no file", self.path(listing));
            self.diagnostics.report(EMPTY_LISTING, listing.at(Default::default()), message);
        }
        entries
    }

    fn chapter(&mut self, name: &str, place: Place) -> Option<FileId> {
        match self.finder.listed(name) {
            Ok(mut found) => {
                found.quirk = found.quirk.filter(|quirk| *quirk != Quirk::Roundabout);
                let location = self.accept(name, found, place);
                let known = self.known.get(&location).copied();
                known.or_else(|| self.read_text(&location, place, MISSING_CHAPTER))
            }
            Err(lost) => {
                self.diagnostics.report(MISSING_CHAPTER, place, lost.message(name));
                None
            }
        }
    }

    /// Finds the resource that is named at `place`, or reports that it cannot.
    pub fn find(&mut self, written: &str, place: Place) -> Option<Location> {
        let beside = self.folder_of(place.file);
        match self.finder.resource(written, &beside) {
            Ok(found) => Some(self.accept(written, found, place)),
            Err(lost) => {
                let code = if lost == Lost::Outside { OUTSIDE_MANUSCRIPT } else { MISSING_FILE };
                self.diagnostics.report(code, place, lost.message(written));
                None
            }
        }
    }

    /// Finds a resource that a book need not have.
    pub fn find_optional(&mut self, written: &str) -> Option<Location> {
        self.finder.resource(written, "").ok().map(|found| Location::Local(found.path))
    }

    /// The file that a link in `from` leads to, if this build has read it.
    pub fn linked_file(&mut self, written: &str, from: FileId) -> Option<FileId> {
        let found = self.finder.linked(written, &self.folder_of(from)).ok()?;
        self.known.get(&Location::Local(found.path)).copied()
    }

    /// Where to read `url` from, if downloads are allowed.
    pub fn on_web(&self, url: &str) -> Option<Location> {
        self.web_cache.map(|_| Location::Web(url.to_owned()))
    }

    fn accept(&mut self, written: &str, found: Found, place: Place) -> Location {
        let path = &found.path;
        let said = found.quirk.map(|quirk| match quirk {
            Quirk::LetterCase => (LETTER_CASE, "differs in letter case from"),
            Quirk::Backslash => (IRREGULAR_PATH, "has a backslash; it was taken as"),
            Quirk::Roundabout => (IRREGULAR_PATH, "is not a plain path; it was taken as"),
            Quirk::SymbolicLink => (IRREGULAR_PATH, "goes through a symbolic link on the way to"),
        });
        if let Some((code, words)) = said {
            self.diagnostics.report(code, place, format!("`{written}` {words} `{path}`"));
        }
        Location::Local(found.path)
    }

    /// Reads a text that the book shows at `place`.
    pub fn include(
        &mut self,
        location: &Location,
        purpose: Purpose,
        place: Place,
    ) -> Option<FileId> {
        let Some(file) = self.known.get(location).copied() else {
            return self.read_text(location, place, MISSING_FILE);
        };
        self.repeat(purpose.cost(self.texts[file.0].1.len()), place).then_some(file)
    }

    /// Whether `written` names a file of plain text.
    pub fn is_plain_text(&mut self, written: &str, from: FileId) -> bool {
        let Ok(found) = self.finder.resource(written, &self.folder_of(from)) else { return false };
        let store = &self.finder.store;
        *self.plain_texts.entry(found.path).or_insert_with_key(|path| {
            let is_svg = |bytes: &[u8]| memchr::memmem::find(bytes, b"<svg").is_some();
            store.read(path, limits::TEXT_FILE).is_ok_and(|it| !is_binary(&it) && !is_svg(&it))
        })
    }

    /// Counts text that is shown once more, and says whether that is within the limit.
    pub fn repeat(&mut self, bytes: usize, place: Place) -> bool {
        let spent = self.repeated_text.spend(bytes);
        spent.map_err(|message| self.pass_limit(place, message)).is_ok()
    }

    /// Reports the first limit that is passed. Nothing is read after that.
    pub fn pass_limit(&mut self, place: Place, message: String) {
        if !std::mem::replace(&mut self.over_limit, true) {
            self.diagnostics.report(LIMIT_PASSED, place, message);
        }
    }

    pub fn is_over_limit(&self) -> bool {
        self.over_limit
    }

    fn read_text(&mut self, location: &Location, place: Place, failure: Code) -> Option<FileId> {
        let bytes = self.read(location, limits::TEXT_FILE, place, failure)?;
        if is_binary(&bytes) {
            let message = format!("`{}` is not a text file", location.as_str());
            self.diagnostics.report(failure, place, message);
            return None;
        }
        self.all_text.spend(bytes.len()).map_err(|message| self.pass_limit(place, message)).ok()?;
        let file = FileId(self.texts.len());
        let decoded = decode(&bytes);
        self.diagnostics.extend(file, decoded.diagnostics);
        self.texts.push((location.clone(), decoded.text.into()));
        self.known.insert(location.clone(), file);
        Some(file)
    }

    /// Reads an image, film, sound or font of at most `limit` bytes.
    pub fn binary(&mut self, location: &Location, limit: usize, place: Place) -> Option<Arc<[u8]>> {
        let bytes = self.read(location, limit, place, MISSING_FILE)?;
        let spent = self.all_binary.spend(bytes.len());
        spent.map_err(|message| self.pass_limit(place, message)).ok()?;
        Some(bytes)
    }

    fn read(
        &mut self,
        location: &Location,
        limit: usize,
        place: Place,
        failure: Code,
    ) -> Option<Arc<[u8]>> {
        if self.over_limit {
            return None;
        }
        let result = match location {
            Location::Local(path) => self.finder.store.read(path, limit),
            Location::Web(url) => download(url, self.web_cache?, limit),
        };
        let report = |error: io::Error| {
            let message = format!("`{}` cannot be read: {error}", location.as_str());
            match (error.kind(), location) {
                (ErrorKind::FileTooLarge, Location::Local(_)) => self.pass_limit(place, message),
                _ => self.diagnostics.report(failure, place, message),
            }
        };
        result.map_err(report).ok()
    }

    /// Every file in the folder of a `Book.txt`, but for hidden ones and those in linked folders.
    pub fn all_files(&self) -> Vec<String> {
        let store = &self.finder.store;
        let is_book = matches!(self.manuscript.start, Start::Listing(_));
        let (mut files, mut folders) = (Vec::new(), Vec::from_iter(is_book.then(String::new)));
        while let Some(folder) = folders.pop() {
            let names = store.names_in(&folder).into_iter().filter(|name| !name.starts_with('.'));
            for path in names.map(|name| join(&folder, &name)) {
                match store.is_folder(&path) {
                    true if !store.is_linked(&path) => folders.push(path),
                    false if store.is_plain_file(&path) => files.push(path),
                    _ => {}
                }
            }
        }
        files
    }

    /// The font files that come with the book.
    pub fn fonts(&mut self) -> Vec<Arc<[u8]>> {
        let is_font = |name: &String| {
            [".ttf", ".otf", ".ttc", ".otc"].iter().any(|end| name.to_lowercase().ends_with(end))
        };
        let mut fonts = Vec::new();
        for folder in FONT_FOLDERS {
            for name in self.finder.store.names_in(folder).into_iter().filter(is_font) {
                let location = Location::Local(join(folder, &name));
                fonts.extend(self.binary(&location, limits::IMAGE_FILE, Place::default()));
            }
        }
        fonts
    }

    pub fn text(&self, file: FileId) -> Arc<str> {
        self.texts[file.0].1.clone()
    }

    pub fn path(&self, file: FileId) -> &str {
        self.texts[file.0].0.as_str()
    }

    fn folder_of(&self, file: FileId) -> String {
        match self.texts.get(file.0) {
            Some((Location::Local(path), _)) => path.rsplit_once('/').unwrap_or_default().0.into(),
            _ => String::new(),
        }
    }

    /// Every mistake, at its line.
    pub fn finish(self) -> Vec<Diagnostic> {
        let (Start::Listing(first) | Start::File(first)) = &self.manuscript.start;
        self.diagnostics.locate(|file| match self.texts.get(file.0) {
            Some((Location::Local(path), text)) => (self.manuscript.folder.join(path), &**text),
            Some((Location::Web(url), text)) => (url.into(), &**text),
            None => (self.manuscript.folder.join(first), ""),
        })
    }
}

fn download(url: &str, cache: &Path, limit: usize) -> io::Result<Arc<[u8]>> {
    let bytes = super::fetch::fetch(url, cache)?;
    check_size(bytes.len() as u64, limit)?;
    Ok(bytes.into())
}
