//! HTML tags and comments among text, where they are removed. The words between tags stay.

use std::ops::Range;

use nom::Parser;
use nom::branch::alt;

use super::raw_html::special_end;
use super::{Place, Scanner};
use crate::Code;
use crate::leaf::hidden_html::hidden_start;
use crate::lexeme::html::{close_tag, is_block_element, is_element, open_tag};
use crate::lexeme::white_space;
use crate::rules::Rule;
use crate::tree::InlineKind;

pub(crate) const HTML_REMOVAL: Rule = Rule::inline("<", "", read);

pub(crate) const RAW_HTML_REMOVED: Code = Code::warning(
    "raw-html-removed",
    "use Markua's own formatting, or put the tag in backticks to show it",
);
pub(crate) const UNCLOSED_HTML: Code =
    Code::warning("unclosed-html", "close it; one that holds blank lines must start a line");

fn read(scanner: &mut Scanner, start: usize) -> Option<usize> {
    let input = scanner.at(start);
    if let Ok((rest, end_mark)) = hidden_start(input) {
        let is_comment = input.starts_with("<!");
        match scanner.find_ahead(end_mark, scanner.offset_of(rest)) {
            Some(end) if is_comment => return Some(remove(scanner, start..end + end_mark.len())),
            Some(end) => {
                return Some(remove_loudly(
                    scanner,
                    start..end + end_mark.len(),
                    "this element, with all that it holds,",
                ));
            }
            None if is_comment => scanner.report(
                UNCLOSED_HTML,
                start..start + 4,
                "this comment is never closed, and is shown as text",
            ),
            None => {}
        }
    }
    match alt((open_tag, close_tag)).parse(input) {
        Ok((rest, name)) => remove_tag(scanner, start..scanner.offset_of(rest), name),
        Err(_) => {
            let end = special_end(scanner, start)?;
            Some(remove_loudly(scanner, start..end, "this declaration"))
        }
    }
}

fn remove_tag(scanner: &mut Scanner, tag: Range<usize>, name: &str) -> Option<usize> {
    if !is_element(name) || is_type_parameter(scanner, &tag) {
        return None;
    }
    let message = format!("the HTML tag `<{}>` is left out", name.to_ascii_lowercase());
    scanner.report(RAW_HTML_REMOVED, tag.clone(), message);
    let is_between_words = !is_at_start(scanner, tag.start) && tag.end < scanner.text.len();
    Some(if is_between_words && name.eq_ignore_ascii_case("br") {
        let end = tag.end + usize::from(scanner.after(tag.end) == '\n');
        scanner.push(tag.start..end, InlineKind::LineBreak)
    } else if is_between_words
        && is_block_element(name)
        && !scanner.before(tag.start).is_whitespace()
    {
        scanner.replace(tag, " ")
    } else {
        remove(scanner, tag)
    })
}

/// `List<A>` has no end tag, where `<B>bold</B>` has one.
fn is_type_parameter(scanner: &mut Scanner, tag: &Range<usize>) -> bool {
    let end_tags = ["</A>", "</B>", "</I>", "</P>", "</Q>", "</S>", "</U>"];
    let end_tag =
        end_tags.into_iter().find(|end_tag| end_tag[2..] == scanner.text[tag.start + 1..tag.end]);
    end_tag.is_some_and(|end_tag| scanner.find_ahead(end_tag, tag.end).is_none())
}

fn remove_loudly(scanner: &mut Scanner, range: Range<usize>, what: &str) -> usize {
    scanner.report(RAW_HTML_REMOVED, range.clone(), format!("{what} is left out"));
    remove(scanner, range)
}

/// Whether all before `offset` was removed.
fn is_at_start(scanner: &Scanner, offset: usize) -> bool {
    offset == scanner.removed_start
}

/// White space goes too where it would be left at an edge of the text, or as an empty line.
fn remove(scanner: &mut Scanner, Range { mut start, mut end }: Range<usize>) -> usize {
    if scanner.place != Place::Verbatim {
        let fills_line = scanner.before(start) == '\n' && scanner.after(end) == '\n';
        if end == scanner.text.len() {
            start = scanner.back_over(&[' ', '\t', '\n'], start);
        } else if fills_line || is_at_start(scanner, start) {
            end = white_space(scanner.at(end)).map_or(end, |(rest, _)| scanner.offset_of(rest));
        }
    }
    if is_at_start(scanner, start) {
        scanner.removed_start = end;
    }
    scanner.remove(start..end)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::sketch;

    #[test]
    fn words_stay_and_stay_apart() {
        let sketch = sketch(&[HTML_REMOVAL], "<p> a<br>b<td>c <!-- d -->\n<script>e</script>");
        assert!(sketch.starts_with("paragraph(a<br>b c ) !raw-html-removed@0"), "{sketch}");
    }

    #[test]
    fn names_that_are_no_elements_are_text() {
        let text = "<escape> vector<int> List<A>";
        assert_eq!(sketch(&[HTML_REMOVAL], text), format!("paragraph({text})"));
    }

    #[test]
    fn a_paragraph_of_tags_alone_goes() {
        assert_eq!(sketch(&[HTML_REMOVAL], "<!-- a --> <!-- b -->\n<!-- c -->"), "");
    }
}
