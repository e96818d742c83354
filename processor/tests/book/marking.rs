//! What answers earn, and what is wrong with a file of them.

use markua::{BuildOptions, Manuscript, Marking, Marks, Verdict};
use serde_json::{Value, json};

fn marking(quiz: &str, file: &[u8]) -> Marking {
    Manuscript::from_files([("book.md", quiz)]).mark("ada.json", file, &BuildOptions::new())
}

fn marks(attributes: &str, questions: &str, answers: &Value) -> Marks {
    let quiz = format!("{{quiz, id: q{attributes}}}\n{questions}\n{{/quiz}}");
    let marking = marking(&quiz, json!({"quiz": "q", "answers": answers}).to_string().as_bytes());
    marking.marks.unwrap_or_else(|| panic!("{:?}", marking.diagnostics))
}

/// What each of several answers to one question earns.
fn scores(question: &str, answers: &Value) -> Vec<f64> {
    let score = |answer| marks("", question, &json!({"1": answer})).score;
    answers.as_array().unwrap().iter().map(score).collect()
}

#[test]
fn a_choice_earns_all_its_points_or_none() {
    let question = "{points: 2.5}\n? Tide?\na) Fog\nB) Ebb";
    let answers = json!(["Ebb", " Ebb ", "b)", "Fog", "a)", "ebb", "B", "", null]);
    assert_eq!(scores(question, &answers), [2.5, 2.5, 2.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    println!("checks: r-01052828 v10-2e72ca26");
}

#[test]
fn a_choice_is_accepted_as_typed_and_as_typeset() {
    let question = "? Which?\nA) It's \"high\"--or *low*... `x`^2^\n   now\nb) No";
    let forms = json!([
        "It's \"high\"--or *low*... `x`^2^\n   now",
        "It’s “high”—or low… x2 now",
        "It's \"high\"--or low... x2 now",
        "It’s “high”—or *low*… `x`^2^ now",
    ]);
    assert_eq!(scores(question, &forms), [1.0; 4]);
}

#[test]
fn choices_that_read_alike_are_told_apart_or_earn_nothing() {
    let question = "? Bold?\na) *sea*\nB) **sea**\nc) `**sea**`";
    assert_eq!(scores(question, &json!(["b)", "sea", "*sea*", "c)"])), [1.0, 0.0, 0.0, 0.0]);
    assert_eq!(
        scores("? Dash?\na) `-x`\nB) `--x`\nc) `---x`", &json!(["--x", "-x", "---x"])),
        [1.0, 0.0, 0.0]
    );
}

#[test]
fn any_right_choice_of_a_pool_is_right() {
    let question = "{choose-answers: 2}\n? Knot?\nC) Reef\nC) Bowline\no) Keel\no) Mast";
    assert_eq!(scores(question, &json!(["Reef", "Bowline", "Keel", "Mast"])), [1.0, 1.0, 0.0, 0.0]);
}

#[test]
fn a_selection_is_all_or_nothing() {
    let answers = json!([
        ["Cork", "Oak"],
        ["Oak", "Cork", "Oak"],
        ["Cork"],
        ["Cork", "Oak", "Lead"],
        ["Cork", "Oak", "Tin"]
    ]);
    assert_eq!(scores("? Floats?\nT) Cork\nF) Lead\nT) Oak", &answers), [1.0, 1.0, 0.0, 0.0, 0.0]);
    assert_eq!(scores("? Floats?\nT) Cork\nT) Oak", &json!([["Cork", "Oak"], "Oak"])), [1.0, 0.0]);
    println!("checks: r-4ab43144 r-870b6862 r-983e8015 r-1130bf0f");
}

#[test]
fn a_ratio_counts_each_choice_that_is_judged_well() {
    let question =
        "{mark: ratio, points: 2}\n? Floats?\nT) Cork\nF) Lead\nF) Tin\nT) Oak\nT) Ice\nF) Gold";
    let answers = json!([["Cork", "Oak", "Ice"], ["Cork", "Oak", "Gold"], ["Lead", "Tin", "Gold"]]);
    assert_eq!(scores(question, &answers), [2.0, 1.33, 0.0]);
    println!("checks: r-e7d20c3b r-1815dc2a r-b1cb0a45");
}

#[test]
fn a_blank_selection_earns_nothing() {
    let blanks = json!([[], [""], null, ["no such choice"]]);
    assert_eq!(scores("{mark: ratio}\n? Floats?\nT) Cork\nF) Lead", &blanks), [0.0; 4]);
    assert_eq!(scores("? Floats?\nF) Tin\nF) Lead", &blanks), [0.0; 4]);
    println!("checks: r-cafb4bcd");
}

#[test]
fn case_counts_unless_the_question_or_the_quiz_says_otherwise() {
    let questions = "? A?\n! Große Ebbe\n\n{case-sensitive: true}\n? B?\n! Ebb\n\n? C?\n! /Ebb/";
    let answers = json!({"1": "GROSSE  ebbe", "2": "ebb", "3": "ebb"});
    assert_eq!(marks("", questions, &answers).score, 0.0);
    let lenient = marks(", case-sensitive: false", questions, &answers);
    assert_eq!(lenient.questions.iter().map(|it| it.score).collect::<Vec<_>>(), [1.0, 0.0, 0.0]);
    assert_eq!(
        scores("{case-sensitive: false}\n? A?\n! ebb ; Flood", &json!(["EBB", "flood"])),
        [1.0; 2]
    );
    println!("checks: r-5debfbca r-b2528678 v10-37d66e66 v10-8dff7ff6");
}

#[test]
fn text_is_compared_whole_but_not_by_its_quotes_or_accents_encoding() {
    let answers = json!(["l’été", "l'e\u{301}te\u{301}", "2 + 2", "`2 + 2`", "l'ete", "l'été!"]);
    assert_eq!(scores("? A?\n! l'été ; `2 + 2`", &answers), [1.0, 1.0, 1.0, 1.0, 0.0, 0.0]);
}

#[test]
fn a_range_includes_its_ends() {
    let answers = json!(["-1.5", "−1", "2e0", " +.5", "2.01", "NaN", "inf", "1 m"]);
    assert_eq!(scores("? A?\n! -1.5 ... 2", &answers), [1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0]);
}

#[test]
fn the_best_answer_that_matches_counts() {
    let question = "{points: 2}\n? Port?\n!.5 /england/i\n!1 /hull/i\n! /Hull/\n!0 /l/";
    let answers = json!(["Hull, England", "hull", "England", "Liverpool"]);
    assert_eq!(scores(question, &answers), [2.0, 1.0, 0.5, 0.0]);
    println!("checks: r-019ce8b5 v10-378c82f3");
}

#[test]
fn no_answer_makes_a_pattern_hang() {
    let answers = json!([format!("{}!", "a".repeat(4000)), "a".repeat(500_000), "aaa"]);
    assert_eq!(scores("? A?\n! /^(a|aa)*(a+)+$/", &answers), [0.0, 0.0, 1.0]);
}

#[test]
fn questions_share_the_points_of_the_quiz() {
    let questions = "? A?\n! a\n\n{points: 2}\n? B?\n! b\n\n{points: 0}\n? C?\n! c";
    let answers = json!({"1": "a", "3": "c"});
    let (plain, scaled) =
        (marks("", questions, &answers), marks(", points: 10", questions, &answers));
    assert_eq!([plain.score, plain.total, scaled.score, scaled.total], [1.0, 3.0, 3.33, 10.0]);
    let results: Vec<_> = scaled.questions.iter().map(|it| (it.result, it.total)).collect();
    assert_eq!(
        results,
        [(Verdict::Correct, 3.33), (Verdict::Blank, 6.67), (Verdict::Correct, 0.0)]
    );
    let thirds = marks(
        ", points: 1",
        "? A?\n! a\n\n? B?\n! a\n\n? C?\n! a",
        &json!({"1": "a", "2": "a", "3": "a"}),
    );
    assert_eq!(thirds.score, 1.0);
    assert_eq!(marks(", points: 5", "{points: 0}\n? A?\n! a", &json!({"1": "a"})).score, 0.0);
    println!("checks: r-90999e09 v10-f4531f95");
}

#[test]
fn written_questions_are_left_for_a_person() {
    let questions = "{words: 9, points: 3}\n? A?\n! a\n\n? B?\n! b\n!.5 c";
    let marks = marks(", start-at: 0", questions, &json!({"0": "a", "1": "c"}));
    let expected = json!({"quiz": "q", "score": 0.5, "total": 4, "unmarked": [0], "questions": [
        {"number": 0, "result": "unmarked", "score": 0, "total": 3},
        {"number": 1, "result": "partial", "score": 0.5, "total": 1},
    ]});
    assert_eq!(serde_json::to_value(marks).unwrap(), expected);
}

const QUIZ: &str = "{quiz, id: q}\n? A?\n! é\n\n? B?\nT) b\nF) c\n{/quiz}";

#[test]
fn a_file_of_answers_is_decoded_like_a_chapter() {
    let text = "\u{FEFF}{\"quiz\": \"q\", \"answers\": {\"1\": \"é\"}}";
    let utf_16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [text.as_bytes(), &utf_16] {
        let marking = marking(QUIZ, file);
        assert_eq!((marking.diagnostics, marking.marks.unwrap().score), (vec![], 1.0));
    }
}

#[test]
fn a_malformed_file_gets_an_error_at_its_line() {
    let answering = |answers: &str| format!("{{\"quiz\": \"q\", \"answers\": {{\n{answers}}}}}");
    for (file, line, said) in [
        (String::new(), 1, "cannot be read"),
        ("[\"q\", null, {}]".into(), 1, "not an object"),
        ("{\"quiz\": \"q\"}".into(), 1, "missing field `answers`"),
        ("{\"quiz\": \"q\",\n\"answers\": []}".into(), 2, "question numbers"),
        ("{\n\"quiz\": \"z\", \"answers\": {}}".into(), 2, "the book has `q`"),
        ("{\"quiz\": \"q\",\n\"seed\": 7, \"answers\": {}}".into(), 2, "seed 7, not 0"),
        (answering("\"1\": é"), 2, "expected value"),
        (answering("\"3\": \"a\""), 2, "from 1 to 2"),
        (answering("\"one\": \"a\""), 2, "no question `one`"),
        (answering("\"1\": \"a\", \"1\": \"b\""), 2, "twice"),
        (answering("\"1\": [\"a\", \"é\"]"), 2, "one string"),
        (answering("\"2\": [1]"), 2, "a list of strings"),
        (answering(&format!("\"2\": {}", "[".repeat(100_000))), 2, "recursion limit"),
    ] {
        let Marking { marks, diagnostics, .. } = marking(QUIZ, file.as_bytes());
        let [found] = &diagnostics[..] else { panic!("{said}: {diagnostics:?}") };
        assert_eq!(
            (marks, found.file.to_str(), found.line),
            (None, Some("ada.json"), line),
            "{said}"
        );
        assert!(found.message.contains(said), "{said}: {found}");
    }
}

#[test]
fn words_that_are_no_choice_are_wrong_with_a_warning() {
    let marking = marking(QUIZ, br#"{"quiz": "q", "answers": {"2": ["d"]}}"#);
    assert_eq!(marking.diagnostics[0].code, "unknown-choice");
    assert_eq!(marking.marks.unwrap().questions[1].result, Verdict::Incorrect);
}

#[test]
fn a_malformed_quiz_is_not_marked() {
    let marking =
        marking("{quiz, id: q}\n? A?\na) b\nb) c\n{/quiz}", br#"{"quiz": "q", "answers": {}}"#);
    assert_eq!((marking.marks, marking.diagnostics[0].code), (None, "bad-choices"));
}
