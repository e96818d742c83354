//! A code span that `$`, `@` or an attribute list makes a formula.

use super::Scanner;
use super::attribute_list::lists_at;
use super::code_span::code_span;
use crate::resource::kinds::math_format;
use crate::rules::Rule;
use crate::tree::{Attributes, Content, InlineKind, Resource, ResourceType};

/// Takes the place of the plain code span.
pub(crate) const CODE_OR_MATH_SPAN: Rule = Rule::inline("`", "", read);

fn read(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let (code, code_end) = code_span(scanner, start);
    let Some(text) = code else { return Some(code_end) };
    let sugar = sugar(scanner.at(code_end));
    let mut attributes = Attributes::default();
    let end = code_end + usize::from(sugar.is_some());
    let end = lists_at(scanner, end, &mut attributes).unwrap_or(end);
    let kind = match math_format(attributes.value("type"), attributes.value("format").or(sugar)) {
        Some(format) => {
            let span = scanner.text.span(start..code_end);
            let mut math = Resource::new(ResourceType::Math, Content::Text { text, span });
            (math.format, math.format_stated) = (format.into(), true);
            math.alt = attributes.get("alt").map(|alt| alt.value.clone()).unwrap_or_default();
            InlineKind::Resource(math)
        }
        None => InlineKind::Code { text },
    };
    Some(scanner.push_with(start..end, kind, attributes))
}

/// A sign that starts a variable, a price or a host name is text: `` `a`$HOME ``, `` `me`@host ``.
fn sugar(after_code: &str) -> Option<&'static str> {
    match after_code.as_bytes() {
        [b'$', next, ..] if next.is_ascii_uppercase() || next.is_ascii_digit() => None,
        [b'$', ..] => Some("latexmath"),
        [b'@', next, ..] if next.is_ascii_alphanumeric() => None,
        [b'@', ..] => Some("asciimath"),
        _ => None,
    }
}

#[test]
fn only_a_math_format_changes_a_code_span() {
    use crate::sketch::{ATTRIBUTES, sketch_inlines};
    assert_eq!(
        sketch_inlines(
            &[ATTRIBUTES, CODE_OR_MATH_SPAN],
            "`a`$ `b`{format: asciimath} `c`{format: ruby} `d`$HOME `$e`"
        ),
        "math[latexmath](a) math[asciimath]{format=asciimath}(b) code{format=ruby}(c) code(d)$HOME code($e)"
    );
}
