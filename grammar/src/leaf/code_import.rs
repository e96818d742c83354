//! `<<[title](code/file.js)` and `<<(code/file.js)`.

use nom::Parser;
use nom::bytes::complete::tag;
use nom::combinator::rest;
use nom::sequence::preceded;

use crate::block::{Builder, Construct, Line, Node, Opened, Opening};
use crate::inline::link::linked;
use crate::lexeme::{Lexed, trim_blanks};
use crate::resource::{kinds, settle::formatted};
use crate::rules::Rule;
use crate::tree::{BlockKind, ResourceType, Span};

pub(crate) const CODE_IMPORT: Rule = Rule::block("<", open);

/// The title, which may be empty, and the path, which may hold spaces.
pub(crate) fn code_import(input: &str) -> Lexed<'_, (&str, &str)> {
    preceded(tag("<<"), rest.map_opt(title_and_path)).parse(input)
}

fn title_and_path(text: &str) -> Option<(&str, &str)> {
    let text = trim_blanks(text).strip_suffix(')')?;
    let (title, path) = match text.strip_prefix('[') {
        Some(titled) => titled.rsplit_once("](")?,
        None => (&text[..0], text.strip_prefix('(')?),
    };
    Some((trim_blanks(title), trim_blanks(path))).filter(|(_, path)| !path.is_empty())
}

struct CodeImport {
    title: Span,
    path: Span,
}

fn open(line: &mut Line, _: &mut Opening) -> Option<Opened> {
    let (_, (title, path)) = code_import(line.content()).ok()?;
    Some(Opened::Line(Box::new(CodeImport {
        title: line.span_of(title),
        path: line.span_of(path),
    })))
}

impl Construct for CodeImport {
    fn build(&self, node: Node, builder: &mut Builder) {
        let path = builder.session.text(self.path).into_cow();
        let is_text = kinds::of_path(&path) == (ResourceType::Code, "text");
        let mut code = linked(path, &[]);
        code.kind = ResourceType::Code;
        if let Some(format) = builder.attributes().value("format") {
            (code.format, code.format_stated) = (format.to_ascii_lowercase().into(), true);
        } else if is_text {
            code.format = "text".into();
        }
        if !self.title.range().is_empty() {
            let title = builder.session.text(self.title).into_cow();
            code.title = Some(formatted(title, self.title, builder.session));
        }
        builder.push(BlockKind::Resource(code), node.span());
    }
}

#[test]
fn any_file_is_shown_as_code() {
    assert_eq!(
        crate::sketch::sketch(&[CODE_IMPORT], "<<[A [b]](c d.svg)\n<<(e.txt)\n<<f>>"),
        "code[guess c d.svg title=A [b]] code[text e.txt] paragraph(<<f>>)"
    );
}
