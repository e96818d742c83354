//! A list at the end of an opening fence.

use super::{Split, read_slice, split_off_spaced_list, syntax};
use crate::block::{Builder, Construct, Line, Node, Opened, Opening, Progress, Resume};
use crate::leaf::fenced_code::Fence;
use crate::lexeme::trim_blanks;
use crate::rules::Rule;
use crate::text::Source;
use crate::tree::Span;

pub(crate) const FENCE_WITH_ATTRIBUTES: Rule =
    Rule::block("`~", |line, opening| open(line, opening, split_off_spaced_list));

struct Attributed {
    fence: Fence,
    list: Span,
}

pub(crate) fn open(line: &Line, opening: &Opening, split: Split) -> Option<Opened> {
    let (mut fence, source) = (Fence::opening(line)?, opening.session.source);
    let (_, written) = split(line.content())?;
    let list = line.span_of(written);
    let info = line.span_of(trim_blanks(source.text.get(fence.info.start()..list.start())?));
    fence.info = language(written, source).filter(|_| info.range().is_empty()).unwrap_or(info);
    Some(Opened::Leaf(Box::new(Attributed { fence, list }), Resume::Markup))
}

/// The name in a class such as `language-rust`, which says the same as an info string.
fn language(list: &str, source: Source) -> Option<Span> {
    let (_, pairs) = syntax::list(list).ok()?;
    let classes = pairs.iter().filter(|pair| pair.key == "class");
    let mut names = classes.flat_map(|pair| pair.value.split_whitespace());
    source.locate(names.find_map(|class| class.strip_prefix("language-"))?)
}

impl Construct for Attributed {
    fn resume(&mut self, line: &mut Line, progress: Progress) -> Resume {
        self.fence.resume(line, progress)
    }

    fn build<'d>(&self, node: Node<'d>, builder: &mut Builder<'d, '_, '_>) {
        let list = &builder.session.source.text[self.list.range()];
        *builder.attributes() = read_slice(list, builder.session);
        self.fence.build(node, builder);
    }
}

#[test]
fn a_class_may_name_the_language() {
    const RULES: &[Rule] = &[syntax::HTML_ATTRIBUTES, FENCE_WITH_ATTRIBUTES];
    assert_eq!(
        crate::sketch::sketch(RULES, "~~~ c {#a}\nb\n~~~\n``` {.language-go}\n```"),
        "code[c]{id=a}(b\n) code[go]{class=language-go}()"
    );
}
