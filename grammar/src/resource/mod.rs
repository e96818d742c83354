//! Resource syntax, and the rules that infer a resource's type, format and title.
//!
//! ```
//! use markua_grammar::{located, resource};
//!
//! let (_, target) = resource::target(located("(hive.rb \"A hive\")", 0)).unwrap();
//! assert_eq!((&*target.location, target.title.as_deref()), ("hive.rb", Some("A hive")));
//!
//! let (_, format) = resource::format_specifier(located("$", 0)).unwrap();
//! assert_eq!(format.name, "latexmath");
//! ```

pub(crate) mod kinds;
pub(crate) mod older;
pub(crate) mod settle;

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::take_till1;
use nom::character::complete::char;
use nom::combinator::{all_consuming, value};
use nom::{Err, Input, Parser};

use crate::lexeme::link::inline_target;
use crate::located::{Located, Parsed, SyntaxError};
use crate::tree::ResourceType;

/// What stands in the parentheses of `![alt](location "title")`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Target<'a> {
    /// A path or URL, with escapes and entities resolved.
    pub location: Cow<'a, str>,
    /// The title, with escapes and entities resolved.
    pub title: Option<Cow<'a, str>>,
}

/// `(location "title")`.
pub fn target(input: Located) -> Parsed<Target> {
    let (rest, (location, title)) = inline_target(input.fragment())
        .map_err(|_| Err::Error(SyntaxError::at(&input, "`(path)` or `(path \"title\")`")))?;
    Ok((input.take_from(input.len() - rest.len()), Target { location, title }))
}

/// What the word after an opening fence says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Format<'a> {
    /// The format, with sugar spelled out.
    pub name: &'a str,
    /// The type, where sugar gives one that the format alone would not.
    pub kind: Option<ResourceType>,
}

/// A format such as `ruby`, or one of the signs `$`, `@`, `!` and `&`.
pub fn format_specifier(input: Located) -> Parsed<Format> {
    let named = |name| Format { name, kind: None };
    let sugar = alt((
        value(named("latexmath"), char('$')),
        value(named("asciimath"), char('@')),
        value(Format { name: "svg", kind: Some(ResourceType::Image) }, char('!')),
        value(named("verbatim"), char('&')),
    ));
    let word = recognize_word.map(move |word| named(word.into_fragment()));
    alt((recognize_word.and_then(all_consuming(sugar)), word)).parse(input)
}

fn recognize_word(input: Located) -> Parsed<Located> {
    take_till1(char::is_whitespace).parse(input)
}
