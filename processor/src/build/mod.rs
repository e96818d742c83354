//! From a manuscript to output: the steps of a build, in order.

mod format;
mod options;

use markua_grammar::{Detection, Dialect};
use rayon::prelude::*;

pub use format::Format;
pub use options::{BuildOptions, Edition, Progress, UnknownName};

use crate::book::Draft;
use crate::book::model::Medium;
use crate::diagnostic::Diagnostics;
use crate::manuscript::{Entry, Reader};
use crate::{Diagnostic, Manuscript, Output};

/// What came of a build or a check.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Build {
    /// The files of every format. `None` after a check, and when a diagnostic is fatal.
    pub output: Option<Output>,
    /// Each mistake once, file by file in reading order.
    pub diagnostics: Vec<Diagnostic>,
    /// The dialect that the manuscript was read as.
    pub dialect: Dialect,
    /// Why it was, unless the dialect was named or there was no text to judge by.
    pub detection: Option<Detection>,
}

impl Manuscript {
    /// Builds the book in memory. [`Output::write_to`] puts it on disk.
    ///
    /// ```
    /// use markua::{BuildOptions, Format, Manuscript};
    ///
    /// let manuscript = Manuscript::from_files([
    ///     ("Book.txt", "bees.md"),
    ///     ("bees.md", "{\ntitle: Bees\n}\n\n# The Hive\n\nIt hums."),
    /// ]);
    /// let build = manuscript.build(&[Format::Html, Format::Epub], &BuildOptions::new());
    /// assert_eq!(build.diagnostics, []);
    /// assert!(build.output.unwrap().get("book.epub").is_some());
    /// ```
    pub fn build(&self, formats: &[Format], options: &BuildOptions) -> Build {
        let mut for_course = options.clone();
        for_course.is_for_course = true;
        if formats.iter().all(|format| *format == Format::Course) {
            return self.build_alike(formats, &for_course);
        }
        let mut build = self.build_alike(formats, options);
        // In Markua 0.10, a course may have other chapters than the book.
        if formats.contains(&Format::Course) && build.dialect == Dialect::Markua010 {
            let course = self.build_alike(&[Format::Course], &for_course);
            build.output = build.output.zip(course.output).map(|(mut all, course)| {
                all.add(Format::Course.name(), course.files().cloned().collect());
                all
            });
            let further: Vec<_> = course
                .diagnostics
                .into_iter()
                .filter(|it| !build.diagnostics.contains(it))
                .collect();
            build.diagnostics.extend(further);
        }
        build
    }

    /// Builds formats that all hold the same chapters.
    fn build_alike(&self, formats: &[Format], options: &BuildOptions) -> Build {
        let formats: Vec<_> = Format::ALL.iter().filter(|it| formats.contains(it)).collect();
        self.with_draft(options, |mut draft, reader| {
            options.announce(Progress::Highlighting);
            draft.highlight();
            if formats.iter().any(|format| format.medium().is_paged()) {
                draft.add_fonts(reader.fonts());
            }
            let write = |format: &&Format| {
                options.announce(Progress::Writing(**format));
                let mut diagnostics = Diagnostics::default();
                (format.name(), format.write(&draft, &mut diagnostics), diagnostics)
            };
            let mut output = Output::default();
            for (name, files, diagnostics) in formats.par_iter().map(write).collect::<Vec<_>>() {
                output.add(name, files);
                reader.diagnostics.append(diagnostics);
            }
            Some(output)
        })
    }

    /// Finds the mistakes in the book, and makes no output.
    ///
    /// ```
    /// use markua::{BuildOptions, Manuscript};
    ///
    /// let manuscript = Manuscript::from_files([("bees.md", "# Bees\n\n![A bee](bee.png)")]);
    /// let found = &manuscript.check(&BuildOptions::new()).diagnostics[0];
    /// assert_eq!((found.code, found.line), ("missing-resource", 3));
    /// ```
    pub fn check(&self, options: &BuildOptions) -> Build {
        self.with_draft(options, |draft, reader| {
            draft.resolve(Medium::Epub, &mut reader.diagnostics);
            None
        })
    }

    pub(crate) fn with_draft(
        &self,
        options: &BuildOptions,
        finish: impl FnOnce(Draft, &mut Reader) -> Option<Output>,
    ) -> Build {
        options.announce(Progress::Reading);
        let mut reader = Reader::new(self, options.web_cache.as_deref());
        let entries = reader.book();
        let (options, detection) = settle_dialect(options, &entries, &reader);
        let (options, dialect) = (&options, options.parsing.dialect());
        let draft = Draft::new(&mut reader, entries, self.name(), dialect, options);
        let draft = draft.filter(|_| !reader.diagnostics.forbid_output());
        let output = draft.and_then(|draft| finish(draft, &mut reader));
        let output = output.filter(|_| !reader.diagnostics.forbid_output());
        Build { output, diagnostics: reader.finish(), dialect, detection }
    }
}

/// The options with the dialect that they name, or else with the one that the book's files show.
pub(crate) fn settle_dialect(
    options: &BuildOptions,
    entries: &[Entry],
    reader: &Reader,
) -> (BuildOptions, Option<Detection>) {
    let texts: Vec<_> = entries.iter().filter_map(Entry::file).map(|it| reader.text(it)).collect();
    let detection = (options.dialect.is_none() && !texts.is_empty())
        .then(|| Detection::of(&texts.iter().map(|text| &**text).collect::<Vec<_>>()));
    let mut options = options.clone();
    options.parsing = match &detection {
        Some(detection) => options.parsing.with_detection(detection),
        None => options.parsing.with_dialect(options.dialect.unwrap_or_default()),
    };
    (options, detection)
}
