//! Quizzes and exercises as marking and a learning platform need them: with every default applied,
//! and with one paper dealt from what the author left to chance.

mod choices;
mod deal;
mod read;
mod settings;
mod words;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

pub(crate) use choices::{Forms, label, squeeze, typewrite};
pub(crate) use markua_grammar::tree::{QuestionKind, QuizKind};
pub(super) use read::{read, texts};
pub(crate) use settings::CourseSettings;
pub(crate) use words::QuizWords;

use super::model::{Block, Book, Passage};

/// The teacher's version of a book.
#[derive(Debug)]
pub(crate) struct Course {
    /// Resolved for the web, with each quiz emptied.
    pub book: Book,
    pub settings: CourseSettings,
    pub lessons: Vec<Lesson>,
}

#[derive(Debug)]
pub(crate) struct Lesson {
    /// That of its chapter in the book.
    pub position: usize,
    pub quizzes: Vec<FullQuiz>,
}

/// A quiz with all its texts, whether they were dealt or not.
#[derive(Debug)]
pub(crate) struct FullQuiz {
    pub quiz: Arc<Quiz>,
    pub passages: HashMap<Passage, Vec<Block>>,
}

#[derive(Debug)]
pub(crate) struct Quiz {
    /// The id that the author gave it.
    pub name: String,
    pub kind: QuizKind,
    /// The words of the heading that it starts with.
    pub title: Option<String>,
    /// As written, extensions included.
    pub attributes: BTreeMap<String, String>,
    /// -1 for no limit.
    pub attempts: i64,
    pub auto_submit: bool,
    pub case_sensitive: bool,
    pub random_choice_order: bool,
    pub random_question_order: bool,
    pub show_answers: String,
    pub start_at: i64,
    pub time_limit: String,
    pub use_result: String,
    pub version: String,
    /// What a whole paper is worth.
    pub points: f64,
    /// What one point of a question is worth on that scale.
    pub scale: f64,
    /// As written, alternates included.
    pub questions: Vec<Question>,
    pub seed: u64,
    /// What a student gets under `seed`.
    pub paper: Vec<Asked>,
}

#[derive(Debug)]
pub(crate) struct Question {
    pub kind: QuestionKind,
    /// Counted from 1. Alternates share one.
    pub group: usize,
    /// How many of its group are asked.
    pub choose_questions: usize,
    /// Which [`Passage::Text`] its group follows.
    pub run: usize,
    /// What is asked, in plain text.
    pub text: String,
    /// As written, extensions included.
    pub attributes: BTreeMap<String, String>,
    pub points: f64,
    /// Whether the author gave `points`, which are then shown.
    pub states_points: bool,
    pub choices: Vec<Choice>,
    pub choose_answers: Option<usize>,
    pub random_choice_order: bool,
    pub marks_by_ratio: bool,
    pub answers: Vec<Answer>,
    pub case_sensitive: bool,
    pub length: Option<(Length, usize)>,
}

/// What the length of a written answer is counted in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Length {
    Words,
    Lines,
    Pages,
}

impl Length {
    /// The attribute that gives it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Words => "words",
            Self::Lines => "lines",
            Self::Pages => "pages",
        }
    }
}

#[derive(Debug)]
pub(crate) struct Choice {
    /// As it is typeset, in plain text on one line.
    pub text: String,
    /// As it was typed.
    pub source: String,
    pub correct: bool,
    /// Whether `choose-answers` always shows it.
    pub mandatory: bool,
}

/// One `!` line of a blank.
#[derive(Debug)]
pub(crate) struct Answer {
    pub points: f64,
    pub values: Vec<Accepted>,
}

#[derive(Debug)]
pub(crate) enum Accepted {
    Text(String),
    Range { min: f64, max: f64 },
    Regex { pattern: String, flags: String },
}

/// A question on the paper.
#[derive(Debug)]
pub(crate) struct Asked {
    /// As the student sees it.
    pub number: i64,
    /// A position in [`Quiz::questions`].
    pub question: usize,
    /// Positions in [`Question::choices`], in the order shown.
    pub choices: Vec<usize>,
}
