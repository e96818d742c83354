//! The package document: metadata, the list of files and the reading order.

use std::collections::BTreeSet;

use sha2::{Digest, Sha256};
use time::UtcDateTime;

use super::{Item, Role, XML_DECLARATION};
use crate::book::model::{Book, ChapterKind, Page};
use crate::write::xhtml::{Feature, Writer};

/// The ISBN, or else a UUID that stays the same from one version of the book to the next.
pub(super) fn identifier(book: &Book) -> String {
    let metadata = &book.metadata;
    let isbn = metadata.isbn.iter().flat_map(|isbn| isbn.chars());
    let isbn: String = isbn.filter(|it| it.is_ascii_digit() || matches!(it, 'X' | 'x')).collect();
    if matches!(isbn.len(), 10 | 13) {
        return format!("urn:isbn:{isbn}");
    }
    let mut hash = Sha256::new();
    let names = [&metadata.title, &book.language.tag].into_iter().chain(&metadata.authors);
    for name in names.chain(&metadata.subtitle).chain(&metadata.isbn) {
        hash.update(name);
        hash.update([0]);
    }
    let hex: String = hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
    // Version 8 is the one for UUIDs of one's own making.
    let parts = (&hex[..8], &hex[8..12], &hex[12..15], &hex[15..18], &hex[18..30]);
    format!("urn:uuid:{}-{}-8{}-8{}-{}", parts.0, parts.1, parts.2, parts.3, parts.4)
}

pub(super) fn document(book: &Book, identifier: &str, items: &[Item]) -> String {
    let mut package = Package(Writer::new(book, None));
    package.0.push(XML_DECLARATION);
    let attributes = [
        ("xmlns", "http://www.idpf.org/2007/opf"),
        ("version", "3.0"),
        ("unique-identifier", "identifier"),
        ("xml:lang", &book.language.tag),
        ("dir", book.language.direction()),
    ];
    package.0.open("package", &attributes);
    package.0.push("\n<metadata xmlns:dc=\"http://purl.org/dc/elements/1.1/\">\n");
    package.line("dc:identifier", &[("id", "identifier")], identifier);
    package.titles(book);
    package.catalogue(book);
    package.accessibility(book, &items.iter().flat_map(|item| item.features.clone()).collect());
    if let Some(position) = items.iter().position(|item| item.role == Role::CoverImage) {
        package.0.void("meta", &[("name", "cover"), ("content", &item_id(position))]);
    }
    package.0.push("</metadata>\n");
    package.manifest(items);
    package.spine(book, items);
    package.0.push("</package>\n");
    package.0.out
}

struct Package<'b>(Writer<'b>);

impl Package<'_> {
    fn line(&mut self, name: &str, attributes: &[(&str, &str)], text: &str) {
        if !text.trim().is_empty() {
            self.0.element(name, attributes, text);
            self.0.push("\n");
        }
    }

    fn property(&mut self, property: &str, value: &str) {
        self.line("meta", &[("property", property)], value);
    }

    /// An element, and a property that says more of it.
    fn refined(&mut self, name: &str, id: &str, text: &str, (property, value): (&str, &str)) {
        if !text.trim().is_empty() {
            self.line(name, &[("id", id)], text);
            let target = format!("#{id}");
            let mut attributes = vec![("refines", &*target), ("property", property)];
            attributes.extend((property == "role").then_some(("scheme", "marc:relators")));
            self.line("meta", &attributes, value);
        }
    }

    fn titles(&mut self, book: &Book) {
        let metadata = &book.metadata;
        self.refined("dc:title", "title", &metadata.title, ("title-type", "main"));
        if let Some(subtitle) = &metadata.subtitle {
            self.refined("dc:title", "subtitle", subtitle, ("title-type", "subtitle"));
        }
        for (author, number) in metadata.authors.iter().zip(1..) {
            self.refined("dc:creator", &format!("author-{number}"), author, ("role", "aut"));
        }
        for contributor in &metadata.contributors {
            self.line("dc:contributor", &[], contributor);
        }
    }

    fn catalogue(&mut self, book: &Book) {
        let metadata = &book.metadata;
        self.line("dc:language", &[], &book.language.tag);
        for (name, value) in [
            ("dc:rights", &metadata.rights),
            ("dc:publisher", &metadata.publisher),
            ("dc:description", &metadata.description),
            ("dc:date", &metadata.date),
        ] {
            self.line(name, &[], value.as_deref().unwrap_or_default());
        }
        self.property("belongs-to-collection", metadata.series.as_deref().unwrap_or_default());
        self.property("schema:version", metadata.version.as_deref().unwrap_or_default());
        let epoch = std::env::var("SOURCE_DATE_EPOCH").ok();
        self.property("dcterms:modified", &modified(epoch.as_deref(), metadata.date.as_deref()));
    }

    /// Only what we can know from the book itself is claimed.
    fn accessibility(&mut self, book: &Book, features: &BTreeSet<Feature>) {
        let has = |feature| features.contains(&feature);
        let has_images = has(Feature::DescribedImage) || has(Feature::UndescribedImage);
        let is_all_text = !has(Feature::UndescribedImage) && !has(Feature::Sound);
        let index = ChapterKind::Generated(Page::Index);
        let mut modes = vec!["textual"];
        modes.extend((has_images || has(Feature::Sound)).then_some("visual"));
        modes.extend(has(Feature::Sound).then_some("auditory"));
        for mode in &modes {
            self.property("schema:accessMode", mode);
        }
        let sufficient = if is_all_text { &modes[..1] } else { &modes };
        self.property("schema:accessModeSufficient", &sufficient.join(","));
        for (feature, holds) in [
            ("tableOfContents", true),
            ("readingOrder", true),
            ("displayTransformability", true),
            ("structuralNavigation", !book.contents.is_empty()),
            ("alternativeText", has_images && !has(Feature::UndescribedImage)),
            ("MathML", has(Feature::Math)),
            ("index", book.chapters.iter().any(|chapter| chapter.kind == index)),
        ] {
            if holds {
                self.property("schema:accessibilityFeature", feature);
            }
        }
        let may_move =
            has(Feature::Sound) || book.assets.iter().any(|it| it.media_type == "image/gif");
        self.property("schema:accessibilityHazard", if may_move { "unknown" } else { "none" });
    }

    fn manifest(&mut self, items: &[Item]) {
        self.0.push("<manifest>\n");
        for (position, item) in items.iter().enumerate() {
            let id = if item.role == Role::Ncx { "ncx".to_owned() } else { item_id(position) };
            let properties = [
                (item.role == Role::Navigation).then_some("nav"),
                (item.role == Role::CoverImage).then_some("cover-image"),
                item.features.contains(&Feature::Math).then_some("mathml"),
                item.features.contains(&Feature::Svg).then_some("svg"),
            ];
            let properties = properties.into_iter().flatten().collect::<Vec<_>>().join(" ");
            let mut attributes =
                vec![("id", &*id), ("href", &item.path), ("media-type", item.media_type)];
            attributes.extend((!properties.is_empty()).then_some(("properties", &*properties)));
            self.0.void("item", &attributes);
            self.0.push("\n");
        }
        self.0.push("</manifest>\n");
    }

    fn spine(&mut self, book: &Book, items: &[Item]) {
        let direction = ("page-progression-direction", book.language.direction());
        self.0.open("spine", &[("toc", "ncx"), direction]);
        for (position, _) in items.iter().enumerate().filter(|(_, item)| item.role == Role::Page) {
            self.0.push("\n");
            self.0.void("itemref", &[("idref", &item_id(position))]);
        }
        // A landmark can lead only to what is in the spine.
        if let Some(position) = items.iter().position(|item| item.role == Role::Navigation) {
            self.0.void("itemref", &[("idref", &item_id(position)), ("linear", "no")]);
        }
        self.0.push("\n</spine>\n");
    }
}

fn item_id(position: usize) -> String {
    format!("item-{}", position + 1)
}

/// EPUB requires a time of last change. The clock would make every build differ.
fn modified(source_date_epoch: Option<&str>, date: Option<&str>) -> String {
    let stated = source_date_epoch
        .and_then(|seconds| seconds.trim().parse::<u64>().ok()?.try_into().ok())
        .and_then(|seconds| UtcDateTime::from_unix_timestamp(seconds).ok());
    if let Some(time) = stated {
        let (year, month, day) = (time.year(), u8::from(time.month()), time.day());
        let (hour, minute, second) = time.as_hms();
        return format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z");
    }
    let date = date.unwrap_or_default();
    format!("{date}{}", "2000-01-01T00:00:00Z".get(date.len()..).unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::modified;

    #[test]
    fn the_time_of_last_change_never_comes_from_the_clock() {
        assert_eq!(modified(Some("1709210096"), Some("2020")), "2024-02-29T12:34:56Z");
        assert_eq!(modified(Some("soon"), Some("2020-05")), "2020-05-01T00:00:00Z");
        assert_eq!(modified(Some("99999999999999"), None), "2000-01-01T00:00:00Z");
    }
}
