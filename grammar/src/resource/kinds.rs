//! Which type and format a name, a file extension or a host stands for.

use crate::tree::ResourceType::{self, Audio, Code, Iframe, Image, Math, Table, Verbatim, Video};

/// Each format with a type other than code, and its file extensions.
const FORMATS: &[(&str, ResourceType, &[&str])] = &[
    ("png", Image, &["png"]),
    ("jpeg", Image, &["jpg", "jpeg"]),
    ("gif", Image, &["gif"]),
    ("svg", Image, &["svg"]),
    ("svgz", Image, &["svgz"]),
    // Markua does not list these, but no author wants their bytes shown as code.
    ("webp", Image, &["webp"]),
    ("avif", Image, &["avif"]),
    ("bmp", Image, &["bmp"]),
    ("tiff", Image, &["tif", "tiff"]),
    ("mp4", Video, &["mp4"]),
    ("webm", Video, &["webm"]),
    ("aac", Audio, &["aac", "m4a"]),
    ("mp3", Audio, &["mp3"]),
    ("ogg", Audio, &["oga", "ogg"]),
    ("wav", Audio, &["wav", "wave"]),
    ("latexmath", Math, &["tex"]),
    ("asciimath", Math, &["asciimath"]),
    ("markua", Table, &["tbl"]),
    ("csv", Table, &["csv"]),
    ("verbatim", Verbatim, &["text"]),
    ("text", Code, &["txt"]),
];

const VIDEO_HOSTS: &[&str] = &["youtube.com", "youtu.be", "youtube-nocookie.com", "vimeo.com"];

pub(crate) fn type_named(name: &str) -> Option<ResourceType> {
    Some(match name.to_ascii_lowercase().as_str() {
        "audio" => Audio,
        "code" => Code,
        "iframe" => Iframe,
        "image" => Image,
        "math" => Math,
        "table" => Table,
        "verbatim" => Verbatim,
        "video" => Video,
        _ => return None,
    })
}

/// The type of a linked resource in this format.
pub(crate) fn type_of_format(format: &str) -> ResourceType {
    let known =
        FORMATS.iter().find(|(name, ..)| *name == format || (*name, format) == ("jpeg", "jpg"));
    known.map_or(Code, |(_, kind, _)| *kind)
}

/// The format of a formula, if the stated type and format make it one.
pub(crate) fn math_format(kind: Option<&str>, format: Option<&str>) -> Option<&'static str> {
    let is = |name: &str| format.is_some_and(|format| format.eq_ignore_ascii_case(name));
    match kind.and_then(type_named) {
        None | Some(Math) if is("asciimath") => Some("asciimath"),
        None if is("latexmath") => Some("latexmath"),
        Some(Math) => Some("latexmath"),
        _ => None,
    }
}

/// The format of a resource of this type when nothing else tells.
pub(crate) fn default_format(kind: ResourceType) -> &'static str {
    match kind {
        Math => "latexmath",
        Table => "markua",
        Verbatim => "verbatim",
        _ => "guess",
    }
}

/// The type and format of a local file.
pub(crate) fn of_path(path: &str) -> (ResourceType, &'static str) {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let name = name.split(['?', '#']).find(|part| part.contains('.')).unwrap_or(name);
    let extension =
        name.rsplit_once('.').map(|(_, extension)| extension.trim().to_ascii_lowercase());
    match extension.filter(|extension| is_extension(extension) && !path.starts_with("data:")) {
        Some(extension) => FORMATS
            .iter()
            .find(|(.., extensions)| extensions.contains(&extension.as_str()))
            .map_or((Code, "guess"), |(format, kind, _)| (*kind, *format)),
        None => (Image, "guess"),
    }
}

fn is_extension(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'+')
        && text.bytes().any(|byte| byte.is_ascii_alphabetic())
}

/// The type and format of a web resource.
pub(crate) fn of_url(url: &str) -> (ResourceType, &'static str) {
    let address = url.split_once("://").map_or(url, |(_, address)| address);
    let (address, query) = address.split_once(['?', '#']).unwrap_or((address, ""));
    let (host, path) = address.split_once('/').unwrap_or((address, ""));
    let host = host.to_ascii_lowercase();
    let site = ["www.", "m.", "player."].iter().find_map(|prefix| host.strip_prefix(prefix));
    match of_path(path) {
        _ if VIDEO_HOSTS.contains(&site.unwrap_or(&host)) => (Video, "guess"),
        // A program that is sent a query serves something other than its own source.
        (Code, _) if query.contains('=') && !host.contains("git") => (Image, "guess"),
        known => known,
    }
}

#[test]
fn the_extension_or_the_host_tells_the_type() {
    assert_eq!(of_path("a.b/Hive.JPG"), (Image, "jpeg"));
    assert_eq!(of_path("hive.rb"), (Code, "guess"));
    assert_eq!(of_path("a.b/hive"), (Image, "guess"));
    assert_eq!(of_url("https://a.test/b.csv?c=d.png"), (Table, "csv"));
    assert_eq!(of_url("https://a.test/badge/v1.2-blue"), (Image, "guess"));
    assert_eq!(of_url("https://www.youtube.com/watch?v=a"), (Video, "guess"));
    assert_eq!(of_url("https://img.youtube.com/a.jpg"), (Image, "jpeg"));
}
