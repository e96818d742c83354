//! What only Markua 0.10 makes of resources and quotes: more formats, and citations.

use crate::inline::parse_value;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{
    Attribute, Attributes, Block, BlockKind, Content, Inline, InlineKind, Resource, ResourceType,
    Title, plain_text,
};

/// A fence of `latex` or `mathml` is math, and one of `svg` a picture. It goes before settling.
pub(crate) const FENCE_FORMATS: Rule =
    Rule::Finish(|block, _, session| fence_format(block, session));
/// A `.mathml` file and a span in that format are math. It goes after settling.
pub(crate) const MATHML: Rule = Rule::Finish(|block, _, _| match &mut block.kind {
    BlockKind::Resource(resource) => linked_mathml(resource, &block.attributes),
    BlockKind::Paragraph { content } | BlockKind::Heading { content, .. } => inline_mathml(content),
    _ => {}
});
/// `cite` and `url` become a last line of a quote, or the end of a caption.
pub(crate) const CITATION: Rule = Rule::Finish(|block, _, session| cite(block, session));

fn fence_format(block: &mut Block, session: &Session) {
    let BlockKind::Resource(resource) = &mut block.kind else { return };
    let Content::Text { text, .. } = &resource.content else { return };
    // Where the dialect was only guessed, a whole LaTeX file is what it looks like: code.
    let is_document = ["\\documentclass", "\\begin{document}", "\\usepackage", "\\section"];
    let is_code = session.behavior.habits.mixed && is_document.iter().any(|it| text.contains(it));
    if block.attributes.get("type").is_some() || is_code {
        return;
    }
    let stated = block.attributes.get("format");
    let is_lfm = stated.is_some_and(|it| session.source.text[it.span.range()].starts_with("lang"));
    let kind = match stated.map_or(&*resource.format, |format| &format.value) {
        _ if is_lfm => return,
        "latex" => return resource.format = "latexmath".into(),
        "poetry" => return resource.format = "verbatim".into(),
        "mathml" => "math",
        "svg" => "image",
        _ => return,
    };
    block.attributes.push(Attribute::new("type", kind, block.span));
}

fn linked_mathml(resource: &mut Resource, attributes: &Attributes) {
    let (Content::Local { path: name } | Content::Web { url: name }) = &resource.content else {
        return;
    };
    let by_name = !resource.format_stated && name.to_ascii_lowercase().ends_with(".mathml");
    if (by_name || resource.format == "mathml")
        && attributes.value("type").is_none_or(|it| it == "math")
    {
        (resource.kind, resource.format) = (ResourceType::Math, "mathml".into());
    }
}

fn inline_mathml(content: &mut [Inline]) {
    for Inline { kind, attributes, span } in content {
        match kind {
            InlineKind::Code { text } if attributes.value("format") == Some("mathml") => {
                let content = Content::Text { text: std::mem::take(text), span: *span };
                let mut math = Resource::new(ResourceType::Math, content);
                (math.format, math.format_stated) = ("mathml".into(), true);
                *kind = InlineKind::Resource(math);
            }
            InlineKind::Resource(resource) => linked_mathml(resource, attributes),
            InlineKind::Styled { content, .. }
            | InlineKind::Span { content }
            | InlineKind::Link { content, .. } => inline_mathml(content),
            _ => {}
        }
    }
}

fn cite<'a>(block: &mut Block<'a>, session: &mut Session<'a>) {
    let span = block.span;
    match &mut block.kind {
        BlockKind::Quote { blocks } => {
            let Some(source) = take_citation(&mut block.attributes, session) else { return };
            let content = [Inline::text("— ", span)].into_iter().chain(source).collect();
            let mut attributes = Attributes::default();
            attributes.push(Attribute::new("class", "citation", span));
            blocks.push(Block { kind: BlockKind::Paragraph { content }, attributes, span });
        }
        BlockKind::Resource(resource) => {
            let Some(source) = take_citation(&mut block.attributes, session) else { return };
            let content: Vec<_> = match resource.title.take() {
                Some(title) => {
                    let (open, close) = (Inline::text(" (", span), Inline::text(")", span));
                    title.content.into_iter().chain([open]).chain(source).chain([close]).collect()
                }
                None => source,
            };
            let text = plain_text(&content).into();
            resource.title = Some(Title { text, content, from_alt: false });
        }
        _ => {}
    }
}

/// The words of `cite`, linked to `url`. Either may be missing.
fn take_citation<'a>(
    list: &mut Attributes<'a>,
    session: &mut Session<'a>,
) -> Option<Vec<Inline<'a>>> {
    let words = list.remove("cite").map(|cite| parse_value(cite.value, cite.span, session));
    let Some(Attribute { value: destination, span, .. }) = list.remove("url") else { return words };
    let content = words.unwrap_or_else(|| vec![Inline::text(destination.clone(), span)]);
    Some(vec![Inline::new(InlineKind::Link { destination, title: None, content }, span)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::container::quote::QUOTE;
    use crate::leaf::fenced_code::FENCED_CODE;
    use crate::resource::settle::BLOCK_RESOURCES;
    use crate::sketch::{ATTRIBUTES, sketch};

    const RULES: &[Rule] =
        &[ATTRIBUTES, QUOTE, FENCED_CODE, FENCE_FORMATS, BLOCK_RESOURCES, CITATION];

    #[test]
    fn the_word_after_a_fence_may_name_a_type() {
        assert_eq!(sketch(RULES, "```latex\nx\n```"), "math[latexmath](x\n)");
        assert_eq!(sketch(RULES, "{type: code}\n```svg\n```"), "code[svg]{type=code}()");
    }

    #[test]
    fn a_citation_ends_its_quote() {
        assert_eq!(
            sketch(RULES, "{cite: b, url: c}\n> a"),
            "quote(paragraph(a) paragraph{class=citation}(— link[c](b)))"
        );
    }
}
