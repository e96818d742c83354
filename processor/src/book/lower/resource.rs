//! What a resource shows, wherever it comes from: code, math and verbatim text are here.

use std::sync::Arc;

use markua_grammar::tree::{self, Content, Resource, ResourceType, Span};
use markua_grammar::{Code as Mistake, parse_verbatim};

use super::Lowerer;
use crate::book::edition::Step;
use crate::book::ids::blocks;
use crate::book::model::{Code, Embed, Inline, Math, MediaKind, Missing, Notation};
use crate::book::syntax::walk;
use crate::book::text::{clean, shorten};
use crate::diagnostic::FileId;
use crate::manuscript::Location;
use crate::manuscript::limits::Purpose;
use crate::resource::{Listing, MathDisplay};

pub(super) const MISPLACED_RESOURCE: Mistake = Mistake::error(
    "misplaced-resource",
    "give it a paragraph of its own; films and sounds are files, and an iframe is a web address",
);

const DEFINING_COMMANDS: [&str; 3] = ["newcommand", "\\def", "\\DeclareMathOperator"];

impl Lowerer<'_, '_> {
    pub(super) fn embed(
        &mut self,
        resource: &Resource,
        list: &tree::Attributes,
        span: Span,
    ) -> Embed {
        let embed = match resource.kind {
            ResourceType::Image if !self.is_text_file(resource) => {
                self.image(resource, list, span).map(Embed::Image)
            }
            ResourceType::Table => self.table(resource, list, span).map(Embed::Table),
            ResourceType::Math => self.block_math(resource, span),
            ResourceType::Verbatim => self.verbatim(resource, list, span),
            ResourceType::Video => self.media(MediaKind::Video, resource, list, span),
            ResourceType::Audio => self.media(MediaKind::Audio, resource, list, span),
            ResourceType::Iframe => self.media(MediaKind::Iframe, resource, list, span),
            _ => self.code(resource, list, span),
        };
        embed.unwrap_or_else(|| match &resource.content {
            Content::Text { text, .. } => self.plain_code(text, span),
            _ => Embed::Missing(self.missing(resource, clean(&resource.alt), span)),
        })
    }

    /// A resource that stays within its line.
    pub(super) fn inline_resource(
        &mut self,
        resource: &Resource,
        list: &tree::Attributes,
        span: Span,
    ) -> Inline {
        let words = inline_description(resource);
        let shown = match resource.kind {
            ResourceType::Image => self.image(resource, list, span).map(|mut image| {
                image.alt.clone_from(&words);
                Inline::Image(image.into())
            }),
            ResourceType::Math => self.source_text(resource, Purpose::Markup, span).map(|source| {
                match self.math(&source, resource, MathDisplay::Inline, span) {
                    Some(math) => Inline::Math(math.into()),
                    None => Inline::Code(clean(source.trim())),
                }
            }),
            _ => {
                let message =
                    "only an image or a formula fits into a link, a heading, a cell or styled text";
                self.report(MISPLACED_RESOURCE, span, message);
                None
            }
        };
        shown.unwrap_or_else(|| Inline::Missing(self.missing(resource, words, span).into()))
    }

    fn missing(&mut self, resource: &Resource, words: String, span: Span) -> Missing {
        let link = match &resource.content {
            Content::Web { url, .. } if !self.at.in_link => self.url(url, span),
            _ => None,
        };
        let name = || shorten(&clean(location(resource).unwrap_or_default()), 200);
        let text = [words, name()].into_iter().find(|text| !text.trim().is_empty());
        Missing { text: text.unwrap_or_else(|| "?".into()), link }
    }

    /// A file with no extension counts as an image until it is seen to be text.
    fn is_text_file(&mut self, resource: &Resource) -> bool {
        let Content::Local { path, .. } = &resource.content else { return false };
        let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        !resource.format_stated
            && !name.trim_start_matches('.').contains('.')
            && self.reader.is_plain_text(path, self.at.file)
    }

    /// Where the file of a local or web resource can be read.
    fn locate_text(&mut self, resource: &Resource, span: Span) -> Option<Location> {
        let place = self.place(span);
        match &resource.content {
            Content::Local { path, .. } => self.reader.find(path, place),
            Content::Web { url, .. } => {
                let location = self.reader.on_web(url);
                self.web_texts.extend(location.is_none().then_some(place));
                location
            }
            _ => None,
        }
    }

    pub(super) fn include(
        &mut self,
        resource: &Resource,
        purpose: Purpose,
        span: Span,
    ) -> Option<(FileId, Arc<str>)> {
        let location = self.locate_text(resource, span)?;
        let file = self.reader.include(&location, purpose, self.at.file.at(span))?;
        Some((file, self.reader.text(file)))
    }

    fn source_text(
        &mut self,
        resource: &Resource,
        purpose: Purpose,
        span: Span,
    ) -> Option<Arc<str>> {
        match &resource.content {
            Content::Text { text, .. } => Some(text.as_ref().into()),
            _ => self.include(resource, purpose, span).map(|(_, text)| text),
        }
    }

    fn code(&mut self, resource: &Resource, list: &tree::Attributes, span: Span) -> Option<Embed> {
        let place = self.place(span);
        let is_cropped = list.get("crop-start").or(list.get("crop-end")).is_some();
        let is_part_of_file = is_cropped && location(resource).is_some();
        let purpose = if is_part_of_file { Purpose::CroppedCode } else { Purpose::Code };
        let text = self.source_text(resource, purpose, span)?;
        let parsing = self.parsing;
        let listing =
            self.reporting(|found| Listing::new(&clean(&text), list, parsing, span, found));
        if is_part_of_file && !self.reader.repeat(listing.text().len(), place) {
            return None;
        }
        let format = match &self.draft.settings.code_language {
            Some(default) if !resource.format_stated && resource.format == "guess" => default,
            _ => &*resource.format,
        };
        let listing = listing.with_language(format, location(resource));
        Some(self.listing(listing, span))
    }

    /// Source that could not be made into what it stands for.
    fn plain_code(&mut self, text: &str, span: Span) -> Embed {
        let list = tree::Attributes::default();
        let listing = Listing::new(&clean(text), &list, self.parsing, span, &mut Vec::new());
        self.listing(listing, span)
    }

    fn listing(&mut self, listing: Listing, span: Span) -> Embed {
        let language = listing.language().map(clean);
        self.draft.listings.insert(self.at.file.at(span), listing);
        Embed::Code(Code { language, lines: Arc::default() })
    }

    /// A formula may use a macro from text that the edition leaves out.
    pub(super) fn learn_macros(&mut self, omitted: &[Step]) {
        for (_, block) in blocks(omitted) {
            walk(block, &mut |node| {
                if let Some(resource) = node.resource().filter(|it| it.kind == ResourceType::Math)
                    && let Content::Text { text, span, .. } = &resource.content
                    && DEFINING_COMMANDS.iter().any(|command| text.contains(command))
                {
                    // Its mistakes are for the edition that shows it to report.
                    let _ =
                        self.formulas.convert(text, &resource.format, MathDisplay::Block, *span);
                }
            });
        }
    }

    fn block_math(&mut self, resource: &Resource, span: Span) -> Option<Embed> {
        let source = self.source_text(resource, Purpose::Markup, span)?;
        let math = self.math(&source, resource, MathDisplay::Block, span);
        Some(math.map_or_else(|| self.plain_code(&source, span), Embed::Math))
    }

    fn math(
        &mut self,
        source: &str,
        resource: &Resource,
        display: MathDisplay,
        span: Span,
    ) -> Option<Math> {
        let source = clean(source.trim());
        let converted = self.formulas.convert(&source, &resource.format, display, span);
        let mathml =
            converted.map_err(|it| self.reader.diagnostics.extend(self.at.file, [it])).ok()?;
        let notation =
            if resource.format == "asciimath" { Notation::AsciiMath } else { Notation::Latex };
        let alt = if resource.alt.is_empty() { source.clone() } else { clean(&resource.alt) };
        Some(Math { mathml, source, notation, alt, bold: false, strike: None })
    }

    fn verbatim(
        &mut self,
        resource: &Resource,
        list: &tree::Attributes,
        span: Span,
    ) -> Option<Embed> {
        let monospaced = self.switch(list, "monospaced").unwrap_or(false);
        let mut content = match &resource.content {
            Content::Verbatim { content, .. } => self.inlines(content),
            Content::Text { text, .. } => vec![Inline::Text(clean(text))],
            _ => {
                let (file, text) = self.include(resource, Purpose::Markup, span)?;
                let (content, found) = parse_verbatim(&text, self.parsing);
                self.reader.diagnostics.extend(file, found);
                self.in_file(file, |this| this.inlines(&content))
            }
        };
        if let Some(Inline::Text(last)) = content.last_mut() {
            last.truncate(last.trim_end().len());
        }
        Some(Embed::Verbatim { monospaced, content })
    }
}

pub(super) fn location<'r>(resource: &'r Resource) -> Option<&'r str> {
    match &resource.content {
        Content::Local { path: location, .. } | Content::Web { url: location, .. } => {
            Some(location)
        }
        _ => None,
    }
}

/// With no caption to carry it, a title joins the alt text.
fn inline_description(resource: &Resource) -> String {
    match &resource.title {
        Some(title) if resource.alt.is_empty() || resource.alt == title.text => clean(&title.text),
        Some(title) => clean(&format!("{} ({})", resource.alt, title.text)),
        None => clean(&resource.alt),
    }
}
