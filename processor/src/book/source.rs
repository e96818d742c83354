//! Parses the files of a manuscript, and lowers the edition that was asked for.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use markua_grammar::tree::{BlockKind, Document, plain_text};
use markua_grammar::{Code, Dialect, Options, parse_files};

use super::edition::{Selection, Step, rank};
use super::settings::Settings;
use super::text::{capitalize, clean};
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
/// Names of files and folders that say nothing of the book in them.
const BLAND_NAMES: &[&str] = &[
    "book",
    "content",
    "doc",
    "docs",
    "index",
    "main",
    "manuscript",
    "readme",
    "source",
    "src",
    "tmp",
];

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
        let chosen = chosen.as_ref().unwrap_or(&entries);
        let (files, texts) = texts_of(reader, entries.iter().chain(chosen));
        let mut documents = parse(&texts, &parsing);
        let parsing = parsing.over(&documents.first()?.settings);

        let read: HashSet<_> = files_of(chosen.iter()).collect();
        for (file, document) in files.iter().zip(&mut documents).filter(|it| read.contains(it.0)) {
            reader.diagnostics.extend(*file, std::mem::take(&mut document.diagnostics));
        }
        let title = default_title(name, &documents, options.edition);
        let diagnostics = &mut reader.diagnostics;
        let settings = Settings::read(parsing.settings(), files[0], dialect, title, diagnostics);
        if !settings.validate {
            diagnostics.silence(NOT_UTF_8);
        }
        let documents: HashMap<_, _> = files.iter().copied().zip(&documents).collect();
        let mut selection = Selection::new(steps(chosen, &documents), edition, diagnostics);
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
    entries.filter_map(|entry| match entry {
        Entry::File(file) => Some(*file),
        Entry::Directive(..) => None,
    })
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

/// The heading of an only chapter, or else the name on disk, or else the first heading.
fn default_title(name: Option<&str>, documents: &[Document], edition: Edition) -> String {
    let blocks = documents.iter().flat_map(|document| &document.blocks);
    let chapters: Vec<_> =
        blocks.filter(|it| rank(it).is_some_and(|rank| rank <= 1)).take(2).collect();
    // A heading that the edition leaves out must not show as its title.
    let shown = |list: &markua_grammar::tree::Attributes| match list.value(edition.name()) {
        Some(mark) => mark == "true",
        None => edition == Edition::Full,
    };
    let heading = chapters.first().and_then(|block| match &block.kind {
        BlockKind::Heading { content, .. } if shown(&block.attributes) => Some(plain_text(content)),
        _ => None,
    });
    let telling =
        |name: &&str| !name.starts_with('.') && !BLAND_NAMES.contains(&&*name.to_lowercase());
    let name = name
        .filter(telling)
        .map(|name| name.split(['-', '_', ' ']).map(capitalize).collect::<Vec<_>>().join(" "));
    let ranked = if chapters.len() == 1 { [heading, name] } else { [name, heading] };
    let mut titles =
        ranked.into_iter().flatten().map(|it| clean(&it).replace('\n', " ").trim().to_owned());
    titles.find(|title| !title.is_empty()).unwrap_or_else(|| "Untitled".into())
}
