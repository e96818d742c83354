//! The settings that tell of the book: its title, its makers and their rights.

use markua_grammar::{Dialect, Value};

use super::Defaults;
use super::fields::Fields;
use crate::book::model::{Align, Metadata};

#[derive(Debug, Clone)]
pub(in crate::book) struct About {
    /// Rights and ISBN are not filled in.
    pub metadata: Metadata,
    /// Whether the title was set, and not made up.
    pub has_own_title: bool,
    /// The authors as they were written.
    pub byline: Option<String>,
    pub copyright: Option<String>,
    pub licence: Option<Licence>,
    pub dedication: Option<String>,
    pub dedication_align: Align,
    pub epigraph: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::book) struct Licence {
    pub name: String,
    pub url: Option<String>,
}

pub(in crate::book) const ALIGNMENTS: &[(&str, Align)] = &[
    ("left", Align::Left),
    ("middle", Align::Middle),
    ("right", Align::Right),
    ("center", Align::Middle),
    ("centre", Align::Middle),
];

impl About {
    pub(super) fn read(fields: &mut Fields, defaults: &Defaults) -> Self {
        let says_author = defaults.dialect == Dialect::Mde && fields.get("authors").is_none();
        let authors = if says_author { "author" } else { "authors" };
        let title = fields.text("title");
        let has_own_title = title.is_some();
        let metadata = Metadata {
            title: title.unwrap_or_else(|| defaults.title.clone()),
            subtitle: fields.text("subtitle"),
            series: fields.text("series"),
            authors: fields.list(authors, names).unwrap_or_default(),
            contributors: fields.list("contributors", names).unwrap_or_default(),
            publisher: fields.text("publisher"),
            description: fields.text("description"),
            date: fields.parsed("date", "like `2024`, `2024-05` or `2024-05-17`", date),
            version: fields.text("version"),
            ..Metadata::default()
        };
        let byline = match fields.get(authors).map(|setting| &setting.value) {
            Some(Value::String(_)) => fields.text(authors),
            _ => Some(metadata.authors.join(", ")).filter(|names| !names.is_empty()),
        };
        Self {
            metadata,
            has_own_title,
            byline,
            copyright: fields.text("copyright"),
            licence: fields.text("cc-license").map(Licence::new),
            dedication: fields.text("dedication"),
            dedication_align: fields
                .choice("dedication-align", ALIGNMENTS)
                .unwrap_or(Align::Middle),
            epigraph: fields.text("epigraph"),
        }
    }
}

/// Cuts "A B, C D and E F" into names. "Doe, Jane" and "Sam Doe, Jr." stay whole.
fn names(text: &str) -> Vec<&str> {
    let groups = text.split(';').flat_map(|it| it.split(" and ")).flat_map(|it| it.split(" & "));
    let mut names = Vec::new();
    for group in groups.map(|group| group.trim().trim_end_matches(',')) {
        let parts: Vec<_> = group.split([',', '、']).map(str::trim).collect();
        if parts.len() == 2 && group.contains(',') && !parts.iter().all(|it| it.contains(' ')) {
            names.push(group);
        } else {
            names.extend(parts);
        }
    }
    names
}

fn date(text: &str) -> Option<String> {
    let number = |part: &str, digits| {
        part.parse::<u32>().ok().filter(|_| part.len() == digits && !part.starts_with('+'))
    };
    let mut parts = text.split('-');
    let year = number(parts.next()?, 4)?;
    let month = parts.next().map_or(Some(1), |part| number(part, 2))?;
    let day = parts.next().map_or(Some(1), |part| number(part, 2))?;
    let leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let days = match month {
        2 => 28 + u32::from(leap),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    };
    ((1..=days).contains(&day) && parts.next().is_none()).then(|| text.to_owned())
}

impl Licence {
    /// Knows `by-sa`, `CC BY-NC 3.0`, `cc0` and the like. Anything else is shown as written.
    fn new(written: String) -> Self {
        const KINDS: [&str; 6] = ["by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd"];
        const SITE: &str = "https://creativecommons.org";
        let lower = written.to_lowercase();
        let mut words: Vec<_> = lower.split([' ', '-', '_']).filter(|it| *it != "cc").collect();
        let version = words.pop_if(|word| ["1.0", "2.0", "2.5", "3.0", "4.0"].contains(word));
        let (kind, version) = (words.join("-"), version.unwrap_or("4.0"));
        if kind == "cc0" {
            Self { name: "CC0 1.0".into(), url: Some(format!("{SITE}/publicdomain/zero/1.0/")) }
        } else if KINDS.contains(&kind.as_str()) {
            let name = format!("CC {} {version}", kind.to_uppercase());
            Self { name, url: Some(format!("{SITE}/licenses/{kind}/{version}/")) }
        } else {
            Self { name: written, url: None }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_cut_only_where_it_is_plain() {
        assert_eq!(names("Aa Bb, Cc Dd, and Ee Ff"), ["Aa Bb", "Cc Dd", "Ee Ff"]);
        assert_eq!(names("Bb, Aa; Cc Dd, Jr."), ["Bb, Aa", "Cc Dd, Jr."]);
    }

    #[test]
    fn a_date_must_be_in_the_calendar() {
        let valid =
            ["2024", "2024-02-29", "2023-02-29", "2024-13", "May"].map(|it| date(it).is_some());
        assert_eq!(valid, [true, true, false, false, false]);
    }
}
