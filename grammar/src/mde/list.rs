//! Lists in which neither the bullet nor the number of an item matters.

use super::indentation::{Indentation, follows_gap};
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::container::definition_list::Indent;
use crate::container::list::{Marker, build_list, marker};
use crate::leaf::thematic_break::thematic_break;
use crate::lexeme::blank_end;
use crate::rules::Rule;
use crate::tree::Numbering;

pub(crate) const LIST_ITEM: Rule = Rule::block("-+*0123456789", open);

struct ListItem {
    numbering: Option<Numbering>,
    follows_gap: bool,
    indentation: Indentation,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, marker) = marker(line.content()).ok()?;
    // Outside a list, a wrapped line of prose that starts with a number is no item.
    let starts_late = matches!(marker, Marker::Number(number, _) if number != 1)
        && opening.enclosing(|_: &ListItem| true).is_none();
    let is_prose = opening.interrupted().is_some() && (starts_late || blank_end(rest).is_ok());
    if is_prose || thematic_break(line.content()).is_ok() {
        return None;
    }
    Some(Opened::Container(Box::new(ListItem {
        numbering: marker.numbering().map(|numbering| Numbering { start: 1, ..numbering }),
        follows_gap: follows_gap(line),
        indentation: Indentation::after_marker(line, rest),
    })))
}

impl Construct for ListItem {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        self.indentation.resume(line, progress)
    }

    fn continues(&self, earlier: Node) -> bool {
        !self.follows_gap && earlier.as_a::<Self>().is_some_and(|it| it.numbering == self.numbering)
    }

    fn build<'d>(&self, first: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let same_list = |item: &Self| item.continues(first);
        build_list(first, self.numbering, builder, |builder| builder.next_if(same_list));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::leaf::fenced_code::FENCED_CODE;
    use crate::sketch::sketch;

    #[test]
    fn markers_may_differ_and_one_level_nests() {
        assert_eq!(
            sketch(&[LIST_ITEM], "7.   a\n    - b\n    * c\n3. d"),
            "list[1 1](tight(paragraph(a) list(tight(paragraph(b)) tight(paragraph(c)))) \
             tight(paragraph(d)))"
        );
    }

    #[test]
    fn two_columns_nest_under_a_short_marker() {
        assert_eq!(
            sketch(&[LIST_ITEM], "- a\n  - b\n    - c"),
            "list(tight(paragraph(a) list(tight(paragraph(b) list(tight(paragraph(c)))))))"
        );
    }

    #[test]
    fn two_blank_lines_end_a_list_but_not_within_a_fence() {
        assert_eq!(
            sketch(&[LIST_ITEM, FENCED_CODE], "- ```\n\n\n   a\n  ```\n\n\n- b\n\n\n  c"),
            "list(tight(code[guess](\n\n a\n))) list(tight(paragraph(b))) paragraph(c)"
        );
    }
}
