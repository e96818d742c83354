//! Small edits that give the known older spellings their 0.30 form.

use std::ops::Range;

use markua_grammar::attributes::attribute_list;
use markua_grammar::located;
use markua_grammar::tree::{Block, BlockKind, Content, HeadingRole, Resource, Span};

use super::lines::{content, line_end, line_start, lines, lists_above, margin};
use super::print::{BETWEEN_LISTS, Pairs, would_merge};
use super::{File, children, is_inline_note, with_floors};

const MARKER_WORDS: [&str; 4] = ["start-insert", "end-insert", "start-delete", "end-delete"];
const OLDER_PREFIX: &str = "leanpub-";

/// Code with `markua-start-insert` and its kin for their older names.
pub(crate) fn with_current_markers(code: &str) -> String {
    let respell = |code: String, word: &&str| {
        code.replace(&format!("{OLDER_PREFIX}{word}"), &format!("markua-{word}"))
    };
    if code.contains(OLDER_PREFIX) {
        MARKER_WORDS.iter().fold(code.into(), respell)
    } else {
        code.into()
    }
}

impl<'t> File<'t> {
    pub(super) fn respell(&mut self, blocks: &'t [Block<'t>], floor: usize) {
        blocks.windows(2).for_each(|pair| self.keep_apart(&pair[0], &pair[1]));
        for (block, floor) in with_floors(blocks, floor) {
            if is_inline_note(block, self.source) {
                continue;
            }
            if self.is_spelled_otherwise(block) {
                self.reprint(block, floor);
                continue;
            }
            self.respell_list(block, floor);
            match &block.kind {
                BlockKind::Heading { role, .. } => self.respell_heading(block, *role),
                BlockKind::Aside { .. } | BlockKind::Blurb { .. } => self.respell_box(block.span),
                BlockKind::Resource(resource) => self.respell_resource(resource, block.span),
                BlockKind::List { items, .. } => {
                    items.iter().for_each(|it| self.indent(&it.blocks))
                }
                BlockKind::Quiz(quiz) => self.unbox_quiz(block, quiz.kind.name(), floor),
                _ => {}
            }
            self.respell_text_of(block);
            children(block).into_iter().for_each(|blocks| self.respell(blocks, block.span.start()));
        }
    }

    /// Two lists with the same marker and nothing between them would become one.
    fn keep_apart(&mut self, first: &Block, second: &Block) {
        let (end, start) = (first.span.end(), second.span.start());
        let is_bare = || {
            lines(self.source, end..start)
                .skip(1)
                .all(|it| it.end > start || content(self.source, it).is_empty())
        };
        let marker = |block: &Block| {
            self.source[block.span.range()].chars().next().filter(|it| !it.is_alphanumeric())
        };
        if would_merge(first, second) && marker(first) == marker(second) && is_bare() {
            let margin = margin(self.source, start);
            self.edits.insert(end, &format!("\n{}\n{margin}{BETWEEN_LISTS}", margin.trim_end()));
        }
    }

    /// Whether Markua 0.30 would misread the block, and perhaps those after it too.
    fn is_spelled_otherwise(&self, block: &Block) -> bool {
        let written = &self.source[block.span.range()];
        match &block.kind {
            BlockKind::Directive { .. } => {
                let keyword = self.printer().block(block);
                keyword.is_empty() || !written.starts_with(keyword.trim_end_matches('}'))
            }
            BlockKind::Resource(resource) => match resource.content {
                Content::Table(_) => false,
                Content::Local { .. } | Content::Web { .. } => written.starts_with("<<"),
                _ if written.starts_with("```") || written.starts_with("~~~") => false,
                _ => {
                    !block.attributes.is_empty()
                        || !self.is_indented_code(block)
                        || !self.target.added_to(block).is_empty()
                }
            },
            _ => false,
        }
    }

    pub(super) fn is_indented_code(&self, block: &Block) -> bool {
        let BlockKind::Resource(resource) = &block.kind else { return false };
        matches!(resource.content, Content::Text { span, .. } if span.start() <= block.span.start())
    }

    /// The attribute list above a block, which gains what the block's own line may no longer hold.
    fn respell_list(&mut self, block: &Block, floor: usize) {
        let lists = lists_above(self.source, block, floor);
        let is_heading = matches!(block.kind, BlockKind::Heading { .. });
        let is_above = |key: &str| {
            is_heading
                || block.attributes.get(key).is_some_and(|pair| lists.contains(&pair.span.start()))
        };
        let mut wanted = self.printer().pairs(&block.attributes);
        wanted.retain(|(key, _)| {
            is_above(key) && !(key == "format" && self.names_format_twice(block, &lists))
        });
        wanted.extend(self.target.added_to(block));
        if written_pairs(&self.source[lists.clone()]).is_some_and(|written| written == wanted) {
            return;
        }
        let list = self.printer().list(&wanted, &block.attributes);
        let start = block.span.start();
        if list.is_empty() {
            self.edits.replace(lists.start..start, "");
        } else if lists.is_empty() {
            self.edits.insert(start, &format!("{list}\n{}", margin(self.source, start)));
        } else {
            self.edits.replace(lists, list);
        }
    }

    /// `{lang=c}` above a fence that says `c` too.
    fn names_format_twice(&self, block: &Block, lists: &Range<usize>) -> bool {
        let fence = &self.source[block.span.start()..line_end(self.source, block.span.start())];
        let word = fence.trim_start_matches(['`', '~']);
        word.len() < fence.len()
            && block.attributes.value("format") == Some(word.trim())
            && self.source[lists.clone()].contains("lang")
    }

    fn respell_heading(&mut self, block: &Block, role: HeadingRole) {
        let Range { start, mut end } = block.span.range();
        if let Some(id) = block.attributes.get("id").filter(|id| id.span.start() > start) {
            let open = self.source[..id.span.start()].rfind('{').unwrap_or(start).max(start);
            let close =
                self.source[id.span.end()..end].find('}').map_or(end, |at| id.span.end() + at + 1);
            end = self.source[..open].trim_end().len().max(start);
            self.edits.replace(end..close, "");
        }
        let written = self.source[start..end].trim_end();
        let marks = written.strip_prefix("-#").unwrap_or(written);
        let text = marks.trim_start_matches('#');
        if written.starts_with("-#") {
            self.edits.replace(start..start + 1, "");
        } else if role == HeadingRole::Part && text.ends_with(" #") {
            self.edits.replace(start + written.len() - 2..start + written.len(), "");
        }
        if text.len() < written.len() && text.starts_with(|c: char| !c.is_whitespace()) {
            self.edits.insert(start + written.len() - text.len(), " ");
        }
    }

    /// Brings the later blocks of an item as far right as its first.
    fn indent(&mut self, blocks: &[Block]) {
        let source = self.source;
        let column = |block: &Block| block.span.start() - line_start(source, block.span.start());
        let Some(wanted) = blocks.first().map(column) else { return };
        for (block, floor) in with_floors(blocks, 0).skip(1).filter(|it| column(it.0) < wanted) {
            let start = lists_above(source, block, floor).start;
            for line in lines(source, start..block.span.end()) {
                let text = content(source, line.clone());
                if !text.is_empty() && !source[line.start..text.start].contains('\t') {
                    self.edits.insert(
                        text.start.min(line.start + column(block)),
                        &" ".repeat(wanted - column(block)),
                    );
                }
            }
        }
    }

    fn respell_box(&mut self, span: Span) {
        let written = &self.source[span.range()];
        if written.starts_with('{') {
            return;
        }
        if written.get(2..).is_some_and(|text| text.starts_with(|c: char| !c.is_whitespace())) {
            self.edits.insert(span.start() + 2, " ");
        }
        if written.starts_with("G>") {
            for marker in self.markers(span) {
                self.edits.replace(marker..marker + 1, "B");
            }
        }
    }

    /// Where each line of a lettered box has the letter.
    fn markers(&self, span: Span) -> Vec<usize> {
        let marker = &self.source[span.start()..span.start() + 2];
        let find = |line: Range<usize>| {
            let prefix = &self.source[line.start..content(self.source, line.clone()).start];
            prefix.find(marker).map(|at| line.start + at)
        };
        let later = lines(self.source, span.range()).skip(1).filter_map(find);
        [span.start()].into_iter().chain(later).collect()
    }

    /// Markua 0.10 could write a quiz as a box of `Q>` or `X>`.
    fn unbox_quiz(&mut self, block: &Block, name: &str, floor: usize) {
        let start = block.span.start();
        if self.source[start..].starts_with('{') {
            return;
        }
        for marker in self.markers(block.span) {
            let has_space = self.source[marker + 2..].starts_with(' ');
            self.edits.replace(marker..marker + 2 + usize::from(has_space), "");
        }
        let printer = self.printer();
        let list = printer
            .list(&printer.pairs(&block.attributes), &block.attributes)
            .replace("{#", "{id: ");
        let attributes = list.strip_prefix('{').map_or("}".into(), |inside| format!(", {inside}"));
        let margin = margin(self.source, start);
        let lists = lists_above(self.source, block, floor);
        self.edits.replace(lists.start..start, format!("{{{name}{attributes}\n{margin}"));
        self.edits.insert(block.span.end(), &format!("\n{margin}{{/{name}}}"));
    }

    pub(super) fn respell_resource(&mut self, resource: &Resource, span: Span) {
        let written = &self.source[span.range()];
        match &resource.content {
            Content::Local { path, .. } if self.target.path(path) != path => {
                if let Some(at) = written.rfind(&format!("({path}")) {
                    let start = span.start() + at + 1;
                    self.edits.replace(
                        start..start + path.len(),
                        super::print_inline::location(self.target.path(path)),
                    );
                }
            }
            Content::Text { .. } if written.contains(OLDER_PREFIX) => {
                for line in lines(self.source, span.range()) {
                    let respelled = with_current_markers(&self.source[line.clone()]);
                    if respelled.len() != line.len() {
                        self.edits.replace(line, respelled);
                    }
                }
            }
            _ => {}
        }
    }
}

/// The pairs of lists that are Markua as they stand.
fn written_pairs(mut lists: &str) -> Option<Pairs> {
    let mut pairs = Pairs::new();
    while let Some(start) = lists.find('{') {
        let (rest, list) = attribute_list(located(&lists[start..], 0)).ok()?;
        let list = list.into_iter().filter(|pair| pair.key != "i");
        pairs.extend(list.map(|pair| (pair.key.into_owned(), pair.value.into_owned())));
        lists = rest.into_fragment();
    }
    Some(pairs)
}
