//! A spec text, read into its sections, examples and requirements.
//!
//! None of this uses the grammar under test: its faults must not change what it is tested on.

pub(crate) mod pieces;
mod prose;
mod requirement;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::names::digest;
use pieces::Piece;
use prose::{Block, Prose};
pub(crate) use requirement::Requirement;
use requirement::Requirements;

/// How a text marks its headings.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Layout {
    /// Markdown, where the first two levels of heading are sections.
    #[default]
    Markdown,
    /// Markdown, where the numbered rules of the third level are sections too.
    Numbered,
    /// Text taken from a web page: a paragraph to a line, and no marks at all.
    Plain,
}

#[derive(Debug, Serialize)]
pub(crate) struct Section {
    pub title: String,
    pub line: usize,
    /// Whether the text adds it to CommonMark, as opposed to inheriting it.
    pub is_extension: bool,
}

#[derive(Debug)]
pub(crate) struct Example {
    pub number: usize,
    /// Made from the input and the expectation.
    pub key: String,
    pub section: usize,
    pub line: usize,
    pub input: String,
    pub expected: String,
}

#[derive(Debug)]
pub(crate) struct Text {
    pub sections: Vec<Section>,
    pub examples: Vec<Example>,
    pub requirements: Vec<Requirement>,
}

impl Text {
    pub fn parse(file: &str, source: &str, layout: Layout, prefix: &str) -> Result<Self> {
        let mut outline = Outline::new(layout);
        let mut prose = Prose::new(layout);
        let mut requirements = Requirements::new(prefix);
        let mut examples = Vec::new();
        for piece in pieces::split(file, source)? {
            match piece {
                Piece::Prose(lines) => {
                    for (line, block) in prose.blocks(&lines) {
                        outline.follow(line, &block);
                        requirements.collect(&block, line, outline.current(), &outline.heading);
                    }
                }
                Piece::Example { line, body } => {
                    let (input, expected) = pieces::halves(&body).ok_or_else(|| {
                        Error::at(file, line, "this example has no `.` line after its input")
                    })?;
                    let (number, key) = (examples.len() + 1, digest(&[&input, &expected]));
                    let section = outline.current();
                    examples.push(Example { number, key, section, line, input, expected });
                }
            }
        }
        Ok(Self { sections: outline.sections, examples, requirements: requirements.finish() })
    }

    pub fn example(&self, key: &str) -> Option<&Example> {
        self.examples.iter().find(|example| example.key == key)
    }
}

/// The headings met so far.
struct Outline {
    sections: Vec<Section>,
    section_depth: usize,
    /// The last heading of any level.
    heading: String,
    in_extension_chapter: bool,
    in_extension_div: bool,
}

impl Outline {
    fn new(layout: Layout) -> Self {
        let is_extension = layout != Layout::Markdown;
        let title = "Before the first heading".to_owned();
        Self {
            heading: title.clone(),
            sections: vec![Section { title, line: 1, is_extension }],
            section_depth: if layout == Layout::Numbered { 3 } else { 2 },
            in_extension_chapter: false,
            in_extension_div: is_extension,
        }
    }

    fn current(&self) -> usize {
        self.sections.len() - 1
    }

    fn follow(&mut self, line: usize, block: &Block) {
        match block {
            Block::Extension(is_open) => self.in_extension_div = *is_open,
            Block::Heading { level, title } => {
                let is_marked = title.ends_with("(M)") || title == "Extensions";
                if *level == 1 {
                    self.in_extension_chapter = is_marked;
                }
                if *level <= self.section_depth {
                    let is_enclosed = self.in_extension_chapter || self.in_extension_div;
                    let is_extension = is_marked || (is_enclosed && !title.ends_with("(GFM)"));
                    self.sections.push(Section { title: title.clone(), line, is_extension });
                }
                self.heading.clone_from(title);
            }
            Block::Paragraph(_) | Block::Definition { .. } => {}
        }
    }
}

/// A value from the YAML block that a text starts with.
pub(crate) fn front_matter<'a>(source: &'a str, key: &str) -> Option<&'a str> {
    let lines = source.trim_start_matches('\u{feff}').strip_prefix("---")?.lines().skip(1);
    let mut fields = lines.take_while(|line| !matches!(*line, "..." | "---"));
    let value = fields.find_map(|line| line.strip_prefix(key)?.strip_prefix(':'))?;
    Some(value.trim().trim_matches(['\'', '"']))
}
