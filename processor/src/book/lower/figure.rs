//! Resources that stand as blocks: their captions, numbers, lists and places on the page.

use markua_grammar::Code;
use markua_grammar::tree::{self, Resource, ResourceType, Span};

use super::Lowerer;
use crate::book::draft::{Division, Insert, ListedFigure};
use crate::book::model::{Align, Block, BlockKind, Caption, Figure, Float, Inline, Placement};
use crate::book::settings::{ALIGNMENTS, FigureLists, FigureNumbers};
use crate::book::text::{capitalize, clean, shorten};
use crate::book::walk::echo;
use crate::book::words::fill;

const ALIGN_AND_FLOAT: Code =
    Code::error("align-and-float", "keep `float` for text around it, or `align` for text below it");

const FLOATS: &[(&str, Float)] = &[
    ("left", Float::Left),
    ("right", Float::Right),
    ("inside", Float::Inside),
    ("outside", Float::Outside),
];

/// Figures that are named alike, counted together and listed together.
struct Group {
    /// Such as "Figure {}".
    pattern: String,
    list: String,
}

impl Lowerer<'_, '_> {
    pub(super) fn figure(
        &mut self,
        resource: &Resource,
        list: &tree::Attributes,
        span: Span,
    ) -> Block {
        let outer = self.at.division;
        let group = resource.title.as_ref().and_then(|_| self.start_figure(resource.kind, list));
        let (mut attributes, (embed, title)) = self.element(list, span, |this| {
            let embed = this.embed(resource, list, span);
            (embed, resource.title.as_ref().map(|title| this.inlines(&title.content)))
        });
        let caption = title.map(|title| {
            let id = self.ensure_id(&mut attributes, "figure");
            let division = &mut self.draft.divisions[self.at.division];
            division.title = echo(&title);
            let (label, separator) = match division.shows_number {
                true => (fill(&division.pattern, &division.number), self.draft.words.colon),
                false => (String::new(), ""),
            };
            let short = list.value("list-title").map(|short| vec![Inline::Text(clean(short))]);
            let line =
                Caption { label: label.clone(), separator, title: short.unwrap_or(echo(&title)) };
            if let Some(group) = group.filter(|_| !line.plain_text().trim().is_empty()) {
                self.list_figure(
                    ListedFigure { id, caption: line, list: group.list, directive: None },
                    resource.kind,
                    list,
                );
            }
            Caption { label, separator, title }
        });
        self.at.division = outer;
        let figure = Figure { embed, caption, placement: self.placement(list) };
        Block { kind: BlockKind::Figure(figure.into()), attributes, place: self.place(span) }
    }

    /// Makes a figure the current division. It has a group unless it is not to be numbered.
    fn start_figure(&mut self, kind: ResourceType, list: &tree::Attributes) -> Option<Group> {
        let numbered = self.switch(list, "numbered").unwrap_or(true) && !self.at.is_copy;
        let group = self.group(kind, list);
        let numbers = self.draft.settings.figures.numbers;
        let chapter = &self.outline.chapter_number;
        let prefix = match numbers {
            FigureNumbers::ByChapter if chapter != "0" => format!("{chapter}."),
            _ => String::new(),
        };
        let mut number = String::new();
        if numbered {
            let count =
                self.figure_counts.entry((group.pattern.clone(), prefix.clone())).or_default();
            *count += 1;
            number = format!("{prefix}{count}");
        }
        let name = self.draft.divisions[self.at.division].name.clone();
        self.at.division = self.draft.divisions.len();
        self.draft.divisions.push(Division {
            pattern: group.pattern.clone(),
            number,
            shows_number: numbered && numbers != FigureNumbers::Hidden,
            title: Vec::new(),
            name,
        });
        numbered.then_some(group)
    }

    fn group(&self, kind: ResourceType, list: &tree::Attributes) -> Group {
        let (settings, words) = (&self.draft.settings.figures, self.draft.words);
        let class = match kind {
            _ if settings.lists == FigureLists::Groups => {
                list.classes().next().unwrap_or(class_of(kind))
            }
            ResourceType::Code if settings.code_is_listing || settings.code_name.is_some() => {
                "listing"
            }
            ResourceType::Table if settings.table_is_table || settings.table_name.is_some() => {
                "table"
            }
            _ => "figure",
        };
        let (own_name, pattern, heading) = match class {
            "figure" => (settings.figure_name.as_deref(), words.figure, words.figures),
            "listing" | "code" => (settings.code_name.as_deref(), words.listing, words.listings),
            "table" => (settings.table_name.as_deref(), words.table, words.tables),
            "equation" | "math" => (None, words.equation, words.equations),
            "image" => (None, words.image, words.images),
            "video" => (None, words.video, words.videos),
            "audio" => (None, words.audio, words.audios),
            _ => (Some(class), "", ""),
        };
        match own_name.map(|name| capitalize(&clean(&shorten(name, 60)).replace(['-', '_'], " "))) {
            Some(name) if words.is_english() => Group {
                list: format!("List of {}", plural(&name)),
                pattern: format!("{name} {{}}"),
            },
            Some(name) => Group { pattern: format!("{name} {{}}"), list: name },
            None => Group { pattern: pattern.into(), list: heading.into() },
        }
    }

    fn list_figure(
        &mut self,
        mut figure: ListedFigure,
        kind: ResourceType,
        list: &tree::Attributes,
    ) {
        let settings = &self.draft.settings;
        let mut classes: Vec<_> = list.classes().collect();
        if classes.is_empty() {
            classes = vec!["figure", class_of(kind)];
        }
        let wanted = settings.figures.classes.as_ref();
        if settings.figures.lists == FigureLists::None
            || wanted.is_some_and(|wanted| !wanted.iter().any(|it| classes.contains(&it.as_str())))
        {
            return;
        }
        let may_stand_apart =
            !settings.has_strict_insertions() || figure.list != self.draft.words.figures;
        figure.directive = match kind {
            ResourceType::Table if may_stand_apart => Some(Insert::Tables),
            ResourceType::Code if may_stand_apart => Some(Insert::Listings),
            ResourceType::Math => Some(Insert::Equations),
            _ => None,
        };
        self.draft.figures.push(figure);
    }

    fn placement(&mut self, list: &tree::Attributes) -> Placement {
        let align = self.choice(list, "align", ALIGNMENTS);
        let float = self.choice(list, "float", FLOATS);
        if let (Some(_), Some(_), Some(attribute)) = (align, float, list.get("align")) {
            self.report(
                ALIGN_AND_FLOAT,
                attribute.span,
                "`align` and `float` cannot both be given",
            );
        }
        match float {
            _ if self.switch(list, "fullbleed") == Some(true) => Placement::FullBleed,
            Some(side) => Placement::Float(side),
            None => Placement::Align(align.unwrap_or(Align::Middle)),
        }
    }
}

/// What figures of one type are called where they have no class.
fn class_of(kind: ResourceType) -> &'static str {
    match kind {
        ResourceType::Audio => "audio",
        ResourceType::Code => "listing",
        ResourceType::Image => "image",
        ResourceType::Math => "equation",
        ResourceType::Table => "table",
        ResourceType::Video => "video",
        ResourceType::Verbatim => "verbatim",
        _ => "figure",
    }
}

fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if noun.ends_with("sis") => format!("{}es", &noun[..noun.len() - 2]),
        _ if ["s", "x", "ch", "sh"].iter().any(|end| noun.ends_with(end)) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}
