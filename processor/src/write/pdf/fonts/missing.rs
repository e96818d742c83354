//! Warnings about characters that no font can show.

use std::collections::{BTreeMap, BTreeSet};

use markua_grammar::Code;

use super::is_wide;
use crate::diagnostic::{Diagnostics, Place};

const MISSING_GLYPH: Code = Code::warning(
    "missing-glyph",
    "install a font that has the character, or put its file in resources/fonts",
);

/// How many characters one warning names.
const NAMED: usize = 5;

/// One warning for each script, at its first use: a Chinese book lacks thousands of characters.
#[derive(Default)]
pub(in crate::write::pdf) struct MissingGlyphs {
    scripts: BTreeMap<Script, (Place, char, BTreeSet<char>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Script {
    EastAsian,
    Emoji,
    PrivateUse,
    /// Most other scripts lie within one run of 128 code points.
    Other(u32),
}

impl Script {
    fn of(character: char) -> Self {
        match u32::from(character) {
            _ if is_wide(character) => Self::EastAsian,
            0x2300..=0x2BFF | 0x1_F000..=0x1_FAFF => Self::Emoji,
            0xE000..=0xF8FF | 0xF_0000.. => Self::PrivateUse,
            code => Self::Other(code / 128),
        }
    }

    fn font(self) -> &'static str {
        match self {
            Self::EastAsian => "Noto Serif CJK (the package fonts-noto-cjk on Debian)",
            Self::Emoji => "Noto Color Emoji (the package fonts-noto-color-emoji on Debian)",
            Self::PrivateUse => "the font that gives this private-use character its meaning",
            Self::Other(_) => {
                "the Noto font for its script (the package fonts-noto-core on Debian)"
            }
        }
    }
}

impl MissingGlyphs {
    pub fn add(&mut self, character: char, place: Place) {
        let first = || (place, character, BTreeSet::new());
        let (first_place, first, all) =
            self.scripts.entry(Script::of(character)).or_insert_with(first);
        // The contents repeat a heading, but have no line in the manuscript.
        if *first_place == Place::default() {
            (*first_place, *first) = (place, character);
        }
        all.insert(character);
    }

    pub fn report(self, diagnostics: &mut Diagnostics) {
        for (script, (place, first, mut others)) in self.scripts {
            others.remove(&first);
            let mut message = format!("no font has `{first}` (U+{:04X})", u32::from(first));
            for other in others.iter().take(NAMED - 1) {
                message += &format!(", `{other}`");
            }
            if others.len() >= NAMED {
                message += &format!(" or {} more", others.len() + 1 - NAMED);
            }
            let font = script.font();
            message += &format!(", so the PDF shows a box; install {font}");
            diagnostics.report(MISSING_GLYPH, place, message);
        }
    }
}
