//! A PDF as Poppler reads it.

use std::path::Path;
use std::process::Command;

use roxmltree::{Document, Node, ParsingOptions};

use super::Manuscript;
use crate::tools::program;

/// Poppler rounds to whole units, so it is asked for this many to the point.
const ZOOM: f64 = 3.0;

pub struct Pdf {
    pub pages: Vec<Page>,
    /// The titles of the bookmarks, indented by a space for each level.
    pub bookmarks: Vec<String>,
}

pub struct Page {
    pub width: f64,
    pub height: f64,
    pub runs: Vec<Run>,
    pub images: Vec<Area>,
}

/// Text on one line in one font.
#[derive(Debug)]
pub struct Run {
    pub text: String,
    pub area: Area,
    pub font: String,
    pub size: f64,
    pub color: String,
    pub link: Option<String>,
}

/// In points, from the top left of the page.
#[derive(Debug, Clone, Copy)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// What one of Poppler's programs prints. `None` if it is missing and the test is skipped.
pub fn poppler(name: &str, options: &[&str], file: &Path, after: &[&str]) -> Option<String> {
    let mut command = Command::new(program(&[name], "install poppler-utils")?);
    let output = command.args(options).arg(file).args(after).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Some(String::from_utf8_lossy(&output.stdout).into_owned())
}

impl Manuscript {
    /// The PDF in `format`, which must build with no diagnostic.
    pub fn pdf(&self, format: &str) -> Option<Pdf> {
        let built = self.build(format);
        assert!(built.diagnostics.is_empty(), "{:#?}", built.diagnostics);
        let name = if format == "pdf" { "book" } else { format };
        Pdf::read(&built.file(&format!("{name}.pdf")))
    }
}

impl Pdf {
    pub fn read(file: &Path) -> Option<Self> {
        Self::read_with(file, &[])
    }

    /// Without the images, which are slow to extract.
    pub fn read_text(file: &Path) -> Option<Self> {
        Self::read_with(file, &["-i"])
    }

    fn read_with(file: &Path, options: &[&str]) -> Option<Self> {
        let zoom = ZOOM.to_string();
        let options = [&["-xml", "-stdout", "-zoom", &zoom], options].concat();
        let xml = poppler("pdftohtml", &options, file, &[])?.replace(char::is_control, " ");
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let document = Document::parse_with_options(&xml, options).unwrap();
        let all = |name| document.descendants().filter(move |node| node.has_tag_name(name));
        let fonts: Vec<Node> = all("fontspec").collect();
        let bookmark = |item: Node| {
            let depth = item.ancestors().filter(|node| node.has_tag_name("outline")).count();
            " ".repeat(depth - 1) + item.text().unwrap_or_default()
        };
        let pages = all("page").map(|page| Page::read(page, &fonts)).collect();
        Some(Self { pages, bookmarks: all("item").map(bookmark).collect() })
    }

    /// The last page that has `text`, which passes over the contents.
    pub fn page(&self, text: &str) -> &Page {
        &self.pages[self.position(text)]
    }

    /// Counted from 0.
    pub fn position(&self, text: &str) -> usize {
        let position = self.pages.iter().rposition(|page| page.text().contains(text));
        position.unwrap_or_else(|| panic!("no page has {text:?}:\n{}", self.text()))
    }

    pub fn run(&self, text: &str) -> &Run {
        self.page(text).run(text)
    }

    pub fn text(&self) -> String {
        self.pages.iter().map(Page::text).collect::<Vec<_>>().join("\n")
    }

    /// Punctuation may hang a little into the margin.
    pub fn assert_within_margins(&self, margin: f64) {
        for (index, page) in self.pages.iter().enumerate() {
            for run in page.runs.iter().filter(|run| !run.text.trim().is_empty()) {
                let Area { left, right, top, bottom } = run.area;
                let fits_across = left > margin - 5.0 && right < page.width - margin + 7.0;
                let fits_down = top > 0.0 && bottom < page.height;
                assert!(fits_across && fits_down, "page {}: {run:?}", index + 1);
            }
        }
    }
}

fn points(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse::<f64>().unwrap() / ZOOM
}

impl Page {
    fn read(page: Node, fonts: &[Node]) -> Self {
        let area = |node: Node| {
            let (left, top) = (points(node, "left"), points(node, "top"));
            Area {
                left,
                top,
                right: left + points(node, "width"),
                bottom: top + points(node, "height"),
            }
        };
        let run = |node: Node| {
            let font = fonts[node.attribute("font").unwrap().parse::<usize>().unwrap()];
            Run {
                text: node.descendants().filter(Node::is_text).filter_map(|it| it.text()).collect(),
                area: area(node),
                font: font.attribute("family").unwrap().into(),
                size: points(font, "size"),
                color: font.attribute("color").unwrap().into(),
                link: node.descendants().find_map(|it| it.attribute("href")).map(Into::into),
            }
        };
        let all = |name| page.children().filter(move |node| node.has_tag_name(name));
        Self {
            width: points(page, "width"),
            height: points(page, "height"),
            runs: all("text").map(run).collect(),
            images: all("image").map(area).collect(),
        }
    }

    pub fn run(&self, text: &str) -> &Run {
        let run = self.runs.iter().find(|run| run.text.contains(text));
        run.unwrap_or_else(|| panic!("no run has {text:?}: {:#?}", self.runs))
    }

    /// With one space wherever there is a gap.
    pub fn text(&self) -> String {
        joined(self.runs.iter())
    }

    /// What stands in the top margin of an inch, from left to right.
    pub fn header(&self) -> String {
        self.line(|area| area.bottom < 72.0)
    }

    /// What stands in the bottom margin of an inch, from left to right.
    pub fn footer(&self) -> String {
        self.line(|area| area.top > self.height - 72.0)
    }

    fn line(&self, is_on_it: impl Fn(Area) -> bool) -> String {
        let mut runs: Vec<_> = self.runs.iter().filter(|run| is_on_it(run.area)).collect();
        runs.sort_by(|one, other| one.area.left.total_cmp(&other.area.left));
        joined(runs.into_iter())
    }
}

fn joined<'a>(runs: impl Iterator<Item = &'a Run>) -> String {
    let mut text = String::new();
    let mut end = f64::MIN;
    for run in runs {
        if (run.area.left - end).abs() > 1.0 {
            text.push(' ');
        }
        text.push_str(&run.text);
        end = run.area.right;
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 0.9, "{actual} is not {expected}");
}
