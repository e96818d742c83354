//! Pandoc's JSON, and the Word and InDesign files that an installed pandoc makes from it.

mod ast;
mod block;
mod figure;
mod inline;
mod program;
mod quiz;
mod tex;

use std::collections::{BTreeMap, VecDeque};

use base64::Engine;

use self::ast::{Attr, Block, Document, Meta, words};
use crate::book::model::{
    self, Asset, AssetId, Attributes, BlockKind, Book, Chapter, ChapterKind, NoteId, Page,
    ParagraphStyle, plain_text,
};
use crate::diagnostic::Diagnostics;
use crate::output::OutputFile;

const RESOURCE_FOLDER: &str = "pandoc-resources";

/// Who reads the JSON.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    /// The author's own tools.
    Json,
    Docx,
    Icml,
}

pub(crate) fn write_json(book: &Book) -> Vec<OutputFile> {
    let resource = |asset: &Asset| OutputFile::new(resource_path(asset), asset.bytes.clone());
    let document = OutputFile::new("book.pandoc.json", json(book, Target::Json));
    [document].into_iter().chain(book.assets.iter().map(resource)).collect()
}

pub(crate) fn write_docx(book: &Book, diagnostics: &mut Diagnostics) -> Vec<OutputFile> {
    program::convert(&json(book, Target::Docx), "docx", diagnostics).into_iter().collect()
}

pub(crate) fn write_icml(book: &Book, diagnostics: &mut Diagnostics) -> Vec<OutputFile> {
    program::convert(&json(book, Target::Icml), "icml", diagnostics).into_iter().collect()
}

fn resource_path(asset: &Asset) -> String {
    format!("{RESOURCE_FOLDER}/{}", asset.name)
}

fn json(book: &Book, target: Target) -> Vec<u8> {
    let mut writer = Writer { book, target, further_notes: None, has_macros: false };
    let blocks = book.chapters.iter().flat_map(|chapter| writer.chapter(chapter)).collect();
    serde_json::to_vec(&Document::new(writer.meta(), blocks))
        .expect("the model has only string keys")
}

struct Writer<'a> {
    book: &'a Book,
    target: Target,
    /// Within a footnote, the further ones that it refers to.
    further_notes: Option<VecDeque<NoteId>>,
    /// Whether a formula so far has defined a command.
    has_macros: bool,
}

impl Writer<'_> {
    fn meta(&self) -> BTreeMap<&'static str, Meta> {
        let (metadata, language) = (&self.book.metadata, &self.book.language);
        let text = |text: &String| Meta::Text(words(text));
        let list = |names: &[String]| {
            (!names.is_empty()).then(|| Meta::List(names.iter().map(text).collect()))
        };
        let cover = self.book.cover.filter(|_| self.target == Target::Json);
        let entries = [
            ("title", Some(text(&metadata.title))),
            ("subtitle", metadata.subtitle.as_ref().map(text)),
            ("author", list(&metadata.authors)),
            ("contributor", list(&metadata.contributors)),
            ("date", metadata.date.as_ref().map(text)),
            ("description", metadata.description.as_ref().map(text)),
            ("publisher", metadata.publisher.as_ref().map(text)),
            ("rights", metadata.rights.as_ref().map(text)),
            ("identifier", metadata.isbn.as_ref().map(text)),
            ("lang", Some(Meta::Plain(language.tag.clone()))),
            ("dir", language.right_to_left.then(|| Meta::Plain("rtl".into()))),
            ("cover-image", cover.map(|cover| Meta::Plain(self.address(cover)))),
        ];
        entries.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
    }

    fn chapter(&mut self, chapter: &Chapter) -> Vec<Block> {
        let is_title_page = chapter.kind == ChapterKind::Generated(Page::Title);
        let shown: Vec<_> =
            chapter.blocks.iter().filter(|it| !(is_title_page && self.is_in_meta(it))).collect();
        let mut blocks: Vec<_> = shown.into_iter().flat_map(|block| self.block(block)).collect();
        let mut around = attr(&chapter.attributes);
        match &chapter.heading {
            Some(heading) => {
                let mut own =
                    Attr(chapter.id.to_string(), std::mem::take(&mut around.1), Vec::new());
                if chapter.kind == ChapterKind::Part && !own.1.iter().any(|class| class == "part") {
                    own = own.class("part");
                }
                // A style on the whole chapter would replace those of its paragraphs.
                around.2.retain(|(key, _)| *key != "custom-style");
                blocks.insert(0, Block::Header(1, own, self.caption(heading)));
            }
            None => around.0 = chapter.id.to_string(),
        }
        let mut blocks = wrapped(around, blocks);
        let is_first = std::ptr::eq(chapter, &self.book.chapters[0]);
        if self.target == Target::Docx && !(is_first && is_title_page) {
            blocks.insert(0, PAGE_BREAK);
        }
        blocks
    }

    /// Whether pandoc prints this line of the title page by itself. For InDesign it prints none.
    fn is_in_meta(&self, block: &model::Block) -> bool {
        let BlockKind::Paragraph { style, content } = &block.kind else { return false };
        let (metadata, text) = (&self.book.metadata, plain_text(content));
        self.target != Target::Icml
            && match style {
                ParagraphStyle::Title => text == metadata.title,
                ParagraphStyle::Subtitle => Some(text) == metadata.subtitle,
                ParagraphStyle::Authors => metadata.authors.iter().any(|name| text.contains(name)),
                _ => false,
            }
    }

    /// The pandoc that we run gets each image within the JSON, and so has no file to open.
    fn address(&self, id: AssetId) -> String {
        let asset = self.book.asset(id);
        if self.target == Target::Json {
            return resource_path(asset);
        }
        let data = base64::engine::general_purpose::STANDARD.encode(&asset.bytes);
        format!("data:{};base64,{data}", asset.media_type)
    }
}

const PAGE_BREAK: Block = Block::Raw("openxml", r#"<w:p><w:r><w:br w:type="page"/></w:r></w:p>"#);

/// The author's first class names the style.
fn attr(attributes: &Attributes) -> Attr {
    let id = attributes.id.as_ref().map(ToString::to_string).unwrap_or_default();
    let mut attr = Attr(id, attributes.classes.clone(), Vec::new());
    if let Some(class) = attributes.classes.first() {
        attr = attr.style(class);
    }
    match &attributes.language {
        Some(language) => attr.with("lang", &language.tag).with("dir", language.direction()),
        None => attr,
    }
}

fn wrapped(attr: Attr, blocks: Vec<Block>) -> Vec<Block> {
    if attr == Attr::default() { blocks } else { vec![Block::Div(attr, blocks)] }
}
