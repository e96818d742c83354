//! The fonts of the operating system.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use fontdb::{Database, FaceInfo, ID, Source, Style};
use typst::text::FontInfo;

use super::{Face, same_name};

/// The same Han character is drawn differently in each of these places.
const HAN_FAMILIES: [(&[&str], &[&str]); 4] = [
    (&["ja"], &["Noto Serif CJK JP", "Noto Serif JP", "Hiragino Mincho ProN", "Yu Mincho"]),
    (&["ko"], &["Noto Serif CJK KR", "Noto Serif KR", "AppleMyungjo", "Batang"]),
    (
        &["zh-Hant", "zh-TW", "zh-HK"],
        &["Noto Serif CJK TC", "Noto Serif TC", "Songti TC", "PMingLiU"],
    ),
    (&[""], &["Noto Serif CJK SC", "Noto Serif SC", "Songti SC", "SimSun", "Noto Sans CJK SC"]),
];

/// Beginnings of the names of families that go well with the bundled serif, best first.
const GOOD_FAMILIES: [&str; 4] = ["Noto Naskh", "Noto Serif", "Noto Color Emoji", "Noto Sans"];

pub(super) struct Installed {
    database: Database,
    /// By name, so that the choice does not depend on the order of a directory.
    families: BTreeMap<String, Family>,
}

#[derive(Default)]
struct Family {
    /// The regular one first.
    faces: Vec<ID>,
    /// Of the regular face. Reading it is slow, so it waits until the family is considered.
    info: OnceLock<Option<FontInfo>>,
}

impl Installed {
    pub fn find() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        let mut faces: Vec<&FaceInfo> = database.faces().collect();
        faces.sort_by_key(|&face| {
            (face.style != Style::Normal, face.weight.0.abs_diff(400), &face.post_script_name)
        });
        let mut families = BTreeMap::<String, Family>::new();
        for face in faces {
            for (name, _) in &face.families {
                families.entry(name.clone()).or_default().faces.push(face.id);
            }
        }
        Self { database, families }
    }

    /// The faces of the family of this name.
    pub fn named(&self, name: &str) -> Vec<Face> {
        let family = self.families.iter().find(|(known, _)| same_name(known, name));
        family.map(|(_, family)| self.faces(family)).unwrap_or_default()
    }

    /// The faces of the best family that has `character`.
    pub fn covering(&self, character: char, language: &str) -> Vec<Face> {
        let for_language = HAN_FAMILIES
            .iter()
            .filter(|(tags, _)| tags.iter().any(|tag| language.starts_with(tag)))
            .flat_map(|(_, names)| names.iter().filter_map(|name| self.families.get(*name)));
        let others = GOOD_FAMILIES.into_iter().chain([""]).flat_map(|beginning| {
            let matching =
                self.families.iter().filter(move |(name, _)| name.starts_with(beginning));
            matching.map(|(_, family)| family)
        });
        let claims = |family: &&Family| {
            let info = family.info.get_or_init(|| self.info(family.faces[0])).as_ref();
            info.is_some_and(|it| !it.is_last_resort() && it.coverage.contains(character.into()))
        };
        let mut candidates = for_language.chain(others).filter(claims).map(|it| self.faces(it));
        let found = candidates.find(|faces| faces.first().is_some_and(|face| face.has(character)));
        found.unwrap_or_default()
    }

    fn info(&self, id: ID) -> Option<FontInfo> {
        self.database.with_face_data(id, FontInfo::new)?
    }

    fn faces(&self, family: &Family) -> Vec<Face> {
        let face = |&id: &ID| {
            let (Source::File(path), index) = self.database.face_source(id)? else { return None };
            Some(Face { info: self.info(id)?, file: Some((path, index)), font: OnceLock::new() })
        };
        family.faces.iter().filter_map(face).collect()
    }
}
