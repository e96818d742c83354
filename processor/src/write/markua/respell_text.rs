//! Small edits within running text, and comments for what an older dialect did not show.

use std::ops::Range;

use markua_grammar::tree::{Block, BlockKind, Content, Inline, InlineKind, Style};

use super::File;
use super::lines::{content, lines};
use crate::book::syntax::{Node, walk};

/// The starts of CriticMarkup.
const SUGGESTIONS: [&str; 5] = ["{++", "{--", "{~~", "{>>", "{=="];
/// The starts of lines that show nothing.
const SILENT: [&str; 4] = ["%%", "{::", "{:/", "{section"];

impl<'t> File<'t> {
    pub(super) fn respell_text_of(&mut self, block: &Block) {
        match &block.kind {
            BlockKind::Paragraph { content, .. } | BlockKind::Heading { content, .. } => {
                self.respell_inlines(content, block.span.range());
            }
            BlockKind::DefinitionList { definitions, .. } => {
                definitions.iter().for_each(|it| self.respell_inlines(&it.term, 0..0));
            }
            BlockKind::Resource(resource) => {
                let Content::Table(table) = &resource.content else { return };
                let rows =
                    table.head.iter().chain(table.bodies.iter().flatten()).chain(&table.foot);
                for cell in rows.flat_map(|row| &row.cells) {
                    self.respell_inlines(&cell.content, cell.span.range());
                }
            }
            _ => {}
        }
    }

    fn respell_inlines(&mut self, content: &[Inline], within: Range<usize>) {
        let mut done = within.start;
        for inline in content {
            self.respell_gap(done..inline.span.start().min(within.end));
            self.respell_inline(inline);
            done = done.max(inline.span.end());
        }
        self.respell_gap(done..within.end);
    }

    /// Text that left no node may be an editor's suggestion.
    fn respell_gap(&mut self, gap: Range<usize>) {
        let written = self.source.get(gap.clone()).unwrap_or_default();
        if is_suggestion(written) {
            self.edits.replace(gap, comment(written));
        }
    }

    fn respell_inline(&mut self, inline: &Inline) {
        let range = inline.span.range();
        let written = &self.source[range.clone()];
        let reprinted = |file: &Self| {
            let mut text = String::new();
            file.printer().push_inline(inline, &mut text);
            text
        };
        match &inline.kind {
            InlineKind::Text { text, .. } if written != text => {
                let is_range = written == "--"
                    && self.source[..range.start].ends_with(|c: char| c.is_ascii_digit())
                    && text == "–";
                if is_range {
                    self.edits.replace(range, "–");
                } else if written == "\\-" || (written.starts_with("\\u") && written.ends_with(';'))
                {
                    self.edits.replace(range, reprinted(self));
                }
            }
            InlineKind::Span { .. } if is_suggestion(written) => {
                self.edits.replace(range, reprinted(self) + &comment(written));
            }
            InlineKind::Resource(_) if written.starts_with("{$$}") => {
                self.edits.replace(range, reprinted(self))
            }
            InlineKind::Resource(resource) => self.respell_resource(resource, inline.span),
            InlineKind::Styled { style, content, .. } => {
                let (width, mark) = match style {
                    Style::Underline if written.starts_with("____") => (4, "_"),
                    Style::Emphasis if self.target.underlines && written.starts_with('_') => {
                        (1, "*")
                    }
                    _ => return self.respell_inlines(content, 0..0),
                };
                self.edits.replace(range.start..range.start + width, mark);
                self.edits.replace(range.end - width..range.end, mark);
                self.respell_inlines(content, 0..0);
            }
            InlineKind::Span { content, .. } | InlineKind::Link { content, .. } => {
                self.respell_inlines(content, 0..0)
            }
            _ => {}
        }
    }

    /// Makes comments of the lines that show nothing, and that Markua 0.30 would show or warn of.
    pub(super) fn comment_out(&mut self, blocks: &'t [Block<'t>]) {
        let shown = self.shown(blocks);
        let mut in_comment = false;
        for line in lines(self.source, 0..self.source.len()).map(|line| content(self.source, line))
        {
            let text = &self.source[line.clone()];
            let is_silent = SILENT.iter().any(|start| text.starts_with(start))
                || (text.starts_with("{:") && is_last_of_block(self.source, line.end))
                || (text == "^" && self.target.ends_blocks_with_caret);
            if !is_silent || shown.binary_search(&line.start).is_ok() {
                continue;
            }
            if in_comment {
                in_comment = !text.starts_with("{:/");
                if !in_comment {
                    self.edits.replace(line, "-->");
                }
            } else {
                in_comment = text == "{::comment}";
                let new = if in_comment {
                    "<!--".into()
                } else {
                    comment(text.trim_start_matches('%').trim())
                };
                self.edits.replace(line, new);
            }
        }
    }

    /// Where the content of each line starts that is part of a node, in rising order.
    fn shown(&self, blocks: &'t [Block<'t>]) -> Vec<usize> {
        let mut starts = Vec::new();
        let mut add = |range: Range<usize>, holds: &dyn Fn(&str) -> bool| {
            let written = &self.source[range.clone()];
            if written.contains(['%', '{', '^']) {
                let pieces = lines(written, 0..written.len()).map(|line| content(written, line));
                starts.extend(
                    pieces
                        .filter(|it| holds(&written[it.clone()]))
                        .map(|it| range.start + it.start),
                );
            }
        };
        let mut visit = |node| match node {
            Node::Block(Block {
                kind: BlockKind::Resource(_) | BlockKind::Directive { .. } | BlockKind::Html { .. },
                span,
                ..
            }) => {
                add(span.range(), &|_| true);
            }
            // The span of a text takes in the comments between its lines.
            Node::Inline(Inline {
                kind: InlineKind::Text { text, .. } | InlineKind::Code { text, .. },
                span,
                ..
            }) => {
                let has_percent = text.contains("%%");
                add(span.range(), &|line| has_percent || !line.starts_with("%%"));
            }
            _ => {}
        };
        blocks.iter().for_each(|block| walk(block, &mut visit));
        starts.sort_unstable();
        starts
    }
}

fn is_last_of_block(source: &str, offset: usize) -> bool {
    lines(source, offset..source.len()).nth(1).is_none_or(|below| content(source, below).is_empty())
}

fn is_suggestion(written: &str) -> bool {
    SUGGESTIONS.iter().any(|start| written.starts_with(start)) && written.ends_with('}')
}

fn comment(text: &str) -> String {
    format!("<!-- {} -->", text.replace("-->", "- ->"))
}
