//! The table of contents, and the file name of each chapter.

use super::Resolver;
use crate::book::ids::Names;
use crate::book::model::{
    BlockKind, Caption, Chapter, ChapterKind, ContentsEntry, Id, Inline, Matter, Page,
};
use crate::book::text::file_name;

/// The lowest level of heading that is listed.
const DEPTH: u8 = 3;
/// The names that writers keep for files of their own.
const RESERVED: [&str; 4] = ["index", "nav", "cover", "search"];

impl Resolver<'_> {
    pub(super) fn add_contents(&mut self) {
        let mut lines = Vec::new();
        let mut matter = Matter::Front;
        let mut in_part = false;
        for chapter in &self.book.chapters {
            in_part &=
                chapter.matter == matter && !matches!(chapter.kind, ChapterKind::Generated(_));
            matter = chapter.matter;
            let is_part = chapter.kind == ChapterKind::Part;
            let own = self.line(chapter);
            // The depth of a section is only compared, so one that lacks a chapter moves up.
            let has_line = own.is_some();
            let depth = u8::from(in_part && !is_part);
            lines.extend(own.map(|caption| (depth, entry(caption, &chapter.id, is_part))));
            in_part |= is_part;
            for block in &chapter.blocks {
                if let BlockKind::Section { level: level @ ..=DEPTH, .. } = block.kind
                    && let Some(id) = &block.attributes.id
                    && let Some(caption) = self.draft.contents_lines.get(id)
                {
                    let depth = if has_line { level } else { depth + level - 2 };
                    lines.push((depth, entry(caption.clone(), id, false)));
                }
            }
        }
        if lines.is_empty() {
            let first = &self.book.chapters[0];
            let title = vec![Inline::Text(first.name.clone())];
            lines.push((0, entry(Caption { title, ..Caption::default() }, &first.id, false)));
        }
        self.book.contents = nest(&mut lines.into_iter().peekable(), None);
        for chapter in &mut self.book.chapters {
            if chapter.kind == ChapterKind::Generated(Page::Contents) {
                chapter.blocks[0].kind = BlockKind::Contents(self.book.contents.clone());
            }
        }
        self.name_files();
    }

    fn line(&self, chapter: &Chapter) -> Option<Caption> {
        match chapter.kind {
            ChapterKind::Generated(Page::Contents) => None,
            ChapterKind::Generated(_) => chapter.heading.clone(),
            _ => self.draft.contents_lines.get(&chapter.id).cloned(),
        }
    }

    fn name_files(&mut self) {
        let mut names = Names::default();
        RESERVED.iter().for_each(|name| drop(names.unique(name)));
        for chapter in &mut self.book.chapters {
            let wanted = match chapter.kind {
                ChapterKind::Generated(_) => chapter.slug.clone(),
                _ => file_name(chapter.id.as_str()),
            };
            let is_telling = wanted.contains(|it: char| it.is_ascii_alphabetic());
            chapter.slug =
                if is_telling { names.file_name(&wanted) } else { names.numbered("chapter") };
        }
    }
}

pub(super) fn entry(caption: Caption, target: &Id, is_part: bool) -> ContentsEntry {
    ContentsEntry { caption, target: target.clone(), is_part, children: Vec::new() }
}

/// The entries deeper than `above`, each with those deeper than itself.
pub(super) fn nest(
    lines: &mut std::iter::Peekable<impl Iterator<Item = (u8, ContentsEntry)>>,
    above: Option<u8>,
) -> Vec<ContentsEntry> {
    let mut entries = Vec::new();
    while let Some((depth, entry)) = lines.next_if(|line| Some(line.0) > above) {
        entries.push(ContentsEntry { children: nest(lines, Some(depth)), ..entry });
    }
    entries
}
