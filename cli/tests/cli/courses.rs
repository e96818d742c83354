//! Courses from `init` to `mark`, by way of a browser.

use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::{Map, Value, json};

use crate::browser::Browser;
use crate::outputs::real::real_book;
use crate::program::Project;

fn course() -> Project {
    let project = Project::new(&[]);
    project.run("init . --course").clean();
    project
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_new_course_builds_in_every_format_and_keeps_its_quiz_answers_to_the_teacher() {
    let project = course();
    project.run("build --strict").clean();
    project.run("build --strict --to pandoc,course").clean();
    for (file, has_answer) in [
        ("course.json", true),
        ("book.pandoc.json", false),
        ("html/second-lesson.html", false),
        ("html/assets/search-data.js", false),
    ] {
        assert_eq!(project.read(&format!("build/{file}")).contains("honest"), has_answer, "{file}");
    }
}

#[test]
fn mark_prints_json_or_fails_with_a_reason() {
    let project = course();
    let answers =
        r#"{"quiz": "first-quiz", "answers": {"1": "A quiz", "2": ["Points"], "3": "build"}}"#;
    let marks = json(&project.pipe(answers, "mark --answers -").clean());
    assert_eq!(
        [&marks["score"], &marks["total"], &marks["unmarked"]],
        [&json!(2.33), &json!(5), &json!([4])]
    );
    project.write("torn.json", "{\"quiz\":\n");
    for (file, code) in [("torn.json", "bad-answers-file"), ("lost.json", "cannot-read-answers")] {
        let run = project.run(&format!("mark --answers {file} --message-format json"));
        let message = &run.messages()[0];
        assert_eq!((run.code, &*run.stdout), (1, ""));
        assert_eq!([&message["code"], &message["file"]], [code, file]);
    }
    assert_eq!(project.run("mark").code, 2);
}

#[test]
fn a_malformed_quiz_fails_every_command_and_writes_nothing() {
    let project = Project::new(&[("a.md", "{quiz, id: q}\n? Ebb?\n! /(?=a)/\n{/quiz}")]);
    for command in ["build a.md --to html,course", "check a.md", "html a.md"] {
        let run = project.run(command);
        assert!(run.code == 1 && run.stderr.contains("a.md:3:3"), "{command}: {run:?}");
    }
    assert!(!project.path("build").exists());
}

#[test]
fn answers_saved_in_a_browser_are_marked() {
    let Some(browser) = Browser::start() else { return };
    let project = course();
    project.run("build --to html --seed 7").clean();

    browser.open_file(&project.path("build/html/first-lesson.html"));
    browser.click("input[value='front.md']");
    for part in [".mk-hint", ".mk-answer"] {
        assert!(!browser.shows(&format!("{part} p")));
        browser.click(&format!("{part} summary"));
        assert!(browser.shows(&format!("{part} p")));
    }
    browser.wait_for("document.querySelector('.mk-correct input')?.value === 'Book.txt'");
    assert!(browser.shows(".mk-incorrect input[value='front.md']"));

    browser.open_file(&project.path("build/html/second-lesson.html"));
    for choice in ["A quiz", "A hint", "Points"] {
        browser.click(&format!("input[value='{choice}'] ~ span"));
    }
    // Outside a field, `s` and `/` would open the search.
    for (field, words) in [("input.mk-reply", "Markua mark"), ("textarea", "ships / \"knots\"")] {
        browser.click(field);
        browser.press(words);
    }
    browser.click(".mk-save");
    let (saved, start) = (browser.downloads().join("first-quiz-answers.json"), Instant::now());
    while !saved.exists() && start.elapsed() < Duration::from_secs(30) {
        thread::sleep(Duration::from_millis(50));
    }
    let file = fs::read_to_string(saved).unwrap();
    assert_eq!(json(&file)["answers"]["4"], "ships / \"knots\"");
    assert_eq!(browser.errors(), [""; 0]);

    assert_eq!(json(&project.pipe(&file, "mark --seed 7 --answers -").clean())["score"], 4);
    assert!(project.pipe(&file, "mark --answers -").stderr.contains("for the seed 7"));
}

/// The id of each quiz in `text`, and for each question its right and its wrong choices as typed.
/// It is read without the help of our parser.
fn answer_keys(text: &str) -> Vec<(String, Vec<[Vec<&str>; 2]>)> {
    let quizzes =
        text.split("{quiz, id:").skip(1).map(|quiz| quiz.split("{/quiz}").next().unwrap());
    let key = |quiz| {
        (
            str::split(quiz, ',').next().unwrap().trim().into(),
            quiz.split("\n? ").skip(1).map(choices).collect(),
        )
    };
    quizzes.map(key).collect()
}

fn choices(question: &str) -> [Vec<&str>; 2] {
    let lettered = |is_letter: fn(char) -> bool| {
        question
            .lines()
            .filter_map(|line| line.strip_prefix(is_letter)?.strip_prefix(") "))
            .collect()
    };
    [lettered(char::is_uppercase), lettered(char::is_lowercase)]
}

#[test]
#[ignore = "run by `make test-books`"]
fn the_keys_of_real_courses_score_full_marks_and_wrong_answers_none() {
    for (name, count) in [("r4h2o", 6), ("nih-data-sharing", 2)] {
        let Some(book) = real_book(name) else { return };
        let files = fs::read_dir(book.join("manuscript")).unwrap();
        let text: String =
            files.filter_map(|file| fs::read_to_string(file.unwrap().path()).ok()).collect();
        let (keys, project) = (answer_keys(&text), Project::new(&[]));
        assert_eq!(keys.len(), count);
        for (id, questions) in keys {
            for (side, expected) in [(0, questions.len()), (1, 0)] {
                let answers = (1..)
                    .zip(&questions)
                    .map(|(number, it)| (format!("{number}"), it[side][0].into()));
                let file =
                    json!({"quiz": id, "answers": answers.collect::<Map<_, _>>()}).to_string();
                let mut command = project.command("mark --answers -");
                let marks =
                    json(&crate::program::Run::of(command.arg(&book), file.as_bytes()).clean());
                assert_eq!([&marks["score"], &marks["total"]], [expected, questions.len()], "{id}");
            }
        }
    }
}
