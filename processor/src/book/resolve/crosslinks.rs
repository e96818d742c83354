//! Smart crosslinks: `#t`, `#n`, `#d`, `#s` and `#f` in the text of a link to an id.

use std::mem;

use super::Resolver;
use crate::book::draft::Division;
use crate::book::model::{Id, Inline, Target, Words};
use crate::book::walk;
use crate::book::words::{fill, noun};
use crate::manuscript::limits::{Budget, LIMIT_PASSED, REPEATED_TEXT};

impl Resolver<'_> {
    pub(super) fn expand_crosslinks(&mut self) {
        let (draft, medium) = (self.draft, self.book.medium);
        let with_pages = medium.is_paged() && draft.settings.of(medium).page_numbers_in_references;
        let contents = Division {
            pattern: draft.words.contents.into(),
            number: String::new(),
            shows_number: false,
            title: vec![Inline::Text(draft.words.contents.into())],
            name: String::new(),
        };
        let mut budget = Budget::new(REPEATED_TEXT, "the text of all smart crosslinks");
        let mut passed = None;
        self.book.texts(&mut |content, place| {
            walk::inlines(content, &mut |inline| {
                let Inline::Link { target: Target::Id(id), content, .. } = inline else { return };
                let division = draft.division_of.get(id).map(|it| &draft.divisions[*it]);
                let division = division.unwrap_or(&contents);
                replace_placeholders(content, &mut |letter| {
                    if passed.is_some() {
                        return Vec::new();
                    }
                    let mut words = expand(letter, division, draft.words);
                    passed = budget.spend(weight(&mut words)).err().map(|message| (place, message));
                    if letter == 'f' && with_pages {
                        words.extend(on_page(id, draft.words));
                    }
                    words
                });
            });
        });
        if let Some((place, message)) = passed {
            self.diagnostics.report(LIMIT_PASSED, place, message);
        }
    }
}

fn expand(letter: char, division: &Division, words: &Words) -> Vec<Inline> {
    let short = || fill(&division.pattern, &division.number);
    match letter {
        'd' => vec![Inline::Text(noun(&division.pattern).into())],
        'n' if !division.number.is_empty() => vec![Inline::Text(division.number.clone())],
        's' if !division.number.is_empty() => vec![Inline::Text(short())],
        _ if division.title.is_empty() => vec![Inline::Text(short())],
        'f' if division.shows_number => {
            [&[Inline::Text(short() + words.colon)], &division.title[..]].concat()
        }
        _ => division.title.clone(),
    }
}

fn on_page(id: &Id, words: &Words) -> [Inline; 3] {
    let (before, after) = words.on_page.split_once("{}").unwrap_or_default();
    [Inline::Text(before.into()), Inline::PageNumber(id.clone()), Inline::Text(after.into())]
}

/// About how much memory a copy takes.
fn weight(content: &mut [Inline]) -> usize {
    let mut bytes = 0;
    walk::inlines(content, &mut |inline| {
        bytes += size_of::<Inline>()
            + match inline {
                Inline::Text(text) | Inline::Code(text) => text.len(),
                Inline::Math(math) => math.mathml.len(),
                _ => 0,
            };
    });
    bytes
}

/// For a link whose target is left out: `words` stand for the first placeholder, and the rest go.
pub(in crate::book) fn blank_placeholders(content: &mut Vec<Inline>, words: &str) {
    let mut words = Some(Inline::Text(words.to_owned()));
    replace_placeholders(content, &mut |_| words.take().into_iter().collect());
}

fn replace_placeholders(content: &mut Vec<Inline>, replace: &mut dyn FnMut(char) -> Vec<Inline>) {
    for mut inline in mem::take(content) {
        let Inline::Text(text) = &inline else {
            walk::inner(&mut inline).into_iter().for_each(|it| replace_placeholders(it, replace));
            content.push(inline);
            continue;
        };
        let mut copied = 0;
        for (at, _) in text.match_indices('#') {
            if let Some(letter) = placeholder_at(text, at) {
                content.extend((copied < at).then(|| Inline::Text(text[copied..at].to_owned())));
                content.extend(replace(letter));
                copied = at + 2;
            }
        }
        content.extend((copied < text.len()).then(|| Inline::Text(text[copied..].to_owned())));
    }
}

/// `#define` and `C#s` hold none.
fn placeholder_at(text: &str, at: usize) -> Option<char> {
    let is_word = |it: char| it.is_ascii_alphanumeric();
    let letter = text[at + 1..].chars().next().filter(|it| "tndsf".contains(*it))?;
    let follows_another = at >= 2 && text.as_bytes()[at - 2] == b'#';
    let is_alone =
        (follows_another || !text[..at].ends_with(is_word)) && !text[at + 2..].starts_with(is_word);
    is_alone.then_some(letter)
}
