//! The value of an `i` attribute: `entry!sub-entry` or `entry|see{i:'other'}`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag};
use nom::character::complete::{anychar, char, one_of};
use nom::combinator::{all_consuming, opt, recognize, rest, value, verify};
use nom::multi::{many1_count, separated_list1};
use nom::sequence::preceded;

use crate::lexeme::{Lexed, blanks};
use crate::session::Session;
use crate::text::Text;
use crate::tree::{Attribute, Attributes, CrossReference, IndexEntry, Inline, Span};
use crate::{Code, inline};

const INDEX_SYNTAX: Code = Code::error(
    "index-syntax",
    "write `entry!sub-entry` or `entry|see{i:'other'}`, and `\\!` or `\\|` for those signs themselves",
);

/// `entry!sub-entry`.
fn path(input: &str) -> Lexed<'_, Vec<&str>> {
    let text = recognize(many1_count(alt((is_not("\\!|"), recognize((char('\\'), opt(anychar)))))));
    separated_list1(char('!'), verify(text.map(str::trim), |text: &str| !text.is_empty()))
        .parse(input)
}

/// `|see{i:'other'}`, which yields whether it is `seealso`, and the other entry.
fn cross_reference(input: &str) -> Lexed<'_, (bool, Vec<&str>)> {
    let also = alt((value(true, tag("seealso")), value(false, tag("see"))));
    let other =
        preceded((blanks, char('{'), blanks, tag("i:"), blanks), rest).map_opt(|text: &str| {
            let text = text.strip_suffix('}')?.trim_end();
            let quote = one_of::<_, _, ()>("'\"").parse(text).ok();
            let text = quote.map_or(Some(text), |(inside, quote)| inside.strip_suffix(quote))?;
            all_consuming(path).parse(text).ok().map(|(_, path)| path)
        });
    preceded((char('|'), blanks), (also, other)).parse(input)
}

pub(super) fn add_entry<'a>(
    pair: Attribute<'a>,
    to: &mut Attributes<'a>,
    session: &mut Session<'a>,
) {
    let span = pair.span;
    let text = session.derived_text(pair.value, span);
    let (path, see) = match all_consuming((path, opt(cross_reference))).parse(&text) {
        Ok((_, entry)) => entry,
        Err(_) if text.is_empty() => {
            return session.report(INDEX_SYNTAX, span, "this index entry is empty");
        }
        Err(_) => {
            session.report(
                INDEX_SYNTAX,
                span,
                "this index entry is malformed, and is used as it stands",
            );
            (vec![&*text], None)
        }
    };
    if path.len() > 1 && see.is_some() {
        session.report(INDEX_SYNTAX, span, "a sub-entry cannot also be a `see` or `seealso`");
    }
    let path = inlines(&path, &text, span, session);
    let see = see
        .map(|(also, other)| CrossReference { also, path: inlines(&other, &text, span, session) });
    to.push_index_entry(IndexEntry { path, see, span });
}

fn inlines<'a>(
    path: &[&str],
    text: &Text<'a>,
    span: Span,
    session: &mut Session<'a>,
) -> Vec<Vec<Inline<'a>>> {
    path.iter().map(|part| inline::parse_value(text.adopt((*part).into()), span, session)).collect()
}

#[test]
fn an_entry_has_sub_entries_or_a_cross_reference() {
    assert_eq!(path(r"Buzz\!! *loud* "), Ok(("", vec![r"Buzz\!", "*loud*"])));
    assert_eq!(cross_reference("|seealso{i:'a!b'}"), Ok(("", (true, vec!["a", "b"]))));
    assert!(cross_reference("|look{i:'a'}").is_err());
}
