use std::borrow::Cow;

use serde::Serialize;

use super::{Attributes, Block, Span};

/// `{quiz}` or `{exercise}`. It has a question, and its block has the attributes.
///
/// Unless a diagnostic is fatal, it is well formed: it has an id, and every attribute that
/// Markua defines for it or for a question has a valid value, with keywords in lower case.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Quiz<'a> {
    /// Quiz or exercise.
    pub kind: QuizKind,
    /// The questions and the text around them, as written.
    pub parts: Vec<QuizPart<'a>>,
}

/// Whether a set of questions counts toward a mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum QuizKind {
    /// It does, so its answers are secret.
    Quiz,
    /// It does not.
    Exercise,
}

impl QuizKind {
    /// The keyword that opens it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Quiz => "quiz",
            Self::Exercise => "exercise",
        }
    }
}

/// What stands directly in a quiz.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum QuizPart<'a> {
    /// Text before, between or after the questions.
    Block(Block<'a>),
    /// A question with all that belongs to it.
    Question(Box<Question<'a>>),
}

/// `? question`, and its choices, answers and hint.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "type", rename = "question", rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Question<'a> {
    /// How it is answered.
    pub kind: QuestionKind,
    /// The number after the `?`. Questions that share one are alternates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<u32>,
    /// What is asked.
    pub blocks: Vec<Block<'a>>,
    /// For multiple choice and multiple selection.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<Choice<'a>>,
    /// For a blank: one for each `!` line.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub answers: Vec<Answer<'a>>,
    /// For a written question: the note to whoever marks it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub written_answer: Vec<Block<'a>>,
    /// The `%` lines.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hint: Vec<Block<'a>>,
    /// The attribute list above it.
    #[serde(flatten)]
    pub attributes: Attributes<'a>,
    /// From the `?` to the end of the last thing that belongs to it.
    pub span: Span,
}

/// The four types of question.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum QuestionKind {
    /// One choice is picked.
    MultipleChoice,
    /// Any number of choices are picked.
    MultipleSelection,
    /// A few words or a number are typed.
    FillInTheBlank,
    /// A person marks the answer.
    Written,
}

/// `a) text`.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Choice<'a> {
    /// As written, which gives the answer away.
    pub letter: char,
    /// Whether it is a right one.
    pub correct: bool,
    /// What follows the parenthesis, as typed.
    pub source: &'a str,
    /// What it says.
    pub blocks: Vec<Block<'a>>,
    /// From its letter to its end.
    pub span: Span,
}

/// `! one ; another`, or `!0.5 partly right`.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Answer<'a> {
    /// What it earns, if that is not all the points of the question.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<f64>,
    /// Any of these will do.
    pub values: Vec<AnswerValue<'a>>,
    /// From the `!` to its end.
    pub span: Span,
}

/// One of the values that semicolons divide.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AnswerValue<'a> {
    /// What it accepts.
    #[serde(flatten)]
    pub kind: AnswerKind<'a>,
    /// With its quotes or slashes.
    pub span: Span,
}

/// What a blank can accept.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AnswerKind<'a> {
    /// These words.
    #[non_exhaustive]
    Text {
        /// Without quotes and escapes. It is not Markua.
        text: Cow<'a, str>,
    },
    /// `min ... max`: a number between the two, or either of them.
    #[non_exhaustive]
    Range {
        /// The least.
        min: f64,
        /// The greatest.
        max: f64,
    },
    /// `/pattern/flags`. The grammar does not look inside it.
    #[non_exhaustive]
    Regex {
        /// What stands between the slashes.
        pattern: Cow<'a, str>,
        /// What follows them.
        flags: Cow<'a, str>,
    },
}

impl<'a> Quiz<'a> {
    /// Every question as written, alternates included.
    pub fn questions(&self) -> impl Iterator<Item = &Question<'a>> {
        self.parts.iter().filter_map(|part| match part {
            QuizPart::Question(question) => Some(&**question),
            QuizPart::Block(_) => None,
        })
    }

    pub(crate) fn for_each_block(&mut self, visit: &mut dyn FnMut(&mut Block<'a>)) {
        for part in &mut self.parts {
            match part {
                QuizPart::Block(block) => visit(block),
                QuizPart::Question(question) => {
                    let Question { blocks, choices, written_answer, hint, .. } = &mut **question;
                    let choices = choices.iter_mut().map(|choice| &mut choice.blocks);
                    choices.chain([blocks, written_answer, hint]).flatten().for_each(&mut *visit);
                }
            }
        }
    }
}
