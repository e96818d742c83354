//! HTML tags as CommonMark recognises them, and the names of HTML's elements.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, satisfy};
use nom::combinator::{opt, recognize, verify};
use nom::multi::fold_many_m_n;
use nom::sequence::delimited;

use super::{Lexed, bytes_while, bytes_while1, white_space};

/// Bounds how far a `<` can look ahead through quotes that hold further `<`s.
const MAX_ATTRIBUTES: usize = 200;

pub(crate) fn tag_name(input: &str) -> Lexed<'_, &str> {
    let rest = bytes_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    recognize((satisfy(|c| c.is_ascii_alphabetic()), rest)).parse(input)
}

pub(crate) fn attribute_name(input: &str) -> Lexed<'_, &str> {
    let first = satisfy(|c| c.is_ascii_alphabetic() || c == '_' || c == ':');
    let rest = bytes_while(|byte| byte.is_ascii_alphanumeric() || b"_.:-".contains(&byte));
    recognize((first, rest)).parse(input)
}

fn attribute(input: &str) -> Lexed<'_, &str> {
    let quoted = |quote: u8| {
        delimited(char(quote.into()), bytes_while(move |byte| byte != quote), char(quote.into()))
    };
    let bare = bytes_while1(|byte| !b" \t\n\"'=<>`".contains(&byte));
    let value = (white_space, char('='), white_space, alt((quoted(b'"'), quoted(b'\''), bare)));
    let space = verify(white_space, |space: &str| !space.is_empty());
    recognize((space, attribute_name, opt(value))).parse(input)
}

/// `<name key="value">`, which yields the name.
pub(crate) fn open_tag(input: &str) -> Lexed<'_, &str> {
    let attributes = fold_many_m_n(0, MAX_ATTRIBUTES, attribute, || (), |(), _| ());
    delimited(char('<'), tag_name, (attributes, white_space, opt(char('/')), char('>')))
        .parse(input)
}

/// `</name>`, which yields the name.
pub(crate) fn close_tag(input: &str) -> Lexed<'_, &str> {
    delimited(tag("</"), tag_name, (white_space, char('>'))).parse(input)
}

/// The start of a comment, processing instruction, CDATA section or declaration.
/// It yields the text that ends it, and leaves the input where the search for that begins.
pub(crate) fn special_start(input: &str) -> Lexed<'_, &'static str> {
    use nom::combinator::{peek, value};
    alt((
        // `<!-->` and `<!--->` are whole comments, so the opening hyphens may also close.
        value("-->", (tag("<!"), peek(tag("--")))),
        value("?>", tag("<?")),
        value("]]>", tag("<![CDATA[")),
        value(">", (tag("<!"), satisfy(|c| c.is_ascii_alphabetic()))),
    ))
    .parse(input)
}

fn is_among(names: &str, name: &str) -> bool {
    names.split_ascii_whitespace().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether a tag of this name starts an HTML block.
pub(crate) fn is_block_element(name: &str) -> bool {
    is_among(
        "div p table td tr th li ul ol address article aside base basefont blockquote body caption \
         center col colgroup dd details dialog dir dl dt fieldset figcaption figure footer form \
         frame frameset h1 h2 h3 h4 h5 h6 head header hr html iframe legend link main menu menuitem \
         nav noframes optgroup option param search section summary tbody tfoot thead title track",
        name,
    )
}

/// Whether an element's content may hold blank lines.
pub(crate) fn is_literal_element(name: &str) -> bool {
    is_among("pre script style textarea", name)
}

/// Whether HTML, or the SVG that is often pasted with it, has an element of this name.
pub(crate) fn is_element(name: &str) -> bool {
    is_among(
        "a b i br img span em strong sub sup code abbr acronym area audio bdi bdo big button canvas \
         cite data datalist del dfn embed font hgroup input ins kbd label map mark marquee math \
         meta meter nobr noscript object output picture progress q rp rt ruby s samp select slot \
         small source strike template time tt u var video wbr svg",
        name,
    ) || is_block_element(name)
        || is_literal_element(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_yields_its_name() {
        assert_eq!(open_tag("<a b c = 'd>'\ne=f/>!"), Ok(("!", "a")));
        assert!(open_tag("<a b='c'd>").is_err());
        assert_eq!(close_tag("</a >"), Ok(("", "a")));
    }
}
