//! The committed contents of `spec/`: read from the checkout, or embedded when there is none.

use std::path::{Path, PathBuf};
use std::{env, fs};

use include_dir::{Dir, include_dir};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::errata::Errata;
use crate::error::{Error, Result};
use crate::pin::Pin;

const PINS: &str = "pins.toml";
const EMBEDDED_PINS: &str = include_str!("../spec/pins.toml");
static EMBEDDED: [(&str, Dir); 3] = [
    ("errata", include_dir!("$CARGO_MANIFEST_DIR/spec/errata")),
    ("examples", include_dir!("$CARGO_MANIFEST_DIR/spec/examples")),
    ("waivers", include_dir!("$CARGO_MANIFEST_DIR/spec/waivers")),
];

/// A file under `spec/`.
pub(crate) struct File {
    /// Its path from the root of the checkout.
    pub name: String,
    pub text: String,
}

impl File {
    pub fn toml<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| Error::about(&self.name, error))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Pins {
    pin: Vec<Pin>,
}

pub(crate) struct Data {
    /// The checkout that the current folder is in.
    pub root: Option<PathBuf>,
    /// Never empty; the first is the default.
    pub pins: Vec<Pin>,
    pub errata: Errata,
    pins_file: File,
}

impl Data {
    pub fn find() -> Result<Self> {
        let here = env::current_dir().unwrap_or_default();
        // A crate folder links to `spec/`; the checkout is where the real one is.
        let holds_spec = |folder: &&Path| {
            let spec = folder.join("spec");
            spec.join(PINS).is_file() && !spec.is_symlink()
        };
        let root = here.ancestors().find(holds_spec).map(Path::to_owned);
        let name = format!("spec/{PINS}");
        let text = match &root {
            Some(root) => read(&root.join(&name))?,
            None => EMBEDDED_PINS.to_owned(),
        };
        let pins_file = File { name, text };
        let pins = pins_file.toml::<Pins>()?.pin;
        if pins.is_empty() {
            return Err(Error::about(PINS, "no text is pinned"));
        }
        let mut data = Self { root, pins, errata: Errata::default(), pins_file };
        data.errata = Errata::read(&data.files("errata")?, &data.pins)?;
        Ok(data)
    }

    pub fn pin(&self, name: &str) -> Option<&Pin> {
        self.pins.iter().find(|pin| pin.name == name)
    }

    /// The file and line of a pin's hash.
    pub fn place_of(&self, pin: &Pin) -> String {
        let File { name, text } = &self.pins_file;
        let before = text.lines().take_while(|line| !line.contains(&pin.sha256)).count();
        format!("{name}:{}", before + 1)
    }

    /// Where the upstream texts are kept.
    pub fn upstream(&self) -> PathBuf {
        let chosen = env::var_os("MARKUA_SPECS").filter(|folder| !folder.is_empty());
        // Cargo runs tests in the crate's folder, so a relative path may be meant from the root.
        let root = self.root.clone().unwrap_or_default();
        match chosen.map(PathBuf::from) {
            Some(folder) if !folder.exists() && root.join(&folder).exists() => root.join(folder),
            Some(folder) => folder,
            None => root.join("spec/upstream"),
        }
    }

    /// The files of one folder of `spec/`, by name.
    pub fn files(&self, folder: &str) -> Result<Vec<File>> {
        let mut files = match &self.root {
            Some(root) => read_folder(&root.join("spec").join(folder))?,
            None => embedded(folder),
        };
        files.retain(|(name, _)| name.ends_with(".txt") || name.ends_with(".toml"));
        files.sort();
        let file = |(name, text)| File { name: format!("spec/{folder}/{name}"), text };
        Ok(files.into_iter().map(file).collect())
    }
}

/// Whether what is skipped for want of a text or a tool must fail instead.
pub(crate) fn in_ci() -> bool {
    env::var_os("CI").is_some_and(|value| !value.is_empty())
}

pub(crate) fn read(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(|error| Error::about(path.display(), error))?;
    String::from_utf8(bytes).map_err(|error| {
        let sound = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = sound.split(|&byte| byte == b'\n').count();
        Error::at(&path.display().to_string(), line, "this line is not UTF-8")
    })
}

fn read_folder(folder: &Path) -> Result<Vec<(String, String)>> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let named =
        entries.map(|entry| (entry.file_name().to_string_lossy().into_owned(), entry.path()));
    let visible = named.filter(|(name, path)| !name.starts_with('.') && path.is_file());
    visible.map(|(name, path)| Ok((name, read(&path)?))).collect()
}

fn embedded(folder: &str) -> Vec<(String, String)> {
    let files =
        EMBEDDED.iter().filter(|(name, _)| *name == folder).flat_map(|(_, dir)| dir.files());
    let entry = |file: &include_dir::File| {
        Some((file.path().display().to_string(), file.contents_utf8()?.to_owned()))
    };
    files.filter_map(entry).collect()
}
