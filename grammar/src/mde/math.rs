//! LaTeX between `\(` and `\)`, or between `\[` and `\]` on lines of its own.

use std::borrow::Cow;

use crate::attributed::syntax::MARGIN;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::inline::Scanner;
use crate::leaf::paragraph::Paragraph;
use crate::rules::Rule;
use crate::text::Source;
use crate::tree::{BlockKind, Content, InlineKind, Resource, ResourceType, Span};

pub(crate) const MATH_SPAN: Rule = Rule::inline("\\", "(", span);
pub(crate) const MATH_BLOCK: Rule = Rule::block("\\", open);
/// `\\(a\\)` and `\\[a\\]`, which is how a pair of escaped brackets is kept from being math.
pub(crate) const DOUBLE_ESCAPE: Rule = Rule::inline("\\", "\\", double_escape);

/// Bounds the search for the end of a block.
const MAX_LINES: usize = 200;

fn formula(text: Cow<str>, span: Span) -> Box<Resource> {
    let mut math = Resource::new(ResourceType::Math, Content::Text { text, span });
    (math.format, math.format_stated) = ("latexmath".into(), true);
    math
}

fn span(scanner: &mut Scanner, start: usize) -> Option<usize> {
    scanner.at(start).strip_prefix(r"\(")?;
    let close = scanner.find_ahead(r"\)", start + 2)?;
    let latex = scanner.text[start + 2..close].trim();
    let (text, span) = (scanner.text.adopt(latex.into()), scanner.text.span(start + 2..close));
    (!text.is_empty())
        .then(|| scanner.push(start..close + 2, InlineKind::Resource(formula(text, span))))
}

fn double_escape(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (opener, closer) = match scanner.at(start).as_bytes() {
        [_, b'\\', b'(' | b')', ..] => (r"\\(", r"\\)"),
        [_, b'\\', b'[' | b']', ..] => (r"\\[", r"\\]"),
        _ => return None,
    };
    scanner.find_ahead(opener, 0).filter(|first| *first <= start)?;
    scanner.find_ahead(closer, start)?;
    Some(scanner.remove(start..start + 2) + 1)
}

struct MathBlock;

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    line.content().strip_prefix(r"\[")?;
    let last = closing_line(opening.session.source, line.content_start() + 2)?;
    (last.find(r"\]") == Some(last.len() - 2))
        .then(|| Opened::Leaf(Box::new(MathBlock), take(line)))
}

/// The first line from `start` on that holds `\]`, short of a blank line or another formula.
fn closing_line(source: Source<'_>, mut start: usize) -> Option<&str> {
    for index in 0..MAX_LINES {
        let (end, next) = source.line_end(start);
        let line = source.text[start..end].trim_start_matches(MARGIN).trim_end_matches([' ', '\t']);
        if index > 0 && (line.is_empty() || line.starts_with(r"\[")) {
            break;
        } else if line.contains(r"\]") {
            return Some(line);
        }
        start = next;
    }
    None
}

fn take(line: &mut Line) -> Resume {
    line.skip_indent();
    if line.content().contains(r"\]") { Resume::LastContent } else { Resume::Content }
}

impl Construct for MathBlock {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        take(line)
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let text = node.text(builder.session.source);
        let Some(latex) = text.strip_prefix(r"\[").and_then(|rest| rest.strip_suffix(r"\]")) else {
            return Paragraph.build(node, builder);
        };
        let math = formula(format!("{}\n", latex.trim()).into(), text.span(2..text.len() - 2));
        builder.push(BlockKind::Resource(math), node.span());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inline::escape::BACKSLASH_ESCAPE;
    use crate::sketch::{sketch, sketch_inlines};

    const RULES: &[Rule] = &[MATH_BLOCK, MATH_SPAN, DOUBLE_ESCAPE, BACKSLASH_ESCAPE];

    #[test]
    fn only_a_pair_of_single_escapes_is_math() {
        assert_eq!(
            sketch_inlines(RULES, r"a \\) \(b_\{c\}\) \\(d\\) \[e\] \( f"),
            r"a \) math[latexmath](b_\{c\}) (d) [e] ( f"
        );
    }

    #[test]
    fn a_block_has_its_lines_to_itself() {
        assert_eq!(
            sketch(RULES, "\\[\r\na\r\n\\]\r\n\\[b\\] c\n\n\\[d\n\ne\\]"),
            "math[latexmath](a\n) paragraph([b] c) paragraph([d) paragraph(e])"
        );
    }
}
