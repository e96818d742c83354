use super::Id;

/// What the blocks of a [`BlockKind::Quiz`](super::BlockKind) are. They are ordinary blocks, so a
/// writer that has no use for the role can write them as they come.
#[derive(Debug, Clone)]
pub(crate) enum QuizRole {
    /// A quiz or exercise. Its questions are the items of numbered lists.
    Whole {
        /// The id that the author gave it.
        name: String,
        /// The seed that it was dealt with, if its answers are to be handed in.
        seed: Option<u64>,
    },
    Question {
        number: i64,
    },
    /// One lettered list.
    Choices {
        /// Whether more than one may be picked.
        several: bool,
        /// A name for the group, unique in the book.
        group: String,
        /// For each item, the answer that stands for it in a file of answers.
        values: Vec<String>,
    },
    /// Room for a few words. It holds no blocks.
    Blank,
    /// Room for a written answer. It holds no blocks.
    Writing {
        lines: usize,
    },
    /// To be shown on request. Only on the web.
    Hint,
    /// The answer to a question of an exercise, to be shown on request. Only on the web.
    Answer {
        /// The positions of the right choices.
        right: Vec<usize>,
    },
    /// A paragraph that links to the [`Self::Key`] with this id.
    KeyLink(Id),
    /// The answers to one quiz under a heading, apart from its questions.
    Key,
    /// A text of the teacher's version. No [`Book`](super::Book) has any.
    Passage(Passage),
}

/// A text within a quiz. Questions and choices go by their positions as written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Passage {
    /// What stands before a run of questions, or after the last.
    Text(usize),
    Question(usize),
    Choice(usize, usize),
    Hint(usize),
    Answer(usize),
}
