use markua_grammar::Options;
use markua_grammar::tree::{Attributes, Span};

use crate::resource::{Listing, TokenKind};

fn listing(format: &str, file_name: Option<&str>, text: &str) -> Listing {
    let (attributes, options) = (Attributes::default(), Options::default());
    Listing::new(text, &attributes, &options, Span::default(), &mut Vec::new())
        .with_language(format, file_name)
}

/// The words of one kind.
fn words(format: &str, text: &str, kind: TokenKind) -> Vec<String> {
    let lines = listing(format, None, text).lines();
    let tokens = lines.iter().flat_map(|line| &line.tokens);
    tokens.filter(|token| token.kind == kind).map(|token| token.text.trim().to_owned()).collect()
}

#[test]
fn tells_the_parts_of_a_program_apart() {
    let code = "def hum(n): # loud\n    return \"bzz\" * 3\n";
    assert_eq!(words("python", code, TokenKind::Keyword), ["def", "return"]);
    assert_eq!(words("python", code, TokenKind::Function), ["hum"]);
    assert_eq!(words("python", code, TokenKind::Comment), ["# loud"]);
    assert_eq!(words("python", code, TokenKind::String), ["\"bzz\""]);
    assert_eq!(words("python", code, TokenKind::Number), ["3"]);
}

#[test]
fn knows_languages_by_the_names_that_authors_type() {
    let comments = [
        ("// hi", "c# csharp CS c++ cpp h objc java kotlin scala swift golang rust js JavaScript"),
        ("// hi", "node jsx ts typescript php fsharp dart groovy scss jsonc delphi"),
        ("# hi", "Bash sh zsh shell powershell ps1 python3 py rb ruby R perl yaml yml toml"),
        ("# hi", "docker make elixir julia hcl nginx"),
        ("-- hi", "haskell lua sql postgresql elm"),
        ("; hi", "clojure scheme elisp ini nasm"),
        ("% hi", "latex tex erlang octave"),
        ("<!-- hi -->", "html xml xaml svg vue"),
        (":: hi", "batch bat"),
    ];
    let names = comments.iter().flat_map(|(text, names)| names.split(' ').map(move |n| (n, *text)));
    let unknown: Vec<_> =
        names.filter(|(name, text)| words(name, text, TokenKind::Comment) != [*text]).collect();
    assert!(unknown.is_empty(), "{unknown:?}");
}

#[test]
fn plain_and_unknown_formats_get_no_colour() {
    for format in ["text", "TXT", "no-such-language"] {
        assert_eq!(words(format, "if (1) // x", TokenKind::Plain), ["if (1) // x"]);
    }
}

#[test]
fn a_console_has_prompts_input_and_output() {
    let session = "$ ls \\\n  -l\ntotal 0\n(env) me@hive:~$ pwd\n50% done\nPS C:\\My Bees> dir\n";
    let of_kind = |kind| words("console", session, kind);
    assert_eq!(of_kind(TokenKind::Prompt), ["$", "(env) me@hive:~$", "PS C:\\My Bees>"]);
    assert_eq!(of_kind(TokenKind::Plain), ["ls \\", "-l", "pwd", "dir"]);
    assert_eq!(of_kind(TokenKind::Output), ["total 0", "50% done"]);
}

#[test]
fn guesses_from_the_file_name_or_a_sure_sign() {
    let guess = |file, text| listing("guess", file, text).language().map(str::to_owned);
    let cases = [
        (Some("code/Hive.RB"), "", Some("rb")),
        (Some("https://example.com/a.py?raw=1"), "", Some("py")),
        (Some("ch1/Makefile"), "", Some("makefile")),
        (Some("notes.txt"), "#!/bin/sh", None),
        (None, "#!/usr/bin/env python3\n", Some("python")),
        (None, "{\"bees\": [1, 2]}", Some("json")),
        (None, "$ make\n", Some("console")),
        (None, "// Hive\n#include <stdio.h>\n", Some("c")),
        (None, "Select a frame, and\nimport the honey.\n", None),
    ];
    for (file, text, language) in cases {
        assert_eq!(guess(file, text).as_deref(), language, "{file:?} {text}");
    }
}

#[test]
fn a_huge_line_is_passed_over() {
    let code = format!("{}\nreturn 1\n", "(a,".repeat(100_000));
    assert_eq!(words("js", &code, TokenKind::Keyword), ["return"]);
}

#[test]
fn tokens_hold_exactly_the_text() {
    let pieces =
        ["\n", "\r\n", " ", "\"", "/*", "*/", "é", "蜂", "$ ", "if", "(", "}", "<a", "\\", "1"];
    for format in ["c", "console", "xml", "diff"] {
        for text in super::random_texts(&pieces, 30, 40) {
            let lines = listing(format, None, &text).lines();
            let joined = lines.iter().map(|line| line.tokens.iter().map(|token| &*token.text));
            assert_eq!(
                joined.map(String::from_iter).collect::<Vec<_>>(),
                Vec::from_iter(text.lines())
            );
        }
    }
}
