//! Which choice a student's words stand for.

use std::collections::HashMap;

use icu_normalizer::ComposingNormalizerBorrowed;

use super::{Asked, Choice, Question};
use crate::book::numerals::letters;

/// `a)` for the first choice shown, and so on.
pub(crate) fn label(position: usize) -> String {
    format!("{})", letters(position + 1).to_lowercase())
}

/// `text` on one line, with single spaces and with composed accents.
pub(crate) fn squeeze(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    ComposingNormalizerBorrowed::new_nfc().normalize(&words.join(" ")).into_owned()
}

/// `text` as a plain keyboard would give it. Phones curl quotes unasked, and so does Markua.
pub(crate) fn typewrite(text: &str) -> String {
    squeeze(text).replace(['‘', '’'], "'").replace(['“', '”'], "\"").replace('…', "...")
}

/// Forgets also which of the dashes, or how many hyphens, stood somewhere.
fn blur(text: &str) -> String {
    let mut characters: Vec<_> = typewrite(text).replace(['–', '—'], "--").chars().collect();
    let mut hyphens = 0;
    characters.retain(|character| {
        hyphens = if *character == '-' { hyphens + 1 } else { 0 };
        hyphens <= 2
    });
    characters.into_iter().collect()
}

/// The forms of a question's choices, from the most to the least exact.
pub(crate) struct Forms([(Fold, HashMap<String, Vec<usize>>); 5]);

/// Puts an answer in one of those forms.
type Fold = fn(&str) -> String;

impl Forms {
    pub fn new(question: &Question, asked: &Asked) -> Self {
        let index = |forms: &mut dyn Iterator<Item = (usize, String)>| {
            let mut index: HashMap<_, Vec<_>> = HashMap::new();
            forms.for_each(|(position, form)| index.entry(form).or_default().push(position));
            index
        };
        let by =
            |form: fn(&Choice) -> String| index(&mut question.choices.iter().map(form).enumerate());
        let mut labels = asked.choices.iter().enumerate().map(|(shown, &at)| (at, label(shown)));
        Self([
            (squeeze, by(|choice| choice.text.clone())),
            (squeeze, by(|choice| squeeze(&choice.source))),
            (blur, by(|choice| blur(&choice.text))),
            (blur, by(|choice| blur(&choice.source))),
            (squeeze, index(&mut labels)),
        ])
    }

    /// The positions of the choices that `answer` can stand for: one, unless some read alike.
    pub fn find(&self, answer: &str) -> &[usize] {
        let found = self.0.iter().filter_map(|(fold, index)| index.get(&fold(answer)));
        found.min_by_key(|positions| positions.len()).map_or(&[], Vec::as_slice)
    }

    /// For each choice shown, its text, or its letter where the text would not tell it apart.
    pub fn values(question: &Question, asked: &Asked) -> Vec<String> {
        let forms = Self::new(question, asked);
        let value = |(shown, &at): (usize, &usize)| {
            let text = &question.choices[at].text;
            if !text.is_empty() && forms.find(text) == [at] { text.clone() } else { label(shown) }
        };
        asked.choices.iter().enumerate().map(value).collect()
    }
}
