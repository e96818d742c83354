//! Whether an author ends lines to wrap them, or only where a line should end.

use crate::container::label::label;
use crate::container::list;

/// No editor wraps as early as this, or as late as that.
const NARROWEST: usize = 40;
const WIDEST: usize = 130;
/// A book counts as wrapped unless it has this many long lines for each wrapped one.
const LONG_LINES_PER_WRAP: usize = 10;

#[derive(Default)]
pub(super) struct Wrapping {
    /// Lines that end within a sentence, and full lines above a capital letter.
    wraps: usize,
    possible_wraps: usize,
    /// Lines that are no sentences, directly above a capital letter.
    breaks: usize,
    long_lines: usize,
    above: Option<Above>,
}

/// The line of prose before this one.
#[derive(Clone, Copy)]
struct Above {
    width: usize,
    last: char,
}

impl Wrapping {
    /// Takes each line in turn, with its text if it is prose.
    pub(super) fn read(&mut self, line: &str, prose: Option<&str>) {
        let Some(text) = prose else { return self.above = None };
        let starts_block = list::marker(text).is_ok()
            || label(text).is_ok()
            || text.starts_with([':', '?', '!'])
            || text.starts_with("[^");
        if let Some(Above { width, last }) = self.above.filter(|_| !starts_block) {
            let ends_sentence =
                matches!(last, '.' | '!' | '?' | ':' | '。' | '！' | '？' | '：' | '*' | '\\');
            let is_full = (NARROWEST..=WIDEST).contains(&width);
            if !ends_sentence && text.starts_with(char::is_uppercase) {
                self.possible_wraps += usize::from(is_full);
                self.breaks += 1;
            } else if !ends_sentence {
                self.wraps +=
                    usize::from(is_full || (last.is_alphabetic() && width > NARROWEST / 2));
            }
        }
        // A character of three bytes is most often two columns wide.
        let width = line.len().min(2 * line.chars().take(WIDEST).count());
        self.long_lines += usize::from(width > WIDEST);
        self.above = text
            .chars()
            .next_back()
            .filter(|_| !line.ends_with("  "))
            .map(|last| Above { width, last });
    }

    pub(super) fn is_hard(&self) -> bool {
        self.wraps * LONG_LINES_PER_WRAP + self.possible_wraps > self.long_lines
    }

    /// How many lines would run into the next, unless there are too few to tell by.
    pub(super) fn breaks_relied_on(&self) -> Option<usize> {
        const FEWEST: usize = 10;
        Some(self.breaks).filter(|breaks| *breaks >= FEWEST && !self.is_hard())
    }
}

#[test]
fn a_line_that_stops_within_a_sentence_is_wrapped() {
    let is_hard = |text: &str| {
        let mut wrapping = Wrapping::default();
        text.lines().for_each(|line| wrapping.read(line, Some(line)));
        wrapping.is_hard()
    };
    assert!(is_hard("The bees of this hive fly out each morning to the\nHeather on the hill."));
    assert!(!is_hard("The Beekeeper\n12 Heather Lane\nHilltown"));
    assert!(!is_hard("* The bees of this hive fly out each morning\n* They come home"));
}
