//! One pass over a manuscript's lines, which counts the signs of each dialect outside code.

use super::line::{self, Sign};
use super::wrapping::Wrapping;
use crate::behavior::Habits;
use crate::leaf::ahead::without_prefix;
use crate::leaf::atx_heading::atx_heading;
use crate::leaf::fenced_code::opening_fence;
use crate::leaf::older_heading::{closed_part, spaceless_heading, split_id};
use crate::leaf::{older_directive, poetry};
use crate::lexeme::trim_blanks;
use crate::older_settings::older_settings;
use crate::preamble::after_byte_order_mark;
use crate::text::Source;
use crate::{Value, container::list};

/// The dialects that have a sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Points {
    ToLfm,
    /// Authors of Markua write it too, so it counts only where nothing points there.
    WeaklyToLfm,
    /// Any version of Markua.
    Markua,
    To010,
    /// Later versions have it too, but it was written for 0.10 far more often.
    WeaklyTo010,
    /// Markua 0.30 or later.
    To030,
    To031,
}

/// The settings that Markua 0.10 has, and those of its courses.
#[rustfmt::skip]
const SETTINGS_010: &[&str] = &[
    "authors", "contributors", "copyright", "default-code-language", "lang", "number-chapters",
    "number-figures", "number-parts", "number-sections", "restart-endnote-numbering",
    "restart-footnote-numbering", "subtitle", "title",
];
/// LFM has no settings and no quizzes, so one of those outweighs a few left-overs.
const WEIGHT_OF_MARKUA_ONLY: usize = 10;

#[derive(Default)]
pub(super) struct Evidence {
    signs: Vec<(Sign, usize)>,
    wrapping: Wrapping,
    /// `# Title`, `#Title`, and headings with closing marks that cannot be parts.
    chapters: usize,
    spaceless_chapters: usize,
    closed_headings: usize,
    /// Whether the last heading was `# Title #`.
    after_closed_chapter: bool,
}

/// What the lines being read are inside of.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Text,
    Fence(u8, usize),
    /// A comment or a poem, up to a line that holds this.
    Until(&'static str),
}

impl Within {
    fn is_ended_by(self, content: &str) -> bool {
        match self {
            Self::Text => false,
            Self::Fence(mark, length) => {
                content.len() >= length && content.bytes().all(|it| it == mark)
            }
            Self::Until(end_mark) => content.contains(end_mark),
        }
    }
}

/// What is known of a line from those above it.
#[derive(Clone, Copy)]
struct Place<'a> {
    source: Source<'a>,
    end: usize,
    after_text: bool,
    in_list: bool,
}

impl Place<'_> {
    fn is_indented_code(&self, prefix: &str, content: &str) -> bool {
        let indent = prefix.rsplit("> ").next().unwrap_or_default();
        let is_indented = indent.ends_with('\t') || indent.ends_with("    ");
        is_indented && !self.after_text && !(self.in_list && opening_fence(content).is_ok())
    }
}

impl Evidence {
    pub(super) fn gather(texts: &[&str]) -> Self {
        let mut evidence = Self::default();
        let first = texts.iter().position(|text| !text.trim_start().is_empty());
        for (index, text) in texts.iter().enumerate() {
            let start = if Some(index) == first { evidence.read_settings(text) } else { 0 };
            evidence.read_file(Source::new(text), start.max(after_byte_order_mark(text)));
        }
        if evidence.count(Points::ToLfm) > 0 && evidence.times(line::QUIZ) > 0 {
            evidence.signs.push((line::OLDER_COURSE, evidence.times(line::QUIZ)));
        }
        let breaks = evidence.wrapping.breaks_relied_on();
        if let Some(count) = breaks.filter(|_| evidence.count(Points::Markua) > 0) {
            evidence.signs.push((line::LINE_BREAKS, count));
        }
        evidence
    }

    fn add(&mut self, sign: Sign) {
        match self.signs.iter_mut().find(|(known, _)| *known == sign) {
            Some((_, count)) => *count += 1,
            None => self.signs.push((sign, 1)),
        }
    }

    fn times(&self, sign: Sign) -> usize {
        self.signs.iter().find(|it| it.0 == sign).map_or(0, |it| it.1)
    }

    fn weight((sign, count): &(Sign, usize)) -> usize {
        if matches!(*sign, line::SETTINGS | line::LATER_SETTINGS | line::QUIZ) {
            count * WEIGHT_OF_MARKUA_ONLY
        } else {
            *count
        }
    }

    pub(super) fn count(&self, points: Points) -> usize {
        self.signs.iter().filter(|(sign, _)| sign.0 == points).map(Self::weight).sum()
    }

    /// The two commonest signs of these sorts, in words.
    pub(super) fn strongest(&self, points: &[Points]) -> Vec<String> {
        let mut signs: Vec<_> =
            self.signs.iter().filter(|(it, _)| points.contains(&it.0)).collect();
        signs.sort_by_key(|it| (it.0.0 != points[0], std::cmp::Reverse(Self::weight(it))));
        signs.iter().take(2).map(|(sign, count)| format!("{} ({count})", sign.1)).collect()
    }

    pub(super) fn habits(&self) -> Habits {
        let parts = self.times(line::CLOSED_PART);
        Habits {
            mixed: true,
            hard_wrapped: self.wrapping.is_hard(),
            spaceless_headings: self.spaceless_chapters > self.chapters.min(1),
            closed_headings: self.closed_headings > parts || parts == 0,
        }
    }

    /// Returns where the settings end.
    fn read_settings(&mut self, text: &str) -> usize {
        let preamble = older_settings(text);
        for setting in &preamble.pairs {
            let key = setting.key.as_str();
            let is_of_course =
                ["quiz", "exercise", "course", "attempts"].iter().any(|it| key.contains(it));
            if key == "number-figures" {
                let mut written = text[setting.span.start()..].splitn(2, ':').skip(1);
                let is_switch = written.any(|value| value.trim_start().starts_with(['t', 'f']));
                self.add(if is_switch { line::OLDER_SETTINGS } else { line::LATER_SETTINGS });
            }
            let is_flat = !matches!(setting.value, Value::Hash(_) | Value::Array(_));
            let is_older = is_flat && (is_of_course || SETTINGS_010.contains(&key));
            self.add(if is_older { line::SETTINGS } else { line::LATER_SETTINGS });
        }
        preamble.end
    }

    fn read_file(&mut self, source: Source, mut start: usize) {
        let mut place = Place { source, end: 0, after_text: false, in_list: false };
        let mut within = Within::Text;
        while start < source.text.len() {
            let (end, next) = source.line_end(start);
            let line = &source.text[start..end];
            let (prefix, content) = line.split_at(line.len() - without_prefix(line).len());
            let content = trim_blanks(content);
            place.end = end;
            let mut is_prose = false;
            if within != Within::Text {
                within = if within.is_ended_by(content) { Within::Text } else { within };
            } else if !content.is_empty() && !place.is_indented_code(prefix, content) {
                if prefix.contains("G>") && !place.after_text {
                    self.add(line::GENERIC_BOX);
                }
                within = self.opening(prefix, content, &mut place).unwrap_or(Within::Text);
                is_prose = within == Within::Text && self.read_line(content, place.after_text);
            }
            self.wrapping.read(line, is_prose.then_some(content));
            (start, place.after_text) = (next, is_prose);
        }
        self.wrapping.read("", None);
    }

    /// What a line opens whose inside is no evidence.
    fn opening(&mut self, prefix: &str, content: &str, place: &mut Place) -> Option<Within> {
        let item = list::marker(content).ok().map(|(rest, _)| trim_blanks(rest));
        place.in_list = item.is_some() || (place.in_list && prefix.ends_with([' ', '\t']));
        let Place { source, end, after_text, .. } = *place;
        if let Ok((_, (mark, length, info))) = opening_fence(item.unwrap_or(content)) {
            line::of_fence(info).into_iter().for_each(|sign| self.add(sign));
            return Some(Within::Fence(mark, length));
        }
        if content.starts_with("<!--") && !content.contains("-->") {
            return Some(Within::Until("-->"));
        }
        // Hyphens are no evidence: they also fence the front matter of a blog post.
        let fence = poetry::fence(content).filter(|fence| !after_text && fence.starts_with('_'))?;
        poetry::is_snug(source, end, poetry::last_line(fence, source, end)?).then(|| {
            self.add(line::POETRY);
            Within::Until(fence)
        })
    }

    /// Returns whether the line is prose.
    fn read_line(&mut self, content: &str, after_text: bool) -> bool {
        if let Ok((_, (level, _))) = atx_heading(content) {
            self.read_heading(level, content);
            return false;
        }
        if let Ok((_, (1, text))) = spaceless_heading(content) {
            let is_title =
                !text.starts_with(|c: char| c.is_lowercase() || c.is_ascii_punctuation());
            self.spaceless_chapters += usize::from(is_title && !after_text && !text.ends_with('.'));
        }
        let is_page_break = !after_text && older_directive::page_break(content).is_ok();
        if let Some(sign) = line::of_block(content).or(is_page_break.then_some(line::PAGE_BREAK)) {
            self.add(sign);
            return false;
        }
        line::of_text(content, |sign| self.add(sign));
        !content.starts_with(['{', '|', '#', '<', '=']) && !content.starts_with("![")
    }

    fn read_heading(&mut self, level: usize, content: &str) {
        let (text, id) = split_id(content);
        let is_closed = closed_part(content).is_some();
        if id.is_some() {
            self.add(line::HEADING_ID);
        }
        // A part is followed by a chapter, and a chapter with closing marks by anything else.
        if self.after_closed_chapter && level == 1 && !is_closed {
            self.add(line::CLOSED_PART);
        }
        self.after_closed_chapter = is_closed;
        self.chapters += usize::from(level == 1);
        self.closed_headings += usize::from(level > 1 && text.ends_with("##"));
    }
}
