//! Page sizes, margins, numbers, running heads and the generated pages.

use std::fs;

use pretty_assertions::assert_eq;

use super::pdf::{Pdf, assert_near, poppler};
use super::{Manuscript, PNG};

#[test]
fn a_page_is_us_letter_with_margins_of_an_inch() {
    let Some(pdf) = Manuscript::new("# Tides\n\nSlack water.\n").pdf("pdf") else { return };
    let page = pdf.page("Slack");
    assert_eq!((page.width, page.height), (612.0, 792.0));
    assert_near(page.run("Slack").area.left, 72.0);
    assert_near(page.run("Slack").size, 12.0);
    assert_eq!(page.footer(), "Tides 1");
    assert_eq!(page.header(), "");
    println!("checks: r-f18317da r-ae9ff06d r-18287c21 r-f46d26c0 r-6604652d");
}

#[test]
fn each_format_has_its_own_size_margins_and_isbn() {
    let book = Manuscript::new(
        "{\n title: Tides\n page-size-units: mm\n page-width: 127\n page-height: 254\n \
         margin-left: 12.7\n isbn-pdf: 111-1\n isbn-paperback: 222-2\n isbn-hardcover: 333-3\n \
         paperback: {\n page-width: 152.4\n margin-inner: 38.1\n margin-outer: 12.7\n }\n \
         hardcover: {\n units: in\n page-width: 7\n margin-inner: 2\n margin-outer: 0.75\n }\n}\n\n\
         # One\n\nFirst leaf.\n\n{pagebreak}\n\nSecond leaf.\n",
    );
    let formats = [
        ("pdf", 360.0, [36.0, 36.0], "111-1"),
        ("paperback", 432.0, [108.0, 36.0], "222-2"),
        ("hardcover", 504.0, [144.0, 54.0], "333-3"),
    ];
    for (format, width, [recto, verso], isbn) in formats {
        let Some(pdf) = book.pdf(format) else { return };
        assert_near(pdf.pages[0].width, width);
        assert_near(pdf.pages[0].height, 720.0);
        assert_near(pdf.run("First leaf").area.left, recto);
        assert_near(pdf.run("Second leaf").area.left, verso);
        let isbns: Vec<_> =
            formats.iter().map(|it| it.3).filter(|it| pdf.text().contains(it)).collect();
        assert_eq!(isbns, [isbn]);
    }
    println!("checks: r-f18317da r-ae9ff06d r-05fa117f r-35e8118c r-929dbedf r-a4997a5e");
}

#[test]
fn front_matter_has_roman_numbers_and_the_contents_agree() {
    let book = Manuscript::new(
        "{\n title: Almanac\n}\n\n# Preface\n\nBefore.\n\n{mainmatter}\n\n{class: part}\n# Water\n\n\
         # Ebb\n\nOut.\n\n{pagebreak}\n\n## Sands\n\n![grey](grey.png \"A flat\")\n\n\
         {backmatter}\n\n# Tables\n\nAfter.\n",
    );
    let Some(pdf) = book.pdf("pdf") else { return };
    let preface = ["i", "ii", "iii", "iv", "v", "vi"][pdf.position("Before.")];
    assert_eq!(pdf.page("Before.").footer(), format!("Preface {preface}"));
    assert_eq!(pdf.page("Out.").footer(), "Ebb 2");
    assert_eq!(pdf.page("After.").footer(), "Tables 4");
    assert_eq!(pdf.pages[0].footer(), "");
    let contents = pdf.page("Contents").text();
    for entry in [&format!("Preface {preface}"), "Water 1", "Ebb 2", "Sands 3", "Tables 4"] {
        assert!(contents.contains(entry), "{entry} in {contents}");
    }
    assert!(pdf.page("List of Figures").text().contains("A flat 3"));
    let depth = |title| {
        let bookmark = pdf.bookmarks.iter().find(|it| it.ends_with(title)).unwrap();
        bookmark.len() - bookmark.trim_start().len()
    };
    assert_eq!(["Preface", "Water", "Ebb", "Sands", "Tables"].map(depth), [0, 0, 1, 2, 0]);
}

#[test]
fn print_starts_chapters_on_the_right_and_has_no_cover() {
    let text = "# Ebb\n\nOut.\n\n# Flood\n\nIn.\n\n## Bore\n\nWave.\n\n{pagebreak}\n\nHigh.\n";
    let book = Manuscript::new(text).with("resources/title_page.png", PNG);
    let (Some(screen), Some(print)) = (book.pdf("pdf"), book.pdf("paperback")) else { return };
    assert_near(screen.pages[0].images[0].right, 612.0);
    assert_eq!(screen.position("In."), screen.position("Out.") + 1);
    assert!(print.pages.iter().all(|page| page.images.is_empty()));
    assert_eq!(print.position("Out.") % 2, 0);
    assert_eq!(print.pages[print.position("Out.") + 1].text(), "");
    assert_eq!(print.page("In.").footer(), "Bore 3");
    assert_eq!(print.page("High.").footer(), "4 Flood");
    println!("checks: r-67fd03b4 r-36cb962e");
}

#[test]
fn headers_and_footers_show_the_items_asked_for() {
    let book = Manuscript::new(
        "{\n title: Almanac\n authors: The Markua project\n \
         header-ebook: book-title, closest-title, page-number\n footer-ebook: section-title\n \
         header-print-left: page-number, author-full-names\n header-print-right: page-number\n \
         footer-print-left: book-title\n footer-print-right: chapter-title\n \
         footer-text: *draft* #1\n}\n\n\
         # Ebb\n\nOut.\n\n## Sands\n\n### Worms\n\nDig.\n\n{pagebreak}\n\nLow.\n",
    );
    let (Some(screen), Some(print)) = (book.pdf("pdf"), book.pdf("paperback")) else { return };
    assert_eq!(screen.page("Out.").header(), "Almanac 1");
    assert_eq!(screen.page("Low.").header(), "Almanac Worms 2");
    let footer = screen.page("Low.").footer();
    assert!(footer.contains("Sands") && footer.contains("*draft* #1"), "{footer}");
    assert_eq!(print.page("Out.").header(), "1");
    assert_eq!(print.page("Low.").header(), "2 The Markua project");
    assert!(print.page("Out.").footer().contains("Ebb"));
    assert!(print.page("Low.").footer().contains("Almanac"));
    println!("checks: r-f46d26c0 r-5c219f5c r-c19e4823 r-18287c21 r-3cec42cc");
}

#[test]
fn a_full_crosslink_gives_the_page_unless_told_not_to() {
    let text =
        "# Ebb\n\nSee [#f](#flat) now.\n\n{pagebreak}\n\n{id: flat}\n![grey](grey.png \"Mud\")\n";
    let without = format!("{{\n include-page-numbers-in-references: false\n}}\n\n{text}");
    let Some(pdf) = Manuscript::new(text).pdf("pdf") else { return };
    assert!(pdf.text().contains("See Figure 1: Mud on page 2 now."), "{}", pdf.text());
    let link = pdf.page("See").run("Mud").link.clone().unwrap();
    assert!(link.ends_with(&format!("#{}", pdf.pages.len())), "{link}");
    let Some(pdf) = Manuscript::new(&without).pdf("pdf") else { return };
    assert!(pdf.text().contains("See Figure 1: Mud now."));
    println!("checks: r-bf6aecdd r-3d28699f r-077ddb07 r-bb86333c r-fa0f9b20");
}

#[test]
fn the_index_gives_each_page_once() {
    let book = Manuscript::new(
        "# Ebb\n\nMud{i: mud} and mud{i: mud}.\n\n{pagebreak}\n\nSand{i: \"shore!sand\"}.\n\n\
         {pagebreak}\n\nMud{i: mud}.\n\n{backmatter}\n\n{index}\n",
    );
    let Some(pdf) = book.pdf("pdf") else { return };
    assert!(pdf.text().contains("M mud, 1, 3 S shore sand, 2"), "{}", pdf.text());
}

#[test]
fn footnotes_stand_on_their_page_and_endnotes_at_the_end() {
    let book = Manuscript::new(
        "# Ebb\n\nOut[^a] far[^^b] again.\n\n[^a]: Twice daily.[^c]\n\n[^c]: Mostly.\n\n\
         [^^b]: A mile.\n\n# Flood\n\nIn.\n",
    );
    let Some(pdf) = book.pdf("pdf") else { return };
    for note in ["Twice daily", "Mostly"] {
        assert_eq!(pdf.position(note), pdf.position("again"));
        assert!(pdf.run(note).area.top > 680.0);
        assert_near(pdf.run(note).size, 7.0);
    }
    assert!(pdf.position("A mile") > pdf.position("In."));
    println!("checks: r-c8c4fe5f");
}

#[test]
fn web_links_are_live_and_their_addresses_go_where_the_setting_says() {
    let build = |links: &str| {
        let text = "# Ebb\n\nA [gauge](https://example.com/g).\n\n# Flood\n\nIn.\n";
        Manuscript::new(&format!("{{\n title: Almanac\n {links}\n}}\n\n{text}")).pdf("pdf")
    };
    let Some(default) = build("") else { return };
    assert_eq!(default.position("example.com/g"), default.position("gauge"));
    let endnotes = build("links: endnotes").unwrap();
    assert!(endnotes.position("example.com/g") > endnotes.position("In."));
    let links = build("links: links").unwrap();
    assert!(!links.text().contains("example.com"));
    assert_eq!(links.run("gauge").link.as_deref(), Some("https://example.com/g"));
    println!("checks: r-1b0152d6 mde-9ba1e329 mde-ffba21b7");
}

#[test]
fn the_dedication_is_aligned_as_asked() {
    let left_edge = |align: &str| {
        let text = format!("{{\n dedication: For gulls\n {align}\n}}\n\n# Ebb\n");
        Manuscript::new(&text).pdf("pdf").map(|pdf: Pdf| pdf.run("For gulls").area.left)
    };
    let Some(middle) = left_edge("") else { return };
    assert!((270.0..306.0).contains(&middle));
    assert!(left_edge("dedication-align: left").unwrap() < 100.0);
    assert!(left_edge("dedication-align: right").unwrap() > 450.0);
    println!("checks: r-3c0f2d91");
}

#[test]
fn a_pdf_has_metadata_and_tags_and_is_the_same_each_time() {
    let book = Manuscript::new(
        "{\n title: Gezeiten\n authors: The Markua project\n lang: deu\n}\n\n\
         # Ebbe\n\n* Watt\n\n![grau](grey.png)\n",
    );
    let (first, second) = (book.build("pdf"), book.build("pdf"));
    let file = first.file("book.pdf");
    assert!(fs::read(&file).unwrap() == fs::read(second.file("book.pdf")).unwrap());
    let Some(info) = poppler("pdfinfo", &[], &file, &[]) else { return };
    let info = info.split_whitespace().collect::<Vec<_>>().join(" ");
    for field in ["Title: Gezeiten", "Author: The Markua project", "Tagged: yes"] {
        assert!(info.contains(field), "{field} in {info}");
    }
    assert!(poppler("pdfinfo", &["-meta"], &file, &[]).unwrap().contains(">de<"));
    let tags = poppler("pdfinfo", &["-struct"], &file, &[]).unwrap();
    for tag in ["H1", "LI", "Figure"] {
        assert!(tags.lines().any(|line| line.trim_start().starts_with(tag)), "{tag} in {tags}");
    }
}
