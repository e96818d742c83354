//! `{section: mainmatter}` and the other book sections of Markua 0.10.

use super::directive;
use super::older_directive::pair_with;
use crate::block::{Line, Nothing, Opened, Opening};
use crate::rules::Rule;
use crate::tree::{Directive, Span};
use crate::{Code, Diagnostic};

pub(crate) const BOOK_SECTION: Rule = Rule::block("{", open);

const BAD_SECTION: Code = Code::warning(
    "book-section",
    "name each section once, and end the front matter with `{section: mainmatter}`",
);

#[rustfmt::skip]
const FRONT: &[&str] = &[
    "half-title", "series-title", "title-page", "copyright", "dedication", "epigraph",
    "table-of-contents", "figures", "tables", "foreword", "preface", "introduction",
];
const ANYWHERE: &[&str] = &["mainmatter", "acknowledgments", "abbreviations", "chronology"];
#[rustfmt::skip]
const BACK: &[&str] = &[
    "appendices", "notes", "glossary", "bibliography", "contributors", "illustration-credits",
];
/// Back matter that the processor writes.
const GENERATED: &[&str] = &["index", "exercise-answers", "quiz-answers"];

/// The sections that a book has named so far, each with its file and place.
#[derive(Default)]
pub(crate) struct Sections(Vec<(&'static str, usize, Span)>);

impl Sections {
    fn first_of(&self, names: &[&str]) -> Option<(usize, Span)> {
        self.0.iter().find(|(name, ..)| names.contains(name)).map(|(_, file, span)| (*file, *span))
    }

    /// The mistake of front matter that never ends, with its file.
    pub(crate) fn unended(&self) -> Option<(usize, Diagnostic)> {
        let (file, span) =
            self.first_of(FRONT).filter(|_| self.first_of(&["mainmatter"]).is_none())?;
        Some((file, BAD_SECTION.at(span, "no `{section: mainmatter}` follows this front matter")))
    }
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (_, written) = pair_with("section", line.content()).ok()?;
    let (session, span) = (&mut *opening.session, line.content_span());
    let name = [FRONT, ANYWHERE, BACK, GENERATED].into_iter().flatten().find(|it| **it == written);
    let Some(name) = name.filter(|name| session.sections.first_of(&[name]).is_none()) else {
        let fault = if name.is_some() { "has already begun" } else { "is not a section of a book" };
        session.report(BAD_SECTION, span, format!("`{written}` {fault}"));
        return Some(Opened::Line(Box::new(Nothing)));
    };
    // Any other section is a hint about text that the author wrote, which needs no node.
    let directive = match *name {
        "table-of-contents" => Some(Directive::Toc),
        "mainmatter" | "figures" | "tables" => directive::standard(name),
        _ if GENERATED.contains(name) => directive::standard(name),
        _ if BACK.contains(name) && session.sections.first_of(BACK).is_none() => {
            Some(Directive::Backmatter)
        }
        _ => None,
    };
    session.sections.0.push((name, session.file, span));
    Some(Opened::Line(directive.map_or(Box::new(Nothing), |directive| Box::new(directive))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch;

    #[test]
    fn the_first_back_section_starts_the_back_matter() {
        let text =
            "{section: preface}\n{section: mainmatter}\n{section: notes}\n{section: glossary}";
        assert_eq!(sketch(&[BOOK_SECTION], text), "directive[Mainmatter] directive[Backmatter]");
    }

    #[test]
    fn a_section_is_known_and_named_once_and_front_matter_ends() {
        assert_eq!(
            sketch(&[BOOK_SECTION], "{section: preface}\n{section: preface}\n{section: x}"),
            "!book-section@0 !book-section@19 !book-section@38"
        );
    }
}
