//! Settles what a quiz leaves to chance.
//!
//! Things are drawn and ordered by hashes rather than by a generator. So a paper depends on
//! nothing outside its own quiz, and knowing the seed does not tell which choice was written first.

use sha2::{Digest, Sha256};

use super::{Asked, Question, Quiz};

/// The source of one series of draws.
#[derive(Clone)]
struct Lot(Sha256);

impl Lot {
    fn with(&self, bytes: impl AsRef<[u8]>) -> Self {
        let bytes = bytes.as_ref();
        Self(self.0.clone().chain_update((bytes.len() as u64).to_le_bytes()).chain_update(bytes))
    }

    fn at(&self, position: usize) -> Self {
        self.with((position as u64).to_le_bytes())
    }

    fn rank(self) -> [u8; 32] {
        self.0.finalize().into()
    }

    /// `count` of `positions`, in the order written.
    fn draw(&self, count: usize, positions: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut drawn: Vec<_> = positions.collect();
        drawn.sort_by_cached_key(|position| self.at(*position).rank());
        drawn.truncate(count);
        drawn.sort_unstable();
        drawn
    }
}

pub(super) fn paper(quiz: &Quiz) -> Vec<Asked> {
    let lot = Lot(Sha256::new()).with(quiz.seed.to_le_bytes()).with(&quiz.name);
    let (alternates, order, choices) =
        (lot.with("alternates"), lot.with("order"), lot.with("choices"));
    let (mut asked, mut first) = (Vec::new(), 0);
    for group in quiz.questions.chunk_by(|a, b| a.group == b.group) {
        asked.extend(alternates.draw(group[0].choose_questions, first..first + group.len()));
        first += group.len();
    }
    if quiz.random_question_order {
        // Text between questions introduces those below it, so none moves past it.
        asked.sort_by_cached_key(|&at| (quiz.questions[at].run, order.at(at).rank()));
    }
    let ask = |(number, question)| Asked {
        number,
        question,
        choices: shown_choices(&quiz.questions[question], &choices.at(question)),
    };
    (quiz.start_at..).zip(asked).map(ask).collect()
}

fn shown_choices(question: &Question, lot: &Lot) -> Vec<usize> {
    let mut shown = match question.choose_answers {
        Some(count) => from_pool(question, count, lot),
        None => (0..question.choices.len()).collect(),
    };
    if question.random_choice_order {
        shown.sort_by_cached_key(|&at| lot.with(&question.choices[at].source).rank());
    }
    shown
}

/// One right choice, all that are mandatory, and enough of the others.
fn from_pool(question: &Question, count: usize, lot: &Lot) -> Vec<usize> {
    let all = &question.choices;
    let those = |correct, mandatory| {
        (0..all.len())
            .filter(move |&at| (all[at].correct, all[at].mandatory) == (correct, mandatory))
    };
    let lot = lot.with("pool");
    let mut shown = lot.draw(1, those(true, false));
    shown.extend(those(false, true));
    shown.extend(lot.draw(count.saturating_sub(shown.len()), those(false, false)));
    shown
}
