//! What a seed chooses, and that the book, the course and the marks agree on it.

use std::collections::BTreeSet;

use markua::{BuildOptions, Format, Manuscript};
use regex::Regex;
use serde_json::{Map, Value, json};

const SEEDS: std::ops::Range<u64> = 0..24;

/// A question as a student sees it.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Shown {
    number: String,
    text: String,
    choices: Vec<String>,
}

fn manuscript(attributes: &str, questions: &str) -> Manuscript {
    Manuscript::from_files([(
        "book.md",
        format!("{{quiz, id: q{attributes}}}\n\n{questions}\n{{/quiz}}"),
    )])
}

fn paper(manuscript: &Manuscript, seed: u64) -> Vec<Shown> {
    let build = manuscript.build(&[Format::Html], &BuildOptions::new().with_seed(seed));
    assert_eq!(build.diagnostics, []);
    let between = |text: &str, before, after| {
        let pieces = text.split(before).skip(1);
        pieces.map(|it: &str| it.split(after).next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let shown = |question: &String| Shown {
        number: question.split('"').next().unwrap().into(),
        text: between(question, "<p>", "</p>").remove(0),
        choices: between(question, "value=\"", "\""),
    };
    let output = build.output.unwrap();
    let pages = output.files().filter(|file| file.path().ends_with(".html"));
    let html: String = pages.map(|file| String::from_utf8_lossy(file.bytes())).collect();
    between(&html, "data-number=\"", "</div>").iter().map(shown).collect()
}

/// Every different thing that `part` takes from the papers of all seeds.
fn variety<T: Ord>(manuscript: &Manuscript, part: impl Fn(Vec<Shown>) -> T) -> BTreeSet<T> {
    SEEDS.map(|seed| part(paper(manuscript, seed))).collect()
}

fn texts(paper: Vec<Shown>) -> String {
    paper.into_iter().map(|shown| shown.text).collect()
}

#[test]
fn choices_keep_their_order_unless_the_question_or_the_quiz_says_otherwise() {
    let (choice, selection) = ("? Q\nA) x\nb) y\n\n", "? Q\nT) x\nF) y\n\n");
    let orders = |attributes, list: &str| {
        let questions = format!("{list}{choice}{list}{selection}");
        let book = manuscript(attributes, &questions);
        variety(&book, |paper| paper.into_iter().map(|it| it.choices.concat()).collect::<String>())
    };
    let (random, fixed) = ("{random-choice-order: true}\n", "{random-choice-order: false}\n");
    for written in [orders("", ""), orders(", random-choice-order: true", fixed)] {
        assert_eq!(Vec::from_iter(written), ["xyxy"]);
    }
    for shuffled in [orders("", random), orders(", random-choice-order: true", "")] {
        assert_eq!(Vec::from_iter(shuffled), ["xyxy", "xyyx", "yxxy", "yxyx"]);
    }
    println!("checks: r-2732f5c0 r-b2db7413 r-0f93efa8 v10-03db4bd4 v10-ca761a4a");
}

#[test]
fn a_random_order_does_not_depend_on_which_choice_is_right_or_first() {
    let book = |choices| manuscript(", random-choice-order: true", &format!("? Q\n{choices}"));
    let (one, other) = (book("A) x\nb) y\nc) z"), book("A) z\nb) x\nc) y"));
    SEEDS.for_each(|seed| assert_eq!(paper(&one, seed), paper(&other, seed)));
}

#[test]
fn a_pool_shows_one_right_choice_all_mandatory_ones_and_enough_others() {
    let pool = "{choose-answers: 3, random-choice-order: false}\n? Q\nC) R\nC) S\nm) m\no) x\no) y";
    let shown = variety(&manuscript("", pool), |mut paper| paper.remove(0).choices);
    let sorted = shown.iter().map(|it| BTreeSet::from_iter(it.clone()).into_iter().collect());
    assert_eq!(Vec::from_iter(sorted.collect::<BTreeSet<String>>()), ["Rmx", "Rmy", "Smx", "Smy"]);
    let places = shown.iter().map(|choices| choices.iter().position(|it| it.as_str() < "a"));
    assert_eq!(places.collect::<BTreeSet<_>>().len(), 3);
    println!("checks: r-c07589a0 r-2cc3334b");
}

#[test]
fn questions_are_shuffled_but_stay_below_the_text_that_introduces_them() {
    let questions = "? A\n! a\n\n? B\n! b\n\nPart two.\n\n? C\n! c\n\n? D\n! d";
    assert_eq!(Vec::from_iter(variety(&manuscript("", questions), texts)), ["ABCD"]);
    let orders = variety(&manuscript(", random-question-order: true", questions), texts);
    assert_eq!(Vec::from_iter(orders), ["ABCD", "ABDC", "BACD", "BADC"]);
    println!("checks: r-23ae8dd3 v10-027b9fd7");
}

#[test]
fn so_many_alternates_are_chosen_as_are_asked_for() {
    let book = manuscript("", "{choose-questions: 2}\n?1 A\n\n?1 B\n\n?1 C\n\n?3 X\n\n?3 Y");
    let papers = Vec::from_iter(variety(&book, texts));
    assert_eq!(papers, ["ABX", "ABY", "ACX", "ACY", "BCX", "BCY"]);
    println!("checks: r-3938588b");
}

/// The right choices and the answers repeat the letter of their question.
const ALL_BY_CHANCE: &str = "{choose-questions: 2, points: 2}\n?1 A\n! A\n\n?1 B\na) x\nB) B\n\n\
    ?1 C\nT) C\nF) x\n\n{choose-answers: 2}\n?3 D\nC) D\nC) DD\no) x\no) y\n\n?4 E\n! E\n\n?4 F\n! F";

#[test]
fn what_a_student_sees_is_what_is_marked_and_exported() {
    let book = manuscript(
        ", start-at: -1, random-question-order: true, random-choice-order: true",
        ALL_BY_CHANCE,
    );
    for seed in SEEDS.chain([u64::MAX]) {
        let (paper, options) = (paper(&book, seed), BuildOptions::new().with_seed(seed));
        assert_eq!(paper.iter().map(|it| &it.number).collect::<Vec<_>>(), ["-1", "0", "1", "2"]);
        let score = |answer: fn(&Shown) -> String| {
            let answers: Map<_, _> =
                paper.iter().map(|it| (it.number.clone(), answer(it).into())).collect();
            let file =
                json!({"quiz": "q", "seed": seed.to_string(), "answers": answers}).to_string();
            book.mark("ada.json", file.as_bytes(), &options).marks.map(|it| (it.score, it.total))
        };
        assert_eq!(score(by_text), Some((6.0, 6.0)));
        assert_eq!(score(by_letter), Some((6.0, 6.0)));
        assert_eq!(score(|_| "x".into()), Some((0.0, 6.0)));

        let output = book.build(&[Format::Course], &options).output.unwrap();
        let course: Value = serde_json::from_slice(output.get("course.json").unwrap()).unwrap();
        let quiz = &course["lessons"][0]["quizzes"][0];
        for (asked, shown) in quiz["paper"].as_array().unwrap().iter().zip(&paper) {
            let question = &quiz["questions"][asked["question"].as_u64().unwrap() as usize];
            assert_eq!(
                (&question["text"], asked["number"].to_string()),
                (&json!(shown.text), shown.number.clone())
            );
        }
    }
}

fn right_choice(shown: &Shown) -> Option<usize> {
    shown.choices.iter().position(|choice| choice.starts_with(&shown.text))
}

fn by_text(shown: &Shown) -> String {
    right_choice(shown).map_or(&shown.text, |at| &shown.choices[at]).clone()
}

fn by_letter(shown: &Shown) -> String {
    right_choice(shown).map_or(shown.text.clone(), |at| ["a)", "b)"][at].into())
}

#[test]
fn the_answer_key_gives_the_letter_that_was_shown() {
    let text = "{exercise, id: q, random-choice-order: true}\n? R\nA) R\nb) x\n{/exercise}";
    let book = Manuscript::from_files([("book.md", text)]);
    let key = Regex::new(r"</strong> (.\)) R").unwrap();
    for seed in SEEDS {
        let output =
            book.build(&[Format::Html], &BuildOptions::new().with_seed(seed)).output.unwrap();
        let page = String::from_utf8_lossy(output.get("html/exercise-answers.html").unwrap());
        assert_eq!(key.captures(&page).unwrap()[1], by_letter(&paper(&book, seed)[0]));
    }
}

#[test]
fn no_jumble_of_quiz_lines_shows_an_answer_or_panics() {
    #[rustfmt::skip]
    const LINES: &[&str] = &[
        "? Q", "? Q", "? Q\nA) é\nb) y", "? Q\n! secret", "?1 Q", "", "", "text", "T) x", "F)", "% hint", "%",
        "! secret", "!.5 /secret/", "! \"secret", "!", "{answer}\nsecret[^n]\n{/answer}", "{words: 3}",
        "{points: 0}", "{choose-answers: 2}", "- item", "> quote", "W> blurb", "# Title", ": term", "---",
        "a | b\n-|-", "[^n]: secret\n", "[x]: y", "^", "{pagebreak}",
    ];
    let (mut random, mut built) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..400 {
        let lines: Vec<_> =
            (0..random.usize(1..8)).map(|_| LINES[random.usize(..LINES.len())]).collect();
        let text = format!("? Q\n{}", lines.join(["\n", "\r\n"][random.usize(..2)]));
        let build =
            manuscript("", &text).build(&[Format::Pandoc, Format::Course], &BuildOptions::new());
        if let Some(output) = build.output {
            built += 1;
            let book = String::from_utf8_lossy(output.get("book.pandoc.json").unwrap());
            assert!(!book.contains("secret"), "{text}");
        }
    }
    assert!(built > 100, "only {built} were sound");
}
