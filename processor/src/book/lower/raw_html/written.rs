//! HTML that Markdown syntax stands for: free attributes, abbreviations and links to script.

use std::collections::HashSet;

use markua_grammar::tree::{self, Span};

use super::attributes::plain_style;
use crate::book::lower::Lowerer;
use crate::book::lower::inline::push;
use crate::book::model::{
    Attributes, Block, BlockKind, HtmlAttribute, Inline, Medium, ParagraphStyle, Target,
};
use crate::book::text::clean;
use crate::script::{SCRIPT_REMOVED, attribute_runs_script};
use crate::write::escape::{push_attribute, push_url};
use crate::write::fragment::ATTRIBUTE_TAKEN;

/// What the book reads for every format.
const INTERPRETED: &[&str] = &["id", "class", "lang", "xml:lang", "width", "height"];
/// What only the syntax of a link or an image may say.
const OF_THE_SYNTAX: &[&str] = &["href", "src", "alt"];

impl Lowerer<'_, '_> {
    /// The web book gets all that runs no script, and EPUB what is valid on any element.
    pub(in crate::book::lower) fn html_attributes(
        &mut self,
        list: &tree::Attributes,
    ) -> Option<Vec<HtmlAttribute>> {
        list.iter().find(|it| it.html)?;
        let (mut kept, mut seen) = (Vec::new(), HashSet::new());
        for attribute in list.iter().filter(|it| it.html) {
            let (key, value) = (attribute.key.to_ascii_lowercase(), clean(&attribute.value));
            let is_words = key == "title" || key.starts_with("aria-") || key.starts_with("data-");
            if INTERPRETED.contains(&&*key) || !seen.insert(key.clone()) {
                continue;
            } else if OF_THE_SYNTAX.contains(&&*key) {
                self.report(ATTRIBUTE_TAKEN, attribute.span, format!("`{key}` is left out"));
            } else if !is_words && !self.draft.trusts_html && attribute_runs_script(&key, &value) {
                self.report(SCRIPT_REMOVED, attribute.span, format!("`{key}` would run script"));
            } else {
                let valid = valid_anywhere(&key, &value);
                let in_epub = valid.map(|value| (key.clone(), value, Medium::Epub));
                let both = in_epub.into_iter().chain([(key, value, Medium::Web)]);
                kept.extend(both.map(|(key, value, medium)| HtmlAttribute { key, value, medium }));
            }
        }
        Some(kept)
    }

    /// The title in a link's parentheses beats one among its attributes.
    pub(in crate::book::lower) fn keep_link_title(
        &mut self,
        link: &tree::Inline,
        own: &mut Attributes,
    ) {
        if let tree::InlineKind::Link { title: Some(_), .. } = link.kind
            && let (Some(title), Some(html)) = (link.attributes.get("title"), &mut own.html)
        {
            html.retain(|attribute| attribute.key != "title");
            self.report(
                ATTRIBUTE_TAKEN,
                title.span,
                "this link has a title already, which is kept",
            );
        }
    }

    /// Ends a quote with a link to its source, which no browser would show.
    pub(in crate::book::lower) fn quote_source(
        &mut self,
        list: &tree::Attributes,
    ) -> Option<Block> {
        let cite =
            list.get("cite").filter(|it| it.html && !attribute_runs_script("", &it.value))?;
        let url = self.url(&cite.value, cite.span)?;
        let words = vec![Inline::Text(url.clone())];
        let link = Inline::Link { target: Target::Url(url), title: None, content: words };
        let content = vec![Inline::Text("— ".into()), link];
        let paragraph = BlockKind::Paragraph { style: ParagraphStyle::Normal, content };
        Some(Block::new(paragraph, self.place(cite.span)))
    }

    /// A tooltip, and for media that have none a note at the first use in running text.
    pub(in crate::book::lower) fn abbreviation(
        &mut self,
        term: &str,
        meaning: &str,
        span: Span,
        out: &mut Vec<Inline>,
    ) {
        let (term, meaning, mut start) = (clean(term), clean(meaning), String::from("<abbr"));
        if !meaning.is_empty() {
            push_attribute(&mut start, "title", &meaning);
        }
        let markup = |html| Inline::Html(super::Markup { html, only_in: None }.into());
        out.extend([markup(start + ">"), Inline::Text(term.clone()), markup("</abbr>".into())]);
        let at = &self.at;
        if !(meaning.is_empty() || at.in_heading || at.in_link || at.in_note || at.is_copy) {
            out.extend(self.explain(term, meaning, span));
        }
    }

    /// A link that the caller trusts. It works in the web book, and is its words elsewhere.
    pub(in crate::book::lower) fn script_link(
        &mut self,
        destination: &str,
        content: &[tree::Inline],
        out: &mut Vec<Inline>,
    ) {
        let mut start = String::from("<a href=\"");
        push_url(&mut start, destination);
        out.extend(self.as_written(start + "\">").map(Inline::Html));
        let was_in_link = std::mem::replace(&mut self.at.in_link, true);
        self.inlines(content).into_iter().for_each(|inline| push(out, inline));
        self.at.in_link = was_in_link;
        out.extend(self.as_written("</a>".into()).map(Inline::Html));
    }
}

fn valid_anywhere(key: &str, value: &str) -> Option<String> {
    let is_name = |name: &str| !name.is_empty() && !name.contains(':');
    match key {
        "title" => Some(value.into()),
        "dir" if ["ltr", "rtl", "auto"].contains(&value) => Some(value.into()),
        "style" => Some(plain_style(declarations(value))).filter(|style| !style.is_empty()),
        _ => key.strip_prefix("data-").is_some_and(is_name).then(|| value.into()),
    }
}

pub(in crate::book::lower) fn declarations(style: &str) -> impl Iterator<Item = (&str, &str)> {
    style.split(';').filter_map(|declaration| declaration.split_once(':'))
}
