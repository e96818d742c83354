//! `% hint`, which goes on like a block quote.

use nom::character::complete::char;
use nom::sequence::terminated;

use super::frame::Frame;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::marker_end;
use crate::rules::Rule;

pub(super) const HINT: Rule = Rule::Dormant(&[Rule::block("%", open)]);

pub(super) struct Hint;

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    opening.parent::<Frame>()?;
    line.take_prefix(terminated(char('%'), marker_end))?;
    Some(Opened::Container(Box::new(Hint)))
}

impl Construct for Hint {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        line.take_prefix(terminated(char('%'), marker_end)).map_or(Resume::No, |_| Resume::Marked)
    }

    /// Never reached, as the quiz takes its hints.
    fn build(&self, _: Node, _: &mut Builder) {}
}

#[test]
fn a_hint_stands_before_or_after_the_choices() {
    assert_eq!(
        super::testing::parts("? a\n% b\n%\n% - c\nA) d\nb) e\n\n% f\n\n%g"),
        "choice(paragraph(a) +(paragraph(d)) -(paragraph(e)) \
         hint(paragraph(b) list(tight(paragraph(c))) paragraph(f))) paragraph(%g)"
    );
}
