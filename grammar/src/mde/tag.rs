//! `{% TOC %}` and the other tags that place a generated list.

use nom::Parser;
use nom::bytes::complete::tag;
use nom::sequence::delimited;

use crate::Code;
use crate::block::{Line, Opened, Opening};
use crate::lexeme::{Lexed, blank_end, blanks, bytes_while1};
use crate::rules::Rule;
use crate::tree::{Directive, GeneratedList};

pub(crate) const STRUCTURAL_TAG: Rule = Rule::block("{", open);

const UNKNOWN_TAG: Code =
    Code::warning("unknown-tag", "the tags are TOC, TOF, NOTES, GLOSSARY and BIBLIOGRAPHY");

fn name(input: &str) -> Lexed<'_, &str> {
    let name = bytes_while1(|byte| byte.is_ascii_alphabetic());
    delimited((tag("{%"), blanks), name, (blanks, tag("%}"), blank_end)).parse(input)
}

fn open(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let list = match name(line.content()).ok()?.1 {
        "TOC" => GeneratedList::Contents,
        "TOF" => GeneratedList::Figures,
        "NOTES" => GeneratedList::Notes,
        "GLOSSARY" => GeneratedList::Glossary,
        // The specification spells it without the A.
        "BIBLIOGRAPHY" | "BIBLIOGRPHY" => GeneratedList::Bibliography,
        other => {
            let message = format!("`{other}` is not a tag; it is shown as text");
            opening.session.report(UNKNOWN_TAG, line.content_span(), message);
            return None;
        }
    };
    Some(Opened::Line(Box::new(Directive::List(list))))
}

#[test]
fn a_tag_is_a_known_name_in_capitals() {
    assert_eq!(
        crate::sketch::sketch(&[STRUCTURAL_TAG], "{%TOF%}\n{% toc %}"),
        "directive[List(Figures)] paragraph({% toc %}) !unknown-tag@8"
    );
}
