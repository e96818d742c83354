//! Input that knows its place, for the parsers whose errors need one.

use nom::error::{ErrorKind, ParseError};
use nom::{Err, IResult, Parser};
use nom_locate::LocatedSpan;

use crate::tree::Span;

/// Text, and the offset in the source at which it starts.
pub type Located<'a> = LocatedSpan<&'a str, usize>;

/// The result of a parser over [`Located`] text.
pub type Parsed<'a, T> = IResult<Located<'a>, T, SyntaxError>;

/// `text`, which starts at `offset` in its source.
pub fn located(text: &str, offset: usize) -> Located<'_> {
    LocatedSpan::new_extra(text, offset)
}

/// Where `input` starts in its source.
pub(crate) fn offset(input: &Located) -> usize {
    input.extra + input.location_offset()
}

/// Where a parser stopped, and what it needed there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The character at fault.
    pub span: Span,
    /// Such as "a closing quote".
    pub expected: &'static str,
}

impl SyntaxError {
    pub(crate) fn at(input: &Located, expected: &'static str) -> Self {
        let start = offset(input);
        let width = input.chars().next().map_or(0, char::len_utf8);
        Self { span: Span::new(start, start + width), expected }
    }
}

impl ParseError<Located<'_>> for SyntaxError {
    fn from_error_kind(input: Located, _: ErrorKind) -> Self {
        Self::at(&input, "something else")
    }

    fn append(_: Located, _: ErrorKind, inner: Self) -> Self {
        inner
    }
}

/// Commits to `parser`: if it does not match, the input is wrong and `what` was expected.
pub(crate) fn expect<'a, T>(
    what: &'static str,
    mut parser: impl Parser<Located<'a>, Output = T, Error = SyntaxError>,
) -> impl FnMut(Located<'a>) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(Err::Error(_)) => Err(Err::Failure(SyntaxError::at(&input, what))),
        result => result,
    }
}

/// Adds the span of what `parser` consumed.
pub(crate) fn spanned<'a, T>(
    mut parser: impl Parser<Located<'a>, Output = T, Error = SyntaxError>,
) -> impl FnMut(Located<'a>) -> Parsed<'a, (T, Span)> {
    move |input| {
        let (rest, value) = parser.parse(input)?;
        Ok((rest, (value, Span::new(offset(&input), offset(&rest)))))
    }
}

/// The error inside a failed parse. No parser here is streaming, so there always is one.
pub(crate) fn syntax_error(error: Err<SyntaxError>) -> SyntaxError {
    match error {
        Err::Error(error) | Err::Failure(error) => error,
        Err::Incomplete(_) => SyntaxError { span: Span::default(), expected: "more text" },
    }
}
