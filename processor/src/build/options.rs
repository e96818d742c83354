//! What a caller chooses for a build.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

use markua_grammar::{Dialect, Options, RawHtml};

use super::Format;

/// How to read a manuscript, and which edition of it to build.
///
/// ```
/// use markua::{BuildOptions, Dialect, Edition};
///
/// let options = BuildOptions::new()
///     .with_dialect(Dialect::Markua031)
///     .with_edition(Edition::Sample)
///     .set("number-figures", "chapter");
/// ```
#[derive(Debug, Clone, Default)]
pub struct BuildOptions {
    pub(crate) parsing: Options,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) edition: Edition,
    pub(crate) subset: bool,
    pub(crate) is_for_course: bool,
    pub(crate) seed: u64,
    pub(crate) web_cache: Option<PathBuf>,
    listener: Option<Listener>,
}

impl BuildOptions {
    /// The full edition, in whichever dialect the manuscript shows, with no downloads.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads the manuscript as this dialect, whatever it looks like.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Keeps or removes raw HTML, whatever the dialect would do. Kept so, it may hold script.
    #[must_use]
    pub fn with_raw_html(self, raw_html: RawHtml) -> Self {
        Self { parsing: self.parsing.with_raw_html(raw_html), ..self }
    }

    /// Adds a document setting that beats the document's own. `value` is Relaxed JSON.
    #[must_use]
    pub fn set(self, key: &str, value: &str) -> Self {
        Self { parsing: self.parsing.set(key, value), ..self }
    }

    /// Builds this edition.
    #[must_use]
    pub fn with_edition(self, edition: Edition) -> Self {
        Self { edition, ..self }
    }

    /// Builds only the files that `Subset.txt` lists, as a quick preview.
    #[must_use]
    pub fn with_subset(self) -> Self {
        Self { subset: true, ..self }
    }

    /// Fixes whatever a course leaves to chance. The default is 0.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Downloads web resources, and keeps them in `folder` for later builds. Without this, a
    /// build opens no connection.
    #[must_use]
    pub fn with_web_cache(self, folder: impl Into<PathBuf>) -> Self {
        Self { web_cache: Some(folder.into()), ..self }
    }

    /// Calls `listener` as each step starts, perhaps from another thread.
    #[must_use]
    pub fn with_progress(self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Listener(Arc::new(listener))), ..self }
    }

    pub(crate) fn announce(&self, step: Progress) {
        if let Some(Listener(listener)) = &self.listener {
            listener(step);
        }
    }
}

#[derive(Clone)]
struct Listener(Arc<dyn Fn(Progress) + Send + Sync>);

impl fmt::Debug for Listener {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Listener")
    }
}

/// A step of a build. It displays as a few words for a status line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// Reading and parsing the manuscript files.
    Reading,
    /// Gathering resources, and settling numbers and links.
    Resolving,
    /// Highlighting code.
    Highlighting,
    /// Making the files of one format.
    Writing(Format),
}

impl fmt::Display for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Reading => formatter.write_str("reading the manuscript"),
            Self::Resolving => formatter.write_str("gathering resources"),
            Self::Highlighting => formatter.write_str("highlighting code"),
            Self::Writing(format) => write!(formatter, "writing {format}"),
        }
    }
}

/// Which parts of a manuscript go into the book. Headings choose with the attribute of that name.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// All but what is marked `full: false`.
    #[default]
    Full,
    /// What is marked `sample: true`, or else what `Sample.txt` lists.
    Sample,
    /// What is marked `community: true`.
    Community,
    /// What is marked `network: true`.
    Network,
}

impl Edition {
    /// Every edition.
    pub const ALL: &[Self] = &[Self::Full, Self::Sample, Self::Community, Self::Network];

    /// The name that attributes and the command line use, such as `sample`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Full => "full",
            Self::Sample => "sample",
            Self::Community => "community",
            Self::Network => "network",
        }
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Edition {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        by_name(name, Self::ALL, Self::name)
    }
}

/// A name that is no format's, or no edition's. Its message gives the choices.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` is not one of {}", choices.join(", "))]
pub struct UnknownName {
    name: String,
    choices: Vec<&'static str>,
}

pub(super) fn by_name<T: Copy>(
    name: &str,
    all: &[T],
    name_of: fn(T) -> &'static str,
) -> Result<T, UnknownName> {
    let choices = all.iter().copied();
    let unknown =
        || UnknownName { name: name.into(), choices: choices.clone().map(name_of).collect() };
    choices.clone().find(|choice| name_of(*choice) == name).ok_or_else(unknown)
}
