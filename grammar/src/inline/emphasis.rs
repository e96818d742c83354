//! `*emphasis*`, `**strong**`, `~~struck out~~`, and `_text_` as emphasis or as underlining.

use std::ops::Range;

use super::{Pairing, Scanner};
use crate::lexeme::{is_punctuation, is_space, run_of};
use crate::rules::Rule;
use crate::tree::Style::{Emphasis, Strikethrough, Strong, Underline};

pub(crate) const EMPHASIS: Rule =
    Rule::All(&[Rule::inline("*", "", stars), Rule::inline("_", "", underscores)]);
pub(crate) const STRIKETHROUGH: Rule = Rule::inline("~", "~", tildes);

static STARS: Pairing = Pairing(&[(2, Strong), (1, Emphasis)]);
static ITALIC_UNDERSCORES: Pairing = Pairing(&[(2, Strong), (1, Emphasis)]);
static UNDERLINING_UNDERSCORES: Pairing = Pairing(&[(2, Strong), (1, Underline)]);
static TILDES: Pairing = Pairing(&[(2, Strikethrough)]);

/// The run of the character at `start`.
#[inline]
pub(crate) fn run_at(scanner: &Scanner, start: usize) -> Range<usize> {
    let length = run_of(scanner.text.as_bytes()[start])(scanner.at(start));
    start..start + length.map_or(1, |(_, length)| length)
}

/// Whether a run is left-flanking, and whether it is right-flanking.
#[inline]
pub(crate) fn flanking(scanner: &Scanner, run: &Range<usize>) -> (bool, bool) {
    let flanks = |inner: char, outer: char| {
        !is_space(inner) && (!is_punctuation(inner) || is_space(outer) || is_punctuation(outer))
    };
    let (before, after) = (scanner.before(run.start), scanner.after(run.end));
    (flanks(after, before), flanks(before, after))
}

/// Whether a run of underscores opens, and whether it closes. Neither happens inside a word.
pub(crate) fn outside_words(scanner: &Scanner, run: &Range<usize>) -> (bool, bool) {
    let (left, right) = flanking(scanner, run);
    let opens = left && (!right || is_punctuation(scanner.before(run.start)));
    (opens, right && (!left || is_punctuation(scanner.after(run.end))))
}

fn stars(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let run = run_at(scanner, start);
    let sides = flanking(scanner, &run);
    Some(scanner.delimit(run, &STARS, sides))
}

fn underscores(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let run = run_at(scanner, start);
    let sides = outside_words(scanner, &run);
    let italic = scanner.session.behavior.italicize_underlines;
    Some(scanner.delimit(
        run,
        if italic { &ITALIC_UNDERSCORES } else { &UNDERLINING_UNDERSCORES },
        sides,
    ))
}

fn tildes(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let run = run_at(scanner, start);
    match run.len() {
        1 => None,
        2 => {
            let sides = flanking(scanner, &run);
            Some(scanner.delimit(run, &TILDES, sides))
        }
        _ => Some(run.end),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch_inlines;

    #[test]
    fn runs_are_shared_between_styles() {
        assert_eq!(
            sketch_inlines(&[EMPHASIS], "***a** b* *c**d**e* f_g_h **i*"),
            "emphasis(strong(a) b) emphasis(cstrong(d)e) f_g_h *emphasis(i)"
        );
    }

    #[test]
    fn exactly_two_tildes_strike_out() {
        assert_eq!(sketch_inlines(&[STRIKETHROUGH], "~~a~~ ~~~b~~~"), "strikethrough(a) ~~~b~~~");
    }
}
