//! The one document that `html` and `ast` read.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use markua::Options;
use markua_grammar::{Code, Diagnostic};

use crate::options::Syntax;
use crate::report::{Failure, Message, Reporter};

const CANNOT_READ: Code =
    Code::fatal("cannot-read", "name one manuscript file; a whole book takes `markua build`");

#[derive(Args)]
pub struct Input {
    /// The document; without it, or as `-`, standard input
    file: Option<PathBuf>,
    #[command(flatten)]
    syntax: Syntax,
}

pub struct Document {
    name: String,
    pub text: String,
    pub options: Options,
}

impl Input {
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn read(&self) -> Result<Document, Failure> {
        let name = self.path().map_or("<stdin>".to_owned(), |path| path.display().to_string());
        let bytes = self.bytes().map_err(|error| {
            Failure::new(CANNOT_READ, &name, format!("cannot read {name}: {error}"))
        })?;
        let text = String::from_utf8_lossy(&bytes).into_owned();
        Ok(Document { name, text, options: self.syntax.for_document() })
    }

    fn bytes(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        match self.path() {
            Some(path) => fs::File::open(path)?.read_to_end(&mut bytes)?,
            None => io::stdin().read_to_end(&mut bytes)?,
        };
        Ok(bytes)
    }
}

impl Document {
    pub fn report(
        &self,
        diagnostics: Vec<Diagnostic>,
        reporter: &mut Reporter,
    ) -> crate::report::Outcome {
        reporter.report(&Message::all_in(&self.name, &self.text, diagnostics))
    }
}
