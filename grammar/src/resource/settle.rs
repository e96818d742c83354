//! Settles type, format, title and alt text from the syntax, the attributes and the settings.

use std::borrow::Cow;
use std::mem;

use super::{format_specifier, kinds};
use crate::Code;
use crate::attributes::STATED_TWICE;
use crate::behavior::{AltTitle, SoftBreaks};
use crate::inline::{self, Place};
use crate::located::located;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{
    Attributes, Block, BlockKind, Content, Inline, InlineKind, Resource, ResourceType, Span, Title,
    plain_text,
};

/// Makes Markua resources of code blocks and tables, and a block of a lone linked resource.
pub(crate) const BLOCK_RESOURCES: Rule = Rule::Finish(finish);

const RESOURCE_TYPE: Code = Code::error(
    "resource-type",
    "the types are audio, code, iframe, image, math, table, verbatim and video; a fence holds code, math, SVG or verbatim text",
);

fn finish<'a>(block: &mut Block<'a>, _: usize, session: &mut Session<'a>) {
    match &mut block.kind {
        BlockKind::Resource(resource) => {
            if matches!(resource.content, Content::Text { .. }) {
                settle_fenced(resource, &block.attributes, session);
            }
            settle_words(resource, &block.attributes, session);
        }
        BlockKind::Paragraph { content } if is_lone_resource(content) => {
            if let Some(Inline { kind: InlineKind::Resource(resource), attributes, .. }) =
                content.pop()
            {
                block.kind = BlockKind::Resource(resource);
                block.attributes.append(attributes);
            }
        }
        _ => {}
    }
}

fn is_lone_resource(content: &[Inline]) -> bool {
    matches!(content, [Inline { kind: InlineKind::Resource(resource), .. }]
        if matches!(resource.content, Content::Local { .. } | Content::Web { .. }))
}

fn stated_type(attributes: &Attributes, session: &mut Session) -> Option<ResourceType> {
    let stated = attributes.get("type")?;
    let kind = kinds::type_named(&stated.value);
    if kind.is_none() {
        session.report(
            RESOURCE_TYPE,
            stated.span,
            format!("`{}` is not a type of resource", stated.value),
        );
    }
    kind
}

fn stated_format<'a>(attributes: &Attributes<'a>) -> Option<Cow<'a, str>> {
    attributes.get("format").map(|format| format.value.clone()).filter(|format| !format.is_empty())
}

/// Spells sugar out and folds case. Returns the type that sugar implies.
fn normalize_format(resource: &mut Resource) -> Option<ResourceType> {
    if resource.format.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return None;
    }
    let (_, format) = format_specifier(located(&resource.format, 0)).ok()?;
    let kind = format.kind;
    if format.name != resource.format || format.name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        resource.format = format.name.to_ascii_lowercase().into();
    }
    kind
}

fn settle_fenced<'a>(
    resource: &mut Resource<'a>,
    attributes: &Attributes<'a>,
    session: &mut Session<'a>,
) {
    use ResourceType::{Code, Image, Math, Verbatim};
    if let Some(format) = stated_format(attributes) {
        if resource.format_stated {
            report_twice("format", attributes, session);
        }
        (resource.format, resource.format_stated) = (format, true);
    }
    let by_sugar = resource.format_stated.then(|| normalize_format(resource)).flatten();
    let by_format = match &*resource.format {
        "latexmath" | "asciimath" => Math,
        "verbatim" => Verbatim,
        _ => Code,
    };
    let stated = stated_type(attributes, session).filter(|kind| {
        let fits = matches!(kind, Code | Image | Math | Verbatim);
        if let Some(stated) = attributes.get("type").filter(|_| !fits) {
            let message =
                format!("a fence cannot hold the type `{}`; it is shown as code", stated.value);
            session.report(RESOURCE_TYPE, stated.span, message);
        }
        fits
    });
    resource.kind = stated.or(by_sugar).unwrap_or(by_format);
    match resource.kind {
        Image => resource.format = "svg".into(),
        Math => settle_math_format(resource),
        Verbatim => format_verbatim(resource, session),
        _ => resource.format_stated &= resource.format != "guess",
    }
}

fn settle_math_format(resource: &mut Resource) {
    if !matches!(&*resource.format, "asciimath" | "mathml") {
        resource.format = "latexmath".into();
    }
}

fn format_verbatim<'a>(resource: &mut Resource<'a>, session: &mut Session<'a>) {
    resource.format = "verbatim".into();
    let Content::Text { text, span } = &mut resource.content else { return };
    let text = session.derived_text(mem::take(text), *span);
    let without_last_line_end = text.slice(0..text.len().saturating_sub(1));
    let text = session.derived_text(without_last_line_end, *span);
    resource.content =
        Content::Verbatim { content: inline::parse(&text, Place::Verbatim, session) };
}

/// What stood between the brackets of a linked resource.
pub(crate) struct Alt<'a> {
    pub(crate) content: Vec<Inline<'a>>,
    /// Whether the resource has a line of a paragraph to itself.
    pub(crate) is_alone: bool,
}

pub(crate) fn settle_linked<'a>(
    resource: &mut Resource<'a>,
    title: Option<Cow<'a, str>>,
    alt: Alt<'a>,
    attributes: &Attributes<'a>,
    span: Span,
    session: &mut Session<'a>,
) {
    settle_linked_type(resource, attributes, session);
    resource.title =
        title.filter(|title| !title.is_empty()).map(|text| formatted(text, span, session));
    if session.behavior.alt_title == AltTitle::Caption {
        return settle_caption(resource, alt, attributes, session);
    }
    settle_words(resource, attributes, session);
    let is_text = !matches!(
        resource.kind,
        ResourceType::Image | ResourceType::Video | ResourceType::Audio | ResourceType::Iframe
    );
    let becomes_title = match session.behavior.alt_title {
        // An image among words, such as an icon, is not made a figure.
        AltTitle::All => alt.is_alone || resource.kind != ResourceType::Image,
        AltTitle::Text => is_text,
        AltTitle::None | AltTitle::Caption => false,
    };
    if becomes_title && resource.title.is_none() && !resource.alt.trim().is_empty() {
        let text = mem::take(&mut resource.alt);
        let content = match attributes.get("alt") {
            Some(stated) => inline::parse_value(text.clone(), stated.span, session),
            None => alt.content,
        };
        resource.title = Some(Title { text, content, from_alt: true });
    }
}

fn settle_caption<'a>(
    resource: &mut Resource<'a>,
    brackets: Alt<'a>,
    attributes: &Attributes<'a>,
    session: &mut Session<'a>,
) {
    // Only the draft of Markua 0.10, taken at its word, makes a figure of an image among words.
    let is_by_the_draft =
        session.behavior.soft_breaks == SoftBreaks::Break && !session.behavior.habits.mixed;
    let is_figure = brackets.is_alone || resource.kind != ResourceType::Image || is_by_the_draft;
    let has_title =
        resource.title.is_some() || (attributes.get("title").is_some() && !is_by_the_draft);
    if is_figure && !has_title && !resource.alt.trim().is_empty() {
        let (text, from_alt) = (mem::take(&mut resource.alt), attributes.get("alt").is_none());
        resource.title = Some(Title { text, content: brackets.content, from_alt });
    }
    settle_words(resource, attributes, session);
    if matches!(resource.kind, ResourceType::Code | ResourceType::Table) {
        resource.alt = "".into();
    }
}

fn settle_linked_type<'a>(
    resource: &mut Resource<'a>,
    attributes: &Attributes<'a>,
    session: &mut Session,
) {
    let (mut kind, format) = match &resource.content {
        Content::Web { url } => kinds::of_url(url),
        Content::Local { path } => kinds::of_path(path),
        _ => return,
    };
    resource.format = format.into();
    if let Some(format) = stated_format(attributes) {
        (resource.format, resource.format_stated) = (format, true);
        kind = normalize_format(resource).unwrap_or(kinds::type_of_format(&resource.format));
    }
    resource.kind = stated_type(attributes, session).unwrap_or(kind);
    if resource.kind == ResourceType::Verbatim || (resource.kind != kind && !resource.format_stated)
    {
        resource.format = kinds::default_format(resource.kind).into();
    } else if resource.kind == ResourceType::Math {
        settle_math_format(resource);
    }
}

/// The title and the alt text of the attribute list, which beat those of the syntax.
fn settle_words<'a>(
    resource: &mut Resource<'a>,
    attributes: &Attributes<'a>,
    session: &mut Session<'a>,
) {
    if let Some(title) = attributes.get("title").filter(|title| !title.value.is_empty()) {
        if resource.title.is_some() {
            report_twice("title", attributes, session);
        }
        resource.title = Some(formatted(title.value.clone(), title.span, session));
    }
    if let Some(alt) = attributes.get("alt") {
        if !resource.alt.is_empty() {
            report_twice("alt", attributes, session);
        }
        resource.alt = alt.value.clone();
    }
}

pub(crate) fn formatted<'a>(
    text: Cow<'a, str>,
    span: Span,
    session: &mut Session<'a>,
) -> Title<'a> {
    let content = inline::parse_value(text, span, session);
    Title { text: plain_text(&content).into(), content, from_alt: false }
}

fn report_twice(key: &str, attributes: &Attributes, session: &mut Session) {
    if let Some(stated) = attributes.get(key) {
        session.report(
            STATED_TWICE,
            stated.span,
            format!("`{key}` is given twice; this one is used"),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inline::{bracket::BRACKETS, emphasis::EMPHASIS, resource::RESOURCE};
    use crate::leaf::fenced_code::FENCED_CODE;
    use crate::sketch::{ATTRIBUTES, sketch};

    const RULES: &[Rule] =
        &[ATTRIBUTES, FENCED_CODE, BRACKETS, EMPHASIS, RESOURCE, BLOCK_RESOURCES];

    #[test]
    fn sugar_sets_the_type_unless_the_list_does() {
        assert_eq!(sketch(RULES, "```!\na\n```"), "image[svg](a\n)");
        assert_eq!(sketch(RULES, "```&\n *a*  b\n```"), "verbatim[verbatim]( emphasis(a)  b)");
        assert_eq!(sketch(RULES, "{type: code}\n```@\na\n```"), "code[asciimath]{type=code}(a\n)");
    }

    #[test]
    fn the_list_beats_the_syntax_with_an_error() {
        assert_eq!(
            sketch(RULES, "{format: Bash}\n```c\n```"),
            "code[bash]{format=Bash}() !stated-twice@1"
        );
    }

    #[test]
    fn alt_text_is_the_title_of_text_but_not_of_an_image() {
        assert_eq!(sketch(RULES, "![*a*](b.rb)"), "code[guess b.rb title=emphasis(a)]");
        assert_eq!(sketch(RULES, "![*a*](b.png)"), "image[png b.png alt=a]");
    }
}
