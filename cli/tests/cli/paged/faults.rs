//! Whatever the author writes, it costs at most itself.

use pretty_assertions::assert_eq;

use super::pdf::Pdf;
use super::{Manuscript, PNG};

#[test]
fn no_text_runs_as_typst_code() {
    let code = r#"");panic("x")//#panic()]$\u{41}"#;
    let escaped: String = code.chars().map(|it| format!("&#{};", u32::from(it))).collect();
    let setting = serde_json::to_string(code).unwrap();
    let text = format!(
        "{{\n title: {setting}\n authors: {setting}\n footer-text: {setting}\n \
         header-ebook: book-title\n}}\n\n# {escaped}\n\nProse {escaped}[^a]\n\n[^a]: Note {escaped}\n\n\
         Span `{code}`\n\n~~~\nListing {code}\n~~~\n\n|a|\n|-|\n|Cell {escaped}|\n\n\
         ![{escaped}](grey.png)\n\n`\\text{{\\#panic(\"x\")}}`$\n"
    );
    let Some(pdf) = Manuscript::new(&text).pdf("pdf") else { return };
    for place in ["Prose", "Note", "Span", "Listing", "Cell"] {
        assert!(pdf.text().contains(&format!("{place} {code}")), "{place} in {}", pdf.text());
    }
}

#[test]
fn a_corrupt_image_a_bad_formula_and_a_dangling_link_cost_only_themselves() {
    let text = "# Ebb\n\n![a gull](cut.png)\n\n`\\frac{1`$\n\n[a tern](#nowhere)\n\n\
                ![a skua](linked.svg)\n\n![grey](grey.png)\n\nThe end.\n";
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>"#;
    let book = Manuscript::new(text).with("resources/cut.png", &PNG[..45]);
    let built = book.with("resources/linked.svg", svg).build("pdf");
    let lines: Vec<_> = built.diagnostics.iter().map(|it| it["line"].as_u64().unwrap()).collect();
    assert_eq!(lines, [3, 5, 7, 9], "{:#?}", built.diagnostics);
    let Some(pdf) = Pdf::read(&built.file("book.pdf")) else { return };
    let page = pdf.page("The end.");
    assert!(page.text().contains(r"[a gull] \frac{1 a tern [a skua]"), "{}", page.text());
    assert_eq!(page.images.len(), 1);
}

#[test]
fn deep_nesting_keeps_its_words() {
    let boxes = "> * 1. A> W> ".repeat(6);
    let styles = ("*a **b ".repeat(14), " b** a*".repeat(14));
    let roots = (r"\sqrt{".repeat(55), "}".repeat(55));
    let notes: String = (0..6).map(|note| format!("[^{note}]: link[^{}]\n\n", note + 1)).collect();
    let text = format!(
        "# Ebb\n\n{boxes}{}abyss{} `{}x{}`$[^0]\n\n{notes}[^6]: trench\n\nThe end.\n",
        styles.0, styles.1, roots.0, roots.1,
    );
    let built = Manuscript::new(&text).build("pdf");
    let Some(pdf) = Pdf::read(&built.file("book.pdf")) else { return };
    assert!(["abyss", "trench", "The end."].iter().all(|word| pdf.text().contains(word)));
    pdf.assert_within_margins(72.0);
}

#[test]
fn page_breaks_and_whole_pages_may_stand_anywhere() {
    let inner = "{pagebreak}\n\n{fullbleed: true}\n![grey](grey.png)\n\n{float: left}\n![grey](grey.png)\n\nkelp";
    let within = |prefix: &str| inner.replace('\n', &format!("\n{prefix}"));
    let text = format!(
        "# Ebb\n\nA> {}\n\n* {}\n\nNoted[^a]\n\n[^a]: {}\n\n*\n\n>\n\n```\n```\n\n##\n\n#\n",
        within("A> "),
        within("  "),
        within("    "),
    );
    let built = Manuscript::new(&text).build("pdf");
    let Some(pdf) = Pdf::read(&built.file("book.pdf")) else { return };
    assert_eq!(pdf.text().matches("kelp").count(), 3);
}
