//! A list on the line below a paragraph, quote or list. Its column picks the owner.

use super::list_lines::{self, ListLines};
use super::syntax::MARGIN;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::container::list::{ListItem, marker};
use crate::container::quote::Quote;
use crate::inline;
use crate::leaf::paragraph::Paragraph;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Block, BlockKind, Inline, Span};

pub(crate) const TRAILING_ATTRIBUTES: Rule =
    Rule::All(&[Rule::block("{", open), Rule::Finish(restore_in_tight_list)]);

struct TrailingLine {
    list: ListLines,
    /// Where the paragraph, the quote or the last item starts.
    owner: usize,
    follows_blank_line: bool,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (source, owner) = (opening.session.source.text, opening.previous()?);
    let blank_lines = line.blank_lines_above().min(opening.blank_lines_after(owner));
    let is_item = owner.as_a::<ListItem>().is_some();
    let may_own = is_item || owner.as_a::<Paragraph>().is_some() || owner.as_a::<Quote>().is_some();
    let (owner, start) = (owner.span().start(), line.content_start());
    if !may_own || blank_lines > is_item.into() || column(source, owner) != column(source, start) {
        return None;
    }
    let list = ListLines::at(start, source)?;
    if is_item && list_goes_on(source, owner, list.end).is_some() {
        return None;
    }
    let trailing = TrailingLine { list, owner, follows_blank_line: blank_lines > 0 };
    Some(Opened::Leaf(Box::new(trailing), list.take(line)))
}

fn column(source: &str, offset: usize) -> usize {
    let margin = source[..offset].rsplit(['\n', '\r', '\u{FEFF}']).next().unwrap_or_default();
    margin.bytes().fold(0, |column, byte| column + if byte == b'\t' { 4 - column % 4 } else { 1 })
}

/// Whether the line after `end` is an item of the same list as the one at `item`.
fn list_goes_on(source: &str, item: usize, end: usize) -> Option<()> {
    let after = source[end..].trim_start_matches([' ', '\t']);
    let next = after.strip_prefix("\r\n").or(after.get(1..))?.trim_start_matches(MARGIN);
    let is_aligned = column(source, source.len() - next.len()) == column(source, item);
    let (own, later) = (marker(&source[item..]).ok()?.1, marker(next).ok()?.1);
    (is_aligned && later.continues(own)).then_some(())
}

fn is_tight_list(block: &Block) -> bool {
    matches!(&block.kind, BlockKind::List { items, .. } if items.iter().all(|item| item.tight))
}

impl Construct for TrailingLine {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        self.list.take(line)
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        // A paragraph of link definitions has left no block.
        let has_owner = builder.last_built().is_some_and(|block| {
            block.span.end() > self.owner && !(self.follows_blank_line && is_tight_list(block))
        });
        let attributes = has_owner.then(|| list_lines::attributes(node, builder)).flatten();
        match (attributes, builder.last_built()) {
            (Some(attributes), Some(owner)) => {
                owner.attributes.append(attributes);
                owner.span = owner.span.join(node.span());
            }
            _ => build_as_text(node, builder),
        }
    }
}

/// As a paragraph, together with the lines that would have continued it.
fn build_as_text<'d>(node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
    let source = builder.session.source;
    let (mut content, mut span) = (builder.paragraph(&node.text(source)), node.span());
    if builder.peek().is_some_and(|next| next.directly_follows(node))
        && let Some(rest) = builder.next_if::<Paragraph>(|_| true)
    {
        content.push(Inline::text("\n", Span::new(span.end(), rest.span().start())));
        content.extend(builder.paragraph(&rest.text(source)));
        span = span.join(rest.span());
    }
    builder.push(BlockKind::Paragraph { content }, span);
}

/// A tight item has no paragraph to carry attributes, and only the whole list shows that it is so.
fn restore_in_tight_list<'a>(list: &mut Block<'a>, _: usize, session: &mut Session<'a>) {
    let BlockKind::List { items, .. } = &mut list.kind else { return };
    for block in items.iter_mut().filter(|item| item.tight).flat_map(|item| &mut item.blocks) {
        let BlockKind::Paragraph { content } = &mut block.kind else { continue };
        let attributes = std::mem::take(&mut block.attributes);
        let Some(first) = attributes.iter().next() else { continue };
        let source = session.source.text;
        let start = source[..first.span.start()].rfind('{').unwrap_or(first.span.start());
        let span = Span::new(start, block.span.end());
        let lines = source[span.range()].lines().map(|line| line.trim_matches(MARGIN));
        let text = lines.collect::<Vec<_>>().join("\n").replace('\0', "\u{FFFD}");
        content.push(Inline::text("\n", Span::new(start, start)));
        content.extend(inline::parse_value(text.into(), span, session));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::attributed::syntax::HTML_ATTRIBUTES;
    use crate::container::{list::LIST_ITEM, quote::QUOTE};
    use crate::leaf::link_definition::LINK_DEFINITION;

    fn sketch(text: &str) -> String {
        const RULES: &[Rule] =
            &[HTML_ATTRIBUTES, TRAILING_ATTRIBUTES, QUOTE, LIST_ITEM, LINK_DEFINITION];
        crate::sketch::sketch(RULES, text)
    }

    #[test]
    fn the_column_picks_the_owner() {
        assert_eq!(
            sketch("- > a\n  > {#b}\n  {#c}\n{#d}\n\ne\n {#f}"),
            "list{id=d}(tight(quote{id=c}(paragraph{id=b}(a)))) paragraph(e\n{#f})"
        );
    }

    #[test]
    fn a_later_item_decides_whether_a_paragraph_can_take_a_list() {
        assert_eq!(
            sketch("- a\n  {#b}\n\n- c"),
            "list(loose(paragraph{id=b}(a)) loose(paragraph(c)))"
        );
        assert_eq!(
            sketch("- a\n  {#b}\n- c"),
            "list(tight(paragraph(a\n{#b})) tight(paragraph(c)))"
        );
    }

    #[test]
    fn a_list_with_no_owner_is_text() {
        assert_eq!(sketch("- a\n\n{#b}\nc"), "list(tight(paragraph(a))) paragraph({#b}\nc)");
        assert_eq!(sketch("a\n\n[b]: c\n{#d}"), "paragraph(a) paragraph({#d})");
    }
}
