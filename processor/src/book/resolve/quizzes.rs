//! Takes out of each quiz what its reader must not get. It is the first pass, so that no later
//! one finds a note or an asset in what is gone.

use std::collections::HashMap;
use std::mem;

use super::Resolver;
use crate::book::model::{
    Block, BlockKind, Chapter, ChapterKind, Id, Inline, Medium, Page, QuizRole,
};
use crate::book::quiz::{Course, FullQuiz, Lesson};
use crate::book::{Draft, walk};
use crate::diagnostic::Diagnostics;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Audience {
    Students,
    Teacher,
}

impl Resolver<'_> {
    pub(super) fn censor_quizzes(&mut self, audience: Audience) {
        if self.draft.quizzes.is_empty() {
            return;
        }
        if audience == Audience::Teacher {
            self.book.chapters.retain_mut(drop_keys);
        }
        let is_web = self.book.medium == Medium::Web;
        let stays = |block: &Block| match &block.kind {
            BlockKind::Quiz(QuizRole::Passage(_), _) => audience == Audience::Teacher,
            BlockKind::Quiz(QuizRole::Hint | QuizRole::Answer { .. }, _) => is_web,
            _ => audience == Audience::Students,
        };
        let on_page = self.book.medium.is_paged().then_some(self.book.words.on_page);
        for chapter in &mut self.book.chapters {
            walk::blocks(&mut chapter.blocks, &mut |block| match (&mut block.kind, on_page) {
                (
                    BlockKind::Quiz(QuizRole::Whole { .. } | QuizRole::Question { .. }, blocks),
                    _,
                ) => {
                    blocks.retain(stays);
                }
                (BlockKind::Quiz(QuizRole::KeyLink(key), link), Some(on_page)) => {
                    add_page(link, key, on_page)
                }
                _ => {}
            });
        }
    }
}

/// A link alone is of no use on paper.
fn add_page(link: &mut [Block], key: &Id, on_page: &str) {
    let (before, after) = on_page.split_once("{}").unwrap_or_default();
    walk::texts(link, &mut |content, _| {
        content.extend([
            Inline::Text(before.into()),
            Inline::PageNumber(key.clone()),
            Inline::Text(after.into()),
        ]);
    });
}

/// A platform shows answers by its own rules. Returns whether the chapter was more than those.
fn drop_keys(chapter: &mut Chapter) -> bool {
    let was_empty = chapter.blocks.is_empty();
    chapter.blocks.retain(|block| !matches!(block.kind, BlockKind::Quiz(QuizRole::Key, _)));
    was_empty || !chapter.blocks.is_empty()
}

impl Draft {
    pub fn course(&self, diagnostics: &mut Diagnostics) -> Course {
        let mut book = self.resolve_for(Medium::Web, Audience::Teacher, diagnostics);
        let by_name: HashMap<_, _> = self.quizzes.iter().map(|quiz| (&quiz.name, quiz)).collect();
        let mut lessons = Vec::new();
        for (position, chapter) in book.chapters.iter_mut().enumerate() {
            if matches!(chapter.kind, ChapterKind::Generated(page) if page != Page::Endnotes) {
                continue;
            }
            let mut found = Vec::new();
            walk::blocks(&mut chapter.blocks, &mut |block| {
                let BlockKind::Quiz(QuizRole::Whole { name, seed }, blocks) = &mut block.kind
                else {
                    return;
                };
                *seed = None;
                let passages = mem::take(blocks).into_iter().filter_map(|block| match block.kind {
                    BlockKind::Quiz(QuizRole::Passage(passage), text) => Some((passage, text)),
                    _ => None,
                });
                let passages = passages.collect();
                found.extend(
                    by_name.get(name).map(|&quiz| FullQuiz { quiz: quiz.clone(), passages }),
                );
            });
            lessons.push(Lesson { position, quizzes: found });
        }
        Course { book, settings: self.settings.course.clone(), lessons }
    }
}
