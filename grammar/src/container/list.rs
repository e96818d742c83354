//! `- item` and `1. item`. Each item is a container; adjacent items of one sort make a list.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::{char, one_of};
use nom::combinator::value;
use nom::sequence::terminated;

use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::{Lexed, blank_end, marker_end};
use crate::rules::Rule;
use crate::tree::{BlockKind, Delimiter, Item, NumberStyle, Numbering};

pub(crate) const LIST_ITEM: Rule = Rule::block("-+*0123456789", open);

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Marker {
    Bullet(char),
    Number(i64, Delimiter),
}

pub(crate) fn marker(input: &str) -> Lexed<'_, Marker> {
    let digits = take_while_m_n(1, 9, |c: char| c.is_ascii_digit()).map_res(str::parse);
    let number = (digits, delimiter).map(|(number, delimiter)| Marker::Number(number, delimiter));
    terminated(alt((one_of("-+*").map(Marker::Bullet), number)), marker_end).parse(input)
}

pub(crate) fn delimiter(input: &str) -> Lexed<'_, Delimiter> {
    alt((value(Delimiter::Period, char('.')), value(Delimiter::Parenthesis, char(')'))))
        .parse(input)
}

impl Marker {
    pub(crate) fn continues(self, first: Self) -> bool {
        match (self, first) {
            (Self::Number(_, own), Self::Number(_, theirs)) => own == theirs,
            _ => self == first,
        }
    }

    pub(crate) fn numbering(self) -> Option<Numbering> {
        let Self::Number(start, delimiter) = self else { return None };
        Some(Numbering { start, style: NumberStyle::Decimal, delimiter, reversed: false })
    }
}

pub(crate) struct ListItem {
    marker: Marker,
    indent: Hanging,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, marker) = marker(line.content()).ok()?;
    // So that a wrapped line of prose does not start a list by accident.
    let starts_late = matches!(marker, Marker::Number(number, _) if number != 1);
    if opening.interrupted().is_some() && (starts_late || blank_end(rest).is_ok()) {
        return None;
    }
    Some(Opened::Container(Box::new(ListItem {
        marker,
        indent: Hanging::after_marker(line, rest),
    })))
}

impl Construct for ListItem {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        self.indent.resume(line, progress)
    }

    fn continues(&self, earlier: Node) -> bool {
        earlier.as_a::<Self>().is_some_and(|item| self.marker.continues(item.marker))
    }

    fn build<'d>(&self, first: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let same_list = |item: &Self| item.marker.continues(self.marker);
        build_list(first, self.marker.numbering(), builder, |builder| builder.next_if(same_list));
    }
}

/// Builds a list from its `first` item and those that `next` takes from the builder.
pub(crate) fn build_list<'d, 's, 'a>(
    first: Node<'d>,
    numbering: Option<Numbering>,
    builder: &mut Builder<'d, 's, 'a>,
    mut next: impl FnMut(&mut Builder<'d, 's, 'a>) -> Option<Node<'d>>,
) {
    let (mut items, mut node, mut tight) = (Vec::new(), first, true);
    loop {
        tight &= node.is_tight();
        items.push(Item { tight, blocks: builder.children(node), span: node.span() });
        let Some(next) = next(builder) else { break };
        tight &= next.directly_follows(node);
        node = next;
    }
    items.iter_mut().for_each(|item| item.tight = tight);
    builder.push(BlockKind::List { numbering, items }, first.span().join(node.span()));
}

/// The columns by which the later lines of a container must be indented.
#[derive(Clone, Copy)]
pub(crate) struct Hanging(pub(crate) usize);

impl Hanging {
    /// Consumes a marker, of which `rest` is left, and the spaces that belong to it.
    pub(crate) fn after_marker(line: &mut Line, rest: &str) -> Self {
        let marker_end = line.indent() + line.content().len() - rest.len();
        line.skip_to(rest);
        // Five spaces or more start indented code.
        let spaces = if line.is_blank() || line.indent() > 4 { 1 } else { line.indent() };
        line.skip_columns(spaces);
        Self(marker_end + spaces)
    }

    pub(crate) fn resume(self, line: &mut Line, progress: Progress) -> Resume {
        if if line.is_blank() { progress.is_empty } else { line.indent() < self.0 } {
            return Resume::No;
        }
        line.skip_columns(self.0);
        Resume::Content
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch;

    #[test]
    fn a_marker_needs_space_after_it() {
        assert_eq!(marker("12) a"), Ok((" a", Marker::Number(12, Delimiter::Parenthesis))));
        assert!(marker("-a").is_err());
        assert!(marker("1234567890. a").is_err());
    }

    #[test]
    fn another_marker_starts_another_list() {
        assert_eq!(
            sketch(&[LIST_ITEM], "- a\n  - b\n+ c\n\n+ d"),
            "list(tight(paragraph(a) list(tight(paragraph(b))))) list(loose(paragraph(c)) loose(paragraph(d)))"
        );
    }
}
