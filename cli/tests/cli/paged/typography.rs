//! Fonts, sizes, spacing and scripts.

use std::process::Command;

use pretty_assertions::assert_eq;

use super::Manuscript;
use super::pdf::{Pdf, assert_near};
use crate::tools::{program, skip};

const LEVELS: [&str; 7] = [
    "parts",
    "chapters",
    "sections",
    "sub-sections",
    "sub-sub-sections",
    "sub-sub-sub-sections",
    "sub-sub-sub-sub-sections",
];
const TITLES: [&str; 7] = ["Ocean", "Sea", "Gulf", "Bay", "Cove", "Creek", "Pool"];

fn with_headings(settings: &str) -> Option<Pdf> {
    Manuscript::new(&format!(
        "{{\n footer-ebook: page-number\n{settings}\n}}\n\n{{class: part}}\n# Ocean\n\n# Sea\n\n\
         ## Gulf\n\n### Bay\n\n#### Cove\n\n##### Creek\n\n###### Pool\n\n\
         Upper\\\nlower[^a]\n\n[^a]: Shallow.\n"
    ))
    .pdf("pdf")
}

fn heading_sizes(pdf: &Pdf) -> [f64; 7] {
    TITLES.map(|title| pdf.run(title).size.round())
}

#[test]
fn sizes_have_their_defaults_and_follow_the_settings() {
    let Some(default) = with_headings("") else { return };
    assert_eq!(heading_sizes(&default), [24.0, 18.0, 16.0, 15.0, 14.0, 13.0, 12.0]);
    let sizes = [40.0, 30.0, 22.0, 20.0, 11.0, 10.0, 9.0];
    let settings = LEVELS
        .iter()
        .zip(sizes)
        .map(|(level, size)| format!("heading-font-size-for-{level}: {size}\n"));
    let pdf = with_headings(
        &(settings.collect::<String>() + "body-font-size: 14\nfootnote-font-size: 10"),
    )
    .unwrap();
    assert_eq!(heading_sizes(&pdf), sizes);
    assert_near(pdf.run("Upper").size, 14.0);
    assert_near(pdf.run("Shallow").size, 10.0);
    assert_near(with_headings("part-heading-font-size: 33").unwrap().run("Ocean").size, 33.0);
    println!("checks: r-435faca9 r-0422a253 r-720eff87 r-d0f2e34c r-7edcd500 r-b9983e58");
    println!("checks: r-cfcff30c r-761451b6 r-6604652d r-c8c4fe5f");
}

#[test]
fn each_font_setting_reaches_its_own_text() {
    let is_mono = |pdf: &Pdf, text: &str| pdf.run(text).font.contains("DejaVuSansMono");
    for parity in [0, 1] {
        let chosen = LEVELS.iter().skip(parity).step_by(2);
        let settings: String =
            chosen.map(|level| format!("heading-font-for-{level}: DejaVu Sans Mono\n")).collect();
        let Some(pdf) = with_headings(&(settings + "heading-font: New Computer Modern")) else {
            return;
        };
        for (index, title) in TITLES.into_iter().enumerate() {
            let font = if index % 2 == parity { "DejaVuSansMono" } else { "NewCM" };
            assert!(pdf.run(title).font.contains(font), "{:?}", pdf.run(title));
        }
        assert!(pdf.run("Upper").font.contains("Libertinus"));
    }
    let body = with_headings("body-font: DejaVu Sans Mono").unwrap();
    assert!(is_mono(&body, "Upper") && is_mono(&body, "Shallow"));
    let footnote = with_headings("footnote-font: DejaVu Sans Mono").unwrap();
    assert!(!is_mono(&footnote, "Upper") && is_mono(&footnote, "Shallow"));
    println!("checks: r-fe9ddf47 r-a4eb628b r-d22c1c75 r-52309aa8 r-87a31adb r-10a77391");
    println!("checks: r-2ad4903c r-77bb529e r-426190c5 r-b2a5a945");
}

#[test]
fn line_spacing_multiplies_the_distance_between_lines() {
    let distance = |settings| {
        with_headings(settings).map(|pdf| pdf.run("lower").area.top - pdf.run("Upper").area.top)
    };
    let Some(single) = distance("") else { return };
    assert_near(distance("line-spacing: 2.0").unwrap(), 2.0 * single);
    println!("checks: r-073611eb");
}

#[test]
fn a_single_newline_is_a_space_or_a_break() {
    let drop = |setting: &str| {
        let text = format!("{{\n soft-breaks: {setting}\n}}\n\n# Ebb\n\nUpper\nlower\n");
        let pdf = Manuscript::new(&text).pdf("pdf")?;
        assert!(pdf.text().contains("Upper lower"));
        Some(pdf.run("lower").area.top - pdf.run("Upper").area.top)
    };
    let Some(source) = drop("source") else { return };
    assert_eq!((source, drop("space").unwrap()), (0.0, 0.0));
    assert!(drop("break").unwrap() > 12.0);
    println!("checks: r-52f23b74 r-5b577b17");
}

#[test]
fn text_is_justified_and_hyphenated() {
    let words = "Extraordinary meteorological circumstances notwithstanding, sail. ".repeat(12);
    let text = format!("{{\n page-width: 5\n}}\n\n# Ebb\n\n{words}\n");
    let Some(pdf) = Manuscript::new(&text).pdf("pdf") else { return };
    let lines: Vec<_> = pdf.page("sail").runs.iter().filter(|run| run.text.len() > 30).collect();
    assert!(
        lines[..lines.len() - 1].iter().all(|line| (line.area.right - 288.0).abs() < 7.0),
        "{lines:#?}"
    );
    assert!(lines.iter().any(|line| line.text.ends_with(['-', '\u{AD}'])), "{lines:#?}");
}

#[test]
fn a_right_to_left_book_starts_at_the_right_and_is_bound_there() {
    let book = Manuscript::new(
        "{\n lang: heb\n paperback: {\n margin-inner: 2\n margin-outer: 1\n }\n}\n\n\
         # ים\n\nמים *abc*\n\n```\nleft = 1\n```\n",
    );
    let Some(pdf) = book.pdf("paperback") else { return };
    let page = pdf.page("abc");
    assert!((400.0..468.0).contains(&page.run("abc").area.right), "{:?}", page.run("abc"));
    assert!(page.run("left").area.left < 90.0);
    println!("checks: r-99f9ec58");
}

/// The file of an installed font for a language, which Debian has in `package`.
fn installed_font(language: &str, package: &str) -> Option<String> {
    let mut list = Command::new(program(&["fc-list"], "install fontconfig")?);
    let output =
        list.args(["--format", "%{file}\n", &format!(":lang={language}")]).output().unwrap();
    let file = String::from_utf8_lossy(&output.stdout).lines().min().map(String::from);
    if file.is_none() {
        skip(&format!("a font for `{language}`"), &format!("install {package}"));
    }
    file
}

#[test]
fn chinese_uses_an_installed_font() {
    let Some(_) = installed_font("zh-cn", "fonts-noto-cjk") else { return };
    let book = Manuscript::new("{\n lang: zh-Hans\n}\n\n# 潮\n\n海水\n上涨\n");
    let Some(pdf) = book.pdf("pdf") else { return };
    assert!(!pdf.run("海水上涨").font.contains("Libertinus"));
    println!("checks: r-0f3fca2a");
}

/// Only there can the installed fonts be hidden.
#[cfg(target_os = "linux")]
#[test]
fn a_font_in_the_manuscript_needs_no_installing() {
    let Some(font) = installed_font("th", "fonts-noto-core") else { return };
    let problems = |book: &Manuscript| {
        let nowhere = book.0.path("nowhere");
        book.0.write(
            "fonts.conf",
            format!("<fontconfig><dir>{}</dir></fontconfig>", nowhere.display()),
        );
        let mut build = book.0.command("build --to pdf");
        super::Built::by(build.env("FONTCONFIG_FILE", book.0.path("fonts.conf"))).problems()
    };
    let book = Manuscript::new("# Ebb\n\nทะเล\n");
    assert_eq!(problems(&book), ["missing-glyph 3"]);
    let book = book.with("resources/fonts/thai.ttf", std::fs::read(font).unwrap());
    assert_eq!(problems(&book), [""; 0]);
}

#[test]
fn a_language_may_have_its_own_font() {
    let text = "{\n font-for-fra: DejaVu Sans Mono\n}\n\n# Ebb\n\nTide is [marée]{lang: fra}.\n";
    let Some(pdf) = Manuscript::new(text).pdf("pdf") else { return };
    assert!(pdf.run("marée").font.contains("Mono") && !pdf.run("Tide").font.contains("Mono"));
    println!("checks: r-7bf81a77");
}

#[test]
fn a_missing_font_or_glyph_is_reported_where_it_is() {
    let text = "{\n body-font: No Such Font\n}\n\n# Ebb\n\nOdd \u{10FFF0}.\n\nAgain \u{10FFF1}.\n";
    let built = Manuscript::new(text).with("resources/fonts/broken.ttf", "no font").build("pdf");
    assert_eq!(built.problems(), ["unreadable-font 1", "missing-font 2", "missing-glyph 7"]);
    let message = built.diagnostics[2]["message"].as_str().unwrap();
    assert!(message.contains("U+10FFF0") && message.contains("install"), "{message}");
    let Some(pdf) = Pdf::read(&built.file("book.pdf")) else { return };
    assert!(pdf.run("Odd").font.contains("Libertinus"));
}

/// Some fonts list this emoji among their characters, and have only the empty box for it.
#[test]
fn an_emoji_is_either_shown_or_reported() {
    let built = Manuscript::new("# Ebb\n\nDone ✅\n").build("pdf");
    let Some(fonts) = super::pdf::poppler("pdffonts", &[], &built.file("book.pdf"), &[]) else {
        return;
    };
    let has_its_own_font = fonts.lines().skip(2).any(|font| !font.contains("Libertinus"));
    assert_eq!(built.problems() == ["missing-glyph 3"], !has_its_own_font, "{fonts}");
}
