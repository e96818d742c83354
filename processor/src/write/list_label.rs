//! The labels of a numbered list, for formats that cannot count for themselves.

use crate::book::model::{Delimiter, NumberStyle, Numbering};

/// The label of the item at `index`. Letters and numerals have no zero: there, digits stand in.
pub(crate) fn list_label(numbering: Numbering, index: usize) -> String {
    let step = i64::try_from(index).unwrap_or(i64::MAX);
    let number = numbering.start.saturating_add(if numbering.reversed { -step } else { step });
    let text = match (numbering.style, number) {
        (NumberStyle::LowerAlpha, 1..) => letters(number),
        (NumberStyle::UpperAlpha, 1..) => letters(number).to_uppercase(),
        (NumberStyle::LowerRoman, 1..4000) => roman(number).to_lowercase(),
        (NumberStyle::UpperRoman, 1..4000) => roman(number),
        _ => number.to_string(),
    };
    text + if numbering.delimiter == Delimiter::Parenthesis { ")" } else { "." }
}

/// a to z, then aa, ab and so on.
fn letters(mut number: i64) -> String {
    let mut letters = String::new();
    while number > 0 {
        letters.insert(0, char::from(b'a' + ((number - 1) % 26) as u8));
        number = (number - 1) / 26;
    }
    letters
}

fn roman(mut number: i64) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut numeral = String::new();
    for (value, digits) in values.into_iter().zip("M CM D CD C XC L XL X IX V IV I".split(' ')) {
        while number >= value {
            numeral.push_str(digits);
            number -= value;
        }
    }
    numeral
}
