use markua::{BuildOptions, Format, Manuscript};

use crate::{all_text, build, codes};

const FILES: [(&str, &str); 5] = [
    ("Book.txt", "marée.md\nflood.md\n"),
    ("marée.md", "# Marée\n\nA “naïve” gauge:\n\n![](gauge.py)\n\n![](heights.csv)\n"),
    ("flood.md", "# Flood\n\n```text\nhigh\n```\n\nThe end.\n"),
    ("resources/gauge.py", "# café\nread()\n"),
    ("resources/heights.csv", "côte,m\nBrest,7\n"),
];

fn saved(save: impl Fn(&str) -> Vec<u8>) -> markua::Build {
    build(&Manuscript::from_files(FILES.map(|(name, text)| (name, save(text)))))
}

#[test]
fn every_way_of_saving_gives_the_same_book() {
    let clean = saved(|text| text.into());
    assert!(all_text(&clean).contains("côte"));
    let ways: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.trim_end().into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for (number, save) in ways.into_iter().enumerate() {
        let built = saved(save);
        assert_eq!(built.diagnostics, [], "way {number}");
        assert!(built.output == clean.output, "way {number}");
    }
}

#[test]
fn a_code_page_gives_the_same_book_and_a_warning_for_each_file() {
    let built = saved(|text| encoding_rs::WINDOWS_1252.encode(text).0.into());
    assert!(built.output == saved(|text| text.into()).output);
    assert_eq!(codes(&built), ["not-utf-8"; 4]);
    assert!(built.diagnostics.iter().all(|it| it.message.contains("windows-1252")));
}

#[test]
fn validate_decides_whether_bad_bytes_are_reported() {
    let manuscript = Manuscript::from_files([("a.md", b"caf\xE9")]);
    assert_eq!(codes(&build(&manuscript)), ["not-utf-8"]);
    let quiet = manuscript.build(&[Format::Html], &BuildOptions::new().set("validate", "false"));
    assert!(quiet.diagnostics.is_empty() && all_text(&quiet).contains("café"));
    println!("checks: r-bda7ce55");
}

#[test]
fn control_characters_reach_no_page() {
    let text = "{\ntitle: \"T\\u0001\"\n}\n\n# E\u{8}bb\n\n&#2; `a\u{1B}` ![\u{3}](x.png \"\u{4}t\") [l](https://a.test \"\u{5}\")\u{FFFF}\n\n```\n\u{7}\n```";
    let built = build(&Manuscript::from_files([("a.md", text)]));
    assert!(codes(&built).contains(&"control-character"));
    assert!(
        !all_text(&built)
            .contains(|it: char| (it < ' ' && it != '\n' && it != '\t') || it == '\u{FFFF}')
    );
}
