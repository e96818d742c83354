//! Finding a spec text, and checking it against its pin.

use std::path::Path;

use crate::data::{Data, read};
use crate::error::{Error, Result};
use crate::names::sha256;
use crate::pin::{self, Pin};
use crate::text::{Text, front_matter};

pub(crate) struct Spec {
    /// A pinned name, or the path as it was given.
    pub name: String,
    pub file: String,
    /// Its own pin, or the nearest if it has none.
    pub pin: Pin,
    pub is_pinned: bool,
    pub text: Text,
}

impl Spec {
    /// The text of a pin, or `None` if it is not on this machine.
    pub fn pinned(data: &Data, pin: &Pin) -> Result<Option<Self>> {
        let path = data.upstream().join(pin.file_name());
        if !path.exists() {
            return Ok(None);
        }
        let source = read(&path)?;
        // Damage that has a line says more than a wrong hash does, so the text is read first.
        let spec = Self::parse(&pin.name, &path, &source, pin)?;
        if !spec.is_pinned {
            let (found, wanted) = (sha256(source.as_bytes()), &pin.sha256);
            let message = format!(
                "its SHA-256 hash is {found}, but {} pins {wanted}; `make spec` restores it. \
                 To test a changed text, give its path to --spec",
                data.place_of(pin)
            );
            return Err(Error::about(path.display(), message));
        }
        Ok(Some(spec))
    }

    /// A pinned name, or the path of any text.
    pub fn open(data: &Data, name: &str) -> Result<Self> {
        if let Some(pin) = data.pin(name) {
            return Self::pinned(data, pin)?.ok_or_else(|| Error::new(absence(data, pin)));
        }
        let path = Path::new(name);
        if !path.exists() {
            let names: Vec<_> = data.pins.iter().map(|pin| pin.name.as_str()).collect();
            let message = format!("not a file, nor a pinned name ({})", names.join(", "));
            return Err(Error::about(name, message));
        }
        let source = read(path)?;
        let hash = sha256(source.as_bytes());
        let pin = data.pins.iter().find(|pin| pin.sha256 == hash).unwrap_or_else(|| {
            let field = |key| front_matter(&source, key).unwrap_or_default();
            pin::nearest(&data.pins, field("title"), field("version"))
        });
        Self::parse(name, path, &source, pin)
    }

    fn parse(name: &str, path: &Path, source: &str, pin: &Pin) -> Result<Self> {
        let file = path.display().to_string();
        let text = Text::parse(&file, source, pin.layout, &pin.prefix)?;
        let is_pinned = sha256(source.as_bytes()) == pin.sha256;
        Ok(Self { name: name.to_owned(), file, pin: pin.clone(), is_pinned, text })
    }
}

/// Says that a text is missing, and how to get it.
pub(crate) fn absence(data: &Data, pin: &Pin) -> String {
    format!("the text of {} is not in {}: {}", pin.name, data.upstream().display(), pin.remedy())
}
