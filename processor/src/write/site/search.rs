//! What the search reads: the words of each section, taken from the page as it was written.

use serde::Serialize;

use crate::book::model::{Book, Caption, ChapterKind, Page};
use crate::write::xhtml::{Writer, page_name};

/// `Passage` in `search.js`.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Passage {
    address: String,
    chapter: String,
    heading: String,
    text: String,
}

pub(super) fn passages(book: &Book, position: usize, body: &Writer) -> Vec<Passage> {
    let chapter = &book.chapters[position];
    if matches!(chapter.kind, ChapterKind::Generated(Page::Contents | Page::Figures)) {
        return Vec::new();
    }
    let page = page_name(book, position);
    let starts = body.sections.iter().map(|section| {
        (section.offset, format!("{page}{}", body.address(&section.id)), &section.name)
    });
    let ends = body.sections.iter().map(|section| section.offset).chain([body.out.len()]);
    let title = chapter.heading.as_ref().map_or(chapter.name.clone(), Caption::plain_text);
    let starts = [(0, page.clone(), &title)].into_iter().chain(starts);
    let passages = starts.zip(ends).map(|((start, address, heading), end)| {
        let text = words(&body.out[start..end]);
        Passage {
            address,
            chapter: chapter.name.clone(),
            heading: heading.clone(),
            text: text.strip_prefix(heading).unwrap_or(&text).trim_start().to_owned(),
        }
    });
    passages.collect()
}

/// A script rather than JSON, because a page opened from disk may not fetch a file.
pub(super) fn data(passages: &[Passage]) -> String {
    let json = serde_json::to_string(passages).expect("strings always serialize");
    format!("window.markuaPassages = {json};\n")
}

/// The text of our own markup, in which every `<` starts a tag and the next `>` ends it.
fn words(markup: &str) -> String {
    let mut text = String::with_capacity(markup.len());
    for piece in markup.split('<') {
        let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
        if matches!(tag, "br/" | "sup") {
            text.push(' ');
        }
        if !["annotation", "script", "style"].iter().any(|hidden| tag.starts_with(hidden)) {
            text.push_str(after);
        }
    }
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

#[cfg(test)]
mod tests {
    #[test]
    fn words_stay_whole_and_apart() {
        let markup = "<p>un<em>tied</em><br/>a &amp;lt; b &lt; c</p>\n<p>next</p>\n";
        assert_eq!(super::words(markup), "untied a &lt; b < c next");
    }
}
