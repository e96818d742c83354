//! The one document that `html` and `ast` read.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use markua::{Decoded, Detection, Diagnostic, Options};
use markua_grammar::Code;

use crate::options::Syntax;
use crate::report::{Failure, Outcome, Reporter};

const CANNOT_READ: Code =
    Code::fatal("cannot-read", "name one manuscript file; a whole book takes `markua build`");

/// Hundreds of books' worth. An endless stream ends here, before memory does.
const MAX_BYTES: u64 = 256 << 20;

#[derive(Args)]
pub struct Input {
    /// The document; without it, or as `-`, standard input
    file: Option<PathBuf>,
    #[command(flatten)]
    syntax: Syntax,
}

pub struct Document<'a> {
    name: &'a Path,
    decoded: Decoded<'a>,
    detection: Option<Detection>,
    pub options: Options,
}

impl Input {
    /// `None` is standard input.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().and_then(unless_stdin)
    }

    pub fn read(&self) -> Result<Vec<u8>, Failure> {
        read(self.path(), CANNOT_READ)
    }

    pub fn decode<'a>(&'a self, bytes: &'a [u8]) -> Document<'a> {
        let decoded = markua::decode(bytes);
        let detection = self.syntax.detect(&decoded.text);
        let options = self.syntax.for_document(detection.as_ref());
        Document { name: self.name(), options, decoded, detection }
    }

    fn name(&self) -> &Path {
        name(self.path())
    }
}

/// `None` for `-`, which stands for standard input.
pub fn unless_stdin(path: &Path) -> Option<&Path> {
    (path != Path::new("-")).then_some(path)
}

/// What messages call a file, or standard input.
pub fn name(path: Option<&Path>) -> &Path {
    path.unwrap_or(Path::new("<stdin>"))
}

/// The bytes of a file, or of standard input.
pub fn read(path: Option<&Path>, failure: Code) -> Result<Vec<u8>, Failure> {
    let bytes = match path {
        Some(path) => {
            File::open(path).and_then(|file| read_within_limit(&file, file.metadata()?.len()))
        }
        None => read_within_limit(io::stdin(), 0),
    };
    bytes.map_err(|error| {
        let message = format!("cannot read `{}`: {error}", name(path).display());
        Failure::new(failure, name(path), message)
    })
}

fn read_within_limit(source: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if expected <= MAX_BYTES {
        bytes.try_reserve_exact(expected as usize)?;
        source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    }
    if expected.max(bytes.len() as u64) > MAX_BYTES {
        return Err(io::Error::other(format!("it is larger than {} MB", MAX_BYTES >> 20)));
    }
    Ok(bytes)
}

impl Document<'_> {
    pub fn text(&self) -> &str {
        &self.decoded.text
    }

    /// Reports what was `found` in the text, with what was odd about its bytes.
    pub fn report(
        &self,
        mut found: Vec<markua_grammar::Diagnostic>,
        reporter: &mut Reporter,
    ) -> Outcome {
        if let Some(detection) = &self.detection {
            reporter.remark(format_args!("Dialect: {detection}"));
        }
        found.extend_from_slice(&self.decoded.diagnostics);
        reporter.report(&Diagnostic::locate(self.name, self.text(), found))
    }
}
