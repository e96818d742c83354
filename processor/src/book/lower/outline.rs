//! The order of chapters, and the directives that stand between them.

use std::mem;

use markua_grammar::Code;
use markua_grammar::tree::{self, Directive};

use super::Lowerer;
use super::quiz::answered_by;
use crate::book::draft::{Division, Insert, Insertion};
use crate::book::edition::{Step, rank};
use crate::book::model::{
    Attributes, Block, BlockKind, Caption, Chapter, ChapterKind, Id, Inline, Language, Matter,
    Place, plain_text,
};
use crate::book::numerals::{letters, roman};
use crate::book::text::shorten;

pub(super) const REPEATED_DIRECTIVE: Code =
    Code::error("repeated-directive", "keep one of them; only the first counts");
pub(super) const MISPLACED_DIRECTIVE: Code = Code::warning(
    "misplaced-directive",
    "put front pages before `{mainmatter}`, that before `{backmatter}`, and none inside a block",
);

pub(super) struct Outline {
    pub matter: Matter,
    has_mainmatter: bool,
    met_mainmatter: bool,
    /// Whether the last chapter takes further blocks.
    pub chapter_is_open: bool,
    parts: usize,
    /// For front, main and back matter.
    chapters: [usize; 3],
    /// The number of the current chapter, which its sections and figures start with.
    pub chapter_number: String,
    pub chapter_shows_number: bool,
    /// The level and number of each section that the text is under.
    sections: Vec<(u8, usize)>,
    /// For each heading whose attributes hold for the text under it: its rank, and the language
    /// and the hanging of paragraphs before it.
    pub scopes: Vec<(u8, Language, bool)>,
}

impl Outline {
    pub fn new(steps: &[Step]) -> Self {
        let has_mainmatter =
            steps.iter().any(|step| matches!(step, Step::Directive(Directive::Mainmatter, _)));
        Self {
            matter: if has_mainmatter { Matter::Front } else { Matter::Main },
            has_mainmatter,
            met_mainmatter: false,
            chapter_is_open: false,
            parts: 0,
            chapters: [0; 3],
            chapter_number: "0".into(),
            chapter_shows_number: false,
            sections: Vec::new(),
            scopes: Vec::new(),
        }
    }

    /// Chapters outside the main matter show no number, but a smart crosslink can ask for one.
    pub fn next_number(&mut self, rank: u8) -> String {
        if rank > 1 {
            return self.next_section_number(rank);
        }
        self.sections.clear();
        let count =
            if rank == 0 { &mut self.parts } else { &mut self.chapters[self.matter as usize] };
        *count += 1;
        self.chapter_number = match self.matter {
            _ if rank == 0 => roman(*count),
            Matter::Front => roman(*count).to_lowercase(),
            Matter::Main => count.to_string(),
            Matter::Back => letters(*count),
        };
        self.chapter_number.clone()
    }

    fn next_section_number(&mut self, level: u8) -> String {
        let mut previous = 0;
        while let Some((_, number)) = self.sections.pop_if(|section| section.0 >= level) {
            previous = number;
        }
        self.sections.push((level, previous + 1));
        let chapter = (self.chapter_number != "0").then(|| self.chapter_number.clone());
        let numbers = self.sections.iter().map(|section| section.1.to_string());
        chapter.into_iter().chain(numbers).collect::<Vec<_>>().join(".")
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn step(&mut self, step: Step) {
        match step {
            Step::Directive(directive, place) => self.top_directive(directive, place),
            Step::Block(file, block) => {
                self.at.file = file;
                match (&block.kind, rank(block)) {
                    (tree::BlockKind::Note { .. }, _) => {}
                    (tree::BlockKind::Heading { content, .. }, Some(rank)) => {
                        self.heading(block, rank, content);
                    }
                    _ => self.add_to_chapter(self.place(block.span), |this, blocks| {
                        this.block(block, blocks)
                    }),
                }
            }
        }
    }

    pub(super) fn add_to_chapter(
        &mut self,
        place: Place,
        lower: impl FnOnce(&mut Self, &mut Vec<Block>),
    ) {
        if !self.outline.chapter_is_open {
            self.start_untitled(place);
        }
        let mut blocks = Vec::new();
        lower(self, &mut blocks);
        if let Some(chapter) = self.draft.chapters.last_mut() {
            chapter.blocks.append(&mut blocks);
        }
    }

    /// Closes the raw HTML that the last chapter left open.
    pub(super) fn end_chapter(&mut self) {
        let mut tags = Vec::new();
        self.close_html(&mut tags);
        if let Some(chapter) = self.draft.chapters.last_mut() {
            chapter.blocks.append(&mut tags);
        }
    }

    pub(super) fn start_untitled(&mut self, place: Place) {
        self.start_text(shorten(&self.draft.settings.about.metadata.title, 80));
        let id = self.ids.names.numbered_id("text");
        self.start_chapter(ChapterKind::Untitled, id, Attributes::default(), None, place);
    }

    /// Makes the division of a chapter that has no heading of the author's.
    fn start_text(&mut self, name: String) {
        self.at.language_around = self.draft.settings.language.clone();
        self.at.division = self.draft.divisions.len();
        self.draft.divisions.push(Division {
            pattern: self.draft.words.chapter.into(),
            number: self.outline.chapter_number.clone(),
            shows_number: false,
            title: vec![Inline::Text(name.clone())],
            name,
        });
    }

    /// Starts a chapter that has no number, and whose title the author did not write.
    pub(super) fn start_generated(&mut self, name: &str, id: &str, place: Place) {
        self.end_scopes(1);
        self.outline.chapter_number = "0".into();
        self.start_text(name.into());
        let heading = Caption { title: vec![Inline::Text(name.into())], ..Caption::default() };
        let id = self.ids.names.id(id);
        self.draft.contents_lines.insert(id.clone(), heading.clone());
        self.start_chapter(ChapterKind::Chapter, id, Attributes::default(), Some(heading), place);
    }

    pub(super) fn close_chapter(&mut self) {
        self.outline.chapter_is_open = false;
    }

    pub(super) fn enter_back_matter(&mut self) {
        self.end_scopes(0);
        self.outline.matter = Matter::Back;
        self.close_chapter();
    }

    pub(super) fn is_right_below_heading(&self) -> bool {
        let chapter = self.draft.chapters.last().filter(|_| self.outline.chapter_is_open);
        chapter.is_some_and(|chapter| match chapter.blocks.last() {
            Some(last) => matches!(last.kind, BlockKind::Section { .. }),
            None => chapter.kind == ChapterKind::Chapter,
        })
    }

    pub(super) fn start_chapter(
        &mut self,
        kind: ChapterKind,
        id: Id,
        attributes: Attributes,
        heading: Option<Caption>,
        place: Place,
    ) {
        let title = heading.as_ref().map(|heading| plain_text(&heading.title));
        let label = heading.as_ref().map(|heading| heading.label.clone());
        let name = [title, label].into_iter().flatten().find(|name| !name.trim().is_empty());
        self.end_chapter();
        self.outline.chapter_is_open = true;
        self.draft.chapters.push(Chapter {
            kind,
            matter: self.outline.matter,
            slug: String::new(),
            id,
            attributes,
            heading,
            name: name.unwrap_or_else(|| shorten(&self.draft.settings.about.metadata.title, 80)),
            blocks: Vec::new(),
            footnotes: Vec::new(),
            place,
        });
    }

    fn top_directive(&mut self, directive: &Directive, place: Place) {
        self.at.file = place.file;
        match directive {
            Directive::Mainmatter => self.start_matter(Matter::Main, place),
            Directive::Backmatter => self.start_matter(Matter::Back, place),
            // A chapter starts on a new page anyway.
            Directive::Pagebreak if !self.outline.chapter_is_open => {}
            Directive::Pagebreak => self.add_to_chapter(place, |this, blocks| {
                this.make_room(place, blocks);
                blocks.push(Block::new(BlockKind::PageBreak, place));
            }),
            Directive::List(list) => self.place_list(*list, place),
            Directive::Lang(_) => {
                self.change_style(directive, place.span);
                // A directive outlasts the section that it stands in.
                self.outline.scopes.iter_mut().for_each(|it| it.1 = self.at.language.clone());
            }
            _ if let Some(kind) = answered_by(directive) => self.place_answers(kind, place),
            _ => match insert_of(directive) {
                Some(what) => self.insert(what, place),
                None => drop(self.change_style(directive, place.span)),
            },
        }
    }

    fn start_matter(&mut self, matter: Matter, place: Place) {
        let repeated = match matter {
            Matter::Main => mem::replace(&mut self.outline.met_mainmatter, true),
            _ => self.outline.matter == matter,
        };
        if repeated {
            self.report(
                REPEATED_DIRECTIVE,
                place.span,
                "this division of the book has already begun",
            );
        } else if matter < self.outline.matter {
            self.report(
                MISPLACED_DIRECTIVE,
                place.span,
                "the main matter cannot follow the back matter",
            );
        } else {
            self.end_scopes(0);
            self.outline.matter = matter;
            self.outline.chapter_is_open = false;
            self.outline.chapter_number = "0".into();
            self.outline.sections.clear();
        }
    }

    fn insert(&mut self, what: Insert, place: Place) {
        if self.draft.insertions.iter().any(|insertion| insertion.what == what) {
            return self.report(REPEATED_DIRECTIVE, place.span, "this page is already placed");
        }
        let mut matter = self.outline.matter;
        if what != Insert::Index && matter != Matter::Front {
            if self.outline.has_mainmatter {
                self.report(
                    MISPLACED_DIRECTIVE,
                    place.span,
                    "this page belongs in the front matter",
                );
                if self.draft.settings.has_strict_insertions() {
                    return;
                }
            } else if self.draft.chapters.is_empty() {
                matter = Matter::Front;
            }
        }
        let position = self.draft.chapters.len();
        self.draft.insertions.push(Insertion { what, position, matter, place });
        self.outline.chapter_is_open = false;
    }
}

fn insert_of(directive: &Directive) -> Option<Insert> {
    Some(match directive {
        Directive::HalfTitle => Insert::HalfTitle,
        Directive::SeriesTitle => Insert::SeriesTitle,
        Directive::TitlePage => Insert::TitlePage,
        Directive::Copyright => Insert::Copyright,
        Directive::Dedication => Insert::Dedication,
        Directive::Epigraph => Insert::Epigraph,
        Directive::Toc => Insert::Contents,
        Directive::Figures => Insert::Figures,
        Directive::Tables => Insert::Tables,
        Directive::Listings => Insert::Listings,
        Directive::Equations => Insert::Equations,
        Directive::Index => Insert::Index,
        _ => return None,
    })
}
