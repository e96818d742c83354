//! Our own processor, as the harness calls it.

use std::collections::BTreeMap;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::str::FromStr;

use markua::{Dialect, Options, RawHtml, Resources};

/// Files that exist only for an example.
#[derive(Debug, Clone, Default)]
pub(crate) struct Files(pub BTreeMap<String, Vec<u8>>);

impl Resources for Files {
    fn read(&self, location: &str) -> io::Result<Vec<u8>> {
        let found = self.0.get(location).or_else(|| self.0.get(&format!("resources/{location}")));
        let missing = || io::Error::new(io::ErrorKind::NotFound, "the example has no such file");
        found.cloned().ok_or_else(missing)
    }
}

pub(crate) fn options(dialect: &str) -> Result<Options, String> {
    dialect.parse::<Dialect>().map(Options::new).map_err(|error| error.to_string())
}

/// An option of the `markua` program: `--set KEY=VALUE` or `--raw-html keep|remove`.
#[derive(Debug, Clone)]
pub(crate) enum Choice {
    Set(String, String),
    RawHtml(RawHtml),
}

impl FromStr for Choice {
    type Err = String;

    fn from_str(option: &str) -> Result<Self, String> {
        let (name, value) = option.split_once(' ').unwrap_or((option, ""));
        match (name, value.trim(), value.split_once('=')) {
            ("--raw-html", "keep", _) => Ok(Self::RawHtml(RawHtml::Keep)),
            ("--raw-html", "remove", _) => Ok(Self::RawHtml(RawHtml::Remove)),
            ("--set", _, Some((key, value))) => {
                Ok(Self::Set(key.trim().into(), value.trim().into()))
            }
            _ => {
                Err(format!("`{option}` is neither `--set KEY=VALUE` nor `--raw-html keep|remove`"))
            }
        }
    }
}

impl Choice {
    pub fn apply(&self, options: Options) -> Options {
        match self {
            Self::Set(key, value) => options.set(key, value),
            Self::RawHtml(raw_html) => options.with_raw_html(*raw_html),
        }
    }
}

/// Runs `work`, so that a panic fails one example and not the whole report.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or_else(|| payload.downcast_ref::<&str>().copied());
        format!("the processor panicked: {}", message.unwrap_or("no message"))
    })
}
