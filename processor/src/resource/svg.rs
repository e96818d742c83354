//! Drawings without their scripts and without links to other files.

use std::borrow::Cow;
use std::error::Error;
use std::io::Read;
use std::sync::LazyLock;

use markua_grammar::tree::Span;
use markua_grammar::{Code, Diagnostic};
use regex::{Captures, Regex};

use super::xml::{nesting_depth, start_tag_length};

const BAD_SVG: Code =
    Code::error("bad-svg", "an SVG image must be well-formed XML in one `svg` element");
const SVG_PART_REMOVED: Code = Code::warning(
    "svg-part-removed",
    "export the drawing as plain SVG, with its text as text or paths and its pictures embedded",
);

const MAX_BYTES: usize = 32 << 20;
const MAX_DEPTH: usize = 200;
const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const NAMESPACES: [(&str, &str); 2] =
    [("xmlns", "http://www.w3.org/2000/svg"), ("xmlns:xlink", "http://www.w3.org/1999/xlink")];

/// An SVG or SVGZ image as one `svg` element in UTF-8, safe in a file of its own or in an `img`.
pub(crate) fn clean_svg(
    bytes: &[u8],
    span: Span,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    let mut removed = Vec::new();
    let cleaned = clean(bytes, &mut removed).map_err(|fault| {
        diagnostics.push(BAD_SVG.at(span, format!("the SVG image cannot be used: {fault}")));
    });
    if cleaned.is_ok() && !removed.is_empty() {
        let message = format!("the SVG image is shown without {}", removed.join(" and "));
        diagnostics.push(SVG_PART_REMOVED.at(span, message));
    }
    cleaned.ok()
}

fn clean(bytes: &[u8], removed: &mut Vec<&str>) -> Result<String, String> {
    let bytes = unzip(bytes)?;
    let text = decode(&bytes);
    if nesting_depth(&text) > MAX_DEPTH {
        return Err(format!("its elements nest more than {MAX_DEPTH} deep"));
    }
    if text.contains("<script") {
        removed.push("its script");
    }
    // In a `switch`, drawing programs follow the HTML with the same words as SVG text.
    if text.contains("<foreignObject") && !text.contains("<switch") {
        removed.push("the HTML in its `foreignObject`");
    }
    let filtered = filter(&with_namespaces(without_declaration(&without_imports(&text)))?)?;
    let svg = without_declaration(&filtered).trim();
    if !svg.starts_with("<svg") {
        return Err("its outermost element is not `svg`".to_owned());
    }
    Ok(without_outside_urls(&without_outside_links(svg, removed)))
}

fn unzip(bytes: &[u8]) -> Result<Cow<'_, [u8]>, String> {
    let mut plain = Cow::Borrowed(bytes);
    if bytes.starts_with(GZIP_MAGIC) {
        let mut unzipped = Vec::new();
        let mut decoder = flate2::read::GzDecoder::new(bytes).take(MAX_BYTES as u64 + 1);
        decoder.read_to_end(&mut unzipped).map_err(|error| error.to_string())?;
        plain = Cow::Owned(unzipped);
    }
    if plain.len() > MAX_BYTES {
        return Err(format!("it is larger than {} MB", MAX_BYTES >> 20));
    }
    Ok(plain)
}

/// By its byte-order mark, else its declaration, else as UTF-8.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let label = head.split_once("encoding=").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let declared = label.and_then(|label| encoding_rs::Encoding::for_label(label.as_bytes()));
    declared.map_or(encoding_rs::UTF_8, |encoding| encoding.output_encoding()).decode(bytes).0
}

fn without_declaration(xml: &str) -> &str {
    let declared = xml.trim_start().strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>"));
    declared.map_or(xml, |(_, rest)| rest)
}

/// SVG written for a web page may leave out its namespaces. In XML it needs them.
fn with_namespaces(svg: &str) -> Result<String, String> {
    let start = svg.find("<svg").ok_or("it has no `svg` element")?;
    let (before, rest) = svg.split_at(start + start_tag_length(&svg[start..]));
    let tag = &before[start..];
    let mut whole = before.trim_end_matches('/').to_owned();
    for (name, namespace) in NAMESPACES {
        if !tag.match_indices(name).any(|(at, _)| tag[at + name.len()..].trim().starts_with('=')) {
            whole += &format!(" {name}=\"{namespace}\"");
        }
    }
    Ok(whole + if tag.ends_with('/') { "/" } else { "" } + rest)
}

/// The filter drops only the start of such a rule, which spoils the one after it.
fn without_imports(svg: &str) -> Cow<'_, str> {
    static SHEET: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?s)<style.*?</style>"));
    static IMPORT: LazyLock<Regex> =
        LazyLock::new(|| pattern(r#"@import\s*(url\([^)]*\)|"[^"]*"|'[^']*')[\w\s,]*;?"#));
    SHEET.replace_all(svg, |sheet: &Captures| IMPORT.replace_all(&sheet[0], "").into_owned())
}

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("our own patterns are valid")
}

fn filter(svg: &str) -> Result<String, String> {
    // The filter indents tags that touch, which would put spaces into words.
    // It leaves them alone when text lies between, so it gets a character to take out again.
    const JOINER: &str = "\u{fdd0}";
    let svg = svg
        .replace("><tspan", &format!(">{JOINER}<tspan"))
        .replace("</tspan><", &format!("</tspan>{JOINER}<"));
    let mut filter = svg_hush::Filter::new();
    filter.set_data_url_filter(svg_hush::data_url_filter::allow_standard_images);
    let mut filtered = Vec::new();
    filter
        .filter(svg.as_bytes(), &mut filtered)
        .map_err(|error| error.source().map_or_else(|| error.to_string(), ToString::to_string))?;
    Ok(String::from_utf8_lossy(&filtered).replace(JOINER, ""))
}

/// An image may load no other file, and an EPUB may not name one that it lacks.
fn without_outside_links(svg: &str, removed: &mut Vec<&str>) -> String {
    static LINK: LazyLock<Regex> =
        LazyLock::new(|| pattern(r##"(<([A-Za-z]+)[^<>]*?) href="([^#"][^"]*)""##));
    let mut lost_picture = false;
    let svg = LINK.replace_all(svg, |link: &Captures| {
        if link[3].starts_with("data:") {
            return link[0].to_owned();
        }
        lost_picture |= &link[2] != "a";
        link[1].to_owned()
    });
    removed.extend(lost_picture.then_some("the other files that it refers to"));
    svg.into_owned()
}

/// The same for fonts and fills that CSS names. The drawing's own words are left alone.
fn without_outside_urls(svg: &str) -> String {
    static STYLED: LazyLock<Regex> = LazyLock::new(|| pattern(r"<style[^<]*|<[^<>]*url\([^<>]*>"));
    static URL: LazyLock<Regex> =
        LazyLock::new(|| pattern(r#"url\(\s*(?:&quot;|&apos;|["'])?([^)]*)\)"#));
    let own_or_none = |url: &Captures| {
        let is_own = url[1].starts_with('#') || url[1].starts_with("data:");
        if is_own { url[0].to_owned() } else { "none".to_owned() }
    };
    STYLED
        .replace_all(svg, |css: &Captures| URL.replace_all(&css[0], own_or_none).into_owned())
        .into()
}
