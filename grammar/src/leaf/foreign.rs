//! Spellings of another dialect than the one named. Each is left as it is, with a warning.

use super::ahead::next_line_is_blank;
use super::{code_import, directive, kramdown, older_heading, percent_comment};
use crate::Code;
use crate::attributes::{equals, renamed, syntax};
use crate::block::{Line, Nothing, Opened, Opening};
use crate::container::older_box;
use crate::inline::dollar_math;
use crate::lexeme::trim_blanks;
use crate::located::located;
use crate::rules::Rule;
use crate::session::Session;
use crate::tree::{Attribute, Span};

/// In Markua: lines in braces from Leanpub Flavoured Markdown. It goes before attribute lines.
pub(crate) const LFM_BRACES: Rule = Rule::block("{", lfm_braces);
/// In Markua: the rest of that dialect. It goes after all other rules.
pub(crate) const LFM_MARKS: Rule = Rule::All(&[
    Rule::block("#<%", lfm_line),
    Rule::block(older_box::LETTERS, lfm_line),
    Rule::inline("{", "$", |scanner, start| {
        let end = scanner.offset_of(scanner.at(start).strip_prefix(dollar_math::OPEN)?);
        let span = scanner.text.span(start..end);
        warn(span, "`` `x^2`$ ``, or a fence of `$`", scanner.session);
        None
    }),
    Rule::Pair(|pair, session| is_current(pair, renamed::LFM_KEYS, session)),
]);
/// In Markua 0.30 and later.
pub(crate) const OLDER_PARTS_AND_KEYS: Rule = Rule::All(&[
    Rule::block("-", |line, opening| dashed_part("`{class: part}` above `# Title`", line, opening)),
    Rule::Pair(|pair, session| is_current(pair, renamed::MARKUA_010_KEYS, session)),
]);
/// In Markua 0.10, which lacks some of Markdown.
pub(crate) const MARKDOWN_MARKS: Rule = Rule::All(&[
    Rule::block("-", |line, opening| dashed_part("`# Title #`", line, opening)),
    Rule::block("+[", markdown_line),
]);
/// In Markua 0.10: a line of `=` or `-` below text. It goes before the rules that take that line.
pub(crate) const UNDERLINED_HEADING: Rule = Rule::block("=-", |line, opening| {
    super::setext_heading::underline(line.content()).ok()?;
    let is_title = opening.interrupted()?.is_one_line() && trim_blanks(line.content()).len() > 3;
    is_title.then(|| warn(line.content_span(), "a heading as `# Title`", opening.session));
    None
});
/// In Leanpub Flavoured Markdown: Markua's `{key: value}`.
pub(crate) const COLON_LIST: Rule = Rule::block("{", |line, opening| {
    let content = trim_blanks(line.content());
    let (rest, pairs) = syntax::attribute_list(located(content, 0)).ok()?;
    let is_own = equals::inside("=", located(&content[1..], 0)).is_ok();
    (rest.is_empty() && !is_own).then(|| ignore(&spelled(&pairs, "="), line, opening))
});

const FOREIGN_SPELLING: Code = Code::warning(
    "foreign-spelling",
    "correct it, run `markua migrate`, or build with `--dialect auto`",
);

fn warn(span: Span, right: &str, session: &mut Session) {
    let message = format!("this is another dialect's spelling, and has no effect; write {right}");
    session.report(FOREIGN_SPELLING, span, message);
}

/// A line in braces is never shown.
fn ignore(right: &str, line: &Line, opening: &mut Opening) -> Opened {
    warn(line.content_span(), right, opening.session);
    Opened::Line(Box::new(Nothing))
}

fn spelled(pairs: &[Attribute], sign: &str) -> String {
    let pair = |Attribute { key, value, .. }: &Attribute| match value.contains([' ', ',', '"']) {
        true => format!("{key}{sign}{value:?}"),
        false => format!("{key}{sign}{value}"),
    };
    format!("`{{{}}}`", pairs.iter().map(pair).collect::<Vec<_>>().join(", "))
}

fn lfm_braces(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let content = trim_blanks(line.content());
    if content.starts_with(dollar_math::OPEN) || content == dollar_math::CLOSE {
        return Some(super::paragraph::as_text(line, opening));
    }
    let right = match (kramdown::extension_tag(content), directive::opening_line(content)) {
        (Ok((_, Some("pagebreak"))), _) => "`{pagebreak}`".into(),
        (Ok(_), _) => "nothing, or a comment between `<!--` and `-->`".into(),
        (_, Ok((_, ("rtl" | "ltr", None)))) => "a `lang` attribute, such as `{lang: ara}`".into(),
        _ => as_markua(content)?,
    };
    Some(ignore(&right, line, opening))
}

/// The Markua for a list with `=`, or for one of Kramdown's.
fn as_markua(list: &str) -> Option<String> {
    (list.contains('=') || list.starts_with("{:")).then_some(())?;
    let (rest, mut pairs) = equals::inside(":=", located(&list[1..], 1)).ok()?;
    let is_foreign = |pair: &Attribute| equals::has_equals(&list[pair.span.range()]);
    (rest.is_empty() && (list.starts_with("{:") || pairs.iter().any(is_foreign))).then_some(())?;
    pairs.retain_mut(|pair| renamed::respell_lfm(pair, &list[pair.span.range()]));
    Some(spelled(&pairs, ": "))
}

fn lfm_line(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let content = line.content();
    let starts_block = !opening.in_paragraph();
    let right = if let Ok((_, (title, path))) = code_import::code_import(content) {
        format!("`![{title}]({path})`")
    } else if percent_comment::is_comment(content) {
        "a comment between `<!--` and `-->`".into()
    } else if let Ok((_, (level, text))) = older_heading::spaceless_heading(content) {
        let is_title = text.starts_with(char::is_uppercase)
            && next_line_is_blank(opening.session.source, line.end());
        (starts_block && (level > 1 || is_title))
            .then(|| format!("`{} Title`", &content[..level]))?
    } else if starts_block && content.starts_with("G>") {
        "`B>`".into()
    } else {
        let (_, letter) = older_box::spaceless_marker(content).ok().filter(|_| starts_block)?;
        format!("a space after `{letter}>`")
    };
    warn(line.content_span(), &right, opening.session);
    None
}

fn dashed_part(right: &str, line: &Line, opening: &mut Opening) -> Option<Opened> {
    older_heading::dashed_part(line.content()).ok()?;
    warn(line.content_span(), right, opening.session);
    None
}

fn markdown_line(line: &mut Line, opening: &mut Opening) -> Option<Opened> {
    let right = match line.content() {
        _ if opening.in_paragraph() => return None,
        item if item.starts_with("+ ") => "`*` or `-` for a bullet",
        other => super::link_definition::defined_label(other).ok().map(|_| "`[text](address)`")?,
    };
    warn(line.content_span(), right, opening.session);
    None
}

fn is_current(pair: &Attribute, older: &[(&str, &str)], session: &mut Session) -> bool {
    let new = older.iter().find(|(old, _)| *old == pair.key);
    new.inspect(|(old, new)| warn(pair.span, &format!("`{new}` for `{old}`"), session)).is_none()
}

#[cfg(test)]
mod tests {
    use crate::{Dialect, Options, parse};

    fn advice(dialect: Dialect, text: &str) -> Vec<String> {
        let found = parse(text, &Options::new(dialect)).diagnostics;
        found.iter().map(|it| it.message.rsplit("; write ").next().unwrap().to_owned()).collect()
    }

    #[test]
    fn the_warning_gives_the_right_spelling() {
        let text = "{lang=\"js\", linenos=on}\n~~~\n~~~\n\n<<[A](b.c)\n\n{caption: d}\ne";
        assert_eq!(
            advice(Dialect::Markua030, text),
            ["`{format: js, line-numbers: true}`", "`![A](b.c)`", "`title` for `caption`"]
        );
        assert_eq!(advice(Dialect::Markua010, "-# A"), ["`# Title #`"]);
        assert_eq!(advice(Dialect::Lfm, "{title: a b}\nc"), ["`{title=\"a b\"}`"]);
    }

    #[test]
    fn prose_gets_none() {
        assert_eq!(
            advice(Dialect::Markua030, "#5 bolt\n\n#tag\n\nX>5\n\n%%time\n\n<<so>>"),
            [""; 0]
        );
    }
}
