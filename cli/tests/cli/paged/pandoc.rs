//! Pandoc's JSON, and what the real pandoc makes of it.

use std::fs;
use std::path::Path;
use std::process::Command;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::{Built, Manuscript, PNG};
use crate::tools::pandoc;

const TEXT: &str = "{\n title: Almanac\n authors: The Markua project\n lang: deu\n}\n\n\
    {#ebb}\n# Ebb\n\nOut[^a], far[^^b], [back](#flat), [kelp]{class: plant}, `a/b`@, ~~`x^2`$~~.\n\n\
    [^a]: Twice daily.[^c]\n\n[^c]: Mostly.\n\n[^^b]: A mile.\n\n\
    {id: flat, width: 50%}\n![grey](grey.png \"Mud\")\n\nW> Quicksand.\n\n\
    {title: Heights}\n|Port|Feet|\n|-|-:|\n|Hull|24|\n\n```python\nrise = 1\n```\n\n\
    {reversed: true}\n2) neap\n1) spring\n\nGull\n: A bird.\n\n\
    {type: verbatim}\n```\nwide\n  sea\n```\n\n![remote](https://a.invalid/far.png)\n";
const WORDS: [&str; 14] = [
    "Ebb",
    "Twice daily",
    "Mostly",
    "A mile",
    "kelp",
    "Mud",
    "Quicksand",
    "Heights",
    "Hull",
    "rise",
    "2) neap",
    "A bird",
    "sea",
    "remote",
];

fn convert(pandoc: &Path, file: &Path, from: &str, to: &str) -> String {
    let mut command = Command::new(pandoc);
    let output =
        command.args(["--wrap=none", "-s", "-f", from, "-t", to]).arg(file).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The content of every node of this type.
pub fn nodes<'a>(value: &'a Value, kind: &str) -> Vec<&'a Value> {
    let own = (value["t"] == kind).then(|| &value["c"]);
    let children = value.as_array().into_iter().flatten();
    let children = children.chain(value.as_object().into_iter().flat_map(|it| it.values()));
    own.into_iter().chain(children.flat_map(|child| nodes(child, kind))).collect()
}

#[test]
fn the_json_has_figures_notes_tables_math_ids_and_styles() {
    let built = Manuscript::new(TEXT).build("pandoc");
    let document: Value =
        serde_json::from_slice(&fs::read(built.file("book.pandoc.json")).unwrap()).unwrap();
    let all = |kind| nodes(&document, kind);
    assert_eq!(document["meta"]["lang"]["c"], "de");
    assert!(all("Header").iter().any(|header| header[0] == 1 && header[1][0] == "ebb"));
    assert_eq!(all("Figure")[0][0][0], "flat");
    assert_eq!((all("Note").len(), all("Table").len()), (1, 1));
    let formulas: Vec<_> = all("Math").iter().map(|math| &math[1]).collect();
    assert_eq!(formulas, [r"\frac{a}{b}", r"\cancel{x^2}"]);
    assert!(
        all("Span")
            .iter()
            .any(|span| span[0] == json!(["", ["plant"], [["custom-style", "plant"]]]))
    );
    assert!(all("Div").iter().any(|div| div[0][2] == json!([["custom-style", "warning"]])));
    let [image] = all("Image")[..] else {
        panic!("a web image must not be one for pandoc to fetch")
    };
    assert_eq!(fs::read(built.file(image[2][0].as_str().unwrap())).unwrap(), PNG);

    let Some(pandoc) = pandoc() else { return };
    let text = convert(&pandoc, &built.file("book.pandoc.json"), "json", "plain");
    assert_eq!(WORDS.iter().filter(|word| !text.contains(**word)).collect::<Vec<_>>(), [&""; 0]);
}

#[test]
fn word_and_indesign_files_have_all_the_words() {
    let Some(pandoc) = pandoc() else { return };
    let (built, again) =
        (Manuscript::new(TEXT).build("docx,icml"), Manuscript::new(TEXT).build("docx"));
    // InDesign has no fractions, and the author is told so.
    assert_eq!(built.problems(), ["pandoc-warning 1", "not-fetched 45"]);
    assert_eq!(again.problems(), ["not-fetched 45"]);
    let docx = built.file("book.docx");
    assert!(fs::read(&docx).unwrap() == fs::read(again.file("book.docx")).unwrap());
    let word = convert(&pandoc, &docx, "docx+styles", "markdown").replace("\\)", ")");
    let indesign = fs::read_to_string(built.file("book.icml")).unwrap();
    for text in WORDS.into_iter().chain(["Almanac", "The Markua project"]) {
        assert!(word.contains(text), "{text} in {word}");
        assert!(indesign.contains(text), "{text} in {indesign}");
    }
    for markup in [r#"custom-style="warning""#, r"$\frac{a}{b}$", "media/"] {
        assert!(word.contains(markup), "{markup} in {word}");
    }
    assert_eq!(word.matches("Almanac").count(), 1);
    assert!(indesign.contains("ParagraphStyle/warning") && indesign.contains("<Image"));
}

#[test]
fn without_pandoc_the_message_says_how_to_get_it() {
    let book = Manuscript::new("# Ebb\n");
    let mut build = book.0.command("build --to docx");
    let built = Built::by(build.env("PATH", book.0.path("resources")).env_remove("MARKUA_PANDOC"));
    assert_eq!((built.exit_code, built.problems()), (1, vec!["pandoc-missing 1".into()]));
    assert!(built.diagnostics[0].to_string().contains("pip install pypandoc-binary"));
    assert!(!built.folder.path().join("book.docx").exists());
}
