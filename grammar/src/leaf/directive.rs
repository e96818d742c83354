//! `{pagebreak}` and the other keywords in braces on a line of their own.

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, satisfy};
use nom::combinator::{recognize, rest, verify};
use nom::sequence::{delimited, preceded};

use crate::Code;
use crate::block::{Builder, Construct, Line, Node, Nothing, Opened, Opening};
use crate::lexeme::{Lexed, blank_end, blanks, bytes_while, trim_blanks};
use crate::rules::Rule;
use crate::tree::{BlockKind, Directive};

/// The directives of Markua 0.30.
pub(crate) const DIRECTIVE: Rule = Rule::block("{", |line, _| open(line, standard));
/// Those that Markua 0.31 adds.
pub(crate) const LATER_DIRECTIVE: Rule = Rule::block("{", |line, _| open(line, later));
/// Any other keyword is left out, with a warning.
pub(crate) const UNKNOWN_DIRECTIVE: Rule = Rule::block("{", unknown);

const NO_SUCH_DIRECTIVE: Code =
    Code::warning("unknown-directive", "check its spelling, or write `\\{` to show it as text");
const NEEDLESS_FRONTMATTER: Code = Code::warning(
    "needless-frontmatter",
    "delete it: all that comes before `{mainmatter}` is front matter",
);

pub(crate) fn keyword(input: &str) -> Lexed<'_, &str> {
    let rest = bytes_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_');
    recognize((satisfy(|c| c.is_ascii_alphabetic()), rest)).parse(input)
}

/// `{name}` or `{name, attributes}`. The attributes are yielded with their closing brace.
pub(crate) fn opening_line(input: &str) -> Lexed<'_, (&str, Option<&str>)> {
    let attributes = verify(rest.map(trim_blanks), |text: &str| text.ends_with('}'));
    let end =
        alt(((char('}'), blank_end).map(|_| None), preceded(char(','), attributes).map(Some)));
    (delimited((char('{'), blanks), keyword, blanks), end).parse(input)
}

pub(crate) fn standard(name: &str) -> Option<Directive> {
    Some(match name {
        "pagebreak" => Directive::Pagebreak,
        "mainmatter" => Directive::Mainmatter,
        "backmatter" => Directive::Backmatter,
        "half-title" => Directive::HalfTitle,
        "series-title" => Directive::SeriesTitle,
        "title-page" => Directive::TitlePage,
        "copyright" => Directive::Copyright,
        "dedication" => Directive::Dedication,
        "epigraph" => Directive::Epigraph,
        "toc" => Directive::Toc,
        "figures" => Directive::Figures,
        "tables" => Directive::Tables,
        "index" => Directive::Index,
        "exercise-answers" => Directive::ExerciseAnswers,
        "quiz-answers" => Directive::QuizAnswers,
        _ => return None,
    })
}

pub(crate) fn later(name: &str) -> Option<Directive> {
    Some(match name {
        "equations" => Directive::Equations,
        "listings" => Directive::Listings,
        "begin-hanging-paragraphs" => Directive::BeginHangingParagraphs,
        "end-hanging-paragraphs" => Directive::EndHangingParagraphs,
        _ => Directive::Lang(name.strip_prefix("lang-")?.to_owned()),
    })
}

/// Opens the directive that `meaning` gives to the line's keyword. Attributes are extensions.
pub(crate) fn open(line: &Line, meaning: fn(&str) -> Option<Directive>) -> Option<Opened> {
    let (_, (name, _)) = opening_line(line.content()).ok()?;
    Some(Opened::Line(Box::new(meaning(name)?)))
}

fn unknown(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let (_, (name, _)) = opening_line(line.content()).ok()?;
    let (code, reason) = match name {
        "frontmatter" => (NEEDLESS_FRONTMATTER, "is not needed"),
        _ if later(name).is_some() => (NO_SUCH_DIRECTIVE, "needs the dialect markua-0.31"),
        _ => (NO_SUCH_DIRECTIVE, "is not a directive"),
    };
    let message = format!("`{{{name}}}` {reason}, and is ignored");
    opening.session.report(code, line.content_span(), message);
    Some(Opened::Line(Box::new(Nothing)))
}

impl Construct for Directive {
    fn build(&self, node: Node, builder: &mut Builder) {
        builder.push(BlockKind::Directive { directive: self.clone() }, node.span());
    }
}

#[test]
fn each_version_has_its_own_keywords() {
    use crate::sketch::sketch;
    let text = "a\n{toc, depth: 2}\n{lang-jpn}";
    assert_eq!(
        sketch(&[DIRECTIVE, UNKNOWN_DIRECTIVE], text),
        "paragraph(a) directive[Toc] !unknown-directive@18"
    );
    assert!(sketch(&[LATER_DIRECTIVE], text).ends_with("directive[Lang(\"jpn\")]"));
}
