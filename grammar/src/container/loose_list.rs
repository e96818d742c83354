//! Kramdown's lists: two columns of indentation nest a block, and any bullet continues a list.

use super::list::{Hanging, Marker, build_list, marker};
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::blank_end;
use crate::rules::Rule;
use crate::tree::{NumberStyle, Numbering};

pub(crate) const LOOSE_LIST_ITEM: Rule = Rule::block("-+*0123456789", open);

/// The indentation that continues an item: that of its text, or two columns more than its marker's.
#[derive(Clone, Copy)]
pub(crate) struct LooseIndent {
    least: usize,
    of_text: Hanging,
}

impl LooseIndent {
    /// Consumes a marker, of which `rest` is left, and the spaces that belong to it.
    pub(crate) fn after_marker(line: &mut Line, rest: &str) -> Self {
        Self { least: line.indent() + 2, of_text: Hanging::after_marker(line, rest) }
    }

    pub(crate) fn resume(self, line: &mut Line, progress: Progress) -> Resume {
        let columns = if line.is_blank() { self.of_text.0 } else { line.indent() };
        Hanging(columns.clamp(self.least, self.of_text.0.max(self.least))).resume(line, progress)
    }
}

struct LooseItem {
    marker: Marker,
    indent: LooseIndent,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, marker) = marker(line.content()).ok()?;
    let starts_late = matches!(marker, Marker::Number(number, _) if number != 1);
    if opening.interrupted().is_some() && (starts_late || blank_end(rest).is_ok()) {
        return None;
    }
    let indent = LooseIndent::after_marker(line, rest);
    Some(Opened::Container(Box::new(LooseItem { marker, indent })))
}

impl Construct for LooseItem {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        self.indent.resume(line, progress)
    }

    fn continues(&self, earlier: Node) -> bool {
        earlier
            .as_a()
            .is_some_and(|item: &Self| self.numbering().is_some() == item.numbering().is_some())
    }

    fn build<'d>(&self, first: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let same_list = |item: &Self| item.continues(first);
        build_list(first, self.numbering(), builder, |builder| builder.next_if(same_list));
    }
}

impl LooseItem {
    fn numbering(&self) -> Option<Numbering> {
        let Marker::Number(start, delimiter) = self.marker else { return None };
        Some(Numbering { start, style: NumberStyle::Decimal, delimiter, reversed: false })
    }
}

#[test]
fn two_columns_nest_and_bullets_mix() {
    assert_eq!(
        crate::sketch::sketch(&[LOOSE_LIST_ITEM], "10. a\n  * b\n  - c"),
        "list[1 10](tight(paragraph(a) list(tight(paragraph(b)) tight(paragraph(c)))))"
    );
}
