//! The body of a chapter, in markup that is both HTML and XML. The web book and EPUB share it.
//!
//! Our own classes and ids start with `mk-`, to stay clear of the author's.

mod block;
mod code;
mod figure;
mod generated;
mod inline;
mod media;
mod quiz;
mod style;
mod table;

use std::collections::BTreeSet;

pub(crate) use style::stylesheet;

use super::escape::{push_attribute, push_text, push_url, value_in_start_tag};
use super::icon::Icon;
use crate::book::model::{
    AssetId, Attributes, Book, Chapter, ChapterKind, Id, Language, Markup, Matter, Medium, Page,
};

/// The folder, beside the pages, that holds the book's images, films and sounds.
const RESOURCES: &str = "resources";

/// The path of an asset, from the folder of the pages.
pub(crate) fn asset_path(book: &Book, asset: AssetId) -> String {
    format!("{RESOURCES}/{}", book.asset(asset).name)
}

/// The page that a web book opens with.
pub(crate) const HOME: &str = "index.html";

/// How many of the first chapters are a few lines each, and so share the web book's home page.
pub(crate) fn home_chapters(book: &Book) -> usize {
    use Page::{Copyright, Dedication, Epigraph, HalfTitle, SeriesTitle, Title};
    let is_short = |chapter: &&Chapter| {
        matches!(
            chapter.kind,
            ChapterKind::Generated(
                HalfTitle | SeriesTitle | Title | Copyright | Dedication | Epigraph
            )
        )
    };
    book.chapters.iter().take_while(is_short).count()
}

/// The name of the file that holds a chapter.
pub(crate) fn page_name(book: &Book, chapter: usize) -> String {
    let slug = &book.chapters[chapter].slug;
    match book.medium {
        Medium::Epub => format!("{slug}.xhtml"),
        _ if chapter < home_chapters(book) => HOME.into(),
        _ => format!("{slug}.html"),
    }
}

/// What a kind of page is called in EPUB's vocabulary and, if it has one, its ARIA role.
pub(crate) fn semantics(kind: ChapterKind) -> Option<(&'static str, Option<&'static str>)> {
    Some(match kind {
        ChapterKind::Untitled => return None,
        ChapterKind::Part => ("part", Some("doc-part")),
        ChapterKind::Chapter => ("chapter", Some("doc-chapter")),
        ChapterKind::Generated(page) => match page {
            Page::HalfTitle => ("halftitlepage", None),
            Page::SeriesTitle => ("seriespage", None),
            Page::Title => ("titlepage", None),
            Page::Copyright => ("copyright-page", None),
            Page::Dedication => ("dedication", Some("doc-dedication")),
            Page::Epigraph => ("epigraph", None),
            Page::Contents => ("toc", Some("doc-toc")),
            Page::Figures => ("loi", None),
            Page::Endnotes => ("endnotes", Some("doc-endnotes")),
            Page::Index => ("index", Some("doc-index")),
        },
    })
}

/// What a page turned out to hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Feature {
    Math,
    Svg,
    DescribedImage,
    UndescribedImage,
    Sound,
}

/// Where a section starts in the markup.
pub(crate) struct SectionStart {
    pub offset: usize,
    pub id: Id,
    pub name: String,
}

/// The markup of one page, while it is being written.
pub(crate) struct Writer<'b> {
    book: &'b Book,
    /// The chapter on this page, if it holds one.
    chapter: Option<usize>,
    /// The author's attributes for the next inline element.
    for_next_tag: Option<Attributes>,
    pub out: String,
    pub features: BTreeSet<Feature>,
    pub sections: Vec<SectionStart>,
}

impl<'b> Writer<'b> {
    /// An empty page. Links to ids in `chapter` will name no file.
    pub fn new(book: &'b Book, chapter: Option<usize>) -> Self {
        let (out, features, sections) = Default::default();
        Self { book, chapter, for_next_tag: None, out, features, sections }
    }

    /// A `section` element that holds the whole of a chapter, with its footnotes.
    pub fn chapter(book: &'b Book, position: usize) -> Self {
        let chapter = &book.chapters[position];
        let mut writer = Self::new(book, Some(position));
        let semantics = semantics(chapter.kind)
            .filter(|_| chapter.kind != ChapterKind::Chapter || chapter.matter == Matter::Main);
        let class = semantics.map_or("mk-page".into(), |(name, _)| format!("mk-page mk-{name}"));
        writer.start("section", &class, &chapter.attributes);
        if chapter.heading.is_none() {
            writer.attribute("id", chapter.id.as_str());
        }
        if let Some((name, role)) = semantics {
            writer.semantics(name, role);
        }
        writer.push(">\n");
        if let Some(heading) = &chapter.heading {
            writer.push("<h1");
            writer.attribute("id", chapter.id.as_str());
            writer.push(">");
            writer.caption(heading);
            writer.push("</h1>\n");
        }
        writer.blocks(&chapter.blocks);
        writer.footnotes(&chapter.footnotes);
        writer.push("</section>\n");
        writer
    }

    pub fn push(&mut self, markup: &str) {
        self.out.push_str(markup);
    }

    pub fn text(&mut self, text: &str) {
        push_text(&mut self.out, text);
    }

    /// An attribute that the author gave is written first, and stays.
    pub fn attribute(&mut self, name: &str, value: &str) {
        match value_in_start_tag(&self.out, name) {
            None => push_attribute(&mut self.out, name, value),
            Some(start) if name == "style" => self.out.insert_str(start, &format!("{value}; ")),
            Some(_) => {}
        }
    }

    /// A whole element that holds plain text.
    pub fn element(&mut self, name: &str, attributes: &[(&str, &str)], text: &str) {
        self.open(name, attributes);
        self.text(text);
        self.close(name);
    }

    /// A whole start tag.
    pub fn open(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.tag(name, attributes, ">");
    }

    /// An element that can have no content.
    pub fn void(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.tag(name, attributes, "/>");
    }

    pub fn close(&mut self, name: &str) {
        self.out.extend(["</", name, ">"]);
    }

    pub fn icon(&mut self, icon: Icon) {
        self.features.insert(Feature::Svg);
        self.push(&icon.svg("currentColor"));
    }

    pub fn language(&mut self, language: &Language) {
        self.attribute("lang", &language.tag);
        if self.is_epub() {
            self.attribute("xml:lang", &language.tag);
        }
        self.attribute("dir", language.direction());
    }

    /// The address of an id, from this page.
    pub fn address(&self, id: &Id) -> String {
        let chapter = self.book.chapter_of.get(id).copied();
        let elsewhere = chapter.filter(|_| chapter != self.chapter);
        let mut address = elsewhere.map(|at| page_name(self.book, at)).unwrap_or_default();
        if elsewhere.is_none_or(|chapter| self.book.chapters[chapter].id != *id) {
            address.push('#');
            push_url(&mut address, id.as_str());
        }
        address
    }

    /// A start tag that is still open for more, with any attributes that wait for it.
    fn start_inline(&mut self, name: &str) {
        let waiting = self.for_next_tag.take().unwrap_or_default();
        self.start(name, "", &waiting);
    }

    fn tag(&mut self, name: &str, attributes: &[(&str, &str)], end: &str) {
        self.start_inline(name);
        for (name, value) in attributes {
            self.attribute(name, value);
        }
        self.push(end);
    }

    /// A start tag with the author's attributes, still open for more. `class` may be empty.
    fn start(&mut self, name: &str, class: &str, attributes: &Attributes) {
        self.out.extend(["<", name]);
        if let Some(id) = &attributes.id {
            self.attribute("id", id.as_str());
        }
        let mut classes: Vec<&str> = class.split_whitespace().collect();
        let own = classes.len();
        for class in &attributes.classes {
            if !classes[..own].contains(&class.as_str()) {
                classes.push(class);
            }
        }
        if !classes.is_empty() {
            self.attribute("class", &classes.join(" "));
        }
        let medium = self.book.medium;
        for free in attributes.html.iter().flatten().filter(|free| free.medium == medium) {
            self.attribute(&free.key, &free.value);
        }
        if let Some(language) = &attributes.language {
            self.language(language);
        }
    }

    fn end_block(&mut self, name: &str) {
        self.close(name);
        self.push("\n");
    }

    fn semantics(&mut self, epub_type: &str, role: Option<&str>) {
        if self.is_epub() {
            self.attribute("epub:type", epub_type);
        }
        if let Some(role) = role {
            self.attribute("role", role);
        }
    }

    fn raw_html(&mut self, markup: &Markup) {
        if markup.only_in.is_none_or(|medium| medium == self.book.medium) {
            self.push(&markup.html);
        }
    }

    fn is_epub(&self) -> bool {
        self.book.medium == Medium::Epub
    }
}
