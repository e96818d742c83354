//! The fonts of a PDF: bundled ones, the book's own, and installed ones where those fall short.

mod installed;
mod missing;
mod widths;

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, LazyLock, OnceLock};

use typst::foundations::Bytes;
use typst::layout::Abs;
use typst::text::{
    Font, FontBook, FontInfo, FontInstance, FontVariant, FontVariations, is_default_ignorable,
};

use installed::Installed;
pub(super) use missing::MissingGlyphs;
pub(super) use widths::{Widths, is_wide};

pub(super) const SERIF: &str = "Libertinus Serif";
pub(super) const MONOSPACE: &str = "DejaVu Sans Mono";
pub(super) const MATH: &str = "New Computer Modern Math";
const BUNDLED_FAMILIES: [&str; 4] = [SERIF, "New Computer Modern", MATH, MONOSPACE];

static BUNDLED: LazyLock<Vec<Font>> =
    LazyLock::new(|| typst_assets::fonts().flat_map(|data| Font::iter(Bytes::new(data))).collect());

/// A font that Typst may choose. An installed one is read only if it does.
struct Face {
    info: FontInfo,
    file: Option<(PathBuf, u32)>,
    font: OnceLock<Option<Font>>,
}

impl From<Font> for Face {
    fn from(font: Font) -> Self {
        Self { info: font.info().clone(), file: None, font: Some(font).into() }
    }
}

impl Face {
    fn load(&self) -> Option<Font> {
        let read = || {
            let (path, index) = self.file.as_ref()?;
            Font::new(Bytes::new(std::fs::read(path).ok()?), *index)
        };
        self.font.get_or_init(read).clone()
    }

    fn instance(&self) -> Option<FontInstance> {
        Some(self.load()?.instantiate(self.info.variant, Abs::pt(10.0), &FontVariations::default()))
    }

    /// The coverage alone will not do: it includes characters that a font maps to its empty box.
    fn has(&self, character: char) -> bool {
        let glyph = || self.instance()?.ttf().glyph_index(character);
        self.info.coverage.contains(character.into()) && glyph().is_some_and(|glyph| glyph.0 != 0)
    }
}

pub(super) struct Fonts {
    /// The bundled ones first.
    faces: Vec<Face>,
    /// Looked for at the first need, so that most books come out the same on every machine.
    installed: Option<Installed>,
    /// Families for the characters that the bundled fonts lack, in the order of first need.
    fallbacks: Vec<String>,
    provided: HashMap<char, bool>,
}

impl Fonts {
    pub fn bundled() -> Self {
        Self {
            faces: BUNDLED.iter().cloned().map(Face::from).collect(),
            installed: None,
            fallbacks: Vec::new(),
            provided: HashMap::new(),
        }
    }

    /// Adds a font file of the book's. Returns whether it held any font.
    pub fn add(&mut self, data: Arc<[u8]>) -> bool {
        let before = self.faces.len();
        self.faces.extend(Font::iter(Bytes::new(data)).map(Face::from));
        self.faces.len() > before
    }

    /// The name by which Typst knows the family that the author calls `name`, if there is one.
    pub fn family(&mut self, name: &str) -> Option<String> {
        let known = self.faces.iter().find(|face| same_name(&face.info.family, name));
        match known {
            Some(face) => Some(face.info.family.clone()),
            None => self.install(|installed| installed.named(name)),
        }
    }

    /// Sees to it that some font can show `character`. Returns whether one can.
    pub fn provide(&mut self, character: char, language: &str) -> bool {
        if character.is_ascii() || character.is_whitespace() || is_default_ignorable(character) {
            return true;
        }
        if let Some(&provided) = self.provided.get(&character) {
            return provided;
        }
        let provided = self.find(character, language);
        self.provided.insert(character, provided);
        provided
    }

    fn find(&mut self, character: char, language: &str) -> bool {
        let has = |face: &&Face| face.has(character);
        // The code font has Arabic and other scripts, but prose in it looks like a telegram.
        let suits = |face: &Face| !character.is_alphabetic() || face.info.family != MONOSPACE;
        let (bundled, others) = self.faces.split_at(BUNDLED.len());
        if bundled.iter().filter(has).any(suits) {
            return true;
        }
        let bundled_at_a_pinch = bundled.iter().any(|face| face.has(character));
        let family = others.iter().find(has).map(|face| face.info.family.clone());
        let family = family.or_else(|| self.install(|all| all.covering(character, language)));
        let Some(family) = family else { return bundled_at_a_pinch };
        if !self.fallbacks.contains(&family) {
            self.fallbacks.push(family);
        }
        true
    }

    /// Adds the installed faces that `choose` picks, and returns the name of their family.
    fn install(&mut self, choose: impl FnOnce(&mut Installed) -> Vec<Face>) -> Option<String> {
        let faces = choose(self.installed.get_or_insert_with(Installed::find));
        let family = faces.first()?.info.family.clone();
        self.faces.extend(faces);
        Some(family)
    }

    pub fn widths(&self, family: &str) -> Widths {
        let regular = self.book().select(&family.to_lowercase(), FontVariant::default());
        Widths::of_font(regular.and_then(|index| self.faces[index].instance()))
    }

    /// The families to try, in this order, for a character that the chosen font lacks.
    pub fn fallbacks(&self) -> Vec<&str> {
        self.fallbacks.iter().map(String::as_str).chain(BUNDLED_FAMILIES).collect()
    }

    pub fn book(&self) -> FontBook {
        FontBook::from_infos(self.faces.iter().map(|face| face.info.clone()))
    }

    pub fn load(&self, index: usize) -> Option<Font> {
        self.faces.get(index)?.load()
    }
}

/// Authors write `linux-libertine` and `LinuxLibertine` for "Linux Libertine".
fn same_name(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(one).eq(letters(other))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn european_text_and_symbols_need_no_installed_font() {
        let mut fonts = Fonts::bundled();
        assert!(
            "Ærøskøbing Ελλάδα Київ → ∑ ✓ ├─".chars().all(|letter| fonts.provide(letter, "en"))
        );
        assert_eq!(fonts.family("libertinus-serif").as_deref(), Some(SERIF));
        assert_eq!(fonts.family(MONOSPACE).as_deref(), Some(MONOSPACE));
        assert!(fonts.installed.is_none());
    }

    #[test]
    fn a_file_that_is_no_font_is_refused() {
        assert!(!Fonts::bundled().add(Arc::from(*b"not a font")));
    }
}
