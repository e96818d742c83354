//! From a manuscript in any dialect to the same book in Markua 0.30.

mod files;
mod losses;
mod marks;
mod settings;
#[cfg(test)]
mod tests;
mod verify;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use markua_grammar::tree::{Directive, Document};
use markua_grammar::{Code, Detection, Dialect, Options, RawHtml, parse_files};

use crate::build::settle_dialect;
use crate::diagnostic::FileId;
use crate::manuscript::{Entry, Reader};
use crate::write::markua::{self, Edits, File, Target};
use crate::{BuildOptions, Diagnostic, Format, Manuscript, Output, OutputFile, WriteError};
use files::Files;

const NOT_CARRIED_OVER: Code = Code::warning(
    "not-carried-over",
    "look at this place in the new manuscript, and rework it by hand",
);

const MANUSCRIPT_FOLDER: &str = "manuscript";

/// What came of a migration.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Migration {
    /// The new manuscript. `None` when a diagnostic is fatal.
    pub output: Option<Output>,
    /// What could not be carried over, and where the new book differs from the old.
    pub diagnostics: Vec<Diagnostic>,
    /// Why the original was read in the dialect that it was, unless that was named.
    pub detection: Option<Detection>,
    original: Option<PathBuf>,
}

/// A file of the book, read in its own dialect.
struct Chapter<'t> {
    file: FileId,
    text: &'t str,
    document: Document<'t>,
}

impl Manuscript {
    /// Rewrites the manuscript as Markua 0.30, in memory, changing only what must change.
    ///
    /// Both books are then built and compared.
    ///
    /// ```
    /// use markua::{BuildOptions, Manuscript};
    ///
    /// let manuscript = Manuscript::from_files([("bees.md", "-# Bees\n\nThey hum.\n")]);
    /// let migration = manuscript.migrate(&BuildOptions::new());
    /// assert_eq!(migration.diagnostics, []);
    /// let new = migration.output.unwrap();
    /// assert_eq!(new.get("bees.md").unwrap(), b"{class: part}\n# Bees\n\nThey hum.\n");
    /// ```
    pub fn migrate(&self, options: &BuildOptions) -> Migration {
        let before = self.build(&[Format::Html], &verify::options(options));
        let original = self.folder().map(Path::to_owned);
        let mut migration = Migration {
            output: None,
            diagnostics: Vec::new(),
            detection: before.detection.clone(),
            original,
        };
        if before.output.is_none() {
            migration.diagnostics = before.diagnostics;
            return migration;
        }
        let mut reader = Reader::new(self, None);
        let entries = reader.book();
        let parsing = settle_dialect(options, &entries, &reader).0.parsing;
        let files = convert(&mut reader, &entries, &parsing);
        let is_failed = reader.diagnostics.forbid_output();
        migration.diagnostics = reader.finish();
        migration
            .diagnostics
            .retain(|it| it.code == "not-carried-over" || it.severity == crate::Severity::Fatal);
        if !is_failed {
            let differences = verify::differences(self, &before, &files, &reading(&parsing));
            migration.diagnostics.extend(differences);
            migration.output = Some(self.lay_out(files));
        }
        migration
    }

    /// The new manuscript has a folder of its own if the old one had.
    fn lay_out(&self, files: Vec<(String, Arc<[u8]>)>) -> Output {
        let has_folder = self.folder().is_some_and(is_manuscript_folder);
        let path = |path| if has_folder { format!("{MANUSCRIPT_FOLDER}/{path}") } else { path };
        let mut output = Output::default();
        output
            .add("markua", files.into_iter().map(|it| OutputFile::new(path(it.0), it.1)).collect());
        output
    }
}

fn is_manuscript_folder(folder: &Path) -> bool {
    folder.file_name().is_some_and(|name| name.eq_ignore_ascii_case(MANUSCRIPT_FOLDER))
}

impl Migration {
    /// Puts the new manuscript in `folder`, which is made if need be.
    ///
    /// # Errors
    ///
    /// When that could change the original, and as [`Output::write_to`].
    pub fn write_to(&self, folder: impl AsRef<Path>) -> Result<(), WriteError> {
        let folder = folder.as_ref();
        if self.original.as_ref().is_some_and(|original| would_touch(original, folder)) {
            return Err(WriteError::refused(
                folder,
                "the original is there; name a new folder outside it",
            ));
        }
        self.output.as_ref().map_or(Ok(()), |output| output.write_to(folder))
    }
}

/// A new folder may stand beside a lone file or a `Book.txt`, but not within `manuscript`.
fn would_touch(original: &Path, out: &Path) -> bool {
    let Ok(out) = std::path::absolute(out) else { return true };
    let mut real = PathBuf::new();
    for part in out.components() {
        match part {
            std::path::Component::ParentDir => drop(real.pop()),
            _ => real.push(part),
        }
        real = real.canonicalize().unwrap_or(real);
    }
    let is_in_use = real.read_dir().is_ok_and(|mut entries| entries.next().is_some());
    original.starts_with(&real)
        || (real.starts_with(original) && (is_in_use || is_manuscript_folder(original)))
}

/// How the new manuscript is read for comparison. Raw HTML that was kept is listed as lost instead.
fn reading(parsing: &Options) -> Options {
    let options = Options::new(Dialect::Markua030);
    if parsing.keeps_raw_html() { options.with_raw_html(RawHtml::Keep) } else { options }
}

/// Every file of the new manuscript, the one that is read first at the front.
fn convert(reader: &mut Reader, entries: &[Entry], parsing: &Options) -> Vec<(String, Arc<[u8]>)> {
    let mut seen = HashSet::new();
    let ids: Vec<_> =
        entries.iter().filter_map(Entry::file).filter(|file| seen.insert(*file)).collect();
    let texts: Vec<_> = ids.iter().map(|file| reader.text(*file)).collect();
    let texts: Vec<_> = texts.iter().map(|text| &**text).collect();
    let documents = ids.iter().zip(&texts).zip(parse_files(&texts, parsing));
    let chapters: Vec<_> =
        documents.map(|((file, text), document)| Chapter { file: *file, text, document }).collect();

    let mut needs = settings::Needs::of(&chapters, parsing);
    let mut files = Files::new(reader);
    let ids = Arc::new(losses::rename_ids(&chapters, &mut reader.diagnostics));
    let target = |chapter| Target {
        ids: ids.clone(),
        paths: files.move_resources(chapter, reader),
        ..needs.target()
    };
    let mut targets: Vec<_> = chapters.iter().map(target).collect();
    marks::mark_languages(&chapters, needs.language(), &mut targets);
    if marks::mark_sample(&chapters, reader, &mut targets) {
        files.leave_out(marks::SAMPLE_TXT);
    }
    chapters.iter().for_each(|chapter| losses::list(chapter, &mut reader.diagnostics));

    let rewrite = |needs: &settings::Needs| {
        markua::rewrite(edited(&chapters, &targets, entries, needs), &reading(parsing))
    };
    let mut written = rewrite(&needs);
    let texts: Vec<_> = written.iter().map(|(text, _)| text.as_str()).collect();
    if Detection::of(&texts).dialect() != Dialect::Markua030 {
        needs.show_the_dialect();
        written = rewrite(&needs);
    }
    if let Some((listing, text)) = without_matter_lines(entries, reader) {
        files.set(reader.path(listing), &text);
    }
    for (chapter, (text, unequal)) in chapters.iter().zip(written) {
        files.set(reader.path(chapter.file), &text);
        for span in unequal {
            let message = "Markua 0.30 reads the nearest spelling of this block differently";
            reader.diagnostics.report(NOT_CARRIED_OVER, chapter.file.at(span), message);
        }
    }
    files.finish(reader)
}

/// The files with their small edits made, the settings and the directives of `Book.txt` among them.
fn edited<'t>(
    chapters: &'t [Chapter<'t>],
    targets: &'t [Target],
    entries: &[Entry],
    needs: &settings::Needs,
) -> Vec<File<'t>> {
    let new = |(it, target): (&'t Chapter<'t>, _)| File::new(it.text, &it.document, target);
    let mut files: Vec<_> = chapters.iter().zip(targets).map(new).collect();
    if let Some(first) = chapters.iter().position(|chapter| !chapter.text.trim().is_empty()) {
        needs.write(&chapters[first], &mut files[first].edits);
    }
    let mut waiting: Vec<&Directive> = Vec::new();
    for entry in entries {
        match entry {
            Entry::Directive(directive, _) => waiting.push(directive),
            Entry::File(_) if waiting.is_empty() => {}
            Entry::File(file) => {
                let Some(index) = chapters.iter().position(|it| it.file == *file) else { continue };
                for keyword in waiting.drain(..).filter_map(markua::keyword) {
                    settings::put_below(
                        &chapters[index],
                        &format!("{{{keyword}}}"),
                        &mut files[index].edits,
                    );
                }
            }
        }
    }
    files
}

/// `Book.txt` without lines such as `mainmatter:`, if it has any.
fn without_matter_lines(entries: &[Entry], reader: &Reader) -> Option<(FileId, String)> {
    let place = |entry: &Entry| match entry {
        Entry::Directive(_, place) => Some(*place),
        Entry::File(_) => None,
    };
    let listing = entries.iter().find_map(place)?.file;
    let text = reader.text(listing);
    let mut edits = Edits::new(&text);
    for place in entries.iter().filter_map(place) {
        let end =
            text[place.span.end()..].find('\n').map_or(text.len(), |at| place.span.end() + at + 1);
        edits.replace(place.span.start()..end, "");
    }
    Some((listing, edits.apply().text))
}
