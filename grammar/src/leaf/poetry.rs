//! Poetry between two lines of `___`, or of `---` for a monospaced font.

use super::ahead::{lines_after, next_line_is_blank, without_prefix};
use super::fenced_code::code;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::lexeme::trim_blanks;
use crate::rules::Rule;
use crate::text::Source;
use crate::tree::{Attribute, BlockKind, Span};

pub(crate) const POETRY: Rule =
    Rule::block("_-", |line, opening| open(line, opening, |_, _, _| true));
/// Only fences that touch the text between them, so that Markdown's rules stay scene breaks.
pub(crate) const SNUG_POETRY: Rule = Rule::block("_-", |line, opening| {
    (!opening.in_paragraph()).then(|| open(line, opening, is_snug))?
});

const MONOSPACED: &str = "---";

pub(crate) fn fence(line: &str) -> Option<&'static str> {
    ["___", MONOSPACED].into_iter().find(|fence| trim_blanks(line) == *fence)
}

/// Whether the poem below the line that ends at `end` has text in its first and `last` lines.
pub(crate) fn is_snug(source: Source, end: usize, last: &str) -> bool {
    !next_line_is_blank(source, end) && !last.is_empty()
}

/// The line above the closing fence, if there is such a fence.
pub(crate) fn last_line<'a>(fence: &str, source: Source<'a>, end: usize) -> Option<&'a str> {
    let mut last = "";
    for line in lines_after(source, end).map(without_prefix) {
        if trim_blanks(line) == fence {
            return Some(last);
        }
        last = line;
    }
    None
}

struct Poem {
    fence: &'static str,
    indent: usize,
}

fn open(
    line: &Line,
    opening: &mut Opening,
    fits: fn(Source, usize, &str) -> bool,
) -> Option<Opened> {
    let (fence, source) = (fence(line.content())?, opening.session.source);
    let before = source.text[..line.content_start()].rsplit(['\n', '\r']).next()?;
    // The search ends at the next fence with only markers before it, so it starts only at one.
    without_prefix(before).is_empty().then_some(())?;
    let poem = Poem { fence, indent: line.indent() };
    fits(source, line.end(), last_line(fence, source, line.end())?)
        .then(|| Opened::Leaf(Box::new(poem), Resume::Markup))
}

impl Construct for Poem {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if fence(line.content()) == Some(self.fence) {
            line.skip_all();
            return Resume::EndMark;
        }
        line.skip_columns(self.indent);
        Resume::Marked
    }

    fn build(&self, node: Node, builder: &mut Builder) {
        if self.fence == MONOSPACED && builder.attributes().get("monospaced").is_none() {
            let fence = Span::new(node.span().start(), node.span().start() + MONOSPACED.len());
            builder.attributes().push(Attribute::new("monospaced", "true", fence));
        }
        let mut poem = code(node, builder.session.source);
        poem.format = "verbatim".into();
        poem.format_stated = builder.attributes().get("format").is_none();
        builder.push(BlockKind::Resource(poem), node.span());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::leaf::thematic_break::THEMATIC_BREAK;
    use crate::resource::settle::BLOCK_RESOURCES;
    use crate::sketch::sketch;

    #[test]
    fn hyphens_make_it_monospaced() {
        assert_eq!(
            sketch(&[POETRY, BLOCK_RESOURCES], "---\n a\n\nb\n---\n___\nc\n___"),
            "verbatim[verbatim]{monospaced=true}( a\n\nb) verbatim[verbatim](c)"
        );
    }

    #[test]
    fn rules_with_room_around_them_stay_rules() {
        assert_eq!(
            sketch(&[SNUG_POETRY, THEMATIC_BREAK], "---\n\na\n\n---"),
            "thematic-break paragraph(a) thematic-break"
        );
    }
}
