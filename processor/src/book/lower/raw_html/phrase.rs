//! Raw HTML among words. What opens in a run of text closes in it.

use markua_grammar::tree::Span;

use super::attributes::kept;
use super::elements::{Element, element};
use super::tokens::{Tag, Token};
use super::{HTML_LEFT_OUT, Lowerer};
use crate::book::lower::attributes::parse_size;
use crate::book::lower::image::is_web;
use crate::book::lower::inline::push;
use crate::book::lower::link::OpenLink;
use crate::book::model::{Attributes, Image, Inline, Missing, Source, Style, plain_text};
use crate::script::SCRIPT_REMOVED;
use crate::write::fragment::DUPLICATE_ID;

/// Tags that would nest deeper, counted through the Markdown between them, are left out.
const MAX_DEPTH: usize = 40;

/// A run of text that is being gathered.
#[derive(Default)]
pub(in crate::book::lower) struct Phrase {
    closed: Vec<Inline>,
    open: Vec<Open>,
}

struct Open {
    name: String,
    wrapper: Wrapper,
    /// The element to write around it all, with its attributes.
    tag: Option<(&'static str, String)>,
    content: Vec<Inline>,
}

enum Wrapper {
    None,
    Styled(Style),
    Link(OpenLink),
    Hidden,
}

impl Phrase {
    /// Where the next words go.
    pub fn end(&mut self) -> &mut Vec<Inline> {
        self.open.last_mut().map_or(&mut self.closed, |open| &mut open.content)
    }

    pub(super) fn is_hidden(&self) -> bool {
        self.open.last().is_some_and(|open| matches!(open.wrapper, Wrapper::Hidden))
    }
}

impl Lowerer<'_, '_> {
    /// Closes what is still open.
    pub(in crate::book::lower) fn finish_phrase(&mut self, mut phrase: Phrase) -> Vec<Inline> {
        self.close_phrases(&mut phrase, 0);
        phrase.closed
    }

    pub(super) fn phrase_token(&mut self, token: Token, span: Span, phrase: &mut Phrase) {
        match token {
            Token::Text(text) => push(phrase.end(), Inline::Text(text)),
            Token::Drawing(svg) => {
                let drawing = self.add_image("drawing.svg", svg.into_bytes().into(), span);
                phrase.end().extend(drawing.map(|asset| {
                    let source = Source::Asset(asset);
                    Inline::Image(
                        Image { source, alt: String::new(), width: None, height: None }.into(),
                    )
                }));
            }
            Token::Start(tag) if phrase.is_hidden() => {
                push(phrase.end(), Inline::Text(tag.as_written()))
            }
            Token::Start(tag) => self.start_phrase(&tag, span, phrase),
            Token::End(name) => self.end_phrase(&name, phrase),
        }
    }

    fn start_phrase(&mut self, tag: &Tag, span: Span, phrase: &mut Phrase) {
        let anchor = self.check_tag(tag, span);
        phrase.end().extend(anchor);
        let element = element(&tag.name);
        let has_counterpart =
            matches!(element, Element::Styled(_) | Element::Link | Element::Image);
        let is_scripted = self.draft.trusts_html && tag.script().is_some();
        if is_scripted || !(has_counterpart || element == Element::LineBreak) {
            phrase.end().extend(self.as_written(tag.as_written()).map(Inline::Html));
        }
        match element {
            _ if is_scripted && has_counterpart => {}
            Element::LineBreak => phrase.end().push(Inline::LineBreak),
            Element::Image => {
                self.open_phrase(tag, "span", Wrapper::None, phrase);
                let image = self.html_image(tag, span);
                phrase.end().push(image);
                self.close_last(&tag.name, phrase);
            }
            Element::Embedded => self.link_to_embedded(tag, span, phrase),
            Element::Hidden => {
                self.report_hidden(tag, span);
                self.push_open(tag, None, Wrapper::Hidden, phrase);
            }
            _ if self.at.html_depth >= MAX_DEPTH => {}
            Element::Styled(style) => self.open_phrase(tag, "span", Wrapper::Styled(style), phrase),
            Element::Link => {
                self.close_last("a", phrase);
                let link = tag.get("href").filter(|_| tag.script() != Some("href"));
                let link = link.map(|address| self.open_link(address, tag.get("title"), span));
                self.open_phrase(tag, "span", link.map_or(Wrapper::None, Wrapper::Link), phrase);
            }
            Element::Phrase(name) => self.open_phrase(tag, name, Wrapper::None, phrase),
            Element::Block(_) | Element::Rule => self.part_words(phrase),
            Element::Needless => {}
            Element::Unknown if self.draft.trusts_html => {}
            Element::Unknown => {
                self.report(
                    HTML_LEFT_OUT,
                    span,
                    format!("`<{}>` cannot be used in a book", tag.name),
                );
            }
        }
    }

    fn end_phrase(&mut self, name: &str, phrase: &mut Phrase) {
        let has_counterpart = matches!(element(name), Element::Styled(_) | Element::Link);
        if matches!(element(name), Element::Block(_)) {
            self.part_words(phrase);
        }
        if !(self.close_last(name, phrase) && has_counterpart) {
            phrase.end().extend(self.as_written(format!("</{name}>")).map(Inline::Html));
        }
    }

    /// A block tag has no place in a run of text, but the words on its two sides stay apart.
    fn part_words(&self, phrase: &mut Phrase) {
        push(phrase.end(), Inline::Text(" ".into()));
    }

    /// Warns of script, and gives the place that links to the tag's id will lead to.
    pub(super) fn check_tag(&mut self, tag: &Tag, span: Span) -> Option<Inline> {
        if let Some(key) = tag.script().filter(|_| !self.draft.trusts_html) {
            self.report(
                SCRIPT_REMOVED,
                span,
                format!("`{key}` on `<{}>` would run script", tag.name),
            );
        }
        let name = tag.id().filter(|_| !self.at.is_copy)?;
        let Some(id) = self.ids.define(name) else {
            self.report(DUPLICATE_ID, span, format!("the id `{name}` is already in use"));
            return None;
        };
        self.draft.division_of.insert(id.clone(), self.at.division);
        Some(Inline::Span(Attributes { id: Some(id), ..Attributes::default() }.into(), Vec::new()))
    }

    fn report_hidden(&mut self, tag: &Tag, span: Span) {
        match &*tag.name {
            _ if self.draft.trusts_html => {}
            "script" => self.report(SCRIPT_REMOVED, span, "this script is left out"),
            "rp" => {}
            name => self.report(
                HTML_LEFT_OUT,
                span,
                format!("`<{name}>` is left out with all it holds"),
            ),
        }
    }

    /// A `span` is written only if it has attributes to carry.
    fn open_phrase(
        &mut self,
        tag: &Tag,
        name: &'static str,
        wrapper: Wrapper,
        phrase: &mut Phrase,
    ) {
        let attributes = kept(tag, name, "");
        let written = (name != "span" || !attributes.is_empty()).then_some((name, attributes));
        self.push_open(tag, written, wrapper, phrase);
    }

    fn push_open(
        &mut self,
        tag: &Tag,
        written: Option<(&'static str, String)>,
        wrapper: Wrapper,
        phrase: &mut Phrase,
    ) {
        self.at.html_depth += 1;
        phrase.open.push(Open {
            name: tag.name.clone(),
            wrapper,
            tag: written,
            content: Vec::new(),
        });
    }

    /// False if no element of this name is open.
    fn close_last(&mut self, name: &str, phrase: &mut Phrase) -> bool {
        let position = phrase.open.iter().rposition(|open| open.name == name);
        position.map(|position| self.close_phrases(phrase, position)).is_some()
    }

    fn close_phrases(&mut self, phrase: &mut Phrase, position: usize) {
        while phrase.open.len() > position
            && let Some(Open { wrapper, tag, content, .. }) = phrase.open.pop()
        {
            self.at.html_depth -= 1;
            let out = phrase.end();
            let (start, end) =
                tag.map(|(name, rest)| (format!("<{name}{rest}>"), format!("</{name}>"))).unzip();
            out.extend(start.map(|html| Inline::Html(self.mended(html))));
            match wrapper {
                Wrapper::None => out.extend(content),
                Wrapper::Styled(style) => out.push(Inline::Styled(style, content)),
                Wrapper::Link(link) => self.close_link(link, content, out),
                Wrapper::Hidden => {
                    out.extend(self.as_written(hidden_text(&content)).map(Inline::Html));
                    out.extend(anchors_in(content));
                }
            }
            out.extend(end.map(|html| Inline::Html(self.mended(html))));
        }
    }

    fn html_image(&mut self, tag: &Tag, span: Span) -> Inline {
        let (written, alt) = (tag.get("src").unwrap_or("").trim(), tag.get("alt").unwrap_or(""));
        let [width, height] = ["width", "height"].map(|key| tag.get(key).and_then(parse_size));
        match self.image_source(written, span) {
            Some(source) => Inline::Image(Image { source, alt: alt.into(), width, height }.into()),
            None => {
                let text = [alt, written].into_iter().find(|text| !text.trim().is_empty());
                Inline::Missing(Missing { text: text.unwrap_or("?").into(), link: None }.into())
            }
        }
    }

    fn link_to_embedded(&mut self, tag: &Tag, span: Span, phrase: &mut Phrase) {
        let Some(source) = tag.get("src").filter(|_| tag.script() != Some("src")) else { return };
        if !self.draft.trusts_html {
            self.report(HTML_LEFT_OUT, span, format!("`<{}>` is shown as its address", tag.name));
        }
        let link = (is_web(source) && !self.at.in_link).then(|| self.url(source, span)).flatten();
        let text = tag.get("title").filter(|title| !title.trim().is_empty()).unwrap_or(source);
        if !text.trim().is_empty() {
            phrase.end().push(Inline::Missing(Missing { text: text.into(), link }.into()));
        }
    }
}

fn hidden_text(content: &[Inline]) -> String {
    let pieces = content.iter().map(|inline| match inline {
        Inline::Text(text) => text.clone(),
        _ => plain_text(std::slice::from_ref(inline)),
    });
    pieces.collect()
}

/// Links and notes elsewhere may lead to these, so they outlast the text around them.
fn anchors_in(mut content: Vec<Inline>) -> Vec<Inline> {
    let mut anchors = Vec::new();
    crate::book::walk::inlines(&mut content, &mut |inline| match inline {
        Inline::Span(attributes, _) if attributes.id.is_some() => {
            anchors.push(Inline::Span(attributes.clone(), Vec::new()));
        }
        Inline::Note { .. } => anchors.push(inline.clone()),
        _ => {}
    });
    anchors
}
