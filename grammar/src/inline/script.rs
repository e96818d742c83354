//! `x^2^` and `H~2~O`.

use super::emphasis::run_at;
use super::{Pairing, Scanner};
use crate::lexeme::is_space;
use crate::rules::Rule;
use crate::tree::Style;

pub(crate) const SUPERSCRIPT: Rule =
    Rule::inline("^", "", |scanner, start| read(scanner, start, &CARETS));
pub(crate) const SUBSCRIPT: Rule =
    Rule::inline("~", "", |scanner, start| read(scanner, start, &TILDES));

static CARETS: Pairing = Pairing(&[(1, Style::Superscript)]);
static TILDES: Pairing = Pairing(&[(1, Style::Subscript)]);

fn read(scanner: &mut Scanner, start: usize, pairing: &'static Pairing) -> Option<usize> {
    let run = run_at(scanner, start);
    if run.len() > 1 || scanner.is_in_url(start) {
        return Some(run.end);
    }
    let (mark, before, after) =
        (scanner.after(start), scanner.before(start), scanner.after(run.end));
    // In `2^10 and 3^5` or `~/a and ~/b`, the second mark starts something and closes nothing.
    let earlier = scanner.text[..start].chars().rfind(|c| *c == mark || is_space(*c));
    let starts_something = after.is_alphanumeric() || matches!(after, '/' | '(' | '{' | '-' | '[');
    let closes = !is_space(before) && (earlier == Some(mark) || !starts_something);
    let is_note_or_path = matches!((before, mark, after), ('[', '^', _) | (_, '~', '/'));
    let opens = !is_space(after) && !is_note_or_path;
    Some(scanner.delimit(run, pairing, (opens, closes)))
}

#[test]
fn marks_that_start_something_close_nothing() {
    assert_eq!(
        crate::sketch::sketch_inlines(
            &[SUPERSCRIPT, SUBSCRIPT],
            "H~2~O 10^-3^ x^a b^. 2^10 and 3^5, ~5 to ~9 http://a/~b~c"
        ),
        "Hsubscript(2)O 10superscript(-3) xsuperscript(a b). 2^10 and 3^5, ~5 to ~9 http://a/~b~c"
    );
}
