//! `course.json`: the lessons and their quizzes, answers included, for a learning platform.
//! docs/course-json.md describes it.

use serde_json::{Value, json};

use super::xhtml::{Writer, asset_path, page_name};
use crate::OutputFile;
use crate::book::model::{AssetId, Book, ChapterKind, Passage};
use crate::book::quiz::{Accepted, Answer, Course, FullQuiz, Lesson, Question, QuestionKind};

/// It rises when a key goes away or changes its meaning, not when one is added.
const VERSION: u32 = 1;
/// What the addresses of images and films start from. It is apart from all that students get.
const BASE: &str = "course/";

pub(crate) fn files(course: &Course) -> Vec<OutputFile> {
    let book = &course.book;
    let lessons = course.lessons.iter().map(|it| lesson(book, it));
    let about = &book.metadata;
    let json = json!({
        "format": "markua-course",
        "format-version": VERSION,
        "title": about.title,
        "subtitle": about.subtitle,
        "authors": about.authors,
        "language": book.language.tag,
        "course-attempts": course.settings.attempts,
        "course-completeness": points(course.settings.completeness),
        "base": BASE,
        "lessons": lessons.collect::<Value>(),
    });
    let assets = book.assets.iter().enumerate().map(|(position, asset)| {
        OutputFile::new(
            format!("{BASE}{}", asset_path(book, AssetId(position))),
            asset.bytes.clone(),
        )
    });
    [OutputFile::text("course.json", &format!("{json:#}\n"))].into_iter().chain(assets).collect()
}

/// To the two decimal places that a mark has.
pub(crate) fn round(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

/// A whole number is written without a fraction.
pub(crate) fn points(value: f64) -> Value {
    let whole = value as i64;
    if whole as f64 == value { whole.into() } else { value.into() }
}

fn lesson(book: &Book, lesson: &Lesson) -> Value {
    let (position, chapter) = (lesson.position, &book.chapters[lesson.position]);
    let quizzes = lesson.quizzes.iter().map(|full| QuizWriter { book, position, full }.quiz());
    json!({
        "id": chapter.id.as_str(),
        "type": if chapter.kind == ChapterKind::Part { "part" } else { "lesson" },
        "title": chapter.name,
        "page": page_name(book, position),
        "html": Writer::chapter(book, position).out,
        "quizzes": quizzes.collect::<Value>(),
    })
}

struct QuizWriter<'c> {
    book: &'c Book,
    /// The position of its chapter.
    position: usize,
    full: &'c FullQuiz,
}

impl QuizWriter<'_> {
    fn quiz(&self) -> Value {
        let quiz = &*self.full.quiz;
        let runs = self.full.passages.keys().filter_map(|passage| match passage {
            Passage::Text(run) => Some(run + 1),
            _ => None,
        });
        let texts = (0..runs.max().unwrap_or(1))
            .map(|run| self.html(Passage::Text(run)).unwrap_or_default());
        let questions =
            quiz.questions.iter().enumerate().map(|(at, question)| self.question(at, question));
        let paper = quiz.paper.iter().map(|asked| {
            json!({"number": asked.number, "question": asked.question, "choices": asked.choices})
        });
        json!({
            "id": quiz.name,
            "type": quiz.kind.name(),
            "title": quiz.title,
            "attempts": quiz.attempts,
            "auto-submit": quiz.auto_submit,
            "case-sensitive": quiz.case_sensitive,
            "mark-request-url": quiz.attributes.get("mark-request-url"),
            "points": points(round(quiz.points)),
            "random-choice-order": quiz.random_choice_order,
            "random-question-order": quiz.random_question_order,
            "show-answers": quiz.show_answers,
            "start-at": quiz.start_at,
            "time-limit": quiz.time_limit,
            "use-result": quiz.use_result,
            "version": quiz.version,
            "attributes": quiz.attributes,
            "texts": texts.collect::<Value>(),
            "questions": questions.collect::<Value>(),
            "seed": quiz.seed.to_string(),
            "paper": paper.collect::<Value>(),
        })
    }

    fn question(&self, at: usize, question: &Question) -> Value {
        let mut json = json!({
            "type": question.kind,
            "text": question.text,
            "html": self.html(Passage::Question(at)),
            "hint": self.html(Passage::Hint(at)),
            "points": points(question.points),
            "worth": points(round(question.points * self.full.quiz.scale)),
            "group": question.group,
            "choose-questions": question.choose_questions,
            "after-text": question.run,
            "attributes": question.attributes,
        });
        match question.kind {
            QuestionKind::FillInTheBlank => {
                json["answers"] = question.answers.iter().map(answer).collect();
                json["case-sensitive"] = question.case_sensitive.into();
            }
            QuestionKind::Written => {
                json["answer"] = self.html(Passage::Answer(at)).into();
                if let Some((unit, count)) = question.length {
                    json[unit.name()] = count.into();
                }
            }
            QuestionKind::MultipleSelection => {
                json["mark"] = if question.marks_by_ratio { "ratio" } else { "binary" }.into();
            }
            _ => json["choose-answers"] = question.choose_answers.into(),
        }
        if !question.choices.is_empty() {
            json["choices"] = self.choices(at, question);
            json["random-choice-order"] = question.random_choice_order.into();
        }
        json
    }

    fn choices(&self, at: usize, question: &Question) -> Value {
        let choices = question.choices.iter().enumerate().map(|(position, choice)| {
            json!({
                "text": choice.text,
                "source": choice.source,
                "html": self.html(Passage::Choice(at, position)),
                "correct": choice.correct,
                "mandatory": choice.mandatory,
            })
        });
        choices.collect()
    }

    fn html(&self, passage: Passage) -> Option<String> {
        let mut writer = Writer::new(self.book, Some(self.position));
        writer.blocks(self.full.passages.get(&passage)?);
        Some(writer.out)
    }
}

fn answer(answer: &Answer) -> Value {
    let value = |value: &Accepted| match value {
        Accepted::Text(text) => json!({"type": "text", "text": text}),
        Accepted::Range { min, max } => {
            json!({"type": "range", "min": points(*min), "max": points(*max)})
        }
        Accepted::Regex { pattern, flags } => {
            json!({"type": "regex", "pattern": pattern, "flags": flags})
        }
    };
    json!({"points": points(answer.points), "values": answer.values.iter().map(value).collect::<Value>()})
}
