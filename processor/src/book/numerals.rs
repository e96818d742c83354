//! Numbers written with letters.

/// `I`, `II`, `III`. Zero and what is past 3999 stay in digits.
pub(crate) fn roman(mut number: usize) -> String {
    const SIGNS: [&str; 13] =
        ["M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"];
    const VALUES: [usize; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    if !(1..4000).contains(&number) {
        return number.to_string();
    }
    let mut numeral = String::new();
    for (sign, value) in SIGNS.into_iter().zip(VALUES) {
        numeral += &sign.repeat(number / value);
        number %= value;
    }
    numeral
}

/// `A` to `Z`, then `AA`. Zero is empty.
pub(crate) fn letters(mut number: usize) -> String {
    let mut backwards = Vec::new();
    while number > 0 {
        backwards.push(char::from(b'A' + ((number - 1) % 26) as u8));
        number = (number - 1) / 26;
    }
    backwards.iter().rev().collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn numerals_carry() {
        assert_eq!([4, 49, 1994, 4000].map(super::roman), ["IV", "XLIX", "MCMXCIV", "4000"]);
        assert_eq!([1, 26, 27, 703].map(super::letters), ["A", "Z", "AA", "AAA"]);
    }
}
