//! The headings of parts, chapters and sections.

use std::mem;

use markua_grammar::tree;

use super::Lowerer;
use crate::book::draft::Division;
use crate::book::model::{
    Attributes, Block, BlockKind, Caption, ChapterKind, Id, Inline, Matter, plain_text,
};
use crate::book::settings::{HeadingFormat, NumberFormat};
use crate::book::text::{clean, shorten};
use crate::book::walk::echo;
use crate::book::words::fill;

impl Lowerer<'_, '_> {
    pub(super) fn heading(&mut self, block: &tree::Block, rank: u8, content: &[tree::Inline]) {
        let (list, place) = (&block.attributes, self.place(block.span));
        self.end_scopes(rank);
        if rank <= 1 {
            self.at.language_around = self.draft.settings.language.clone();
        } else if !self.outline.chapter_is_open {
            self.start_untitled(place);
        }
        let format = self.start_division(list, rank);
        self.at.in_heading = true;
        let (mut attributes, mut title) =
            self.element(list, block.span, |this| this.inlines(content));
        self.at.in_heading = false;
        let id = self.ensure_id(&mut attributes, "section");
        self.start_scope(list, rank, &mut attributes, &mut title);
        let heading = self.name_division(&id, list, rank, format, title);
        let mut blocks = Vec::new();
        if !self.bare_headings.contains(&place) {
            blocks.extend(self.heading_film(list));
        }
        if rank > 1 {
            let kind = BlockKind::Section { level: rank.min(6), heading };
            blocks.insert(0, Block { kind, attributes, place });
        } else {
            self.at.language_around =
                attributes.language.clone().unwrap_or(self.at.language_around.clone());
            attributes.id = None;
            attributes.classes.retain(|class| class != "part");
            let kind = if rank == 0 { ChapterKind::Part } else { ChapterKind::Chapter };
            self.start_chapter(kind, id, attributes, Some(heading), place);
        }
        self.add_to_chapter(place, |_, out| out.append(&mut blocks));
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
        if self.at.language != self.draft.settings.language {
            let own =
                Attributes { language: Some(self.at.language.clone()), ..Attributes::default() };
            division.title = vec![Inline::Span(own.into(), mem::take(&mut division.title))];
        }
        let short = list.get("title").filter(|title| !title.html);
        let short = short.map(|title| vec![Inline::Text(clean(&title.value))]);
        let gap = if rank <= 1 { ". " } else { " " };
        let line = caption(
            division,
            format.contents,
            [colon, gap],
            short.unwrap_or(division.title.clone()),
        );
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

    pub(super) fn end_scopes(&mut self, rank: u8) {
        while let Some((_, language, hanging)) = self.outline.scopes.pop_if(|it| it.0 >= rank) {
            (self.at.language, self.at.hanging) = (language, hanging);
        }
    }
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
