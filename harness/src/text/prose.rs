//! The prose between examples, as headings, paragraphs and definitions. Code is passed over.

use std::sync::LazyLock;

use regex::Regex;

use super::Layout;
use super::pieces::Line;
use crate::names::one_line;

macro_rules! pattern {
    ($name:ident, $source:expr) => {
        static $name: LazyLock<Regex> =
            LazyLock::new(|| Regex::new($source).expect("the pattern is valid"));
    };
}
pub(super) use pattern;

pattern!(ATX_HEADING, r"^(#{1,6}) +(\S.*)$");
pattern!(HEADING_ATTRIBUTES, r"\s*\{[#-][^}]*\}\s*$");
pattern!(LIST_MARKER, r"^\s*([-*+]|[0-9]{1,2}[.)])\s+");
pattern!(PLAIN_TERM, r"^[a-z][a-z0-9-]*$");

#[derive(Debug, PartialEq)]
pub(super) enum Block {
    Heading {
        level: usize,
        title: String,
    },
    Paragraph(String),
    Definition {
        term: String,
        meaning: String,
    },
    /// The start or end of a `div` in which Markua sets its additions apart.
    Extension(bool),
}

pub(super) struct Prose {
    layout: Layout,
    /// For each open `div`, whether it holds an extension.
    divs: Vec<bool>,
    /// Whether indented text continues a list item, as opposed to being code.
    in_list: bool,
}

impl Prose {
    pub fn new(layout: Layout) -> Self {
        Self { layout, divs: Vec::new(), in_list: false }
    }

    /// The blocks of `lines`, each with the line that it starts on.
    pub fn blocks(&mut self, mut lines: &[Line]) -> Vec<(usize, Block)> {
        let mut blocks = Vec::new();
        while let Some(&(line, _)) = lines.first() {
            let (length, block) = match self.layout {
                Layout::Plain => plain_block(lines),
                Layout::Markdown | Layout::Numbered => self.markdown_block(lines),
            };
            blocks.extend(block.map(|block| (line, block)));
            lines = &lines[length.min(lines.len())..];
        }
        blocks
    }

    /// How many lines the first block takes, and the block unless it is code or markup.
    fn markdown_block(&mut self, lines: &[Line]) -> (usize, Option<Block>) {
        let (number, first) = lines[0];
        let second = lines.get(1).map_or("", |(_, text)| text.trim_end());
        let length_until = |ends: &dyn Fn(&str) -> bool| {
            1 + lines[1..].iter().take_while(|(_, text)| !ends(text)).count()
        };
        let indent = first.len() - first.trim_start().len();
        if first.trim().is_empty() || (indent >= if self.in_list { 8 } else { 4 }) {
            return (1, None);
        }
        if number == 1 && first == "---" {
            return (length_until(&|text| matches!(text, "..." | "---")) + 1, None);
        }
        if let Some(fence) = fence(first) {
            return (length_until(&|text| closes(text, fence)) + 1, None);
        }
        if is_div(first) {
            return (1, self.div(first));
        }
        self.in_list = LIST_MARKER.is_match(first) || (self.in_list && indent > 0);
        if let Some(parts) = ATX_HEADING.captures(first) {
            return (1, Some(heading(parts[1].len(), &parts[2])));
        }
        for (level, underline) in [(1, "==="), (2, "---")] {
            if second.starts_with(underline) && second.chars().all(|c| underline.contains(c)) {
                return (2, Some(heading(level, first)));
            }
        }
        if second.starts_with(": ") {
            let length = length_until(&interrupts);
            let (term, meaning) = (one_line(first), joined(&lines[1..length])[1..].to_owned());
            return (length, Some(Block::Definition { term, meaning }));
        }
        let length = length_until(&|text| interrupts(text) || LIST_MARKER.is_match(text));
        (length, Some(paragraph(&joined(&lines[..length]))))
    }

    fn div(&mut self, line: &str) -> Option<Block> {
        if line.starts_with("</") {
            return self.divs.pop()?.then_some(Block::Extension(false));
        }
        let is_extension = line.contains("\"extension\"");
        self.divs.push(is_extension);
        is_extension.then_some(Block::Extension(true))
    }
}

fn plain_block(lines: &[Line]) -> (usize, Option<Block>) {
    let first = lines[0].1.trim();
    let second = lines.get(1).map_or("", |(_, text)| text.trim());
    if PLAIN_TERM.is_match(first) && second.contains(' ') && second.ends_with(['.', ')', ':']) {
        let (term, meaning) = (first.to_owned(), one_line(second));
        return (2, Some(Block::Definition { term, meaning }));
    }
    let is_heading = second.is_empty() && is_title(first);
    (1, Some(if is_heading { heading(2, first) } else { paragraph(first) }))
}

/// Whether an unmarked line reads as a title: short, in title case, and not a line of a sample.
fn is_title(line: &str) -> bool {
    let words: Vec<_> =
        line.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).collect();
    let lower = words.iter().filter(|word| word.len() > 3 && word.starts_with(char::is_lowercase));
    let is_sample = words.first().is_none_or(|word| word.ends_with(['.', ')', '>']))
        || line.starts_with("This ")
        || (line.ends_with('?') && !line.starts_with("What "))
        || line.contains(['#', '"', '\t', '|']);
    line.len() < 80
        && line.starts_with(char::is_uppercase)
        && !line.ends_with(['.', ':', '!', ',', ';'])
        && lower.count() * 3 < words.len()
        && !is_sample
}

fn heading(level: usize, title: &str) -> Block {
    Block::Heading { level, title: one_line(&HEADING_ATTRIBUTES.replace(title, "")) }
}

fn paragraph(text: &str) -> Block {
    Block::Paragraph(one_line(&LIST_MARKER.replace(text, "")))
}

fn joined(lines: &[Line]) -> String {
    let words = lines.iter().flat_map(|(_, text)| text.split_whitespace());
    words.collect::<Vec<_>>().join(" ")
}

fn interrupts(line: &str) -> bool {
    line.trim().is_empty() || fence(line).is_some() || is_div(line) || ATX_HEADING.is_match(line)
}

fn is_div(line: &str) -> bool {
    line.starts_with("<div") || line.starts_with("</div")
}

/// The run of backticks or tildes with which `line` opens a block of code.
fn fence(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let mark = line.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let info = line.trim_start_matches(mark);
    let run = &line[..line.len() - info.len()];
    (run.len() >= 3 && !info.contains('`')).then_some(run)
}

fn closes(line: &str, fence: &str) -> bool {
    let line = line.trim();
    line.starts_with(fence) && line.chars().all(|c| fence.starts_with(c))
}
