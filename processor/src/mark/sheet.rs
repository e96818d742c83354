//! The file of a student's answers.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use markua_grammar::tree::Span;
use markua_grammar::{Code, Diagnostic};
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::book::quiz::{QuestionKind, Quiz};

const BAD_ANSWERS_FILE: Code = Code::fatal(
    "bad-answers-file",
    "write JSON such as {\"quiz\": \"ID\", \"answers\": {\"1\": \"text\", \"2\": [\"one\", \"another\"]}}",
);
const UNKNOWN_QUIZ: Code =
    Code::fatal("unknown-quiz", "mark it against the book and edition that the student had");
const OTHER_SEED: Code =
    Code::fatal("other-seed", "give the `--seed` that the student's copy was built with");

/// How many ids a message offers.
const IDS_LISTED: usize = 12;

/// Answers that fit their quiz.
pub(super) struct Sheet<'s> {
    pub quiz: &'s Quiz,
    /// By question number. An answer that is not a list is a list of one, and a blank one is empty.
    pub answers: HashMap<i64, Vec<String>>,
    text: &'s str,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `quiz` and `answers`")]
struct File {
    quiz: String,
    seed: Option<Value>,
    answers: Entries,
}

/// An object's entries as written, so that a repeated key is seen.
struct Entries(Vec<(String, Value)>);

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object whose keys are question numbers")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

pub(super) fn read<'s>(text: &'s str, quizzes: &'s [Arc<Quiz>]) -> Result<Sheet<'s>, Diagnostic> {
    let file = parse(text)?;
    let quiz = quizzes.iter().find(|quiz| quiz.name == file.quiz);
    let quiz =
        quiz.ok_or_else(|| UNKNOWN_QUIZ.at(span_of("quiz", text), unknown(&file.quiz, quizzes)))?;
    // The web book saves it as a string, as a script's numbers have too few digits.
    let seed = file.seed.map(|seed| seed.as_str().map_or_else(|| seed.to_string(), Into::into));
    if let Some(seed) = seed.filter(|seed| *seed != quiz.seed.to_string()) {
        let message = format!("these answers are for the seed {seed}, not {}", quiz.seed);
        return Err(OTHER_SEED.at(span_of("seed", text), message));
    }
    let mut answers = HashMap::new();
    for (key, value) in file.answers.0 {
        let refuse = |message| BAD_ANSWERS_FILE.at(span_of(&key, text), message);
        let (number, answer) = entry(&key, value, quiz).map_err(refuse)?;
        if answers.insert(number, answer).is_some() {
            return Err(refuse(format!("question {number} is answered twice")));
        }
    }
    Ok(Sheet { quiz, answers, text })
}

impl Sheet<'_> {
    pub fn span_of(&self, number: i64) -> Span {
        span_of(&number.to_string(), self.text)
    }
}

fn parse(text: &str) -> Result<File, Diagnostic> {
    if text.trim_start().starts_with('[') {
        return Err(BAD_ANSWERS_FILE.at(Span::default(), "this file holds a list, not an object"));
    }
    serde_json::from_str(text).map_err(|error| {
        let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let offset = text.floor_char_boundary(offset);
        let said = error.to_string();
        let reason = said.rsplit_once(" at line ").map_or(&*said, |(reason, _)| reason);
        BAD_ANSWERS_FILE
            .at(Span::new(offset, offset), format!("these answers cannot be read: {reason}"))
    })
}

fn entry(key: &str, value: Value, quiz: &Quiz) -> Result<(i64, Vec<String>), String> {
    let position = key
        .parse()
        .ok()
        .and_then(|number| quiz.paper.binary_search_by_key(&number, |it| it.number).ok());
    let Some(asked) = position.map(|position| &quiz.paper[position]) else {
        let last = quiz.paper.last().map_or(quiz.start_at, |asked| asked.number);
        return Err(format!(
            "`{}` has no question `{key}`; its numbers run from {} to {last}",
            quiz.name, quiz.start_at
        ));
    };
    let takes_list = quiz.questions[asked.question].kind == QuestionKind::MultipleSelection;
    let texts = match value {
        Value::Null => Some(Vec::new()),
        Value::String(text) => Some(vec![text]),
        Value::Array(ref items) if takes_list || items.is_empty() => {
            serde_json::from_value(value).ok()
        }
        _ => None,
    };
    let expected = if takes_list { "a list of strings" } else { "one string, in quotes" };
    let mut texts: Vec<String> =
        texts.ok_or(format!("the answer to question {key} must be {expected}"))?;
    texts.retain(|text| !text.trim().is_empty());
    Ok((asked.number, texts))
}

fn unknown(name: &str, quizzes: &[Arc<Quiz>]) -> String {
    let mut ids: Vec<_> =
        quizzes.iter().take(IDS_LISTED).map(|quiz| format!("`{}`", quiz.name)).collect();
    ids.extend((quizzes.len() > IDS_LISTED).then(|| "and more".into()));
    let known = if ids.is_empty() { "none".into() } else { ids.join(", ") };
    format!("no quiz or exercise has the id `{name}`; the book has {known}")
}

/// Where `key` first stands as a key, or else the start.
fn span_of(key: &str, text: &str) -> Span {
    let quoted = format!("\"{key}\"");
    let mut places =
        text.match_indices(&quoted).map(|(start, _)| Span::new(start, start + quoted.len()));
    places.find(|span| text[span.end()..].trim_start().starts_with(':')).unwrap_or_default()
}
