use pretty_assertions::assert_eq;

use crate::{Build, BuildOptions, Dialect, Format, Manuscript, RawHtml};

const DRAWING: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 4 4\"></svg>";

fn build(html: &str, options: BuildOptions) -> Build {
    let text = format!("# One\n\n{html}\n\n# Two\n\n<a id=\"far\"></a>End.");
    let manuscript =
        Manuscript::from_files([("Book.txt", "a.md"), ("a.md", &*text), ("a.svg", DRAWING)]);
    let formats = [Format::Html, Format::Epub, Format::Pandoc];
    manuscript.build(&formats, &options.with_dialect(Dialect::CommonMark))
}

fn file<'b>(build: &'b Build, path: &str) -> &'b str {
    str::from_utf8(build.output.as_ref().unwrap().get(path).unwrap()).unwrap()
}

fn body(page: &str) -> String {
    let (_, text) = page.split_once("</h1>").unwrap();
    text.split_once("</section>").unwrap().0.replace('\n', "").replace(" </", "</")
}

fn epub_page(build: &Build) -> String {
    let bytes = build.output.as_ref().unwrap().get("book.epub").unwrap();
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    std::io::read_to_string(archive.by_name("EPUB/one.xhtml").unwrap()).unwrap()
}

fn assert_mended(html: &str, expected: &str, codes: &[&str]) {
    let build = build(html, BuildOptions::new());
    assert_eq!(body(file(&build, "html/one.html")), expected);
    assert_eq!(build.diagnostics.iter().map(|it| it.code).collect::<Vec<_>>(), codes, "{html}");
}

#[test]
fn elements_hold_the_markdown_between_their_tags() {
    assert_mended(
        "<details open><summary>Why</summary>\n\nPress <kbd>*q*</kbd>.\n\n</details>",
        "<details open=\"open\"><summary>Why</summary><p>Press <kbd><em>q</em></kbd>.</p></details>",
        &[],
    );
}

#[test]
fn tags_are_balanced_and_given_their_parents() {
    for (html, expected) in [
        ("<div><p>a<p>b</main></body>", "<div><p>a</p><p>b</p></div>"),
        ("<ul>a<li>b<li>c", "<ul><li>a</li><li>b</li><li>c</li></ul>"),
        (
            "<table><td>a<tr><th colspan=x>b",
            "<table><tbody><tr><td>a</td></tr><tr><th>b</th></tr></tbody></table>",
        ),
        ("<li>a", "<div>a</div>"),
        ("> <div>a\n\nb", "<blockquote><div>a</div></blockquote><p>b</p>"),
        ("<details>a", "<details><summary>…</summary>a</details>"),
        ("a <b>b <i>c</b> d</i>", "<p>a <strong>b <em>c</em></strong> d</p>"),
        ("<pre>\na\n b</pre>", "<pre>a<br/> b</pre>"),
    ] {
        assert_mended(html, expected, &[]);
    }
}

#[test]
fn script_goes_with_a_warning() {
    let removed = &["script-removed"];
    assert_mended("<script>if (a<b) {}</script>", "", removed);
    assert_mended("a <script>*b*</script>c", "<p>a c</p>", removed);
    assert_mended(
        "<div onclick=x title='JavaScript: a guide'>a",
        "<div title=\"JavaScript: a guide\">a</div>",
        removed,
    );
    assert_mended("a <a href=' JAVA&#9;script:x'>b</a>", "<p>a b</p>", removed);
    assert_mended("a <button>b</button>", "<p>a b</p>", &["html-left-out"]);
}

#[test]
fn only_plain_styles_are_kept() {
    assert_mended(
        "<p align=center style='color: rgb(1, 2, 3); background: url(x); position: fixed; oops'>a",
        "<p style=\"text-align: center; color: rgb(1, 2, 3)\">a</p>",
        &[],
    );
}

#[test]
fn links_and_images_are_those_of_the_book() {
    assert_mended("a <a href='#far'>[b](#two)</a>", "<p>a <a href=\"two.html#far\">b</a></p>", &[]);
    let html = format!("<div><img src=a.svg width=50%>{DRAWING}<!-- {DRAWING} --></div>");
    let build = build(&html, BuildOptions::new());
    assert!(file(&build, "html/resources/drawing.svg").contains("viewBox"));
    let page = epub_page(&build);
    assert!(
        page.contains("<img src=\"resources/a.svg\" alt=\"\" style=\"width: 50%\"/>"),
        "{page}"
    );
    assert_eq!(page.matches("<img").count(), 2);
}

#[test]
fn trusted_html_reaches_only_the_web_book_as_written() {
    let html = "<form onsubmit=\"x\"><p><button>Go</button></form><script>a<b</script>";
    let build = build(html, BuildOptions::new().with_raw_html(RawHtml::Keep));
    assert_eq!(build.diagnostics, []);
    assert_eq!(body(file(&build, "html/one.html")).trim(), html);
    assert_eq!(body(&epub_page(&build)).replace(' ', ""), "<p>Go</p>");
}

#[test]
fn other_formats_get_the_words() {
    let build = build("<table><td>ebb<td><b>flood</b>", BuildOptions::new());
    let json = file(&build, "book.pandoc.json");
    assert!(["\"ebb\"", "\"flood\"", "Strong"].iter().all(|it| json.contains(it)), "{json}");
}

#[test]
fn any_tangle_of_tags_gives_well_formed_epub() {
    let pieces: Vec<&str> = "<div>|</div>|<p>|</p>|<ul>|<li>|</ul>|<table>|<tr>|<td>|</td>|</table>|\
        <details>|<summary>|<b>|</b>|<a href=#far>|</a>|<kbd id=k>|</kbd>|<script>|</script>|<pre>|<hr>|\
        <svg>|</svg>|<img src=a.svg>|*|[|](#two)|a|&#1;|\n\n|\n\n|\n> |\n* |\n## "
        .split('|')
        .collect();
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..60 {
        let html: String = (0..150).map(|_| *random.choice(&pieces).unwrap()).collect();
        let mut options = BuildOptions::new();
        if round % 2 == 0 {
            options = options.with_raw_html(RawHtml::Keep);
        }
        let page = epub_page(&build(&html, options)).replace("<!DOCTYPE html>", "");
        assert_eq!(roxmltree::Document::parse(&page).err(), None, "{html}");
    }
}

#[test]
fn endless_nesting_ends() {
    let html =
        format!("a{}\n\n{}b", "<b><span class=c>".repeat(5000), "<div><ul><table>".repeat(5000));
    assert!(epub_page(&build(&html, BuildOptions::new())).len() < 10_000);
}
