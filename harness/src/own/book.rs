//! Building an example as a whole book, in memory.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use markua::{BuildOptions, Format, Manuscript, OutputFile};
use zip::ZipArchive;
use zip::result::ZipResult;

use super::check::{Noted, Product};
use super::{Example, Setup};
use crate::processor::{self, Choice};

/// The file that holds the example's input.
const INPUT: &str = "book.md";
/// The dialect that leaves the choice to the manuscript.
const AUTO: &str = "auto";

pub(super) fn build(example: &Example, dialect: &str) -> Result<Product, String> {
    let formats = example.setup.formats.iter().map(|name| name.parse::<Format>());
    let formats = formats.collect::<Result<Vec<_>, _>>().map_err(|error| error.to_string())?;
    let build = manuscript(example).build(&formats, &options(&example.setup, dialect)?);
    let mut files = BTreeMap::new();
    for file in build.output.iter().flat_map(|output| output.files()) {
        unpack(file, &mut files).map_err(|error| format!("{}: {error}", file.path()))?;
    }
    let diagnostics = build.diagnostics.into_iter().map(|found| Noted {
        code: found.code.to_owned(),
        file: Some(found.file.display().to_string()).filter(|file| file != INPUT),
        line: found.line,
        column: Some(found.column),
        message: found.message,
    });
    Ok(Product { files, diagnostics: diagnostics.collect() })
}

fn manuscript(example: &Example) -> Manuscript {
    let mut files = example.files.0.clone();
    let has_list = files.keys().any(|path| path.to_lowercase().ends_with("book.txt"));
    if !has_list {
        files.insert("Book.txt".to_owned(), INPUT.into());
    }
    if !has_list || !example.input.is_empty() {
        files.entry(INPUT.to_owned()).or_insert_with(|| example.input.clone().into());
    }
    Manuscript::from_files(files)
}

fn options(setup: &Setup, dialect: &str) -> Result<BuildOptions, String> {
    let mut options =
        setup.options.iter().fold(BuildOptions::new(), |options, choice| match choice {
            Choice::Set(key, value) => options.set(key, value),
            Choice::RawHtml(raw_html) => options.with_raw_html(*raw_html),
        });
    if dialect != AUTO {
        options = options.with_dialect(processor::options(dialect)?.dialect());
    }
    if let Some(edition) = &setup.edition {
        options =
            options.with_edition(edition.parse::<markua::Edition>().map_err(|e| e.to_string())?);
    }
    Ok(options.with_seed(setup.seed))
}

/// Adds a file to `files`, and the entries of an EPUB under its path.
fn unpack(file: &OutputFile, files: &mut BTreeMap<String, String>) -> ZipResult<()> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    if !file.path().ends_with(".epub") {
        files.insert(file.path().to_owned(), text(file.bytes()));
        return Ok(());
    }
    files.insert(file.path().to_owned(), String::new());
    let mut archive = ZipArchive::new(Cursor::new(file.bytes()))?;
    for index in 0..archive.len() {
        let (mut entry, mut bytes) = (archive.by_index(index)?, Vec::new());
        entry.read_to_end(&mut bytes)?;
        files.insert(format!("{}/{}", file.path(), text(entry.name_raw())), text(&bytes));
    }
    Ok(())
}
