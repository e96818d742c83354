//! `Q>` and `X>` before each line of a quiz or an exercise, as the draft of Markua 0.10 has them.
//!
//! Books use the same letters for blurbs. So it takes an attribute list above the lines, for the
//! id, and a question among them.

use nom::Parser;
use nom::character::complete::char;
use nom::sequence::{preceded, terminated};

use super::frame::{Bounds, Frame};
use super::question;
use crate::block::{Line, Opened, Opening};
use crate::container::lettered;
use crate::lexeme::{blanks, marker_end};
use crate::rules::Rule;
use crate::tree::QuizKind;

pub(crate) const PREFIXED_QUIZ: Rule = Rule::block("QX", open);

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    question::list_above(opening).filter(|_| opening.depth() == 0)?;
    let (opening_line, rest) =
        (line.content_span(), &opening.session.source.text[line.content_start()..]);
    let letter = line.take_prefix(terminated(lettered::marker, marker_end))?;
    let prefix = || (blanks, char(letter), char('>'), blanks);
    let mut lines = rest.lines().take_while(|line| prefix().parse(line).is_ok());
    lines.find(|line| preceded(prefix(), question::marker).parse(line).is_ok())?;
    let kind = if letter == 'Q' { QuizKind::Quiz } else { QuizKind::Exercise };
    Some(Frame::open(kind, Bounds::Prefix(letter), opening_line, opening))
}

#[test]
fn it_takes_a_list_above_and_a_question_inside() {
    use crate::sketch::{ATTRIBUTES, sketch};
    const RULES: &[Rule] = &[super::QUIZZES, PREFIXED_QUIZ, lettered::LETTERED_BOX, ATTRIBUTES];
    assert_eq!(
        sketch(RULES, "{#e}\nX> a\nX> ? b\nX>\nX> A) c\nX> b) d\n\n? e"),
        "exercise{id=e}(paragraph(a) choice(paragraph(b) +(paragraph(c)) -(paragraph(d)))) paragraph(? e)"
    );
    assert_eq!(
        sketch(RULES, "Q> ? a\n\n{#b}\nX> b"),
        "blurb{class=question}(paragraph(? a)) blurb{id=b class=exercise}(paragraph(b))"
    );
}
