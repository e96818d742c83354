//! `Book.txt`, and `Sample.txt` and `Subset.txt`, which have its form.

use markua_grammar::tree::{Directive, Span};

/// A line that says something.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Line<'a> {
    File(&'a str),
    /// `mainmatter:` and its kin.
    Matter(Directive),
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = (Line<'_>, Span)> {
    let mut offset = 0;
    text.split_inclusive('\n').filter_map(move |whole| {
        let start = offset + whole.len() - whole.trim_start().len();
        offset += whole.len();
        let written = without_comment(whole.trim());
        let line = match written.to_ascii_lowercase().as_str() {
            "" => return None,
            "frontmatter:" | "{frontmatter}" => Line::Matter(Directive::Frontmatter),
            "mainmatter:" | "{mainmatter}" => Line::Matter(Directive::Mainmatter),
            "backmatter:" | "{backmatter}" => Line::Matter(Directive::Backmatter),
            _ => Line::File(unquoted(written)),
        };
        Some((line, Span::new(start, start + written.len())))
    })
}

/// A comment is a whole line, or follows the extension of a name: `C# tips #2.md` is all name.
fn without_comment(line: &str) -> &str {
    if line.starts_with('#') {
        return "";
    }
    let ends_name = |before: &&str| {
        let last_word = before.trim_end().rsplit(char::is_whitespace).next().unwrap_or_default();
        let extension = last_word.rsplit_once('.').map(|it| it.1).unwrap_or_default();
        before.ends_with(char::is_whitespace) && (!extension.is_empty() || last_word.ends_with(':'))
    };
    let mut befores = line.match_indices('#').map(|(at, _)| &line[..at]).take(8);
    befores.find(ends_name).unwrap_or(line).trim_end()
}

fn unquoted(name: &str) -> &str {
    name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_and_matter_lines_count() {
        let text = "# plan\nFrontmatter:\n\n  one two.md  \n\tsub/C# tips #2.md # draft\n\"q.md\"";
        let read: Vec<_> = lines(text).map(|(line, span)| (line, &text[span.range()])).collect();
        let expected = [
            (Line::Matter(Directive::Frontmatter), "Frontmatter:"),
            (Line::File("one two.md"), "one two.md"),
            (Line::File("sub/C# tips #2.md"), "sub/C# tips #2.md"),
            (Line::File("q.md"), "\"q.md\""),
        ];
        assert_eq!(read, expected);
    }
}
