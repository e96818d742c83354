//! The real texts and books to measure on.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

/// The book that the targets for whole builds are set on.
const REFERENCE_BOOK: &str = "tdd-ebook";

pub struct Corpus {
    /// The spec text if it is here, and each book as one text.
    pub texts: Vec<(String, String)>,
    /// The book for whole builds.
    pub book: Book,
}

pub struct Book {
    pub name: String,
    pub folder: PathBuf,
    pub chapters: Vec<PathBuf>,
}

impl Corpus {
    pub fn find(shelf: &Path) -> Result<Self> {
        let mut folders: Vec<_> =
            fs::read_dir(shelf).into_iter().flatten().flatten().map(|it| it.path()).collect();
        folders.sort();
        let mut books: Vec<_> = folders.into_iter().filter_map(Book::open).collect();
        if books.is_empty() {
            println!("No books in {}; the small sample book stands in.\n", shelf.display());
            books.extend(Book::open("sample".into()));
        }
        let specs = env::var_os("MARKUA_SPECS").map_or("spec/upstream".into(), PathBuf::from);
        let spec = fs::read_to_string(specs.join("markua-0.30.17.txt")).ok();
        let mut texts = Vec::from_iter(spec.map(|text| ("Markua 0.30.17".to_owned(), text)));
        for book in &books {
            texts.push((book.name.clone(), book.text()?));
        }
        let reference = books.iter().position(|book| book.name == REFERENCE_BOOK).unwrap_or(0);
        let book =
            books.into_iter().nth(reference).context("run this from the top of the checkout")?;
        Ok(Self { texts, book })
    }
}

impl Book {
    fn open(project: PathBuf) -> Option<Self> {
        let name = project.file_name()?.to_string_lossy().into_owned();
        let folder = Some(project.join("manuscript")).filter(|it| it.is_dir()).unwrap_or(project);
        let list =
            ["Book.txt", "book.txt"].iter().find_map(|name| fs::read(folder.join(name)).ok())?;
        let list = String::from_utf8_lossy(&list).replace('\u{FEFF}', "");
        let chapters =
            list.lines().map(|line| folder.join(line.trim())).filter(|path| path.is_file());
        Some(Self { name, chapters: chapters.collect(), folder })
    }

    pub fn text(&self) -> Result<String> {
        let mut text = String::new();
        for chapter in &self.chapters {
            text += String::from_utf8_lossy(&fs::read(chapter)?).trim_start_matches('\u{FEFF}');
            text += "\n\n";
        }
        Ok(text)
    }
}
