//! Lists, code, tables, images and formulas on the page.

use std::fs;

use pretty_assertions::assert_eq;

use super::pdf::{Area, Pdf, assert_near};
use super::{Built, Manuscript};

fn chapter(text: &str) -> Option<Pdf> {
    Manuscript::new(&format!("# Ebb\n\n{text}\n")).pdf("pdf")
}

fn images(pdf: &Pdf) -> Vec<Area> {
    pdf.pages.iter().flat_map(|page| page.images.clone()).collect()
}

#[test]
fn lists_keep_their_numbers_and_delimiters() {
    let text = "1) neap\n2) spring\n\nThen\n\n{type: I, start: 9}\n9. ebb\n10. flow\n\nThen\n\n\
                {type: a, start: 26, delimiter: \")\"}\n26. low\n27. high";
    let Some(pdf) = chapter(text) else { return };
    let expected = "1) neap 2) spring Then IX. ebb X. flow Then z) low aa) high";
    assert!(pdf.text().contains(expected), "{}", pdf.text());
    println!("checks: r-2047f1ee r-e25b8a17");
}

#[test]
fn code_is_monospaced_coloured_and_numbered() {
    let text = "{line-numbers: true, number-from: 9}\n```python\nreturn depth\n\nfathoms\n```\n\n\
                {type: verbatim, monospaced: true}\n```\nwide\n    sea\n```";
    let Some(pdf) = chapter(text) else { return };
    assert!(pdf.text().contains("9 return depth 10 11 fathoms"), "{}", pdf.text());
    assert_ne!(pdf.run("return").color, pdf.run("depth").color);
    assert!(["return", "fathoms", "sea"].iter().all(|it| pdf.run(it).font.contains("Mono")));
    println!("checks: r-83c40b03 r-67bfa71b");
}

#[test]
fn nothing_long_runs_past_the_margins_or_is_lost() {
    let long = |letter: &str| letter.repeat(260);
    let [prose, span, line, cell, url, title] = ["q", "w", "z", "j", "k", "x"].map(long);
    let columns = "|measurement".repeat(16);
    let text = format!(
        "## {}\n\n{prose} `{span}`\n\n> * ```\n>   {line}\n>   ```\n\n<https://a.test/{url}>\n\n\
         |a|b|\n|-|-|\n|{cell}|c|\n\n{columns}\n{}\n{columns}\n\n```$\n{}1\n```",
        title.to_uppercase(),
        "|-".repeat(16),
        "y+".repeat(60),
    );
    let Some(pdf) = chapter(&text) else { return };
    pdf.assert_within_margins(72.0);
    for letter in ['q', 'w', 'z', 'j', 'k', 'X'] {
        assert!(pdf.text().matches(letter).count() >= 260, "{letter}");
    }
}

#[test]
fn a_long_table_repeats_its_header() {
    let rows: String = (0..45).map(|row| format!("|port{row}|{row}|\n")).collect();
    let Some(pdf) = chapter(&format!("|Harbour|Height|\n|-|-|\n{rows}")) else { return };
    assert!(pdf.position("port44") > pdf.position("port0"));
    assert!(pdf.page("port44").text().starts_with("Harbour Height"));
}

#[test]
fn a_table_has_the_width_columns_and_place_asked_for() {
    let text = "{width: 50%, align: right, column-widths: \"25% *\"}\n|one|two|\n|-|-|\n|a|b|";
    let Some(pdf) = chapter(text) else { return };
    let (one, two) = (pdf.run("one").area.left, pdf.run("two").area.left);
    assert!((306.0..314.0).contains(&one), "{one}");
    assert_near(two - one, 58.5);
    println!("checks: r-a45e978f r-b3391a8f r-bdff7d91");
}

#[test]
fn columns_are_as_far_apart_as_asked() {
    let gap = |setting: &str, attribute: &str| {
        let text = format!(
            "{{\n title: Almanac\n {setting}\n}}\n\n# Ebb\n\n{attribute}\n|one|two|\n|-:|:-|\n|a|b|\n"
        );
        let book = Manuscript::new(&text);
        let built = Built::by(&mut book.0.command("build --to pdf --dialect markua-0.31"));
        let pdf = Pdf::read(&built.file("book.pdf"))?;
        Some(pdf.run("two").area.left - pdf.run("one").area.right)
    };
    let Some(by_setting) = gap("default-table-column-spacing: 30pt", "") else { return };
    assert_near(by_setting, 30.0);
    assert_near(gap("default-table-column-spacing: 30pt", "{column-spacing: 50pt}").unwrap(), 50.0);
    println!("checks: r-8bf4bfa7 r-cf09282b");
}

#[test]
fn a_heading_is_never_the_last_thing_on_a_page() {
    let section = |lines: usize| {
        let filler = "line\\\n".repeat(lines);
        format!(
            "{{pagebreak}}\n\n{filler}end\n\n## Head{lines}\n\nText{lines}[^{lines}]\n\n[^{lines}]: Note.\n\n"
        )
    };
    let Some(pdf) = chapter(&(34..39).map(section).collect::<String>()) else { return };
    for lines in 34..39 {
        assert_eq!(pdf.position(&format!("Head{lines}")), pdf.position(&format!("Text{lines}")));
    }
}

#[test]
fn images_have_the_size_and_place_asked_for() {
    let attributes = [
        "width: 50%",
        "height: 10%, align: left",
        "width: 25%, height: 25%, align: right",
        "fullbleed: true",
    ];
    let text = attributes.map(|it| format!("{{{it}}}\n![grey](grey.png)\n\n")).concat();
    let Some(pdf) = chapter(&text) else { return };
    let images = images(&pdf);
    let expected = [(189.0, 234.0, 117.0), (72.0, 129.6, 64.8), (423.0, 117.0, 162.0)];
    for (image, (left, width, height)) in images.iter().zip(expected) {
        assert_near(image.left, left);
        assert_near(image.right - image.left, width);
        assert_near(image.bottom - image.top, height);
    }
    let bleed = images[3];
    assert!(bleed.left <= 0.0 && bleed.top <= 0.5 && bleed.right >= 612.0 && bleed.bottom >= 791.5);
    println!("checks: r-40a0c170 r-63b16ed6 r-2a090deb r-77cf1ab2 r-a429207f r-18e1d06f");
}

#[test]
fn text_flows_around_a_float_and_outside_follows_the_page() {
    let float = format!(
        "{{float: outside, width: 30%}}\n![grey](grey.png)\n\nFirst {}",
        "wave ".repeat(200)
    );
    let book = Manuscript::new(&format!("# Ebb\n\n{float}\n\n{{pagebreak}}\n\n{float}\n"));
    let Some(pdf) = book.pdf("paperback") else { return };
    let [.., recto, verso] = &pdf.pages[..] else { panic!("too few pages") };
    assert_near(recto.images[0].right, 540.0);
    assert_near(verso.images[0].left, 72.0);
    let (image, first) = (verso.images[0], verso.run("First").area);
    assert!(first.left > image.right && first.top < image.bottom);
    let below = verso.runs.iter().find(|run| run.area.top > image.bottom + 24.0).unwrap();
    assert_near(below.area.left, 72.0);
    assert_eq!(verso.text().matches("wave").count(), 200);
    println!("checks: r-5203893b");
}

#[test]
fn a_video_is_its_poster_and_its_address() {
    let text = "{type: video, poster: grey.png, width: 50%, align: left}\n![A bore](https://a.test/bore.mp4)";
    let Some(pdf) = chapter(text) else { return };
    let poster = images(&pdf)[0];
    assert_near(poster.left, 72.0);
    assert_near(poster.right, 306.0);
    assert_eq!(pdf.run("a.test/bore.mp4").link.as_deref(), Some("https://a.test/bore.mp4"));
    println!("checks: r-7a877cb4 r-3064b024 r-a6d8c395");
}

#[test]
fn formulas_of_both_notations_are_typeset() {
    let Some(pdf) = chapter("```$\n\\frac{71}{82}\n```\n\n```@\n93/64\n```") else { return };
    for [above, below] in [["71", "82"], ["93", "64"]] {
        let (above, below) = (pdf.run(above), pdf.run(below));
        assert!(above.font.contains("Math") && above.area.top < below.area.top - 8.0);
        assert_near(above.area.left, below.area.left);
    }
}

#[test]
fn every_kind_of_formula_is_accepted() {
    let formulas = [
        r"\left\{ x \middle| \sqrt[3]{y} \right. \big( \binom{n}{k} \lim_{x \to 0} \sum_i^n f''",
        r"\hat{a} \vec{b} \overline{cd} \underbrace{e}_{f} \overset{!}{=} \xrightarrow{g} \not= \mathbb{R}",
        r"\begin{align} a &= \begin{cases} 1 & x \\ 0 \end{cases} \\ &= {}^a_b X \end{align}",
        r"\begin{array}{c|l} a & \\ \hline \cancel{c} & \color{red}{\phantom{d}\boxed{e}\,} \end{array}",
    ];
    let text = formulas.map(|formula| format!("```$\n{formula}\n```\n\n")).concat();
    let built = Manuscript::new(&format!("# Ebb\n\n{text}")).build("pdf");
    assert_eq!(built.problems(), [""; 0]);
    assert!(built.file("book.pdf").exists());
}

#[test]
fn a_line_through_a_formula_slants_only_if_it_is_tall() {
    let bytes = |format: &str, formula: &str| {
        let text =
            format!("{{\n strikethrough-format: {format}\n}}\n\n# Ebb\n\n~~`{formula}`$~~\n");
        fs::read(Manuscript::new(&text).build("pdf").file("book.pdf")).unwrap()
    };
    let flat = bytes("dynamic", "x");
    assert!(flat == bytes("horizontal", "x") && flat != bytes("diagonal", "x"));
    assert!(bytes("dynamic", r"\frac{x}{y}") == bytes("diagonal", r"\frac{x}{y}"));
    println!("checks: r-28657606");
}
