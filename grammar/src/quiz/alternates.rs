//! The numbers of `?1`, `?1`, `?2`, and `choose-questions`.

use crate::Code;
use crate::session::Session;
use crate::tree::{Question, QuizKind};

const BAD_QUESTION_NUMBER: Code = Code::fatal(
    "bad-question-number",
    "number every question of the quiz from `?1` up, and give alternates the same number",
);

/// Whether two neighbours stand for each other.
pub(super) fn are_alternates(first: &&Question, second: &&Question) -> bool {
    first.number.is_some() && first.number == second.number
}

pub(super) fn check(questions: &[&Question], kind: QuizKind, session: &mut Session) {
    let numbered = questions.iter().find(|question| question.number.is_some());
    if let Some(question) = numbered.filter(|_| kind == QuizKind::Exercise) {
        let message = "an exercise has no alternates, so its questions take no numbers";
        return session.report(BAD_QUESTION_NUMBER, question.span, message);
    }
    let mut expected = 1;
    for group in questions.chunk_by(are_alternates) {
        let first = group[0];
        let number = first.number.map_or(expected, u64::from);
        if numbered.is_some() && (first.number.is_none() || number != expected) {
            let message = format!("this question must start with `?{expected}`");
            session.report(BAD_QUESTION_NUMBER, first.span, message);
        }
        expected = number + chosen(group, session);
        let lists = group[1..].iter().map(|alternate| &alternate.attributes);
        for pair in
            lists.flat_map(|list| ["points", "choose-questions"].map(|key| list.get(key))).flatten()
        {
            let message =
                format!("only the first question with this number may have `{}`", pair.key);
            session.report(super::attributes::BAD_QUIZ_ATTRIBUTE, pair.span, message);
        }
    }
}

/// How many of a group are asked.
fn chosen(group: &[&Question], session: &mut Session) -> u64 {
    let Some(pair) = group[0].attributes.get("choose-questions") else { return 1 };
    let count: u32 = pair.value.parse().unwrap_or(1);
    let message = match group[0].number {
        None => {
            "`choose-questions` chooses among questions with the same number, and this has none"
                .into()
        }
        Some(_) if count as usize > group.len() => {
            format!("{count} questions cannot be chosen from {}", group.len())
        }
        Some(_) => return count.into(),
    };
    session.report(super::attributes::BAD_QUIZ_ATTRIBUTE, pair.span, message);
    count.into()
}

#[cfg(test)]
mod tests {
    use crate::quiz::testing::{faults, mistakes};

    #[test]
    fn numbers_rise_by_the_questions_chosen() {
        assert!(faults("{choose-questions: 2}\n?1 a\n?1 b\n?1 c\n?3 d\n?3 e\n?4 f").is_empty());
        assert_eq!(faults("{choose-questions: 2}\n?1 a\n?1 b\n?2 c"), ["bad-question-number 4"]);
    }

    #[test]
    fn each_slip_in_the_numbers_is_reported_once() {
        assert_eq!(faults("?2 a\n?3 b"), ["bad-question-number 1"]);
        assert_eq!(
            faults("?1 a\n? b\n?3 c\n?1 d"),
            ["bad-question-number 2", "bad-question-number 4"]
        );
        assert_eq!(mistakes("{exercise, id: e}\n?1 a\n{/exercise}"), ["bad-question-number 2"]);
    }

    #[test]
    fn only_the_first_alternate_has_points_or_chooses() {
        assert_eq!(faults("?1 a\n{points: 1}\n?1 b"), ["bad-quiz-attribute 2"]);
        assert_eq!(faults("?1 a\n{choose-questions: 1}\n?1 b"), ["bad-quiz-attribute 2"]);
        assert_eq!(faults("{choose-questions: 3}\n?1 a\n?1 b"), ["bad-quiz-attribute 1"]);
        assert_eq!(faults("{choose-questions: 1}\n? a"), ["bad-quiz-attribute 1"]);
    }
}
