//! `{$$}` ... `{/$$}` on lines of its own.

use super::ahead::next_line_is_blank;
use super::paragraph::as_text;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::inline::dollar_math::{CLOSE, OPEN, formula, report_unclosed};
use crate::lexeme::blank_end;
use crate::rules::Rule;
use crate::tree::{BlockKind, Span};

/// A formula that only starts a line is left to the inline rule, and is no attribute list.
pub(crate) const DOLLAR_MATH_BLOCK: Rule = Rule::block("{", |line, opening| {
    let is_math = line.content().starts_with(OPEN) || line.content().starts_with(CLOSE);
    is_math.then(|| open(line, opening).unwrap_or_else(|| as_text(line, opening)))
});

struct DollarMath {
    /// Where `{/$$}` starts.
    close: usize,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let rest = line.content().strip_prefix(OPEN)?;
    let inside = line.span_of(rest).start();
    let close = opening.find_ahead(CLOSE, inside)?;
    if opening.find_ahead(OPEN, inside).is_some_and(|next| next < close) {
        return None;
    }
    let source = opening.session.source;
    let (line_end, _) = source.line_end(close);
    blank_end(&source.text[close + CLOSE.len()..line_end]).ok()?;
    let stands_alone = !opening.in_paragraph() && next_line_is_blank(source, line_end);
    if blank_end(rest).is_err() && !stands_alone {
        return None;
    }
    line.skip_to(rest);
    let mut math = DollarMath { close };
    let resume = math.resume(line, Progress { is_empty: true });
    Some(Opened::Leaf(Box::new(math), resume))
}

impl Construct for DollarMath {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if self.close < line.end() { Resume::LastContent } else { Resume::Marked }
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        let start = node.span().start();
        if !node.has_end_mark() {
            report_unclosed(Span::new(start, start + OPEN.len()), builder.session);
        }
        let text = node.text(builder.session.source);
        let source = text.strip_suffix(CLOSE).unwrap_or(&text).trim();
        let mut math = formula(format!("{source}\n").into(), node.content_span());
        // The format is no second statement beside one in an attribute list.
        math.format_stated = builder.attributes().get("format").is_none();
        builder.push(BlockKind::Resource(math), node.span());
    }
}

#[test]
fn a_formula_alone_is_a_block() {
    assert_eq!(
        crate::sketch::sketch(
            &[DOLLAR_MATH_BLOCK],
            "{$$}\na\n\n- b\n{/$$}\n{$$}c{/$$}\n\n{$$}d{/$$} e"
        ),
        "math[latexmath](a\n\n- b\n) math[latexmath](c\n) paragraph({$$}d{/$$} e)"
    );
}
