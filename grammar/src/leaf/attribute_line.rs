//! `{key: value}` on the line above a block, or just before an image.

use crate::Code;
use crate::attributes;
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Resume};
use crate::lexeme::trim_blanks;
use crate::rules::Rule;
use crate::tree::Span;

pub(crate) const ATTRIBUTE_LINE: Rule = Rule::block("{", open);

const DANGLING_ATTRIBUTES: Code = Code::warning(
    "dangling-attributes",
    "put the list directly above its block, with no blank line between them",
);

pub(crate) struct AttributeLine;

fn open<'a>(line: &mut Line<'a>, opening: &mut Opening<'_, 'a>) -> Option<Opened> {
    let content = trim_blanks(line.content());
    if content.find('}') == Some(content.len() - 1) {
        return Some(Opened::Line(Box::new(AttributeLine)));
    }
    let text = opening.session.text(line.span_of(content));
    let list_end = attributes::read(&text, 1, opening.session).ok().map(|(_, end)| end);
    match list_end.map(|end| &line.content()[text.span(end..end).start() - line.content_start()..])
    {
        Some(rest) if rest.trim_start().starts_with("![") => {
            line.skip_to(rest);
            line.skip_indent();
            Some(Opened::Leaf(Box::new(AttributeLine), Resume::EndMark))
        }
        // Text after a sound list makes the line a paragraph, whatever it ends with.
        Some(rest) if !rest.trim_start().is_empty() && !rest.trim_start().starts_with('{') => None,
        _ => content.ends_with('}').then(|| Opened::Line(Box::new(AttributeLine))),
    }
}

impl Construct for AttributeLine {
    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        attributes::add_line(Span::new(node.span().start() + 1, node.span().end()), builder);
        require_block_below(node, builder);
    }
}

/// Drops the builder's attributes, with a warning, unless a block directly follows `node`.
pub(crate) fn require_block_below<'d>(node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
    let message = match builder.peek() {
        Some(next) if next.directly_follows(node) => return,
        Some(_) => {
            "a blank line cuts this attribute list off from the block below, so it is ignored"
        }
        None => "no block follows this attribute list, so it is ignored",
    };
    if !builder.take_attributes().is_empty() {
        builder.session.report(DANGLING_ATTRIBUTES, node.span(), message);
    }
}

#[cfg(test)]
mod tests {
    use crate::sketch::{ATTRIBUTES, sketch};

    #[test]
    fn a_list_ends_a_paragraph_and_belongs_to_the_next_block() {
        assert_eq!(
            sketch(&[ATTRIBUTES], "a\n {#b}  \n{class: c}\nd"),
            "paragraph(a) paragraph{id=b class=c}(d)"
        );
    }

    #[test]
    fn a_blank_line_cuts_a_list_off() {
        assert_eq!(sketch(&[ATTRIBUTES], "{#a}\n\nb"), "paragraph(b) !dangling-attributes@0");
    }

    #[test]
    fn a_broken_list_is_an_error_and_its_block_stays() {
        assert_eq!(
            sketch(&[ATTRIBUTES], "{title: \"a \"b\"\"}\nc"),
            "paragraph(c) !attribute-syntax@12"
        );
    }
}
