//! The labels of a numbered list in Markua 0.10, and the sequences of them that make a list.

use nom::Parser;
use nom::bytes::complete::take_while_m_n;
use nom::combinator::verify;
use nom::sequence::terminated;

use super::list::delimiter;
use crate::lexeme::{Lexed, marker_end};
use crate::tree::NumberStyle::{self, Decimal, LowerAlpha, LowerRoman, UpperAlpha, UpperRoman};
use crate::tree::{Delimiter, Numbering};

const ROMAN: [&str; 12] =
    ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
/// `i.` twice is a Roman list, so those styles come first.
const STYLES: [NumberStyle; 5] = [Decimal, LowerRoman, UpperRoman, LowerAlpha, UpperAlpha];

/// `3.`, `c)` or `III.`: what it counts in each of the styles that can read it.
#[derive(Clone, Copy)]
pub(crate) struct Label {
    values: [Option<u32>; STYLES.len()],
    delimiter: Delimiter,
}

pub(crate) fn label(input: &str) -> Lexed<'_, Label> {
    let word = take_while_m_n(1, 9, |c: char| c.is_ascii_alphanumeric());
    let label = terminated((word, delimiter), marker_end).map(|(word, delimiter)| Label {
        values: STYLES.map(|style| value(word, style)),
        delimiter,
    });
    verify(label, |label| label.values.iter().any(Option::is_some)).parse(input)
}

fn value(word: &str, style: NumberStyle) -> Option<u32> {
    let is_upper = matches!(style, UpperRoman | UpperAlpha);
    if style != Decimal && word.bytes().any(|byte| byte.is_ascii_uppercase() != is_upper) {
        return None;
    }
    match (style, word.as_bytes()) {
        (Decimal, _) => word.parse().ok(),
        (LowerRoman | UpperRoman, _) => {
            ROMAN.iter().zip(1..).find(|(it, _)| it.eq_ignore_ascii_case(word)).map(|it| it.1)
        }
        (_, [letter]) if letter.is_ascii_alphabetic() => {
            Some(u32::from(letter.to_ascii_lowercase() - b'a') + 1)
        }
        _ => None,
    }
}

impl Label {
    pub(crate) fn decimal(self) -> Option<u32> {
        self.values[0]
    }

    pub(crate) fn is_first(self) -> bool {
        self.values.contains(&Some(1))
    }

    /// Whether one list could hold both.
    pub(crate) fn is_like(self, other: Self) -> bool {
        let mut styles = self.values.iter().zip(other.values);
        self.delimiter == other.delimiter && styles.any(|(own, theirs)| own.and(theirs).is_some())
    }

    /// A decimal list that counts up from here, whatever its later labels are.
    pub(crate) fn counting_up(self) -> Option<Numbering> {
        let start = self.decimal()?.into();
        Some(Numbering { start, style: Decimal, delimiter: self.delimiter, reversed: false })
    }
}

/// How two or more labels count, if they are consecutive or all the first of their style.
pub(crate) fn numbering(labels: &[Label]) -> Option<Numbering> {
    let delimiter = labels.get(1)?.delimiter;
    STYLES.into_iter().enumerate().find_map(|(index, style)| {
        let value = |label: &Label| label.values[index].map(i64::from);
        let start = value(&labels[0])?;
        let step = value(&labels[1])? - start;
        let is_regular = labels.iter().zip(0..).all(|(it, n)| value(it) == Some(start + n * step));
        let is_sequence = step.abs() == 1 || (step, start) == (0, 1);
        (is_regular && is_sequence).then_some(Numbering {
            start,
            style,
            delimiter,
            reversed: step < 0,
        })
    })
}

#[test]
fn the_sequence_tells_letters_from_numerals() {
    let read = |labels: &str| {
        let labels: Vec<_> = labels.split(' ').map(|it| label(it).unwrap().1).collect();
        numbering(&labels).map(|it| (it.style.symbol(), it.start, it.reversed))
    };
    assert_eq!(read("I. J. K."), Some(("A", 9, false)));
    assert_eq!(read("i. i."), Some(("i", 1, false)));
    assert_eq!(read("V) IV)"), Some(("I", 5, true)));
    assert_eq!((read("1. 2. 4."), read("2. 2."), read("a.")), (None, None, None));
    assert!(label("aa.").is_err() && label("xiii.").is_err() && label("Iv.").is_err());
}
