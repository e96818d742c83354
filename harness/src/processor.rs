//! Our own processor, as the harness calls it.

use std::collections::BTreeMap;
use std::io;
use std::panic::{self, AssertUnwindSafe};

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

/// Applies an option of the `markua` program: `--set KEY=VALUE` or `--raw-html keep|remove`.
pub(crate) fn with_option(options: Options, option: &str) -> Result<Options, String> {
    let (name, value) = option.split_once(' ').unwrap_or((option, ""));
    match (name, value.trim(), value.split_once('=')) {
        ("--raw-html", "keep", _) => Ok(options.with_raw_html(RawHtml::Keep)),
        ("--raw-html", "remove", _) => Ok(options.with_raw_html(RawHtml::Remove)),
        ("--set", _, Some((key, value))) => Ok(options.set(key.trim(), value.trim())),
        _ => Err(format!("`{option}` is neither `--set KEY=VALUE` nor `--raw-html keep|remove`")),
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
