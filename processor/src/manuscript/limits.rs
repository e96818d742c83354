//! How much a manuscript may ask for. Each is far above what real books need.

use markua_grammar::Code;

pub(crate) const LIMIT_PASSED: Code =
    Code::fatal("limit-passed", "make it smaller, or split the book; the manual lists the limits");

pub(crate) const MEGABYTE: usize = 1 << 20;

/// One text file: a chapter, a listing, a table.
pub(crate) const TEXT_FILE: usize = 64 * MEGABYTE;
/// All text files together.
pub(crate) const ALL_TEXT: usize = 128 * MEGABYTE;
/// Text that the book repeats: a file from its second use on, or a title in a smart crosslink.
pub(crate) const REPEATED_TEXT: usize = 32 * MEGABYTE;
/// One image, after unzipping, or one font.
pub(crate) const IMAGE_FILE: usize = 64 * MEGABYTE;
/// The width of an image times its height.
pub(crate) const IMAGE_PIXELS: u64 = 150_000_000;
/// One film or sound.
pub(crate) const MEDIA_FILE: usize = 512 * MEGABYTE;
/// All images, films, sounds and fonts together.
pub(crate) const ALL_BINARY: usize = 2048 * MEGABYTE;
/// Notes within notes.
pub(crate) const NOTE_DEPTH: usize = 8;

/// What a file is read for, which decides how much a repeat of it counts.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Purpose {
    Code,
    /// It is only skimmed. The lines that are shown count besides.
    CroppedCode,
    /// A chapter, a table or the like, whose tree is many times the size of its text.
    Markup,
}

impl Purpose {
    pub fn cost(self, bytes: usize) -> usize {
        match self {
            Self::Code => bytes,
            Self::CroppedCode => bytes / 16,
            Self::Markup => bytes * 8,
        }
    }
}

/// An allowance of bytes.
#[derive(Debug)]
pub(crate) struct Budget {
    limit: usize,
    spent: usize,
    subject: &'static str,
}

impl Budget {
    pub fn new(limit: usize, subject: &'static str) -> Self {
        Self { limit, spent: 0, subject }
    }

    /// The error is a message for the author.
    pub fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent <= self.limit {
            return Ok(());
        }
        Err(format!("{} passes the limit of {} MB", self.subject, self.limit / MEGABYTE))
    }
}
