//! The book as Typst code: calls to the template, with the author's text in string literals.

/// Appends formatted code to the source.
macro_rules! emit {
    ($composer:expr, $($format:tt)*) => {{
        let code = format!($($format)*);
        $composer.source.push_str(&code);
    }};
}

mod block;
mod chapter;
mod code;
mod figure;
mod generated;
mod inline;
mod list;
mod quiz;
mod table;
mod text;

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use markua_grammar::Code;

use super::fonts::{Fonts, MissingGlyphs};
use super::literal::Quoted;
use super::pictures::Pictures;
use super::style::{Style, language_arguments, language_font};
use crate::book::model::{Attributes, Book, Id, NoteId};
use crate::diagnostic::{Diagnostics, Place};

/// Typst refuses much deeper nesting. What lies deeper is set without further indent or style.
const MAX_BOXES: usize = 8;
const MAX_STYLES: usize = 10;

/// An image or formula of the book, known by its address.
pub(super) type Item = usize;

/// The items that Typst has refused, with its reasons.
pub(super) type Failures = HashMap<Item, String>;

/// Code that Typst may yet refuse. Risks do not overlap, and are in the order of the source.
pub(super) struct Risk {
    pub item: Item,
    pub source: Range<usize>,
}

/// The mistakes met while composing. Only those of the attempt that succeeds are reported.
#[derive(Default)]
pub(super) struct Findings {
    glyphs: MissingGlyphs,
    others: Vec<(Code, Place, String)>,
}

impl Findings {
    pub fn report(self, diagnostics: &mut Diagnostics) {
        self.glyphs.report(diagnostics);
        for (code, place, message) in self.others {
            diagnostics.report(code, place, message);
        }
    }
}

/// The surroundings of what is being composed.
#[derive(Clone, Copy)]
struct Room<'a> {
    /// In points.
    width: f64,
    /// Of the text, in points.
    size: f64,
    /// How many blocks lie around it.
    boxes: usize,
    /// How many lists are among them.
    lists: usize,
    /// How many inlines lie around it.
    styles: usize,
    in_footnote: bool,
    language: &'a str,
    place: Place,
}

pub(super) struct Composer<'a> {
    book: &'a Book,
    style: &'a Style,
    fonts: &'a mut Fonts,
    pictures: &'a Pictures,
    failures: &'a Failures,
    source: String,
    risks: Vec<Risk>,
    findings: Findings,
    room: Room<'a>,
    /// The level of the current chapter among the bookmarks.
    chapter_depth: u8,
    /// The width of the text since the last place where a line may break.
    unbroken: f64,
    /// Footnotes that the one being composed refers to.
    further_notes: VecDeque<NoteId>,
}

impl<'a> Composer<'a> {
    pub fn new(
        book: &'a Book,
        style: &'a Style,
        fonts: &'a mut Fonts,
        pictures: &'a Pictures,
        failures: &'a Failures,
    ) -> Self {
        let room = Room {
            width: style.text_width,
            size: book.layout.body.size.into(),
            boxes: 0,
            lists: 0,
            styles: 0,
            in_footnote: false,
            language: &book.language.tag,
            place: Place::default(),
        };
        Self {
            book,
            style,
            fonts,
            pictures,
            failures,
            source: String::new(),
            risks: Vec::new(),
            findings: Findings::default(),
            room,
            chapter_depth: 1,
            unbroken: 0.0,
            further_notes: VecDeque::new(),
        }
    }

    pub fn compose(mut self) -> (String, Vec<Risk>, Findings) {
        self.source.push_str("#import \"pages.typ\": *\n#show: book\n#{\n");
        self.chapters();
        self.source.push('}');
        (self.source, self.risks, self.findings)
    }

    /// `{...}`, which joins what `content` writes. Changes to the room end with it.
    fn group(&mut self, content: impl FnOnce(&mut Self)) {
        let room = self.room;
        self.source.push('{');
        content(self);
        self.source.push('}');
        self.room = room;
    }

    /// Completes a call, such as `strong(` or `link-to("id",`, with `content` as its last argument.
    fn call(&mut self, opening: &str, content: impl FnOnce(&mut Self)) {
        self.source.push_str(opening);
        self.group(content);
        self.source.push_str(");");
    }

    /// Whether a block may be narrowed by `indent` and still hold text.
    fn has_room_for(&self, indent: f64) -> bool {
        self.room.boxes < MAX_BOXES && self.room.width - indent >= 6.0 * self.room.size
    }

    fn narrow(&mut self, indent: f64) {
        self.room.width -= indent;
        self.room.boxes += 1;
    }

    fn anchor(&mut self, id: &Id) {
        emit!(self, "anchor({});", Quoted(id.as_str()));
    }

    /// Writes `content` in the language that `attributes` give, if they give one.
    fn in_language(&mut self, attributes: &'a Attributes, content: impl FnOnce(&mut Self)) {
        match &attributes.language {
            Some(language) if self.room.styles < MAX_STYLES => {
                self.group(|this| {
                    emit!(this, "set text({});", language_arguments(language));
                    if let Some(index) = language_font(&this.book.layout, language) {
                        emit!(this, "set text(font:fonts.languages.at({index}));");
                    }
                    this.room.language = &language.tag;
                    this.room.styles += 1;
                    content(this);
                });
                self.source.push(';');
            }
            _ => content(self),
        }
    }

    /// Why Typst refused `item` in an earlier attempt, if it did.
    fn refusal<T>(&self, item: &T) -> Result<(), String> {
        self.failures.get(&std::ptr::from_ref(item).addr()).cloned().map_or(Ok(()), Err)
    }

    /// Writes `code`, and blames `item` for any error in it.
    fn risk<T>(&mut self, item: &T, code: &str) {
        let start = self.source.len();
        self.source.push_str(code);
        let item = std::ptr::from_ref(item).addr();
        self.risks.push(Risk { item, source: start..self.source.len() });
    }

    fn report(&mut self, code: Code, message: String) {
        self.findings.others.push((code, self.room.place, message));
    }
}
