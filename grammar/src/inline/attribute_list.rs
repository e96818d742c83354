//! `word{#id}`, `*styled*{i: entry}` and `[any text]{lang: jpn}`.

use super::{Bracket, Scanner};
use crate::lexeme::is_punctuation;
use crate::rules::Rule;
use crate::tree::{Attribute, Attributes, Inline, InlineKind, Span};
use crate::{Code, attributes};

/// After a word or any inline.
pub(crate) const INLINE_ATTRIBUTES: Rule = Rule::inline("{", "", after_inline);
/// After brackets.
pub(crate) const BRACKETED_SPAN: Rule = Rule::Bracket(after_brackets);

const IDLE_ATTRIBUTES: Code = Code::warning(
    "idle-attributes",
    "text takes `id`, `class`, `lang` and `i`; write `\\{` for a brace that is text",
);

/// Adds the lists that start at `offset` to `attributes`, and returns where the last one ends.
pub(crate) fn lists_at<'a>(
    scanner: &mut Scanner<'_, 'a>,
    offset: usize,
    attributes: &mut Attributes<'a>,
) -> Option<usize> {
    let mut end = offset;
    while scanner.at(end).starts_with('{')
        && let Ok((pairs, list_end)) = attributes::read(scanner.text, end + 1, scanner.session)
    {
        attributes::add(pairs, attributes, scanner.session);
        end = list_end;
    }
    (end > offset).then_some(end)
}

fn after_brackets(scanner: &mut Scanner, bracket: Bracket) -> Option<usize> {
    let mut attributes = Attributes::default();
    let end = lists_at(scanner, bracket.end, &mut attributes)?;
    Some(scanner.enclose(bracket.without_bang(), end, |_, content| {
        (InlineKind::Span { content }, attributes)
    }))
}

fn after_inline(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let is_attached = !scanner.before(start).is_whitespace();
    let (pairs, list_end) = match attributes::read(scanner.text, start + 1, scanner.session) {
        Ok(list) => list,
        Err(error) => {
            // Most braces in prose are prose. One that got past a key was meant as a list.
            if is_attached && error.expected != attributes::syntax::FIRST_PAIR {
                attributes::report(error, scanner.session);
            }
            return None;
        }
    };
    let has_key = |keys: &[&str]| pairs.iter().any(|pair: &Attribute| keys.contains(&&*pair.key));
    let (marks_place, styles_text) = (has_key(&["id", "i"]), has_key(&["class", "lang"]));
    if !is_attached && !marks_place && !has_key(&["lang"]) {
        return None;
    }
    if !marks_place && !styles_text && scanner.before(start).is_alphanumeric() {
        scanner.report(
            IDLE_ATTRIBUTES,
            start..list_end,
            "this attribute list has no effect, and is not shown",
        );
    }
    let mut attributes = Attributes::default();
    attributes::add(pairs, &mut attributes, scanner.session);
    let end = lists_at(scanner, list_end, &mut attributes).unwrap_or(list_end);
    if is_attached {
        return Some(scanner.attach(start..end, attributes));
    }
    // The space before the list goes with it, unless a word follows at once.
    let is_needed = scanner.after(end).is_alphanumeric();
    let start = if is_needed { start } else { scanner.back_over(&[' ', '\t'], start) };
    Some(if marks_place {
        scanner.push_with(start..end, InlineKind::Span { content: Vec::new() }, attributes)
    } else {
        scanner.attach(start..end, attributes)
    })
}

/// Gives `attributes`, written at `span`, to the last of `nodes`, or to a span around its last word.
#[cold]
pub(super) fn attach<'a>(attributes: Attributes<'a>, span: Span, nodes: &mut Vec<Inline<'a>>) {
    if let Some(last) =
        nodes.last_mut().filter(|last| !matches!(last.kind, InlineKind::Text { .. }))
    {
        return last.attributes.append(attributes);
    }
    let content = take_last_word(nodes);
    let span = content.first().map_or(span, |first| first.span.join(span));
    nodes.push(Inline { kind: InlineKind::Span { content }, attributes, span });
}

/// A word may be several nodes, as one with an apostrophe is. It has no punctuation at its start.
fn take_last_word<'a>(nodes: &mut Vec<Inline<'a>>) -> Vec<Inline<'a>> {
    let mut start = (nodes.len(), 0);
    'nodes: for (index, node) in nodes.iter().enumerate().rev() {
        let InlineKind::Text { text } = &node.kind else { break };
        for (offset, character) in text.char_indices().rev() {
            if character.is_whitespace() {
                break 'nodes;
            } else if !is_punctuation(character) {
                start = (index, offset);
            }
        }
    }
    let mut word = nodes.split_off(start.0);
    if let Some(first) = word.first_mut().filter(|_| start.1 > 0) {
        nodes.extend(first.split_off_start(start.1));
    }
    word
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::inline::bracket::BRACKETS;
    use crate::inline::emphasis::EMPHASIS;
    use crate::inline::punctuation::SMART_PUNCTUATION;
    use crate::sketch::{ATTRIBUTES, sketch_inlines};

    const RULES: &[Rule] = &[ATTRIBUTES, BRACKETS, BRACKETED_SPAN, EMPHASIS, SMART_PUNCTUATION];

    #[test]
    fn a_list_belongs_to_what_it_touches() {
        assert_eq!(
            sketch_inlines(RULES, "a (bee's{#b}) *c d*{#e} [f g]{lang: h}"),
            "a (span{id=b}(bee’s)) emphasis{id=e}(c d) span{lang=h}(f g)"
        );
    }

    #[test]
    fn after_a_space_only_an_id_or_index_entry_counts() {
        assert_eq!(
            sketch_inlines(RULES, "a {b: 1} c {i: d: e}{i: f}."),
            "a {b: 1} cspan{i=d: e i=f}()."
        );
    }
}
