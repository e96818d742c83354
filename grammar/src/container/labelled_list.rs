//! The lists of Markua 0.10: `*` or `-`, or labels that count in digits, letters or numerals.

use std::mem;

use nom::Parser;
use nom::character::complete::one_of;
use nom::sequence::terminated;

use super::label::{Label, label, numbering};
use super::list::build_list;
use super::loose_list::LooseIndent;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::leaf::ahead::{lines_after, without_prefix};
use crate::lexeme::{blank_end, marker_end};
use crate::rules::Rule;
use crate::tree::{BlockKind, Inline, InlineKind, Span};

pub(crate) const BULLETED_ITEM: Rule = Rule::block("*-", open_bulleted);
pub(crate) const PLUS_ITEM: Rule = Rule::block("+", open_bulleted);
pub(crate) const LABELLED_ITEM: Rule =
    Rule::block("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", open_labelled);

/// Where Markdown's habits are honoured, a lone number up to this starts a list, and a year does not.
const LARGEST_LONE_NUMBER: u32 = 99;

#[derive(Clone, Copy)]
enum Mark {
    Bullet(char),
    Label(Label),
}

struct Item {
    mark: Mark,
    /// The mark and the spaces after it.
    written: Span,
    indent: LooseIndent,
    /// Markdown lets a line with no indentation continue an item.
    is_lazy: bool,
}

fn open_bulleted(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, bullet) = terminated(one_of("*-+"), marker_end).parse(line.content()).ok()?;
    let is_prose = opening.interrupted().is_some() && blank_end(rest).is_ok();
    (!is_prose).then(|| open(Mark::Bullet(bullet), line, rest, opening))
}

fn open_labelled(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, label) = label(line.content()).ok()?;
    let mark = Mark::Label(label);
    if opening.previous().and_then(Node::as_a).is_some_and(|item: &Item| item.is_like(mark)) {
        return Some(open(mark, line, rest, opening));
    }
    let is_markdown = opening.session.behavior.habits.mixed
        && label.decimal().is_some_and(|number| number <= LARGEST_LONE_NUMBER);
    let is_prose = opening.interrupted().is_some() && !label.is_first();
    let is_list = !is_prose && (is_markdown || has_sibling(label, line, opening));
    is_list.then(|| open(mark, line, rest, opening))
}

fn open(mark: Mark, line: &mut Line, rest: &str, opening: &Opening) -> Opened {
    let start = line.content_start();
    let indent = LooseIndent::after_marker(line, rest);
    let (written, is_lazy) =
        (Span::new(start, line.position()), opening.session.behavior.habits.mixed);
    Opened::Container(Box::new(Item { mark, written, indent, is_lazy }))
}

/// Whether the next line that is not part of this item has a like label.
fn has_sibling(own: Label, line: &Line, opening: &Opening) -> bool {
    /// Keeps the time linear where every line is indented further than the last.
    const LONGEST_ITEM: usize = 500;
    let source = opening.session.source;
    let before = &source.text[..line.content_start()];
    let column = before.len() - before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let mut after_blank = false;
    for below in lines_after(source, line.end()).take(LONGEST_ITEM) {
        let content = without_prefix(below);
        let prefix = &below[..below.len() - content.len()];
        let is_inside = prefix.len() + 3 * prefix.matches('\t').count() >= column + 2;
        match label(content) {
            _ if content.is_empty() => {}
            Ok((_, next)) if prefix.len() < column + 2 => return next.is_like(own),
            _ if after_blank && !is_inside => return false,
            _ => {}
        }
        after_blank = content.is_empty();
    }
    false
}

impl Item {
    fn is_like(&self, other: Mark) -> bool {
        match (self.mark, other) {
            (Mark::Bullet(own), Mark::Bullet(theirs)) => own == theirs,
            (Mark::Label(own), Mark::Label(theirs)) => own.is_like(theirs),
            _ => false,
        }
    }

    fn label(&self) -> Option<Label> {
        let Mark::Label(label) = self.mark else { return None };
        Some(label)
    }
}

impl Construct for Item {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        self.indent.resume(line, progress)
    }

    fn takes_lazy_lines(&self) -> bool {
        self.is_lazy
    }

    fn continues(&self, earlier: Node) -> bool {
        earlier.as_a().is_some_and(|item: &Self| self.is_like(item.mark))
    }

    fn build<'d>(&self, first: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let is_sibling = |item: &Self| item.is_like(self.mark);
        let siblings = builder.upcoming().map_while(|node| node.as_a().filter(|it| is_sibling(it)));
        let labels: Vec<_> = [self].into_iter().chain(siblings).map_while(Self::label).collect();
        let as_markdown = self.label().filter(|_| self.is_lazy).and_then(Label::counting_up);
        match numbering(&labels).or(as_markdown) {
            None if !labels.is_empty() => build_as_text(first, labels.len(), builder),
            numbering => build_list(first, numbering, builder, |it| it.next_if(is_sibling)),
        }
    }
}

/// Labels that make no sequence are shown as they were typed.
fn build_as_text<'d>(first: Node<'d>, count: usize, builder: &mut Builder<'d, '_, '_>) {
    let items: Vec<_> =
        [first].into_iter().chain((1..count).filter_map(|_| builder.next())).collect();
    let (mut content, mut span) = (Vec::new(), first.span());
    for (index, node) in items.iter().enumerate() {
        let written = node.as_a().map_or(Span::default(), |item: &Item| item.written);
        if content.is_empty() {
            span = written;
        }
        content.push(Inline::text(builder.session.text(written).into_cow(), written));
        let mut blocks = builder.children(*node).into_iter().peekable();
        if let Some(block) = blocks.next_if(|it| matches!(it.kind, BlockKind::Paragraph { .. }))
            && let BlockKind::Paragraph { content: words } = block.kind
        {
            content.extend(words);
            span = span.join(block.span);
        }
        match items.get(index + 1) {
            Some(next) if blocks.peek().is_none() && next.directly_follows(*node) => {
                let between = Span::new(node.span().end(), next.span().start());
                content.push(Inline::new(InlineKind::LineBreak, between));
            }
            _ => builder.push(BlockKind::Paragraph { content: mem::take(&mut content) }, span),
        }
        blocks.for_each(|block| builder.push_finished(block));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch;

    const RULES: &[Rule] = &[BULLETED_ITEM, LABELLED_ITEM];

    #[test]
    fn lists_nest_by_two_columns() {
        assert_eq!(
            sketch(RULES, "1. a\n  i. b\n  ii. c\n2. d\ne"),
            "list[1 1](tight(paragraph(a) list[i 1](tight(paragraph(b)) tight(paragraph(c)))) \
             tight(paragraph(d))) paragraph(e)"
        );
    }

    #[test]
    fn one_item_or_a_broken_sequence_is_a_paragraph() {
        assert_eq!(sketch(RULES, "1986. a\n\nb"), "paragraph(1986. a) paragraph(b)");
        assert_eq!(sketch(RULES, "1. a\n2. b\n4. c"), "paragraph(1. a<br>2. b<br>4. c)");
    }
}
