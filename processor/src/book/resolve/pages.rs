//! The generated pages, and where each one goes.

use std::collections::HashMap;
use std::mem;

use markua_grammar::Code;
use markua_grammar::tree::GeneratedList;

use super::Resolver;
use crate::Edition;
use crate::book::Draft;
use crate::book::draft::{Insert, Insertion};
use crate::book::model::{
    Align, Attributes, Block, BlockKind, Caption, Chapter, ChapterKind, ContentsEntry, Inline,
    Matter, Page, ParagraphStyle, Place, Target,
};
use crate::book::words::fill;

const EMPTY_PAGE: Code =
    Code::warning("empty-page", "give what the message names, or remove the directive");

/// The pages that a book gets unasked, if there is something to put on them.
const DEFAULT_FRONT: [Insert; 6] = [
    Insert::TitlePage,
    Insert::Copyright,
    Insert::Dedication,
    Insert::Epigraph,
    Insert::Contents,
    Insert::Figures,
];

impl Resolver<'_> {
    pub(super) fn add_pages(&mut self) {
        let endnotes = self.endnotes_page();
        let mut chapters = mem::take(&mut self.book.chapters).into_iter();
        let mut passed = 0;
        for insertion in self.insertions() {
            self.book.chapters.extend(chapters.by_ref().take(insertion.position - passed));
            passed = insertion.position;
            let pages = self.pages(insertion.what);
            if pages.is_empty() && insertion.place != Place::default() {
                self.report_empty(insertion);
            }
            let Insertion { matter, place, .. } = insertion;
            self.book.chapters.extend(pages.into_iter().map(|page| Chapter {
                matter,
                place,
                ..page
            }));
        }
        self.book.chapters.extend(chapters);
        let ends_with_index = self
            .book
            .chapters
            .last()
            .is_some_and(|it| it.kind == ChapterKind::Generated(Page::Index));
        let position = self.book.chapters.len() - usize::from(ends_with_index);
        let matter =
            if ends_with_index { self.book.chapters[position].matter } else { Matter::Back };
        self.book
            .chapters
            .splice(position..position, endnotes.map(|page| Chapter { matter, ..page }));
    }

    /// The author's directives, and among them the pages that were left to the defaults.
    fn insertions(&self) -> Vec<Insertion> {
        let mut insertions = self.draft.insertions.clone();
        let place = Place::default();
        let is_placed = |what| self.draft.insertions.iter().any(|it| it.what == what);
        for what in DEFAULT_FRONT.into_iter().filter(|it| !is_placed(*it) && self.wants(*it)) {
            let at = insertions.iter().rposition(|it| it.what < what);
            let before = at.map(|at| (insertions[at].position, insertions[at].matter));
            let (position, matter) = before.unwrap_or((0, Matter::Front));
            insertions
                .insert(at.map_or(0, |at| at + 1), Insertion { what, position, matter, place });
        }
        if !is_placed(Insert::Index) {
            let position = self.draft.chapters.len();
            insertions.push(Insertion {
                what: Insert::Index,
                position,
                matter: Matter::Back,
                place,
            });
        }
        insertions
    }

    fn wants(&self, what: Insert) -> bool {
        let about = &self.draft.settings.about;
        let stands_in_text = |list| self.draft.lists.contains_key(&list);
        match what {
            Insert::Contents if stands_in_text(GeneratedList::Contents) => false,
            Insert::Figures if stands_in_text(GeneratedList::Figures) => false,
            // The title of a lone chapter would only be said twice.
            Insert::TitlePage => {
                about.has_own_title
                    || about.byline.is_some()
                    || about.metadata.subtitle.is_some()
                    || self.draft.chapters.len() != 1
            }
            // A web book and an EPUB have their own navigation.
            Insert::Contents => !self.book.medium.is_html() && self.draft.contents_lines.len() > 1,
            _ => true,
        }
    }

    fn report_empty(&mut self, insertion: Insertion) {
        let needed = match insertion.what {
            Insert::SeriesTitle => "the setting `series`",
            Insert::Copyright => "the setting `copyright`",
            Insert::Dedication => "the setting `dedication`",
            Insert::Epigraph => "the setting `epigraph`",
            _ if self.draft.edition != Edition::Full => return,
            Insert::Tables if self.draft.settings.has_strict_insertions() => {
                "a table with a title, and `table-name: table`"
            }
            Insert::Listings if self.draft.settings.has_strict_insertions() => {
                "code with a title, and `code-block-name: listing`"
            }
            _ => return,
        };
        self.diagnostics.report(EMPTY_PAGE, insertion.place, format!("this page needs {needed}"));
    }

    fn pages(&mut self, what: Insert) -> Vec<Chapter> {
        let (draft, words) = (self.draft, self.draft.words);
        let about = &draft.settings.about;
        let (title, series) = (Some(&*about.metadata.title), about.metadata.series.as_deref());
        let inscription = ParagraphStyle::Inscription;
        let (page, heading, blocks) = match what {
            Insert::HalfTitle => (Page::HalfTitle, None, lines(ParagraphStyle::Title, title)),
            Insert::SeriesTitle => {
                (Page::SeriesTitle, None, lines(ParagraphStyle::Subtitle, series))
            }
            Insert::TitlePage => (Page::Title, None, title_page(draft)),
            Insert::Copyright => (Page::Copyright, None, self.copyright_page()),
            Insert::Dedication => (
                Page::Dedication,
                None,
                lines(inscription(about.dedication_align), about.dedication.as_deref()),
            ),
            Insert::Epigraph => {
                (Page::Epigraph, None, lines(inscription(Align::Right), about.epigraph.as_deref()))
            }
            Insert::Contents => {
                (Page::Contents, Some(words.contents), block(BlockKind::Contents(Vec::new())))
            }
            Insert::Index => {
                let groups = Some(self.index()).filter(|groups| !groups.is_empty());
                (
                    Page::Index,
                    Some(words.index),
                    groups.map(BlockKind::Index).map(block).unwrap_or_default(),
                )
            }
            _ => return self.figure_lists(what),
        };
        (!blocks.is_empty()).then(|| self.page(page, heading, blocks)).into_iter().collect()
    }

    fn page(&mut self, page: Page, heading: Option<&str>, blocks: Vec<Block>) -> Chapter {
        let stem = match page {
            Page::HalfTitle => "half-title",
            Page::SeriesTitle => "series-title",
            Page::Title => "title-page",
            Page::Copyright => "copyright",
            Page::Dedication => "dedication",
            Page::Epigraph => "epigraph",
            Page::Contents => "contents",
            Page::Figures => "figures",
            Page::Endnotes => "notes",
            Page::Index => "book-index",
        };
        let name = match page {
            Page::Copyright => self.draft.words.copyright,
            Page::Dedication => self.draft.words.dedication,
            Page::Epigraph => self.draft.words.epigraph,
            _ => heading.unwrap_or(&self.book.metadata.title),
        };
        let own_id = self.draft.contents_id.clone().filter(|_| page == Page::Contents);
        let caption = |heading: &str| Caption {
            title: vec![Inline::Text(heading.into())],
            ..Caption::default()
        };
        Chapter {
            kind: ChapterKind::Generated(page),
            matter: Matter::Front,
            slug: stem.into(),
            id: own_id.unwrap_or_else(|| self.names.id(stem)),
            attributes: Attributes::default(),
            heading: heading.map(caption),
            name: name.into(),
            blocks,
            footnotes: Vec::new(),
            place: Place::default(),
        }
    }

    fn copyright_page(&self) -> Vec<Block> {
        let (metadata, words) = (&self.book.metadata, self.draft.words);
        let licence = self.draft.settings.about.licence.as_ref().map(|licence| {
            let (before, after) = words.licence.split_once("{}").unwrap_or_default();
            let mut name = Inline::Text(licence.name.clone());
            if let Some(url) = licence.url.clone() {
                name = Inline::Link { target: Target::Url(url), title: None, content: vec![name] };
            }
            vec![Inline::Text(before.into()), name, Inline::Text(after.into())]
        });
        let plain = |text: Option<String>| text.map(|text| vec![Inline::Text(text)]);
        let contributors = Some(metadata.contributors.join(", ")).filter(|names| !names.is_empty());
        let statements = [
            plain(copyright_line(self.draft)),
            licence,
            plain(contributors.map(|names| fill(words.contributors, &names))),
            plain(metadata.publisher.clone()),
            plain(metadata.version.as_ref().map(|version| fill(words.version, version))),
            plain(
                metadata
                    .isbn
                    .as_ref()
                    .map(|isbn| format!("ISBN {}", isbn.trim_start_matches("ISBN "))),
            ),
        ];
        let style = ParagraphStyle::SmallPrint;
        statements
            .into_iter()
            .flatten()
            .flat_map(|content| block(BlockKind::Paragraph { style, content }))
            .collect()
    }

    /// `{tables}` and its kin list one type. `{figures}` has every list that they leave.
    fn figure_lists(&mut self, what: Insert) -> Vec<Chapter> {
        let (draft, words) = (self.draft, self.draft.words);
        let mut lists: Vec<(&str, Vec<ContentsEntry>)> = Vec::new();
        let mut positions = HashMap::new();
        for figure in &draft.figures {
            let has_own_page = draft.insertions.iter().any(|it| Some(it.what) == figure.directive);
            let heading = match what {
                Insert::Figures if !has_own_page || figure.list == words.figures => &figure.list,
                _ if figure.directive != Some(what) => continue,
                Insert::Tables => words.tables,
                Insert::Listings => words.listings,
                _ => words.equations,
            };
            let position = *positions.entry(heading).or_insert_with(|| {
                lists.push((heading, Vec::new()));
                lists.len() - 1
            });
            let (caption, target) = (figure.caption.clone(), figure.id.clone());
            lists[position].1.push(ContentsEntry {
                caption,
                target,
                is_part: false,
                children: Vec::new(),
            });
        }
        let page = |(heading, entries)| {
            self.page(Page::Figures, Some(heading), block(BlockKind::Contents(entries)))
        };
        lists.into_iter().map(page).collect()
    }

    /// Heads the endnotes of each chapter, and gathers them on one page unless they are to stay.
    fn endnotes_page(&mut self) -> Option<Chapter> {
        let mut gathered = Vec::new();
        let are_placed = self.draft.lists.contains_key(&GeneratedList::Notes);
        let stay = self.draft.settings.notes.endnotes_at_chapter_end;
        for chapter in &mut self.book.chapters {
            let Some(notes) = chapter
                .blocks
                .pop_if(|last| matches!(last.kind, BlockKind::Notes(_)) && !are_placed)
            else {
                continue;
            };
            let line = self.draft.contents_lines.get(&chapter.id).map(Caption::plain_text);
            let words = if stay {
                self.draft.words.notes.into()
            } else {
                line.unwrap_or(chapter.name.clone())
            };
            let heading = BlockKind::Heading { level: 2, content: vec![Inline::Text(words)] };
            let target = if stay { &mut chapter.blocks } else { &mut gathered };
            target.extend([Block::new(heading, chapter.place), notes]);
        }
        (!gathered.is_empty())
            .then(|| self.page(Page::Endnotes, Some(self.draft.words.notes), gathered))
    }
}

fn title_page(draft: &Draft) -> Vec<Block> {
    let (about, words) = (&draft.settings.about, draft.words);
    let edition = match draft.edition {
        Edition::Full => None,
        Edition::Sample => Some(words.sample_edition),
        Edition::Community => Some(words.community_edition),
        Edition::Network => Some(words.network_edition),
    };
    [
        lines(ParagraphStyle::Title, Some(&about.metadata.title)),
        lines(ParagraphStyle::Subtitle, about.metadata.subtitle.as_deref()),
        lines(ParagraphStyle::Subtitle, edition),
        lines(ParagraphStyle::Authors, about.byline.as_deref()),
    ]
    .concat()
}

fn copyright_line(draft: &Draft) -> Option<String> {
    let about = &draft.settings.about;
    let owner = about.copyright.as_ref()?;
    let lower = owner.to_lowercase();
    if ["©", "(c)", "copyright"].iter().any(|sign| lower.contains(sign)) {
        return Some(owner.clone());
    }
    Some(match &about.metadata.date {
        Some(date) if !owner.starts_with(|it: char| it.is_ascii_digit()) => {
            format!("© {} {owner}", &date[..4])
        }
        _ => format!("© {owner}"),
    })
}

pub(super) fn rights(draft: &Draft) -> Option<String> {
    let licence =
        draft.settings.about.licence.as_ref().map(|it| fill(draft.words.licence, &it.name));
    [copyright_line(draft), licence]
        .into_iter()
        .flatten()
        .reduce(|first, second| format!("{}. {second}", first.trim_end_matches('.')))
}

fn block(kind: BlockKind) -> Vec<Block> {
    vec![Block::new(kind, Place::default())]
}

/// One paragraph of plain text that keeps its line breaks, or none.
fn lines(style: ParagraphStyle, text: Option<&str>) -> Vec<Block> {
    let Some(text) = text else { return Vec::new() };
    let lines = text.lines().flat_map(|line| [Inline::LineBreak, Inline::Text(line.into())]);
    block(BlockKind::Paragraph { style, content: lines.skip(1).collect() })
}
