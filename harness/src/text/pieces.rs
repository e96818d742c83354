//! Cutting a text into examples and the prose between them. Damage is an error here, because
//! anywhere later it would only be a smaller count.

use crate::error::{Error, Result};

/// Shorter runs of backticks are fences of the prose.
const SHORTEST_FENCE: usize = 10;
/// The length that the upstream texts use. Such a run is never prose.
const USUAL_FENCE: usize = 32;

/// A line's number and its text.
pub(crate) type Line<'a> = (usize, &'a str);

#[derive(Debug)]
pub(crate) enum Piece<'a> {
    Prose(Vec<Line<'a>>),
    Example { line: usize, body: Vec<Line<'a>> },
}

pub(crate) fn split<'a>(file: &str, source: &'a str) -> Result<Vec<Piece<'a>>> {
    let lines: Vec<Line> = (1..).zip(source.trim_start_matches('\u{feff}').lines()).collect();
    let is_fenced = lines.iter().any(|(_, text)| backticks(text) >= USUAL_FENCE || opens(text));
    let example_length = if is_fenced { fenced_length } else { dotted_length };
    let mut pieces = Vec::new();
    let (mut prose_start, mut index) = (0, 0);
    while index < lines.len() {
        let line = lines[index].0;
        match example_length(&lines, index).map_err(|message| Error::at(file, line, message))? {
            Some(length) => {
                pieces.push(Piece::Prose(lines[prose_start..index].to_vec()));
                pieces.push(Piece::Example { line, body: lines[index + 1..][..length].to_vec() });
                index += length + 2;
                prose_start = index;
            }
            None => index += 1,
        }
    }
    pieces.push(Piece::Prose(lines[prose_start..].to_vec()));
    Ok(pieces)
}

/// The input and the expectation of an example.
pub(crate) fn halves(body: &[Line]) -> Option<(String, String)> {
    let dot = body.iter().position(|(_, text)| is_dot(text))?;
    let joined = |lines: &[Line]| lines.iter().map(|(_, text)| with_tabs(text)).collect();
    Some((joined(&body[..dot]), joined(&body[dot + 1..])))
}

/// A line of an example as the text that it stands for, with its end.
pub(crate) fn with_tabs(line: &str) -> String {
    line.replace('→', "\t") + "\n"
}

fn is_dot(line: &str) -> bool {
    line == "."
}

fn backticks(line: &str) -> usize {
    line.bytes().take_while(|&byte| byte == b'`').count()
}

fn opens(line: &str) -> bool {
    let length = backticks(line);
    length >= SHORTEST_FENCE && line[length..].split_whitespace().next() == Some("example")
}

/// The number of lines inside the fenced example that opens at `start`, if one does.
fn fenced_length(lines: &[Line], start: usize) -> Result<Option<usize>, String> {
    let opening = lines[start].1;
    if !opens(opening) {
        let is_stray = backticks(opening.trim_start()) >= USUAL_FENCE;
        let message = "this fence belongs to no example: an opening line is missing or misspelt";
        return if is_stray { Err(message.to_owned()) } else { Ok(None) };
    }
    let fence = &opening[..backticks(opening)];
    for (length, (line, text)) in lines[start + 1..].iter().enumerate() {
        if text.trim_end() == fence {
            return Ok(Some(length));
        }
        if opens(text) && backticks(text) >= fence.len() {
            return Err(format!("this example is never closed: the next opens at line {line}"));
        }
    }
    Err("this example is never closed".to_owned())
}

/// The same for the format of 2014, where a `.` line opens, divides and closes an example.
///
/// With one of the three lost, the next example's first dot would close this one. Only an
/// opening dot both follows a blank line and has text under it, which gives the loss away.
fn dotted_length(lines: &[Line], start: usize) -> Result<Option<usize>, String> {
    if !is_dot(lines[start].1) {
        return Ok(None);
    }
    let is_blank = |index: usize| lines.get(index).is_none_or(|(_, text)| text.trim().is_empty());
    let mut dots = (start + 1..lines.len()).filter(|&index| is_dot(lines[index].1));
    match dots.nth(1) {
        Some(end) if !is_blank(end - 1) || is_blank(end + 1) => Ok(Some(end - start - 1)),
        _ => Err("this example lacks one of its three `.` lines, so it is never closed".to_owned()),
    }
}
