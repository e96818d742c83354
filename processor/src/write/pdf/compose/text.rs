//! Runs of text: fonts for their characters, and breaks in words too long for a line.

use super::Composer;
use crate::book::model::Inline;
use crate::write::pdf::fonts::{Widths, is_wide};
use crate::write::pdf::literal::Quoted;

/// A longer word, in ems, would leave a wide gap in the justified line before it.
const LONGEST_WORD: f64 = 16.0;
/// The share of a line that a word may fill. The rest is for bold type and errors of estimate.
pub(super) const FULL_LINE: f64 = 0.9;

/// The size of some inlines, in ems.
#[derive(Default, Clone, Copy)]
pub(super) struct Extent {
    /// Set on one line.
    pub line: f64,
    /// Of the longest word.
    pub word: f64,
    /// How many line breaks are forced.
    pub breaks: usize,
    pub has_picture: bool,
    last_word: f64,
}

impl Extent {
    fn add(&mut self, width: f64, ends_word: bool) {
        self.line += width;
        self.last_word += width;
        self.word = self.word.max(self.last_word);
        if ends_word {
            self.last_word = 0.0;
        }
    }

    fn add_text(&mut self, text: &str, widths: &Widths, scale: f64) {
        text.chars().for_each(|it| self.add(scale * widths.of(it), ends_word(it)));
    }
}

/// Whether a line may break after it. Thai and its neighbours are broken by dictionary.
pub(super) fn ends_word(character: char) -> bool {
    matches!(character, ' ' | '\n' | '\t' | '\u{2002}'..='\u{2006}' | '\u{200B}' | '—')
        || matches!(character, '\u{E00}'..='\u{109F}' | '\u{1780}'..='\u{17FF}')
        || is_wide(character)
}

impl Composer<'_> {
    pub(super) fn need_glyphs(&mut self, text: &str) {
        for character in text.chars().filter(|character| !character.is_ascii()) {
            if !self.fonts.provide(character, self.room.language) {
                self.findings.glyphs.add(character, self.room.place);
            }
        }
    }

    /// Text in which a line end reads as a space.
    pub(super) fn prose(&mut self, text: &str) {
        self.words(&with_single_spaces(text), &self.style.prose, 1.0);
    }

    pub(super) fn code_span(&mut self, text: &str) {
        let text = text.replace(['\n', '\t'], " ");
        self.call("code(", |this| this.words(&text, &this.style.code, this.style.code_scale));
    }

    /// Text exactly as it is. `scale` is its size relative to the text around it.
    pub(super) fn words(&mut self, text: &str, widths: &Widths, scale: f64) {
        self.need_glyphs(text);
        let line = FULL_LINE * self.room.width / self.room.size;
        let width = |text: &str| scale * widths.of_text(text.trim_end());
        // Few enough letters to fill a line well. Each break costs Typst time, so no fewer.
        let step = ((line / 4.0) as usize).max(1);
        let (mut written, mut position) = (0, 0);
        let mut allow_break = |this: &mut Self, position: usize| {
            this.string(&text[written..position]);
            this.source.push_str("brk;");
            written = position;
            this.unbroken = 0.0;
        };
        for word in text.split_inclusive(ends_word) {
            let is_long = width(word) > LONGEST_WORD.min(line);
            let parts =
                if is_long { parts(word, step, |part| width(part) > line) } else { vec![word] };
            for (index, part) in parts.into_iter().enumerate() {
                let overflows = self.unbroken > 0.0 && self.unbroken + width(part) > line;
                if index > 0 || (overflows && !part.trim().is_empty()) {
                    allow_break(self, position);
                }
                self.unbroken += width(part);
                position += part.len();
            }
            if word.ends_with(ends_word) {
                self.unbroken = 0.0;
            }
        }
        self.string(&text[written..]);
    }

    fn string(&mut self, text: &str) {
        if !text.is_empty() {
            emit!(self, "{};", Quoted(text));
        }
    }

    pub(super) fn measure(&self, content: &[Inline]) -> Extent {
        let mut extent = Extent::default();
        self.measure_into(content, &mut extent);
        extent
    }

    fn measure_into(&self, content: &[Inline], extent: &mut Extent) {
        let style = self.style;
        for inline in content {
            match inline {
                Inline::Text(text) => extent.add_text(text, &style.prose, 1.0),
                Inline::Code(text) => extent.add_text(text, &style.code, style.code_scale),
                Inline::Missing(missing) => extent.add_text(&missing.text, &style.prose, 1.1),
                Inline::Styled(_, content)
                | Inline::Span(_, content)
                | Inline::Link { content, .. } => self.measure_into(content, extent),
                Inline::LineBreak => {
                    extent.add(0.0, true);
                    extent.breaks += 1;
                }
                Inline::PageNumber(_) | Inline::Note { .. } => extent.add(1.0, false),
                Inline::Math(math) => extent.add(0.4 * math.source.len() as f64, true),
                Inline::Image(image) => {
                    let width = self.image_extent(image, 0.0).map_or(0.0, |it| it.width);
                    extent.add(width / self.room.size, true);
                    extent.has_picture = true;
                }
                Inline::Html(_) => {}
            }
        }
    }
}

/// Each run of white space as one space. Chinese and Japanese lines join with none.
fn with_single_spaces(text: &str) -> String {
    let is_unspaced = |it: char| is_wide(it) && !matches!(it, '\u{AC00}'..='\u{D7FF}');
    let mut single = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let joins = character == '\n'
            && single.ends_with(is_unspaced)
            && characters.peek().copied().is_some_and(is_unspaced);
        if !character.is_ascii_whitespace() {
            single.push(character);
        } else if !joins && !single.ends_with(' ') {
            single.push(' ');
        }
    }
    single
}

/// A long word, cut after its punctuation. What is still too long is cut at its capitals, and
/// failing that after every `step` letters.
fn parts(word: &str, step: usize, is_too_long: impl Fn(&str) -> bool) -> Vec<&str> {
    let after_punctuation =
        |before: char, after: char| "/\\._-,;:=&?|(>".contains(before) && after.is_alphanumeric();
    let at_capital = |before: char, after: char| before.is_lowercase() && after.is_uppercase();
    let anywhere = |_, after: char| after.is_alphanumeric() || after.is_ascii_graphic();
    let mut parts = Vec::new();
    for part in cut(word, after_punctuation) {
        let is_identifier = part.len() > 32 || is_too_long(part);
        for part in if is_identifier { cut(part, at_capital) } else { vec![part] } {
            if !is_too_long(part) {
                parts.push(part);
                continue;
            }
            let mut rest = part;
            for letters in cut(part, anywhere).chunks(step) {
                let (piece, after) = rest.split_at(letters.iter().map(|letter| letter.len()).sum());
                parts.push(piece);
                rest = after;
            }
        }
    }
    parts
}

fn cut(word: &str, between: impl Fn(char, char) -> bool) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (before, (position, after)) in word.chars().zip(word.char_indices().skip(1)) {
        if between(before, after) {
            parts.push(&word[start..position]);
            start = position;
        }
    }
    parts.push(&word[start..]);
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_end_is_a_space_except_in_chinese_and_japanese() {
        assert_eq!(with_single_spaces("one \n two\n山\n川\n산\n강"), "one two 山川 산 강");
    }

    #[test]
    fn a_long_word_breaks_at_the_best_places_that_suffice() {
        let cut = |word| parts(word, 4, |part| part.len() > 9).join(" ");
        assert_eq!(cut("std::io::readLine()"), "std:: io:: read Line()");
        assert_eq!(cut("a/bC/0123456789"), "a/ bC/ 0123 4567 89");
    }
}
