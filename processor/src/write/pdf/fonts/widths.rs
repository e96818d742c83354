//! How wide text is, near enough to choose columns and line breaks before Typst sets it.

use typst::text::{FontInstance, is_default_ignorable};

/// The widths of a font's characters, in ems.
pub(in crate::write::pdf) struct Widths {
    ascii: [f64; 128],
}

impl Widths {
    pub(super) fn of_font(font: Option<FontInstance>) -> Self {
        let advance = |code: usize| {
            let font = font.as_ref()?;
            let glyph = font.ttf().glyph_index(char::from(u8::try_from(code).ok()?))?;
            Some(font.x_advance(glyph.0)?.get())
        };
        Self { ascii: std::array::from_fn(|code| advance(code).unwrap_or(0.6)) }
    }

    pub fn of(&self, character: char) -> f64 {
        match self.ascii.get(character as usize) {
            Some(&width) => width,
            None if is_default_ignorable(character)
                || matches!(character, '\u{300}'..='\u{36F}') =>
            {
                0.0
            }
            None if is_wide(character) => 1.0,
            None if character >= '\u{1F000}' => 1.25,
            None => self.ascii[usize::from(b'n')],
        }
    }

    pub fn of_text(&self, text: &str) -> f64 {
        text.chars().map(|character| self.of(character)).sum()
    }
}

/// Whether it is Chinese, Japanese or Korean, and so one em wide.
pub(in crate::write::pdf) fn is_wide(character: char) -> bool {
    matches!(
        u32::from(character),
        0x1100..=0x11FF
            | 0x2E80..=0x9FFF
            | 0xAC00..=0xD7FF
            | 0xF900..=0xFAFF
            | 0xFE30..=0xFE4F
            | 0xFF00..=0xFFEF
            | 0x2_0000..=0x3_FFFF
    )
}
