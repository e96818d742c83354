//! All that Typst can see: our source, the book's pictures and the chosen fonts.
//! It has no files, no packages and no clock.

use std::sync::LazyLock;

use typst::diag::{FileError, FileResult};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World};

use super::fonts::Fonts;
use super::pictures::Pictures;

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));

/// The template, by the names under which its files import each other.
static TEMPLATE: LazyLock<[Source; 3]> = LazyLock::new(|| {
    [
        ("pages.typ", include_str!("template/pages.typ")),
        ("blocks.typ", include_str!("template/blocks.typ")),
        ("inlines.typ", include_str!("template/inlines.typ")),
    ]
    .map(|(name, text)| Source::new(file_id(name), text.into()))
});

pub(super) struct BookWorld<'a> {
    main: Source,
    settings: Source,
    /// Each is the file whose name is its index.
    pictures: &'a Pictures,
    fonts: &'a Fonts,
    font_book: LazyHash<FontBook>,
}

impl<'a> BookWorld<'a> {
    pub fn new(main: String, settings: String, pictures: &'a Pictures, fonts: &'a Fonts) -> Self {
        let main = Source::new(file_id("book.typ"), main);
        let settings = Source::new(file_id("settings.typ"), settings);
        Self { main, settings, pictures, fonts, font_book: LazyHash::new(fonts.book()) }
    }
}

fn file_id(name: &'static str) -> FileId {
    let path = VirtualPath::new(name).expect("our own file names are valid");
    RootedPath::new(VirtualRoot::Project, path).intern()
}

impl World for BookWorld<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.font_book
    }

    fn main(&self) -> FileId {
        self.main.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        let mut sources = TEMPLATE.iter().chain([&self.main, &self.settings]);
        sources.find(|source| source.id() == id).cloned().ok_or(FileError::AccessDenied)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        let index = id.vpath().get_without_slash().parse::<usize>().ok();
        index.and_then(|index| self.pictures.bytes(index)).ok_or(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.load(index)
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
