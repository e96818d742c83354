//! What is committed about each upstream text.

use serde::Deserialize;

use crate::text::Layout;

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Pin {
    pub name: String,
    pub title: String,
    pub version: String,
    pub authors: String,
    pub licence: String,
    pub url: Option<String>,
    pub sha256: String,
    /// The dialect that its examples run in.
    pub dialect: String,
    /// The folder of its snapshots, which later texts of the same series take over.
    series: Option<String>,
    /// The text whose answers supersede this one's.
    pub successor: Option<String>,
    #[serde(default)]
    pub byte_for_byte: bool,
    #[serde(default)]
    pub layout: Layout,
    /// What its requirement ids start with. Texts with one prefix share the ids of equal sentences.
    #[serde(default = "default_prefix")]
    pub prefix: String,
}

fn default_prefix() -> String {
    "r".to_owned()
}

impl Pin {
    pub fn file_name(&self) -> String {
        format!("{}.txt", self.name)
    }

    pub fn series(&self) -> &str {
        self.series.as_deref().unwrap_or(&self.name)
    }

    /// How to come by the text.
    pub fn remedy(&self) -> String {
        match self.url {
            Some(_) => "run `make spec` or `markua-harness fetch`, or set MARKUA_SPECS to a folder that holds it".to_owned(),
            None => format!("it has no download; put a copy in spec/upstream/{}", self.file_name()),
        }
    }
}

/// The pin whose dialect and errata suit a text that is not pinned: the one of the same title
/// whose version is closest, else the default.
pub(crate) fn nearest<'a>(pins: &'a [Pin], title: &str, version: &str) -> &'a Pin {
    let series = |version: &str| {
        let mut numbers = version.split('.').map(|part| part.parse::<u16>().map_or(0, i64::from));
        (0..3).fold(0, |sum, _| sum * 1_000_000 + numbers.next().unwrap_or(0))
    };
    let family = title.split_whitespace().next().unwrap_or_default();
    let relatives = pins.iter().filter(|pin| {
        pin.layout == Layout::Markdown && !family.is_empty() && pin.title.starts_with(family)
    });
    let closest = relatives.min_by_key(|pin| (series(&pin.version) - series(version)).abs());
    closest.filter(|_| !version.is_empty()).unwrap_or(&pins[0])
}
