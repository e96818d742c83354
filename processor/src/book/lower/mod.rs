//! One pass over the blocks of an edition, in reading order, that makes the draft.

mod answer_key;
mod assets;
mod attributes;
mod block;
mod copy;
mod figure;
mod heading;
mod image;
mod inline;
mod link;
mod lists;
mod media;
mod notes;
mod outline;
mod quiz;
mod raw_html;
mod resource;
mod table;

use std::collections::{HashMap, HashSet};

use markua_grammar::tree::Span;
use markua_grammar::{Code, Options, RawHtml};

use super::Draft;
use super::edition::Selection;
use super::ids::{CONTENTS, Ids};
use super::model::{BlockKind, Language, Place, Words};
use super::settings::Settings;
use crate::BuildOptions;
use crate::diagnostic::FileId;
use crate::manuscript::Reader;
use crate::resource::Formulas;

const NOT_FETCHED: Code = Code::warning(
    "not-fetched",
    "build with `--fetch-web`, or put the files in the resources folder",
);

struct Lowerer<'a, 'm> {
    draft: Draft,
    reader: &'a mut Reader<'m>,
    parsing: &'a Options,
    /// Whether crosslinks may lead to text that this build leaves out on purpose.
    is_excerpt: bool,
    bare_headings: HashSet<Place>,
    ids: Ids,
    outline: outline::Outline,
    notes: notes::Notes<'a>,
    copied_notes: copy::CopiedNotes,
    quizzes: quiz::Quizzes<'a>,
    assets: assets::Assets,
    formulas: Formulas,
    /// The last number of each sequence of figures.
    figure_counts: HashMap<(String, String), usize>,
    /// Where code, tables and the like are named that stay on the web.
    web_texts: Vec<Place>,
    /// The raw elements that are open in the innermost container.
    open_html: raw_html::Nesting,
    at: Context,
}

/// What holds at the point that is being lowered.
#[derive(Debug, Clone, Default)]
struct Context {
    file: FileId,
    /// The language of text that names none.
    language: Language,
    /// The language of the element that holds this point.
    language_around: Language,
    /// A position in [`Draft::divisions`].
    division: usize,
    hanging: bool,
    in_heading: bool,
    in_link: bool,
    in_note: bool,
    in_transcript: bool,
    /// Whether this is inside [`Lowerer::copy`].
    is_copy: bool,
    /// How many raw elements are open within the runs of text around this point.
    html_depth: usize,
}

pub(super) fn lower<'a>(
    selection: &Selection<'a>,
    settings: Settings,
    parsing: &'a Options,
    options: &BuildOptions,
    reader: &'a mut Reader,
) -> Draft {
    let language = settings.language.clone();
    let draft = Draft {
        edition: options.edition,
        words: Words::of(&language),
        trusts_html: parsing.raw_html() == Some(RawHtml::Keep),
        settings,
        chapters: Vec::new(),
        insertions: Vec::new(),
        notes: Vec::new(),
        explanations: Default::default(),
        lists: HashMap::new(),
        divisions: Vec::new(),
        division_of: HashMap::new(),
        contents_lines: HashMap::new(),
        figures: Vec::new(),
        index: Vec::new(),
        listings: HashMap::new(),
        assets: Vec::new(),
        cover: None,
        fonts: Vec::new(),
        web_images: Vec::new(),
        contents_id: None,
        names: Default::default(),
        quizzes: Vec::new(),
    };
    let mut lowerer = Lowerer {
        draft,
        reader,
        parsing,
        is_excerpt: options.subset || options.edition != crate::Edition::Full,
        bare_headings: selection.bare_headings.clone(),
        ids: Ids::plan(selection),
        outline: outline::Outline::new(&selection.kept),
        notes: notes::Notes::new(selection),
        copied_notes: copy::CopiedNotes::default(),
        quizzes: quiz::Quizzes::default(),
        assets: assets::Assets::default(),
        formulas: Formulas::default(),
        figure_counts: HashMap::new(),
        web_texts: Vec::new(),
        open_html: raw_html::Nesting::default(),
        at: Context { language_around: language.clone(), language, ..Context::default() },
    };
    lowerer.plan_notes(&selection.kept);
    lowerer.plan_html_ids(&selection.kept);
    lowerer.learn_macros(&selection.omitted);
    lowerer.plan_quizzes(&selection.kept, options.seed);
    for step in &selection.kept {
        if lowerer.reader.is_over_limit() {
            break;
        }
        lowerer.step(*step);
        lowerer.lower_waiting_notes();
    }
    lowerer.place_remaining_answers();
    lowerer.finish()
}

impl Lowerer<'_, '_> {
    fn finish(mut self) -> Draft {
        self.end_chapter();
        // The next chapter starts on a new page anyway.
        for chapter in &mut self.draft.chapters {
            while chapter.blocks.pop_if(|last| matches!(last.kind, BlockKind::PageBreak)).is_some()
            {
            }
        }
        self.report_unlisted_notes();
        self.draft.cover = self.cover();
        report_unfetched(&self.web_texts, "resource", &mut self.reader.diagnostics);
        let contents_id = self.ids.define(CONTENTS);
        Draft { contents_id, names: self.ids.names, ..self.draft }
    }

    fn place(&self, span: Span) -> Place {
        self.at.file.at(span)
    }

    fn report(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.reader.diagnostics.report(code, self.at.file.at(span), message);
    }

    /// Runs a function that reports mistakes by their spans in the current file.
    fn reporting<T>(&mut self, run: impl FnOnce(&mut Vec<markua_grammar::Diagnostic>) -> T) -> T {
        let mut found = Vec::new();
        let result = run(&mut found);
        self.reader.diagnostics.extend(self.at.file, found);
        result
    }

    /// Lowers what was parsed from another file.
    fn in_file<T>(&mut self, file: FileId, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.at.file, file);
        let result = lower(self);
        self.at.file = outer;
        result
    }
}

/// One warning for all the things at `places` that stay on the web.
pub(super) fn report_unfetched(
    places: &[Place],
    thing: &str,
    diagnostics: &mut crate::diagnostic::Diagnostics,
) {
    let message = match places.iter().collect::<HashSet<_>>().len() {
        0 => return,
        1 => format!("this web {thing} was not downloaded, so a link stands for it"),
        count => format!(
            "{count} web {thing}s, from this one on, were not downloaded; links stand for them"
        ),
    };
    diagnostics.report(NOT_FETCHED, places[0], message);
}
