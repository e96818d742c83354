//! `:honeybee:`.

use nom::Parser;
use nom::character::complete::char;
use nom::sequence::delimited;

use super::Scanner;
use crate::lexeme::{Lexed, bytes_while1};
use crate::rules::Rule;

const NAME_CHARACTERS: &str = "abcdefghijklmnopqrstuvwxyz0123456789_+-";

pub(crate) const EMOJI: Rule = Rule::inline(":", NAME_CHARACTERS, read);

fn emoji(input: &str) -> Lexed<'_, &'static str> {
    let name = bytes_while1(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'+' | b'-'));
    delimited(char(':'), name, char(':'))
        .map_opt(|name| emojis::get_by_shortcode(name).map(|emoji| emoji.as_str()))
        .parse(input)
}

fn read(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (rest, emoji) = emoji(scanner.at(start)).ok()?;
    let (end, before) = (scanner.offset_of(rest), scanner.before(start));
    // `a:b:c`, `1:100:2` and `std::x::y` hold the names of emoji by chance.
    let is_in_path = before == ':' && scanner.last_mark_end() != start;
    let is_in_word = before.is_ascii_alphanumeric() && scanner.after(end).is_ascii_alphanumeric();
    (!is_in_path && !is_in_word && !scanner.is_in_url(start))
        .then(|| scanner.replace(start..end, emoji))
}

#[test]
fn a_name_between_other_words_is_text() {
    let sketch = crate::sketch::sketch_inlines(&[EMOJI], ":bee::+1: :no-such: a:b:c std::x::y");
    assert_eq!(sketch, "🐝👍 :no-such: a:b:c std::x::y");
}
