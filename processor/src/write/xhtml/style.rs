//! The style sheet of a book.

use std::fmt::Write;

use crate::book::model::{Book, Medium, TokenKind};

/// The rules for text, then the medium's `own`, then the colours of code and the author's fonts.
pub(crate) fn stylesheet(book: &Book, own: &str) -> String {
    let mut sheet =
        format!("{}\n{own}", concat!(include_str!("text.css"), include_str!("quiz.css")));
    for kind in TokenKind::ALL {
        let colour = match book.medium {
            Medium::Epub => between(kind.light(), kind.dark()),
            _ => format!("light-dark({}, {})", kind.light(), kind.dark()),
        };
        let _ = writeln!(sheet, "pre .mk-{} {{ color: {colour}; }}", kind.name());
    }
    let layout = &book.layout;
    let headings = layout.headings.iter().zip(1..);
    let fonts = [
        ("", &layout.body, "serif"),
        (" .mk-note", &layout.footnote, "serif"),
        (" code", &layout.code, "monospace"),
    ];
    let fonts = (fonts.into_iter().map(|(part, font, generic)| (part.to_owned(), font, generic)))
        .chain(headings.map(|(font, level)| (format!(" h{level}"), font, "serif")))
        .chain([(".mk-part h1".to_owned(), &layout.part_heading, "serif")]);
    for (part, font, generic) in fonts {
        if let Some(family) = &font.family {
            let family = css_string(family);
            let _ = writeln!(sheet, ".mk-page{part} {{ font-family: {family}, {generic}; }}");
        }
    }
    sheet
}

/// Many e-readers turn the page black without telling the style sheet. A quarter of the way from the
/// colour for light pages to that for dark ones can be read on both.
fn between(light: &str, dark: &str) -> String {
    let channel =
        |colour: &str, at: usize| u32::from_str_radix(&colour[at..at + 2], 16).unwrap_or(0);
    let [red, green, blue] = [1, 3, 5].map(|at| (3 * channel(light, at) + channel(dark, at)) / 4);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn css_string(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        ' ' | '-' => character.to_string(),
        _ if character.is_alphanumeric() => character.to_string(),
        _ => format!("\\{:06x}", u32::from(character)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_font_name_cannot_end_its_string() {
        assert_eq!(super::css_string("Noto 明朝\";}"), r#""Noto 明朝\000022\00003b\00007d""#);
    }
}
