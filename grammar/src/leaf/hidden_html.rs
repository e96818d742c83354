//! Where raw HTML is removed: a comment, script or style sheet, which may hold blank lines.
//! Other tags are removed one by one, as inlines, so that the words between them stay.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::char;
use nom::combinator::{peek, value};

use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::inline::html_removal::{RAW_HTML_REMOVED, UNCLOSED_HTML};
use crate::lexeme::{Lexed, blank_end, marker_end};
use crate::rules::Rule;
use crate::tree::Span;

pub(crate) const HIDDEN_HTML: Rule = Rule::block("<", open);

const COMMENT_END: &str = "-->";

/// The start of something whose content is removed too. It yields the text that ends it.
pub(crate) fn hidden_start(input: &str) -> Lexed<'_, &'static str> {
    let element = |name, end, end_in_capitals| {
        let name_end = alt((marker_end, value((), alt((char('>'), char('\n'))))));
        (tag_no_case(name), name_end).map(
            move |(name, ()): (&str, ())| if name.contains('S') { end_in_capitals } else { end },
        )
    };
    alt((
        value(COMMENT_END, (tag("<!"), peek(tag("--")))),
        element("<script", "</script>", "</SCRIPT>"),
        element("<style", "</style>", "</STYLE>"),
    ))
    .parse(input)
}

struct Hidden {
    /// The offset just past its end mark.
    end: usize,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (rest, end_mark) = hidden_start(line.content()).ok()?;
    let end = opening.find_ahead(end_mark, line.span_of(rest).start())? + end_mark.len();
    // One that shares its line or its paragraph with text is left to the inline rule.
    let after = opening.session.source.text.get(end..line.end());
    if after.is_some_and(|after| opening.in_paragraph() || blank_end(after).is_err()) {
        return None;
    }
    if end_mark != COMMENT_END {
        let message = "this element and all that it holds are left out";
        opening.session.report(RAW_HTML_REMOVED, line.content_span(), message);
    }
    let mut hidden = Hidden { end };
    let resume = hidden.resume(line, Progress { is_empty: true });
    Some(Opened::Leaf(Box::new(hidden), resume))
}

impl Construct for Hidden {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if self.end > line.end() {
            return Resume::Markup;
        }
        line.skip_to(&line.content()[self.end.saturating_sub(line.content_start())..]);
        line.skip_indent();
        Resume::EndMark
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        if !node.has_end_mark() {
            let start = Span::new(node.span().start(), node.span().start() + 1);
            let message = "this is not closed within its container, the rest of which is left out";
            builder.session.report(UNCLOSED_HTML, start, message);
        }
    }
}

#[test]
fn words_after_a_comment_stay() {
    assert_eq!(
        crate::sketch::sketch(&[HIDDEN_HTML], "<!-- a\n\nb --> c\n\n<style>\n\nd\n</style>"),
        "paragraph(c) !raw-html-removed@17"
    );
}
