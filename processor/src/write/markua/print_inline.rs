//! Running text as Markua 0.30.

use markua_grammar::tree::{IndexEntry, Inline, InlineKind, Style};

use super::print::{Printer, note_tag};
use super::print_resource::Standing;

/// What an author types for the characters of smart punctuation.
const TYPED: [&str; 5] = ["\"", "'", "...", "--", "---"];

impl Printer<'_> {
    pub fn inlines(&self, content: &[Inline]) -> String {
        let mut text = String::new();
        self.push_inlines(content, &mut text);
        match self.source {
            Some(_) => text.trim_matches([' ', '\t', '\n']).to_owned(),
            None => text.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
        }
    }

    pub fn push_inlines(&self, content: &[Inline], out: &mut String) {
        content.iter().for_each(|inline| self.push_inline(inline, out));
    }

    pub fn push_inline(&self, inline: &Inline, out: &mut String) {
        let mut pairs = self.pairs(&inline.attributes);
        if let InlineKind::Resource(resource) = &inline.kind {
            self.describe(resource, Standing::AmongText, &mut pairs);
        }
        let list = self.list(&pairs, &inline.attributes);
        match &inline.kind {
            InlineKind::Text { text, .. } => self.push_text(text, inline, out),
            InlineKind::LineBreak if self.target.breaks_lines && self.source.is_some() => {
                out.push('\n')
            }
            InlineKind::LineBreak => out.push_str("\\\n"),
            InlineKind::Code { text, .. } => out.push_str(&code_span(text)),
            InlineKind::Html { html, .. } => out.push_str(html),
            InlineKind::Styled { style, content, .. } => {
                self.push_around(mark(*style), content, mark(*style), out)
            }
            InlineKind::Span { content, .. } if list.is_empty() => self.push_inlines(content, out),
            InlineKind::Span { content, .. } => self.push_around("[", content, "]", out),
            InlineKind::Link { destination, title, content, .. } => {
                let title = title.as_ref().map(|title| format!(" \"{}\"", escape_in_target(title)));
                let target = location(&self.target.destination(destination));
                self.push_around(
                    "[",
                    content,
                    &format!("]({target}{})", title.unwrap_or_default()),
                    out,
                );
            }
            InlineKind::Resource(resource) => {
                out.push_str(&self.short_resource(resource, Standing::AmongText))
            }
            InlineKind::NoteReference { kind, label, .. } => out.push_str(&note_tag(*kind, label)),
            _ => self.push_text(
                &markua_grammar::tree::plain_text(std::slice::from_ref(inline)),
                inline,
                out,
            ),
        }
        out.push_str(&list);
    }

    fn push_around(&self, open: &str, content: &[Inline], close: &str, out: &mut String) {
        if open == "[" && out.ends_with('!') && self.source.is_some() {
            out.insert(out.len() - 1, '\\');
        }
        out.push_str(open);
        self.push_inlines(content, out);
        out.push_str(close);
    }

    fn push_text(&self, text: &str, inline: &Inline, out: &mut String) {
        let typed = self.source.and_then(|source| source.get(inline.span.range()));
        // An en dash between digits is the one that Markua would set differently.
        let is_range = text == "–" && out.ends_with(|c: char| !c.is_whitespace());
        let is_rule =
            typed.is_some_and(|it| it.starts_with('-')) && (out.is_empty() || out.ends_with('\n'));
        if let Some(typed) =
            typed.filter(|typed| TYPED.contains(typed) && *typed != text && !is_range && !is_rule)
        {
            return out.push_str(typed);
        }
        for (at, character) in text.char_indices() {
            let needs_escape = match self.source {
                None => "\\`*_[]{}<^~".contains(character),
                Some(_) => self.would_be_markup(character, out, &text[at + character.len_utf8()..]),
            };
            if needs_escape {
                out.push('\\');
            }
            match character {
                '\u{AD}' => out.push_str("&shy;"),
                _ => out.push(character),
            }
        }
    }

    fn would_be_markup(&self, character: char, before: &str, after: &str) -> bool {
        // Nothing longer than this can be the marker of a block.
        const LONGEST_MARKER: usize = 10;
        let recent =
            &before[before.floor_char_boundary(before.len().saturating_sub(LONGEST_MARKER))..];
        let line = recent.rsplit('\n').next().unwrap_or_default();
        let is_word = |c: char| c.is_alphanumeric();
        match character {
            '\\' | '`' | '*' | '[' | ']' | '{' | '^' | '~' => true,
            '_' => !(before.ends_with(is_word) && after.starts_with(is_word)),
            '<' | '&' => !after.starts_with(' '),
            '$' | '@' => before.ends_with('`'),
            '"' | '\'' => self.target.has_smart_punctuation,
            '#' | '+' | '=' | '|' | '%' => line.is_empty(),
            '-' => line.is_empty() || (self.target.has_smart_punctuation && before.ends_with('-')),
            '>' => line.len() <= 1,
            '.' if self.target.has_smart_punctuation && before.ends_with("..") => true,
            '.' | ')' => {
                !line.is_empty()
                    && line.bytes().all(|byte| byte.is_ascii_digit())
                    && !after.starts_with(is_word)
            }
            ':' => {
                let name = after
                    .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_+-".contains(c));
                line.is_empty()
                    || (name.len() < after.len()
                        && name.starts_with(':')
                        && !before.ends_with(is_word))
            }
            _ => false,
        }
    }

    pub fn index_entry(&self, entry: &IndexEntry) -> String {
        let path = |path: &[Vec<Inline>]| {
            let term =
                |term: &Vec<Inline>| self.inlines(term).replace('!', "\\!").replace('|', "\\|");
            path.iter().map(term).collect::<Vec<_>>().join("!")
        };
        let see = entry.see.as_ref().map(|see| {
            format!("|{}{{i:'{}'}}", if see.also { "seealso" } else { "see" }, path(&see.path))
        });
        path(&entry.path) + &see.unwrap_or_default()
    }
}

fn mark(style: Style) -> &'static str {
    match style {
        Style::Strong => "**",
        Style::Underline => "_",
        Style::Strikethrough => "~~",
        Style::Superscript => "^",
        Style::Subscript => "~",
        _ => "*",
    }
}

/// A run of backticks that is longer than any in `text`, and at least `least` long.
pub(super) fn backticks(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

pub(super) fn code_span(code: &str) -> String {
    let is_padded = code.starts_with(' ') && code.ends_with(' ') && !code.trim().is_empty();
    let padding = if is_padded || code.starts_with('`') || code.ends_with('`') { " " } else { "" };
    let ticks = backticks(code, 1);
    format!("{ticks}{padding}{code}{padding}{ticks}")
}

/// A path or an address, as it stands in parentheses.
pub(super) fn location(location: &str) -> String {
    let escaped = escape_in_target(location);
    if location.contains([' ', '(', ')']) { format!("<{escaped}>") } else { escaped }
}

fn escape_in_target(text: &str) -> String {
    let escape = |c: char| "\\\"<>".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}
