//! The output formats, and the writer of each.

use std::fmt;
use std::str::FromStr;

use super::options::{UnknownName, by_name};
use crate::book::Draft;
use crate::book::model::{Book, Medium};
use crate::diagnostic::Diagnostics;
#[cfg(feature = "pdf")]
use crate::write::pdf::write as write_pdf;
use crate::{OutputFile, write};

/// What a book can be built as. The three PDF formats need the cargo feature `pdf`.
///
/// ```
/// assert_eq!("epub".parse(), Ok(markua::Format::Epub));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A web book: `html/index.html` and a page for each chapter.
    Html,
    /// `book.epub`.
    Epub,
    /// `book.pdf`, for screens.
    Pdf,
    /// `paperback.pdf`, for print.
    Paperback,
    /// `hardcover.pdf`, for print.
    Hardcover,
    /// `book.pandoc.json`, with its resources beside it.
    Pandoc,
    /// `book.docx`, for Word. It needs pandoc installed.
    Docx,
    /// `book.icml`, for InDesign. It needs pandoc installed.
    Icml,
    /// `course.json`, for a learning platform. It holds the answers to quizzes.
    Course,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Html,
        Self::Epub,
        Self::Pdf,
        Self::Paperback,
        Self::Hardcover,
        Self::Pandoc,
        Self::Docx,
        Self::Icml,
        Self::Course,
    ];

    /// The name that the command line uses, such as `epub`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Epub => "epub",
            Self::Pdf => "pdf",
            Self::Paperback => "paperback",
            Self::Hardcover => "hardcover",
            Self::Pandoc => "pandoc",
            Self::Docx => "docx",
            Self::Icml => "icml",
            Self::Course => "course",
        }
    }

    /// Whether this build of the library can write it.
    pub fn is_available(self) -> bool {
        cfg!(feature = "pdf") || !self.medium().is_paged()
    }

    pub(super) fn medium(self) -> Medium {
        match self {
            Self::Html | Self::Course => Medium::Web,
            Self::Epub => Medium::Epub,
            Self::Pdf => Medium::Pdf,
            Self::Paperback => Medium::Paperback,
            Self::Hardcover => Medium::Hardcover,
            Self::Pandoc | Self::Docx | Self::Icml => Medium::Pandoc,
        }
    }

    pub(super) fn write(self, draft: &Draft, diagnostics: &mut Diagnostics) -> Vec<OutputFile> {
        let write: fn(&Book, &mut Diagnostics) -> _ = match self {
            Self::Course => return write::course::files(&draft.course(diagnostics)),
            Self::Html => |book, _| write::site::files(book),
            Self::Epub => write::epub::files,
            Self::Pdf | Self::Paperback | Self::Hardcover => write_pdf,
            Self::Pandoc => |book, _| write::pandoc::write_json(book),
            Self::Docx => write::pandoc::write_docx,
            Self::Icml => write::pandoc::write_icml,
        };
        write(&draft.resolve(self.medium(), diagnostics), diagnostics)
    }
}

#[cfg(not(feature = "pdf"))]
fn write_pdf(_: &Book, diagnostics: &mut Diagnostics) -> Vec<OutputFile> {
    use markua_grammar::Code;

    const NO_PDF_SUPPORT: Code = Code::fatal(
        "no-pdf-support",
        "install it with the cargo feature `pdf`, or choose another format",
    );
    diagnostics.report(
        NO_PDF_SUPPORT,
        Default::default(),
        "this program was built without PDF output",
    );
    Vec::new()
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        by_name(name, Self::ALL, Self::name)
    }
}
