//! Attribute lists: `{id: intro, class: part}` or `{#intro}`.
//!
//! ```
//! use markua_grammar::attributes::attribute_list;
//! use markua_grammar::located;
//!
//! let (_, list) = attribute_list(located("{#hive, title: 'A \"skep\"'}", 0)).unwrap();
//! assert_eq!((&*list[0].key, &*list[0].value), ("id", "hive"));
//! assert_eq!(list[1].value, "A \"skep\"");
//! ```

pub(crate) mod equals;
mod index;
pub(crate) mod renamed;
pub(crate) mod spelling;
pub(crate) mod syntax;

pub use syntax::attribute_list;

use crate::Code;
use crate::block::Builder;
use crate::located::{Located, Parsed, SyntaxError, located, offset, syntax_error};
use crate::session::Session;
use crate::text::Text;
use crate::tree::{Attribute, Attributes, Span};

/// Reads an attribute list from after its opening brace to after its closing one.
pub(crate) type ListSyntax = for<'t> fn(Located<'t>) -> Parsed<'t, Vec<Attribute<'t>>>;
/// May change a pair, and returns whether to keep it.
pub(crate) type PairRule = for<'a> fn(&mut Attribute<'a>, &mut Session<'a>) -> bool;

/// For one element, however many lists it has.
pub(crate) const MAX_PAIRS: usize = 100;

const ATTRIBUTE_SYNTAX: Code = Code::error(
    "attribute-syntax",
    "write `{key: value, key: \"quoted value\"}`, with `\\\"` for a quote inside quotes, or `\\{` for a brace that is text",
);
const DUPLICATE_ATTRIBUTE: Code = Code::warning("duplicate-attribute", "give each key once");
pub(crate) const MISPLACED_ATTRIBUTES: Code = Code::error(
    "misplaced-attributes",
    "move the attributes to an element that takes them, or delete them",
);
pub(crate) const STATED_TWICE: Code = Code::error(
    "stated-twice",
    "say it either in the attribute list or in the syntax, not in both",
);

/// Reads the list whose inside starts at `start`, in the first of the dialect's syntaxes that
/// accepts it. Returns its pairs and its end, or the error that got furthest.
pub(crate) fn read<'a>(
    text: &Text<'a>,
    start: usize,
    session: &Session,
) -> Result<(Vec<Attribute<'a>>, usize), SyntaxError> {
    let input = located(&text[start..], start);
    let mut furthest: Option<SyntaxError> = None;
    for syntax in &session.grammar.attribute_lists {
        match syntax(input).map_err(syntax_error) {
            Ok((rest, pairs)) => return Ok((adopt(pairs, text), offset(&rest))),
            Err(error) if furthest.is_none_or(|known| error.span > known.span) => {
                furthest = Some(error)
            }
            Err(_) => {}
        }
    }
    let error = furthest.unwrap_or(SyntaxError::at(&input, "no attribute list"));
    Err(SyntaxError { span: text.span(error.span.range()), ..error })
}

/// Makes pairs that were read from `text` outlive it, with their spans in the source.
pub(crate) fn adopt<'a>(pairs: Vec<Attribute>, text: &Text<'a>) -> Vec<Attribute<'a>> {
    let adopt = |Attribute { key, value, span, html }| Attribute {
        key: text.adopt(key),
        value: text.adopt(value),
        span: text.span(span.range()),
        html,
    };
    pairs.into_iter().map(adopt).collect()
}

pub(crate) fn report(error: SyntaxError, session: &mut Session) {
    let message = format!("this attribute list is not read: expected {}", error.expected);
    session.report(ATTRIBUTE_SYNTAX, error.span, message);
}

/// Checks pairs and adds them to an element's attributes. The first of a key wins.
pub(crate) fn add<'a>(
    pairs: Vec<Attribute<'a>>,
    to: &mut Attributes<'a>,
    session: &mut Session<'a>,
) {
    let mut has_index_entry = false;
    for mut pair in pairs {
        if !(0..session.grammar.pairs.len())
            .all(|rule| session.grammar.pairs[rule](&mut pair, session))
        {
            continue;
        }
        let is_index_entry = pair.key == "i" && !pair.html;
        let is_repeat = match &*pair.key {
            _ if is_index_entry => std::mem::replace(&mut has_index_entry, true),
            "class" if pair.html => false,
            key => to.get(key).is_some(),
        };
        if is_repeat {
            let message = format!("`{}` is already given; the first value is used", pair.key);
            session.report(DUPLICATE_ATTRIBUTE, pair.span, message);
        } else if is_index_entry {
            index::add_entry(pair, to, session);
        } else if to.iter().count() < MAX_PAIRS {
            to.push(pair);
        } else {
            report(SyntaxError { span: pair.span, expected: "at most 100 attributes" }, session);
        }
    }
}

/// Gives the next block the lists on a line. `inside` runs from within the first to the line's end.
pub(crate) fn add_line(inside: Span, builder: &mut Builder) {
    let text = builder.session.text(inside);
    let mut attributes = builder.take_attributes();
    let mut start = 0;
    loop {
        let end = match read(&text, start, builder.session) {
            Ok((pairs, end)) => {
                add(pairs, &mut attributes, builder.session);
                text.len() - text[end..].trim_start().len()
            }
            Err(error) => break report(error, builder.session),
        };
        match text[end..].chars().next() {
            None => break,
            Some('{') => start = end + 1,
            Some(other) => {
                let span = text.span(end..end + other.len_utf8());
                break report(
                    SyntaxError { span, expected: "the end of the line" },
                    builder.session,
                );
            }
        }
    }
    *builder.attributes() = attributes;
}
