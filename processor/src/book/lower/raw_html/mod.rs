//! Raw HTML, in the dialects that keep it.
//!
//! Links, images and styles become those of the book, so every format shows them. Other tags are
//! mended until they are valid XHTML. HTML that the caller trusts also goes to the web book as it
//! was written, in place of the mended tags.

mod attributes;
mod elements;
mod nesting;
mod phrase;
#[cfg(test)]
mod tests;
mod tokens;
mod written;

use std::mem;

use markua_grammar::Code;
use markua_grammar::tree::{self, Span};

use super::Lowerer;
use crate::book::edition::Step;
use crate::book::ids;
use crate::book::model::{Block, BlockKind, Inline, Markup, Medium, ParagraphStyle, Place};
use crate::book::syntax::{Node, walk};
use elements::{Element, element};
pub(super) use nesting::Nesting;
pub(super) use phrase::Phrase;
use tokens::{Token, tokens};
pub(super) use written::declarations;

const HTML_LEFT_OUT: Code = Code::warning(
    "html-left-out",
    "write it in Markdown, or put it in a code span; `--raw-html keep` keeps it in the web book",
);

impl Lowerer<'_, '_> {
    /// Lets crosslinks reach the ids in raw HTML, before or after them.
    pub(super) fn plan_html_ids(&mut self, steps: &[Step]) {
        // A trusted element keeps its id for its script, so links lead to another one beside it.
        let suffix = if self.draft.trusts_html { "-anchor" } else { "" };
        for (_, block) in ids::blocks(steps) {
            walk(block, &mut |node| {
                let (Node::Block(tree::Block { kind: tree::BlockKind::Html { html, .. }, .. })
                | Node::Inline(tree::Inline {
                    kind: tree::InlineKind::Html { html, .. }, ..
                })) = node
                else {
                    return;
                };
                for token in tokens(html) {
                    if let Token::Start(tag) = token
                        && let Some(name) = tag.id()
                    {
                        self.ids.plan_name(name, &format!("{name}{suffix}"));
                    }
                }
            });
        }
    }

    pub(super) fn inline_html(&mut self, html: &str, span: Span, phrase: &mut Phrase) {
        for token in tokens(html) {
            self.phrase_token(token, span, phrase);
        }
    }

    pub(super) fn block_html(&mut self, html: &str, span: Span, out: &mut Vec<Block>) {
        let place = self.place(span);
        let (mut phrase, mut anchors) = (Phrase::default(), Vec::new());
        for token in tokens(html) {
            let element = token.name().map(element).filter(|_| !phrase.is_hidden());
            if matches!(element, Some(Element::Block(_) | Element::Rule)) {
                self.end_run(mem::take(&mut phrase), &mut anchors, place, out);
            }
            let (written, mended) = match (token, element) {
                (Token::Start(tag), Some(Element::Block(container))) => {
                    anchors.extend(self.check_tag(&tag, span));
                    (tag.as_written(), self.open_html.start(&tag, container))
                }
                (Token::Start(tag), Some(Element::Rule)) => {
                    anchors.extend(self.check_tag(&tag, span));
                    (tag.as_written(), self.open_html.room_for_block() + "<hr/>\n")
                }
                (Token::End(name), Some(Element::Block(_))) => {
                    (format!("</{name}>\n"), self.open_html.end(&name))
                }
                (Token::Text(text), _) if !phrase.is_hidden() => {
                    push_spaced(&text, self.open_html.keeps_space(), phrase.end());
                    continue;
                }
                (token, _) => {
                    self.phrase_token(token, span, &mut phrase);
                    continue;
                }
            };
            out.extend(self.as_written(written).map(|it| Block::new(BlockKind::Html(it), place)));
            self.push_tags(mended, place, out);
        }
        phrase.end().append(&mut anchors);
        self.end_run(phrase, &mut anchors, place, out);
    }

    /// Makes the open elements ready to hold a block of Markdown.
    pub(super) fn make_room(&mut self, place: Place, out: &mut Vec<Block>) {
        let tags = self.open_html.room_for_block();
        self.push_tags(tags, place, out);
    }

    /// Closes the open elements, at the end of a container or a chapter.
    pub(super) fn close_html(&mut self, out: &mut Vec<Block>) {
        let tags = self.open_html.end_all();
        self.push_tags(tags, out.last().map(|block| block.place).unwrap_or_default(), out);
    }

    /// Writes the words between two block tags. `anchors` wait for the first words that follow.
    fn end_run(
        &mut self,
        phrase: Phrase,
        anchors: &mut Vec<Inline>,
        place: Place,
        out: &mut Vec<Block>,
    ) {
        let content = self.finish_phrase(phrase);
        let is_blank = |inline: &Inline| match inline {
            Inline::Text(text) => text.trim_ascii().is_empty(),
            Inline::Html(markup) => markup.only_in == Some(Medium::Web),
            _ => false,
        };
        if content.iter().all(is_blank) {
            return out.extend(content.into_iter().filter_map(|inline| match inline {
                Inline::Html(markup) => Some(Block::new(BlockKind::Html(markup), place)),
                _ => None,
            }));
        }
        let tags = self.open_html.room_for_words();
        self.push_tags(tags, place, out);
        let content = anchors.drain(..).chain(content).collect();
        out.push(Block::new(BlockKind::Paragraph { style: ParagraphStyle::Bare, content }, place));
    }

    fn push_tags(&self, tags: String, place: Place, out: &mut Vec<Block>) {
        if !tags.is_empty() {
            out.push(Block::new(BlockKind::Html(self.mended(tags)), place));
        }
    }

    fn mended(&self, html: String) -> Box<Markup> {
        Markup { html, only_in: self.draft.trusts_html.then_some(Medium::Epub) }.into()
    }

    fn as_written(&self, html: String) -> Option<Box<Markup>> {
        self.draft.trusts_html.then(|| Markup { html, only_in: Some(Medium::Web) }.into())
    }
}

/// Adds text with its white space as a browser would show it.
fn push_spaced(text: &str, keeps_space: bool, out: &mut Vec<Inline>) {
    if !keeps_space {
        let mut words = String::with_capacity(text.len());
        for character in text.chars() {
            if !character.is_ascii_whitespace() {
                words.push(character);
            } else if !words.ends_with(' ') {
                words.push(' ');
            }
        }
        return out.push(Inline::Text(words));
    }
    let text = if out.is_empty() { text.strip_prefix('\n').unwrap_or(text) } else { text };
    for (position, line) in text.split('\n').enumerate() {
        out.extend((position > 0).then_some(Inline::LineBreak));
        out.push(Inline::Text(line.into()));
    }
}
