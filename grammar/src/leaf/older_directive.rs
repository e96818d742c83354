//! `{frontmatter}`, `{rtl}` and `{ltr}`; `{lang: jpn}` alone; and `===` for a page break.

use nom::Parser;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::combinator::{eof, opt, value, verify};
use nom::multi::many1_count;
use nom::sequence::delimited;

use super::ahead::next_line_is_blank;
use super::directive::{self, keyword, opening_line};
use crate::block::{Line, Opened, Opening};
use crate::lexeme::{Lexed, blank_end, blanks};
use crate::rules::Rule;
use crate::tree::Directive;

pub(crate) const FRONTMATTER: Rule = Rule::block("{", |line, _| {
    directive::open(line, |name| (name == "frontmatter").then_some(Directive::Frontmatter))
});
/// Markua knows directions only through languages, so the script of the text below names one.
pub(crate) const DIRECTION: Rule = Rule::block("{", direction);
pub(crate) const LANG_DIRECTIVE: Rule = Rule::block("{", |line, opening| {
    let code = lone_pair("lang", line, opening)?;
    next_line_is_blank(opening.session.source, line.end())
        .then(|| Opened::Line(Box::new(Directive::Lang(code.to_owned()))))
});
pub(crate) const EQUALS_PAGE_BREAK: Rule = Rule::block("=", |line, _| {
    page_break(line.content()).ok().map(|_| Opened::Line(Box::new(Directive::Pagebreak)))
});

/// Three or more equals signs, with any spaces between them.
pub(crate) fn page_break(input: &str) -> Lexed<'_, ()> {
    value((), (verify(many1_count((char('='), blanks)), |count| *count >= 3), eof)).parse(input)
}

/// The word of `{key: word}`.
pub(crate) fn pair_with<'i>(key: &'static str, input: &'i str) -> Lexed<'i, &'i str> {
    let start = (char('{'), blanks, tag(key), blanks, char(':'), blanks, opt(char('"')));
    delimited(start, keyword, (opt(char('"')), blanks, char('}'), blank_end)).parse(input)
}

fn lone_pair<'a>(key: &'static str, line: &Line<'a>, opening: &Opening) -> Option<&'a str> {
    pair_with(key, line.content()).ok().filter(|_| !opening.in_paragraph()).map(|(_, word)| word)
}

fn direction(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let code = match opening_line(line.content()).ok()?.1 {
        ("ltr", None) => "eng",
        ("rtl", None) => right_to_left_language(&opening.session.source.text[line.end()..]),
        _ => return None,
    };
    Some(Opened::Line(Box::new(Directive::Lang(code.to_owned()))))
}

fn right_to_left_language(text: &str) -> &'static str {
    const SAMPLE: usize = 400;
    let language = |letter| match letter {
        '\u{05D0}'..='\u{05EA}' => Some("heb"),
        // Letters that Persian has and Arabic lacks.
        '\u{067E}' | '\u{0686}' | '\u{0698}' | '\u{06A9}' | '\u{06AF}' | '\u{06CC}' => Some("fas"),
        _ => None,
    };
    let ahead = text.chars().take(SAMPLE).take_while(|letter| *letter != '{');
    ahead.into_iter().find_map(language).unwrap_or("ara")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::{ATTRIBUTES, sketch};

    #[test]
    fn a_direction_takes_the_language_of_its_script() {
        assert_eq!(
            sketch(&[DIRECTION], "{rtl}\nשלום\n{ltr}"),
            "directive[Lang(\"heb\")] paragraph(שלום) directive[Lang(\"eng\")]"
        );
    }

    #[test]
    fn lang_is_a_directive_only_before_a_blank_line() {
        assert_eq!(
            sketch(
                &[LANG_DIRECTIVE, EQUALS_PAGE_BREAK, ATTRIBUTES],
                "{lang: jpn}\n\n{lang: fra}\na\n= = ="
            ),
            "directive[Lang(\"jpn\")] paragraph{lang=fra}(a) directive[Pagebreak]"
        );
    }
}
