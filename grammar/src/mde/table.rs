//! Tables with several header rows and bodies, cells that span columns, and a caption.

use super::split_off_attributes;
use crate::attributed::{read_slice, syntax};
use crate::attributes::STATED_TWICE;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::leaf::paragraph::Paragraph;
use crate::leaf::table::{cell, cells, delimiter_row, fit_row};
use crate::lexeme::trim_blanks;
use crate::resource::settle::formatted;
use crate::rules::Rule;
use crate::text::{Source, Text};
use crate::tree::{Alignment, BlockKind, Cell, Content, Resource, ResourceType, Row, Span, Table};

pub(crate) const TABLE: Rule = Rule::block("|:-", open);

fn is_row(line: &str) -> bool {
    line.match_indices('|').any(|(pipe, _)| !line[..pipe].ends_with('\\'))
}

/// `[caption]`, `{#id}`, or both in either order.
#[derive(Clone, Copy)]
struct CaptionLine<'i> {
    caption: Option<&'i str>,
    list: Option<&'i str>,
}

fn caption_line(line: &str) -> Option<CaptionLine<'_>> {
    let line = trim_blanks(line);
    let (text, list) = match (syntax::list(line), split_off_attributes(line)) {
        (Ok((rest, _)), _) => (*rest, Some(&line[..line.len() - rest.len()])),
        (_, Some((text, list))) => (text, Some(list)),
        _ => (line, None),
    };
    let caption = match trim_blanks(text) {
        "" => list.map(|_| None)?,
        text if is_row(text) => return None,
        text => Some(trim_blanks(text.strip_prefix('[')?.strip_suffix(']')?)),
    };
    Some(CaptionLine { caption, list })
}

struct SpanningTable {
    alignments: Vec<Alignment>,
    /// Where the row of hyphens is.
    divider: usize,
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (paragraph, source) = (opening.interrupted()?, opening.session.source.text);
    let (_, alignments) = delimiter_row(line.content()).ok()?;
    let header = paragraph.lines(source).next_back().filter(|_| is_row(line.content()))?;
    is_row(&source[header.range()]).then_some(())?;
    let table = SpanningTable { alignments, divider: line.content_start() };
    opening.convert_paragraph(Box::new(table)).then_some(Opened::Converted(Resume::Markup))
}

impl Construct for SpanningTable {
    fn resume(&mut self, line: &mut Line, _: Progress) -> Resume {
        if caption_line(line.content()).is_some() {
            Resume::LastContent
        } else if is_row(line.content()) {
            Resume::Content
        } else {
            Resume::No
        }
    }

    fn yields_to_other_blocks(&self) -> bool {
        true
    }

    fn build<'d, 'a>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, 'a>) {
        let source = builder.session.source;
        let (mut above, below): (Vec<_>, Vec<_>) =
            node.lines(source.text).partition(|line| line.start() < self.divider);
        let last_prose = above.iter().rposition(|line| !is_row(&source.text[line.range()]));
        let head = above.split_off(last_prose.map_or(0, |last| last + 1));
        let mut captions = Vec::from_iter(take_caption(&mut above, source));
        push_paragraph(&above, builder);

        let Some(&header) = head.first() else { return };
        let mut span = captions.first().map_or(header, |(line, _)| *line);
        let (mut bodies, mut next) = (Vec::new(), Some((node, below)));
        while let Some((node, mut lines)) = next {
            let caption = take_caption(&mut lines, source);
            span = Span::new(span.start(), node.span().end());
            bodies.extend(Some(self.rows(&lines, builder)).filter(|rows| !rows.is_empty()));
            next = caption.is_none().then(|| self.next_body(span, header, builder)).flatten();
            captions.extend(caption);
        }
        let (head, alignments) = (self.rows(&head, builder), self.alignments.clone());
        let table = Table { alignments, head, bodies, foot: Vec::new() };
        let mut resource = Resource::new(ResourceType::Table, Content::Table(table));
        resource.format = "markua".into();
        captions.into_iter().for_each(|line| apply_caption(line, &mut resource, builder));
        builder.push(BlockKind::Resource(resource), span);
    }
}

impl SpanningTable {
    fn rows<'a>(&self, lines: &[Span], builder: &mut Builder<'_, '_, 'a>) -> Vec<Row<'a>> {
        let row = |line: &Span| {
            let mut row: Vec<Cell> = Vec::new();
            for written in cells(&builder.session.source.text[line.range()]) {
                match row.last_mut() {
                    Some(last) if written.is_empty() => last.columns += 1,
                    _ => row.push(cell(written, builder)),
                }
            }
            fit_row(row, *line, self.alignments.len(), builder.session)
        };
        lines.iter().map(row).collect()
    }

    /// Takes a paragraph, one blank line below `table`, whose lines are drawn like the `header`.
    fn next_body<'d>(
        &self,
        table: Span,
        header: Span,
        builder: &mut Builder<'d, '_, '_>,
    ) -> Option<(Node<'d>, Vec<Span>)> {
        let (source, next) = (builder.session.source, builder.peek()?);
        next.as_a::<Paragraph>()?;
        let blank_line = source.line_end(table.end()).1;
        (source.line_end(source.line_end(blank_line).1).0 >= next.span().start()).then_some(())?;
        let lines: Vec<_> = next.lines(source.text).collect();
        let mut rows = lines.clone();
        take_caption(&mut rows, source);
        let has_border = |line: Span| source.text[line.range()].starts_with('|');
        let fits = |line: &Span| {
            let is_full = cells(&source.text[line.range()]).count() == self.alignments.len();
            has_border(*line) || (is_full && !has_border(header))
        };
        (!rows.is_empty() && rows.iter().all(fits)).then_some(())?;
        Some((builder.next()?, lines))
    }
}

fn take_caption<'a>(lines: &mut Vec<Span>, source: Source<'a>) -> Option<(Span, CaptionLine<'a>)> {
    let caption = caption_line(&source.text[lines.last()?.range()])?;
    Some((lines.pop()?, caption))
}

fn apply_caption<'a>(
    (line, CaptionLine { caption, list }): (Span, CaptionLine<'a>),
    table: &mut Resource<'a>,
    builder: &mut Builder<'_, '_, 'a>,
) {
    let attributes = list.map(|list| read_slice(list, builder.session)).unwrap_or_default();
    builder.attributes().append(attributes);
    let Some(caption) = caption.filter(|caption| !caption.is_empty()) else { return };
    if table.title.is_some() {
        let message = "the table has a caption above it already; this one is left out";
        return builder.session.report(STATED_TWICE, line, message);
    }
    table.title = Some(formatted(caption.into(), line, builder.session));
}

/// The lines of prose that stood directly above a table.
fn push_paragraph(lines: &[Span], builder: &mut Builder) {
    let Some((first, others)) = lines.split_first() else { return };
    let mut text = Text::empty(builder.session.source, first.start());
    text.push_source(*first);
    for line in others {
        text.push_str("\n");
        text.push_source(*line);
    }
    let content = builder.paragraph(&text);
    builder.push(BlockKind::Paragraph { content }, text.span(0..text.len()));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sketch(text: &str) -> String {
        crate::sketch::sketch(&[syntax::HTML_ATTRIBUTES, TABLE], text)
    }

    #[test]
    fn a_caption_stands_above_or_below() {
        assert_eq!(
            sketch("a\n{#b} [c]\n|d||\n|e|f|\n|-|-|\n|g|h|\n{.i}\nj"),
            "paragraph(a) table[markua title=c]{id=b class=i}(d / e|f / g|h) paragraph(j)"
        );
    }

    #[test]
    fn one_blank_line_starts_another_body() {
        assert_eq!(
            sketch("a|b\n-|-\nc|d\n\ne|f\n\n\ng|h"),
            "table[markua](a|b / c|d / e|f) paragraph(g|h)"
        );
        assert_eq!(sketch("|a|b|\n|-|-|\n\nc | d"), "table[markua](a|b) paragraph(c | d)");
    }
}
