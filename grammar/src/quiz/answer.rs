//! `! values` or `!0.5 values`, the answer to a blank. Its text is not Markua, and may wrap.

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::opt;
use nom::sequence::delimited;

use super::frame::Frame;
use super::values::number;
use crate::block::{
    BlockRule, Builder, Construct, Line, Node, Opened, Opening, Progress, Resume, Starts,
};
use crate::lexeme::{Lexed, marker_end};
use crate::rules::Rule;

pub(super) const ANSWER: Rule = Rule::Dormant(&[Rule::block("!", open)]);
/// A wrapped line that is indented must not show as code.
pub(super) const INDENTED_VALUES: Rule =
    Rule::Dormant(&[Rule::Block(BlockRule { starts: Starts::Indented, open: go_on })]);

/// Yields the points, if there are any.
fn marker(input: &str) -> Lexed<'_, Option<f64>> {
    delimited(char('!'), opt(number), marker_end).parse(input)
}

pub(super) struct AnswerLine {
    pub(super) points: Option<f64>,
    is_open: bool,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, points) = marker(line.content()).ok()?;
    opening.parent::<Frame>()?;
    line.skip_to(rest);
    line.skip_indent();
    Some(Opened::Leaf(Box::new(AnswerLine { points, is_open: true }), Resume::Content))
}

fn go_on(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    opening.previous()?.as_a::<AnswerLine>().filter(|answer| answer.is_open)?;
    line.skip_indent();
    Some(Opened::Converted(Resume::Content))
}

impl Construct for AnswerLine {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        line.skip_indent();
        self.is_open = !line.is_blank();
        if self.is_open { Resume::Content } else { Resume::No }
    }

    fn yields_to_other_blocks(&self) -> bool {
        true
    }

    /// Never reached, as the quiz takes its answers.
    fn build(&self, _: Node, _: &mut Builder) {}
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quiz::testing::parts;

    #[test]
    fn a_marker_may_have_points() {
        assert_eq!(marker("! 5"), Ok((" 5", None)));
        assert_eq!(marker("!.5 a"), Ok((" a", Some(0.5))));
        assert!(marker("![a](b.png)").is_err() && marker("!2a").is_err());
    }

    #[test]
    fn values_are_not_markua_and_may_wrap() {
        assert_eq!(
            parts("? a\n! <div> ;\nb\n      c\n!0 {/d}\n\n    e"),
            "blank(paragraph(a) !(<div>|b c) !0({/d})) code[guess](e\n)"
        );
    }
}
