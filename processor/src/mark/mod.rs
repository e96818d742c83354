//! Marks a student's answers against the quiz that a build with the same options shows.

mod score;
mod sheet;

use std::path::Path;

use markua_grammar::Severity;
use serde::{Serialize, Serializer};

use crate::write::course::points;
use crate::{BuildOptions, Diagnostic, Manuscript, decode};

/// What came of [`Manuscript::mark`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Marking {
    /// `None` when a diagnostic is fatal.
    pub marks: Option<Marks>,
    /// The mistakes in the answers file, and those in the manuscript that forbid marking.
    pub diagnostics: Vec<Diagnostic>,
}

/// The marks for one paper, on the scale of the quiz's `points` and to two decimal places.
/// It serializes as `markua mark` prints it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Marks {
    /// The id of the quiz or exercise.
    pub quiz: String,
    /// The points earned, without any for written questions.
    #[serde(serialize_with = "as_points")]
    pub score: f64,
    /// The points of all questions, written ones included.
    #[serde(serialize_with = "as_points")]
    pub total: f64,
    /// The numbers of the written questions, which are left for a person.
    pub unmarked: Vec<i64>,
    /// In the order of the paper.
    pub questions: Vec<QuestionMark>,
}

/// The mark for one question.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct QuestionMark {
    /// As the student saw it.
    pub number: i64,
    /// How it was answered.
    pub result: Verdict,
    /// The points earned.
    #[serde(serialize_with = "as_points")]
    pub score: f64,
    /// The points that it is worth.
    #[serde(serialize_with = "as_points")]
    pub total: f64,
}

/// How a question was answered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// It earns all its points.
    Correct,
    /// It earns some.
    Partial,
    /// It earns none.
    Incorrect,
    /// It was not answered, and earns none.
    Blank,
    /// It is a written question, for a person to mark.
    Unmarked,
}

fn as_points<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    points(*value).serialize(serializer)
}

impl Manuscript {
    /// Marks a file of answers, such as the web book saves. `file` names it in diagnostics.
    ///
    /// The `options` must be those of the build that the student saw, the seed above all.
    ///
    /// ```
    /// use markua::{BuildOptions, Manuscript};
    ///
    /// let quiz = "{quiz, id: bees}\n? Legs?\n\na) 4\nB) 6\n\n? Wings?\n\n! 4 ; four\n{/quiz}";
    /// let manuscript = Manuscript::from_files([("bees.md", quiz)]);
    /// let answers = br#"{"quiz": "bees", "answers": {"1": "6", "2": "two"}}"#;
    /// let marks = manuscript.mark("ada.json", answers, &BuildOptions::new()).marks.unwrap();
    /// assert_eq!((marks.score, marks.total), (1.0, 2.0));
    /// ```
    pub fn mark(&self, file: impl AsRef<Path>, answers: &[u8], options: &BuildOptions) -> Marking {
        let mut quizzes = None;
        let build = self.with_draft(options, |draft, _| {
            quizzes = Some(draft.quizzes);
            None
        });
        let mut diagnostics = build.diagnostics;
        diagnostics.retain(|found| found.severity == Severity::Fatal);
        let decoded = decode(answers);
        let mut mistakes = decoded.diagnostics.clone();
        let marks = quizzes.and_then(|quizzes| {
            let sheet = sheet::read(&decoded.text, &quizzes).map_err(|fatal| mistakes.push(fatal));
            Some(score::paper(&sheet.ok()?, &mut mistakes))
        });
        diagnostics.extend(Diagnostic::locate(file, &decoded.text, mistakes));
        Marking { marks, diagnostics }
    }
}
