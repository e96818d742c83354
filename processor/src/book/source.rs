//! Parses the files of a manuscript, and lowers the edition that was asked for.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use markua_grammar::tree::Document;
use markua_grammar::{Code, Dialect, Options, parse_files};

use super::edition::{Selection, Step, choosing_key, rank};
use super::settings::{Defaults, Settings};
use super::{Draft, lower};
use crate::diagnostic::{FileId, Place};
use crate::manuscript::{Entry, NOT_UTF_8, Reader};
use crate::{BuildOptions, Edition, Progress};

const EMPTY_EDITION: Code = Code::fatal(
    "empty-edition",
    "put `{sample: true}`, `{community: true}` or `{network: true}` above each heading to include",
);
const DISABLED_EDITION: Code =
    Code::fatal("disabled-edition", "set it to `true`, or build another edition");

const SAMPLE_TXT: &str = "Sample.txt";
const SUBSET_TXT: &str = "Subset.txt";

impl Draft {
    /// `entries` are those of the whole book, and `name` is what it is called on disk.
    /// `None` comes with a fatal diagnostic.
    pub fn new(
        reader: &mut Reader,
        entries: Vec<Entry>,
        name: Option<&str>,
        dialect: Dialect,
        options: &BuildOptions,
    ) -> Option<Self> {
        let parsing = options.parsing.clone().with_dialect(dialect);
        let (chosen, edition) = choose_listing(reader, &entries, &parsing, options);
        if reader.is_over_limit() {
            return None;
        }
        let chosen = chosen.as_ref().unwrap_or(&entries);
        let (files, texts) = texts_of(reader, entries.iter().chain(chosen));
        let mut documents = parse(&texts, &parsing);
        let parsing = parsing.over(&documents.first()?.settings);

        let read: HashSet<_> = files_of(chosen.iter()).collect();
        for (file, document) in files.iter().zip(&mut documents).filter(|it| read.contains(it.0)) {
            reader.diagnostics.extend(*file, std::mem::take(&mut document.diagnostics));
        }
        let defaults = Defaults::infer(name, &documents, dialect, options.edition);
        let diagnostics = &mut reader.diagnostics;
        let settings = Settings::read(parsing.settings(), files[0], defaults, diagnostics);
        if !settings.validate {
            diagnostics.silence(NOT_UTF_8);
        }
        let documents: HashMap<_, _> = files.iter().copied().zip(&documents).collect();
        let key = choosing_key(edition, options.is_for_course && dialect == Dialect::Markua010);
        let mut selection = Selection::new(steps(chosen, &documents), edition, key, diagnostics);
        for file in files.iter().filter(|file| !read.contains(file)) {
            selection.omitted.extend(documents[file].blocks.iter().map(|it| Step::new(*file, it)));
        }

        let wanted = options.edition;
        if let Some((_, place)) = settings.disabled_editions.iter().find(|it| it.0 == wanted) {
            diagnostics.report(DISABLED_EDITION, *place, format!("`generate-{wanted}` is `false`"));
            return None;
        }
        if wanted != Edition::Full && !selection.kept.iter().any(|it| matches!(it, Step::Block(..)))
        {
            let message = format!("nothing is marked for the {wanted} edition");
            diagnostics.report(EMPTY_EDITION, Place::default(), message);
            return None;
        }
        options.announce(Progress::Resolving);
        Some(lower::lower(&selection, settings, &parsing, options, reader))
    }
}

/// The list of files that replaces `Book.txt`, if any, and the edition to take from those files.
fn choose_listing(
    reader: &mut Reader,
    entries: &[Entry],
    parsing: &Options,
    options: &BuildOptions,
) -> (Option<Vec<Entry>>, Edition) {
    if options.subset {
        return (Some(reader.listing(SUBSET_TXT)), options.edition);
    }
    if options.edition == Edition::Sample && reader.has_listing(SAMPLE_TXT) {
        let texts = texts_of(reader, entries.iter()).1;
        let documents = parse(&texts, parsing);
        let mut headings =
            documents.iter().flat_map(|it| &it.blocks).filter(|it| rank(it).is_some());
        if !headings.any(|heading| heading.attributes.value("sample") == Some("true")) {
            return (Some(reader.listing(SAMPLE_TXT)), Edition::Full);
        }
    }
    (None, options.edition)
}

fn files_of<'e>(entries: impl Iterator<Item = &'e Entry>) -> impl Iterator<Item = FileId> {
    entries.filter_map(Entry::file)
}

/// Each file once, with its text.
fn texts_of<'e>(
    reader: &Reader,
    entries: impl Iterator<Item = &'e Entry>,
) -> (Vec<FileId>, Vec<Arc<str>>) {
    let mut seen = HashSet::new();
    files_of(entries).filter(|file| seen.insert(*file)).map(|it| (it, reader.text(it))).unzip()
}

fn parse<'t>(texts: &'t [Arc<str>], options: &Options) -> Vec<Document<'t>> {
    parse_files(&texts.iter().map(|text| &**text).collect::<Vec<_>>(), options)
}

fn steps<'t>(entries: &'t [Entry], documents: &HashMap<FileId, &'t Document<'t>>) -> Vec<Step<'t>> {
    let mut steps = Vec::new();
    for entry in entries {
        match entry {
            Entry::Directive(directive, place) => steps.push(Step::Directive(directive, *place)),
            Entry::File(file) => {
                steps.extend(documents[file].blocks.iter().map(|block| Step::new(*file, block)));
            }
        }
    }
    steps
}
