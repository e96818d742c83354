//! Parts, chapters and sections, and the directives that stand between them.

use std::mem;

use markua_grammar::Code;
use markua_grammar::tree::{self, Directive};

use super::Lowerer;
use crate::book::draft::{Division, Insert, Insertion};
use crate::book::edition::{Step, rank};
use crate::book::model::{
    Attributes, Block, BlockKind, Caption, Chapter, ChapterKind, Id, Inline, Language, Matter,
    Place, plain_text,
};
use crate::book::numerals::{letters, roman};
use crate::book::settings::{HeadingFormat, NumberFormat};
use crate::book::text::{clean, shorten};
use crate::book::walk::echo;
use crate::book::words::fill;

const REPEATED_DIRECTIVE: Code =
    Code::error("repeated-directive", "keep one of them; only the first counts");
pub(super) const MISPLACED_DIRECTIVE: Code = Code::warning(
    "misplaced-directive",
    "put front pages before `{mainmatter}`, that before `{backmatter}`, and none inside a block",
);

pub(super) struct Outline {
    matter: Matter,
    has_mainmatter: bool,
    met_mainmatter: bool,
    /// Whether the last chapter takes further blocks.
    chapter_is_open: bool,
    parts: usize,
    /// For front, main and back matter.
    chapters: [usize; 3],
    /// The number of the current chapter, which its sections and figures start with.
    pub chapter_number: String,
    chapter_shows_number: bool,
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
    fn next_number(&mut self, rank: u8) -> String {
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

    fn add_to_chapter(&mut self, place: Place, lower: impl FnOnce(&mut Self, &mut Vec<Block>)) {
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

    fn start_untitled(&mut self, place: Place) {
        let name = self.draft.settings.about.metadata.title.clone();
        self.at.language_around = self.draft.settings.language.clone();
        self.at.division = self.draft.divisions.len();
        self.draft.divisions.push(Division {
            pattern: self.draft.words.chapter.into(),
            number: self.outline.chapter_number.clone(),
            shows_number: false,
            title: vec![Inline::Text(name.clone())],
            name: shorten(&name, 80),
        });
        let id = self.ids.names.numbered_id("text");
        self.start_chapter(ChapterKind::Untitled, id, Attributes::default(), None, place);
    }

    fn start_chapter(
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
            name: name.unwrap_or_else(|| self.draft.settings.about.metadata.title.clone()),
            blocks: Vec::new(),
            footnotes: Vec::new(),
            place,
        });
    }

    fn heading(&mut self, block: &tree::Block, rank: u8, content: &[tree::Inline]) {
        let (list, place) = (&block.attributes, self.place(block.span));
        self.end_scopes(rank);
        if rank <= 1 {
            self.at.language_around = self.draft.settings.language.clone();
        } else if !self.outline.chapter_is_open {
            self.start_untitled(place);
        }
        let format = self.start_division(list, rank);
        let (mut attributes, mut title) =
            self.element(list, block.span, |this| this.inlines(content));
        let id = self.ensure_id(&mut attributes, "section");
        self.start_scope(list, rank, &mut attributes, &mut title);
        let heading = self.name_division(&id, list, rank, format, title);
        if rank > 1 {
            let kind = BlockKind::Section { level: rank.min(6), heading };
            return self.add_to_chapter(place, |this, blocks| {
                this.make_room(place, blocks);
                blocks.push(Block { kind, attributes, place });
            });
        }
        self.at.language_around =
            attributes.language.clone().unwrap_or(self.at.language_around.clone());
        attributes.id = None;
        attributes.classes.retain(|class| class != "part");
        let kind = if rank == 0 { ChapterKind::Part } else { ChapterKind::Chapter };
        self.start_chapter(kind, id, attributes, Some(heading), place);
    }

    /// Numbers a heading, and gives the format in which to show it.
    fn start_division(&mut self, list: &tree::Attributes, rank: u8) -> HeadingFormat {
        let counted = self.switch(list, "numbered").unwrap_or(true)
            && (rank > 0 || self.outline.matter != Matter::Front);
        let (settings, words) = (&self.draft.settings, self.draft.words);
        let (pattern, format) = match rank {
            0 => (words.part, settings.parts),
            1 => (words.chapter, settings.chapters),
            _ => (words.section, settings.sections),
        };
        let mut shown = counted && self.outline.matter == Matter::Main;
        if rank <= 1 {
            self.outline.chapter_shows_number = shown;
        } else if self.outline.chapter_number != "0" {
            shown &= self.outline.chapter_shows_number;
        }
        let format = if shown { format } else { HeadingFormat::UNNUMBERED };
        self.at.division = self.draft.divisions.len();
        self.draft.divisions.push(Division {
            pattern: pattern.into(),
            number: if counted { self.outline.next_number(rank) } else { String::new() },
            shows_number: format.shows_number(),
            title: Vec::new(),
            name: String::new(),
        });
        format
    }

    /// Gives the current division its title and its line in the contents, and makes its heading.
    fn name_division(
        &mut self,
        id: &Id,
        list: &tree::Attributes,
        rank: u8,
        format: HeadingFormat,
        title: Vec<Inline>,
    ) -> Caption {
        let colon = self.draft.words.colon;
        let division = &mut self.draft.divisions[self.at.division];
        division.title = echo(&title);
        let short = list.value("title").map(|title| vec![Inline::Text(clean(title))]);
        let gap = if rank <= 1 { ". " } else { " " };
        let line = caption(division, format.contents, [colon, gap], short.unwrap_or(echo(&title)));
        division.name = shorten(plain_text(&division.title).trim(), 80);
        if division.name.is_empty() {
            division.name = fill(&division.pattern, &division.number);
        }
        let line = match line.plain_text().trim() {
            "" => Caption { label: division.name.clone(), ..Caption::default() },
            _ => line,
        };
        self.draft.contents_lines.insert(id.clone(), line);
        caption(division, format.body, [colon, " "], title)
    }

    /// Lets `lang` and `class: bibliography` on a heading hold for the text under it.
    fn start_scope(
        &mut self,
        list: &tree::Attributes,
        rank: u8,
        attributes: &mut Attributes,
        title: &mut Vec<Inline>,
    ) {
        let is_bibliography = list.classes().any(|class| class == "bibliography");
        let mut language = list
            .get("lang")
            .map(|_| attributes.language.clone().unwrap_or(self.at.language_around.clone()));
        if language.is_some() && !self.draft.settings.language_spans_sections() {
            let own = Attributes { language: language.take(), ..Attributes::default() };
            *title = vec![Inline::Span(own.into(), mem::take(title))];
            attributes.language = None;
        }
        if is_bibliography || language.is_some() {
            self.outline.scopes.push((rank, self.at.language.clone(), self.at.hanging));
            self.at.language = language.unwrap_or(self.at.language.clone());
            self.at.hanging |= is_bibliography;
        }
    }

    fn end_scopes(&mut self, rank: u8) {
        while let Some((_, language, hanging)) = self.outline.scopes.pop_if(|it| it.0 >= rank) {
            (self.at.language, self.at.hanging) = (language, hanging);
        }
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
            Directive::Lang(_) => {
                self.change_style(directive, place.span);
                // A directive outlasts the section that it stands in.
                self.outline.scopes.iter_mut().for_each(|it| it.1 = self.at.language.clone());
            }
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

/// `separators` are those that follow a category and a bare number.
fn caption(
    division: &Division,
    format: NumberFormat,
    separators: [&'static str; 2],
    mut title: Vec<Inline>,
) -> Caption {
    let (label, separator) = match format {
        NumberFormat::Name => (String::new(), ""),
        NumberFormat::Number | NumberFormat::NumberName => (division.number.clone(), separators[1]),
        _ => (fill(&division.pattern, &division.number), separators[0]),
    };
    if matches!(format, NumberFormat::Number | NumberFormat::CategoryNumber) {
        title.clear();
    }
    Caption { label, separator: if title.is_empty() { "" } else { separator }, title }
}
