//! The format `guess`. It takes a sure sign: plain text is better than the wrong colours.

use super::console::prompt_length;

/// The signs are looked for in this many lines.
const LINES_READ: usize = 40;

/// A language, and how a line that gives it away starts and ends.
const TELLING_LINES: &[(&str, &str, &str)] = &[
    ("php", "<?php", ""),
    ("xml", "<?xml", ""),
    ("html", "<!DOCTYPE html", ""),
    ("html", "<!doctype html", ""),
    ("diff", "diff --git ", ""),
    ("diff", "@@ -", "@@"),
    ("c", "#include <", ".h>"),
    ("cpp", "#include <", ">"),
    ("csharp", "using System", ";"),
    ("java", "import java", ";"),
    ("java", "package ", ";"),
    ("java", "System.out.print", ";"),
    ("go", "package main", ""),
    ("rust", "use std::", ";"),
    ("rust", "fn main()", "{"),
    ("rust", "pub fn ", "{"),
    ("rust", "let mut ", ";"),
    ("python", "def ", "):"),
    ("python", "if __name__ ==", ":"),
    ("ruby", "require '", "'"),
    ("ruby", "puts \"", "\""),
    ("javascript", "console.log(", ""),
    ("javascript", "function ", ") {"),
    ("javascript", "const ", "=> {"),
    ("sql", "CREATE TABLE ", ""),
    ("sql", "SELECT ", ";"),
    ("r", "library(", ")"),
    ("latex", "\\documentclass", "}"),
];

/// The extension, or the whole name of a file such as `Makefile`.
pub(super) fn from_file_name(location: &str) -> Option<String> {
    let path = location.split(['?', '#']).next()?;
    let name = path.rsplit(['/', '\\']).next()?.to_lowercase();
    match name.rsplit_once('.') {
        _ if name == "cmakelists.txt" => Some("cmake".to_owned()),
        Some((_, extension)) => (!extension.is_empty()).then(|| extension.to_owned()),
        None => name.ends_with("file").then_some(name),
    }
}

pub(super) fn from_text(text: &str) -> Option<&'static str> {
    let text = text.trim();
    let first = text.lines().next()?;
    if let Some(command) = first.strip_prefix("#!") {
        return interpreter(command);
    }
    if prompt_length(first).is_some_and(|length| first[..length].ends_with('$')) {
        return Some("console");
    }
    if first.starts_with(">>> ") {
        return Some("pycon");
    }
    if text.starts_with(['{', '[']) && serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok() {
        return Some("json");
    }
    let told = text.lines().take(LINES_READ).map(str::trim).find_map(|line| {
        TELLING_LINES.iter().find(|(_, start, end)| line.starts_with(start) && line.ends_with(end))
    });
    let is_markup = text.starts_with('<') && text.ends_with('>') && text.contains("</");
    told.map(|(language, ..)| *language).or(is_markup.then_some("xml"))
}

fn interpreter(command: &str) -> Option<&'static str> {
    let known = ["bash", "zsh", "sh", "python", "ruby", "perl", "node", "php", "lua", "awk"];
    command.split(['/', ' ']).find_map(|word| {
        let program = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        known.into_iter().find(|name| *name == program)
    })
}
