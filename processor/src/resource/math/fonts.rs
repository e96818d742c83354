//! Bold, script and other letters. Browsers ignore `mathvariant`, but all have these characters.

/// A value of `mathvariant`, with its `A` and its `0` among the Mathematical Alphanumeric Symbols.
const ALPHABETS: &[(&str, u32, Option<u32>)] = &[
    ("bold", 0x1D400, Some(0x1D7CE)),
    ("italic", 0x1D434, None),
    ("bold-italic", 0x1D468, Some(0x1D7CE)),
    ("script", 0x1D49C, None),
    ("bold-script", 0x1D4D0, None),
    ("fraktur", 0x1D504, None),
    ("double-struck", 0x1D538, Some(0x1D7D8)),
    ("bold-fraktur", 0x1D56C, None),
    ("sans-serif", 0x1D5A0, Some(0x1D7E2)),
    ("bold-sans-serif", 0x1D5D4, Some(0x1D7EC)),
    ("sans-serif-italic", 0x1D608, None),
    ("sans-serif-bold-italic", 0x1D63C, None),
    ("monospace", 0x1D670, Some(0x1D7F6)),
];

/// Letters that Unicode had before that block, and that it leaves out.
const OLDER_LETTERS: &[(&str, &str, &str)] = &[
    ("italic", "h", "ℎ"),
    ("script", "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
    ("fraktur", "CHIRZ", "ℭℌℑℜℨ"),
    ("double-struck", "CHNPQRZ", "ℂℍℕℙℚℝℤ"),
];

/// The `Α` of the variants that have Greek.
const GREEK: &[(&str, u32)] = &[("bold", 0x1D6A8), ("italic", 0x1D6E2), ("bold-italic", 0x1D71C)];

/// The character in that variant, or as it is if Unicode has none.
pub(super) fn styled(character: char, variant: &str) -> char {
    let older = OLDER_LETTERS.iter().find(|(name, ..)| *name == variant);
    older
        .and_then(|(_, plain, styled)| styled.chars().nth(plain.find(character)?))
        .or_else(|| char::from_u32(code_point(character, variant)?))
        .unwrap_or(character)
}

fn code_point(character: char, variant: &str) -> Option<u32> {
    let (_, latin, digits) = *ALPHABETS.iter().find(|(name, ..)| *name == variant)?;
    let greek = || Some(GREEK.iter().find(|(name, _)| *name == variant)?.1);
    let (first, start) = match character {
        'A'..='Z' => ('A', latin),
        'a'..='z' => ('a', latin + 26),
        '0'..='9' => ('0', digits?),
        'Α'..='Ω' => ('Α', greek()?),
        'α'..='ω' => ('α', greek()? + 26),
        _ => return None,
    };
    Some(start + u32::from(character) - u32::from(first))
}
