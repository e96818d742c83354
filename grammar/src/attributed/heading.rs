//! `## Heading {#id}`, and the same above an underline.

use super::{Split, read, read_slice, split_off_spaced_list};
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Resume};
use crate::leaf::atx_heading::{AtxHeading, atx_heading, without_closing_marks};
use crate::leaf::setext_heading::underline;
use crate::rules::Rule;
use crate::tree::{BlockKind, HeadingRole, Span};

pub(crate) const HEADINGS_WITH_ATTRIBUTES: Rule = Rule::All(&[
    Rule::block("#", |line, _| {
        let (_, (level, _)) = atx_heading(line.content()).ok()?;
        Some(marked(line, level as u8, split_off_spaced_list))
    }),
    Rule::block("=-", |line, opening| underlined(line, opening, split_off_spaced_list)),
]);

struct Marked {
    heading: AtxHeading,
    list: Span,
}

/// Opens a line that starts with `level` marks. Closing marks stand before its list or after it.
pub(crate) fn marked(line: &Line, level: u8, split: Split) -> Opened {
    let after_marks = &line.content()[level.into()..];
    let (text, list) = split(after_marks.trim_end_matches([' ', '\t']).trim_end_matches('#'))
        .unwrap_or(after_marks.split_at(after_marks.len()));
    let heading = AtxHeading { level, text: line.span_of(without_closing_marks(text)) };
    Opened::Line(Box::new(Marked { heading, list: line.span_of(list) }))
}

impl Construct for Marked {
    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let list = &builder.session.source.text[self.list.range()];
        *builder.attributes() = read_slice(list, builder.session);
        self.heading.build(node, builder);
    }
}

struct Underlined {
    level: u8,
    split: Split,
}

pub(crate) fn underlined(line: &mut Line, opening: &mut Opening, split: Split) -> Option<Opened> {
    opening.interrupted()?;
    let (rest, level) = underline(line.content()).ok()?;
    line.skip_to(rest);
    let converted = opening.convert_paragraph(Box::new(Underlined { level, split }));
    converted.then_some(Opened::Converted(Resume::EndMark))
}

impl Construct for Underlined {
    fn build(&self, node: Node, builder: &mut Builder) {
        let mut text = node.text(builder.session.source);
        if let Some((title, _)) = (self.split)(&text)
            && let Some((attributes, _)) = read(&text, title.len(), builder.session)
        {
            *builder.attributes() = attributes;
            let (title, span) = text.slice_and_span(0..title.trim_end().len());
            text = builder.session.derived_text(title, span);
        }
        let (level, content) = (self.level, builder.phrase(&text));
        builder.push(BlockKind::Heading { level, role: HeadingRole::Plain, content }, node.span());
    }
}

#[test]
fn a_list_ends_the_line_after_a_space() {
    const RULES: &[Rule] = &[super::syntax::HTML_ATTRIBUTES, HEADINGS_WITH_ATTRIBUTES];
    assert_eq!(
        crate::sketch::sketch(RULES, "# a ## {#b}\n# c {#d} #\n# e{#f}\ng\nh {.i}\n--"),
        "heading[1]{id=b}(a) heading[1]{id=d}(c) heading[1](e{#f}) heading[2]{class=i}(g\nh)"
    );
}
