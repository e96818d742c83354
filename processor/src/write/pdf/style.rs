//! The design of one book: its fonts and measures, as the template's `settings.typ`.

use markua_grammar::Code;

use super::fonts::{Fonts, MATH, MONOSPACE, SERIF, Widths};
use super::literal::{Points, Quoted, array, optional};
use crate::book::model::{Book, Language, Layout, TokenKind};
use crate::book::settings::{Font, Running, RunningItem};
use crate::diagnostic::{Diagnostics, Place};

const MISSING_FONT: Code =
    Code::warning("missing-font", "install the font, or put its files in resources/fonts");
const UNREADABLE_FONT: Code =
    Code::warning("unreadable-font", "a font must be a TrueType or OpenType file");

/// How far each kind of block is indented, in points.
#[derive(Clone, Copy)]
pub(super) struct Indents {
    pub quote: f64,
    pub aside: f64,
    pub icon: f64,
    pub list: f64,
    pub code: f64,
    pub note: f64,
    pub footnote: f64,
}

pub(super) struct Style {
    /// Of the page without its margins.
    pub text_width: f64,
    pub text_height: f64,
    pub indents: Indents,
    pub prose: Widths,
    pub code: Widths,
    /// The size of code relative to the text around it.
    pub code_scale: f64,
    pub running_size: f64,
    families: Families,
}

/// By Typst's names for them.
struct Families {
    body: String,
    footnote: String,
    code: String,
    part: String,
    headings: [String; 6],
    /// One for each of the layout's `language_fonts`.
    languages: Vec<String>,
}

impl Style {
    pub fn new(book: &Book, fonts: &mut Fonts, diagnostics: &mut Diagnostics) -> Self {
        let unreadable = book.fonts.iter().filter(|&data| !fonts.add(data.clone())).count();
        if unreadable > 0 {
            let message = format!("{unreadable} of the book's font files cannot be read");
            diagnostics.report(UNREADABLE_FONT, Place::default(), message);
        }
        let layout = &book.layout;
        let families = Families::choose(book, fonts, diagnostics);
        let em = f64::from(layout.body.size);
        let margins = layout.margins;
        Self {
            text_width: (layout.page_width - margins.left - margins.right).into(),
            text_height: (layout.page_height - margins.top - margins.bottom).into(),
            indents: Indents {
                quote: 1.4 * em,
                aside: 0.85 * em,
                icon: 2.3 * em,
                list: 1.6 * em,
                code: 0.6 * em,
                note: 2.0 * em,
                footnote: 1.9 * f64::from(layout.footnote.size),
            },
            prose: fonts.widths(&families.body),
            code: fonts.widths(&families.code),
            code_scale: f64::from(layout.code.size) / em,
            running_size: 0.8 * em,
            families,
        }
    }

    /// `text`, cut short if it would not fit beside the other items of a header or footer.
    pub fn running_text(&self, layout: &Layout, text: &str) -> String {
        let words = |items: &[RunningItem]| {
            items.iter().filter(|item| **item != RunningItem::PageNumber).count()
        };
        let sharing = running_lines(layout).map(words).max().unwrap_or_default().max(1);
        let mut room = (self.text_width / self.running_size - 5.0) / sharing as f64;
        let end = text.char_indices().find(|&(_, character)| {
            room -= self.prose.of(character);
            room < 0.0
        });
        end.map_or_else(|| text.into(), |(end, _)| format!("{}…", text[..end].trim_end()))
    }

    /// The text of `settings.typ`. The fallback fonts are known only once the book is composed.
    pub fn settings(&self, book: &Book, fonts: &Fonts) -> String {
        let layout = &book.layout;
        let Indents { quote, aside, icon, list, code, note, footnote } = self.indents;
        let indents = [
            ("quote", quote),
            ("aside", aside),
            ("icon", icon),
            ("list", list),
            ("code", code),
            ("note", note),
            ("footnote", footnote),
        ];
        let single_spacing = if is_east_asian(&book.language) { 1.6 } else { 1.3 };
        // The letters themselves take 0.9 em of each line.
        let line_gap = single_spacing * f64::from(layout.line_spacing) - 0.9;
        let values = [
            ("print", book.medium.is_print().to_string()),
            ("right-to-left", book.language.right_to_left.to_string()),
            ("language", format!("({})", language_arguments(&book.language))),
            ("about", about(book)),
            ("paper", paper(book)),
            ("text-width", Points(self.text_width).to_string()),
            ("text-height", Points(self.text_height).to_string()),
            ("fonts", self.families.lists(&book.language, &fonts.fallbacks())),
            ("sizes", self.sizes(layout)),
            ("code-scale", format!("{:.4}", self.code_scale)),
            ("token-colors", array(TokenKind::ALL.map(token_color))),
            ("line-gap", format!("{line_gap:.3}em")),
            ("paragraph-gap", format!("{:.3}em", line_gap + 0.6)),
            ("indents", array(indents.map(|(name, width)| format!("{name}:{}", Points(width))))),
            ("header", self.running(layout, &layout.header)),
            ("footer", self.running(layout, &layout.footer)),
            ("footer-text", optional(layout.footer_text.as_deref())),
        ];
        values.map(|(name, value)| format!("#let {name} = {value}\n")).concat()
    }

    fn sizes(&self, layout: &Layout) -> String {
        let size = |font: &Font| Points(font.size.into());
        format!(
            "(body:{},footnote:{},part:{},headings:{},running:{})",
            size(&layout.body),
            size(&layout.footnote),
            size(&layout.part_heading),
            array(layout.headings.iter().map(size)),
            Points(self.running_size),
        )
    }

    fn running(&self, layout: &Layout, running: &Running) -> String {
        let item = |item: &RunningItem| match item {
            RunningItem::PageNumber => "\"page\"".into(),
            RunningItem::ChapterTitle => "\"chapter\"".into(),
            RunningItem::SectionTitle => "\"section\"".into(),
            RunningItem::ClosestTitle => "\"closest\"".into(),
            RunningItem::Text(text) => array([Quoted(&self.running_text(layout, text))]),
        };
        array([&running.left_page, &running.right_page].map(|items| array(items.iter().map(item))))
    }
}

impl Families {
    fn choose(book: &Book, fonts: &mut Fonts, diagnostics: &mut Diagnostics) -> Self {
        let layout = &book.layout;
        let mut choose = |font: &Font, default: &str| {
            let Some(name) = &font.family else { return default.to_owned() };
            fonts.family(name).unwrap_or_else(|| {
                let message = format!("the font `{name}` is not installed; {default} stands in");
                diagnostics.report(MISSING_FONT, font.place, message);
                default.to_owned()
            })
        };
        let languages: Vec<_> =
            layout.language_fonts.iter().map(|(_, font)| choose(font, SERIF)).collect();
        let usual = language_font(layout, &book.language).map_or(SERIF, |index| &languages[index]);
        let body = choose(&layout.body, usual);
        Self {
            footnote: choose(&layout.footnote, &body),
            code: choose(&layout.code, MONOSPACE),
            part: choose(&layout.part_heading, &body),
            headings: layout.headings.each_ref().map(|font| choose(font, &body)),
            body,
            languages,
        }
    }

    /// For each use, the families in the order in which Typst tries them.
    fn lists(&self, language: &Language, fallbacks: &[&str]) -> String {
        // In East Asian text, dashes and quotation marks are as wide as the other characters.
        let is_east_asian = is_east_asian(language);
        let list = |chosen: &str, default: &str| {
            let chosen = (chosen != default).then(|| Quoted(chosen).to_string());
            let default = match default {
                SERIF if is_east_asian => {
                    format!("(name:{},covers:\"latin-in-cjk\")", Quoted(SERIF))
                }
                other => Quoted(other).to_string(),
            };
            let fallbacks = fallbacks.iter().map(|name| Quoted(name).to_string());
            array(chosen.into_iter().chain([default]).chain(fallbacks))
        };
        format!(
            "(body:{},footnote:{},code:{},math:{},part:{},headings:{},languages:{})",
            list(&self.body, SERIF),
            list(&self.footnote, SERIF),
            list(&self.code, MONOSPACE),
            list(MATH, MATH),
            list(&self.part, SERIF),
            array(self.headings.iter().map(|family| list(family, SERIF))),
            array(self.languages.iter().map(|family| list(family, SERIF))),
        )
    }
}

/// The position among `language_fonts` of the most specific one for `language`.
pub(super) fn language_font(layout: &Layout, language: &Language) -> Option<usize> {
    let tag = format!("{}-", language.tag);
    let tags = layout.language_fonts.iter().map(|(own, _)| format!("{}-", own.tag)).enumerate();
    tags.filter(|(_, own)| tag.starts_with(own))
        .max_by_key(|(_, own)| own.len())
        .map(|(index, _)| index)
}

/// The headers and footers of both left and right pages.
pub(super) fn running_lines(layout: &Layout) -> impl Iterator<Item = &[RunningItem]> {
    [&layout.header, &layout.footer].into_iter().flat_map(|it| [&it.left_page[..], &it.right_page])
}

fn token_color(kind: TokenKind) -> String {
    format!("{}:rgb({})", Quoted(kind.name()), Quoted(kind.light()))
}

fn is_east_asian(language: &Language) -> bool {
    matches!(language.tag.split('-').next(), Some("zh" | "ja" | "yue"))
}

/// The arguments of Typst's `text` that select a language.
pub(super) fn language_arguments(language: &Language) -> String {
    let mut parts = language.tag.split('-');
    let primary = parts.next().filter(|primary| matches!(primary.len(), 2 | 3)).unwrap_or("en");
    let region = parts.rev().find_map(|part| match part {
        "Hant" => Some("TW"),
        _ => (part.len() == 2).then_some(part),
    });
    let (region, direction) = (optional(region), language.direction());
    format!("lang:{},region:{region},dir:{direction}", Quoted(primary))
}

fn about(book: &Book) -> String {
    let metadata = &book.metadata;
    format!(
        "(title:{},author:{},description:{},keywords:{},date:none)",
        Quoted(&metadata.title),
        array(metadata.authors.iter().map(|author| Quoted(author))),
        optional(metadata.description.as_deref().or(metadata.subtitle.as_deref())),
        array(metadata.isbn.iter().map(|isbn| Quoted(&format!("ISBN {isbn}")).to_string())),
    )
}

fn paper(book: &Book) -> String {
    let Layout { page_width, page_height, margins, .. } = book.layout;
    let [width, height, top, bottom, left, right] =
        [page_width, page_height, margins.top, margins.bottom, margins.left, margins.right]
            .map(|length| Points(length.into()));
    let sides = if book.medium.is_print() {
        format!("inside:{left},outside:{right}")
    } else {
        format!("left:{left},right:{right}")
    };
    format!("(width:{width},height:{height},margin:(top:{top},bottom:{bottom},{sides}))")
}
