//! Answers to the browser.

use std::io::Cursor;
use std::ops::Range;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use tiny_http::{Header, Method, Request, Server};

use super::site::{Site, Snapshot};

type Response = tiny_http::Response<Cursor<Vec<u8>>>;

const SCRIPT_PATH: &str = "/.markua/preview.js";
const NEWS_PATH: &str = "/.markua/news";
/// How long a request for news is held open.
const PATIENCE: Duration = Duration::from_secs(20);
const TEXT: &str = "text/plain; charset=utf-8";
const MISSING_PAGE: &str = "<!DOCTYPE html><html lang=\"en\"><meta charset=\"utf-8\">\
    <title>No such page</title><body><p>The book has no such page yet. \
    <a href=\"/\">Go to its start</a>.</p></body></html>";

pub fn answer_all(server: &Server, site: &Arc<Site>) {
    for request in server.incoming_requests() {
        let site = Arc::clone(site);
        // A thread each, as some wait for news. Without one, the dropped request gets status 500.
        let _ = thread::Builder::new().spawn(move || {
            let response = answer(&request, &site)
                .with_header(header("Cache-Control", "no-store"))
                .with_header(header("X-Content-Type-Options", "nosniff"))
                .with_header(header("Cross-Origin-Resource-Policy", "same-origin"));
            // The browser may have moved on.
            let _ = request.respond(response.with_chunked_threshold(usize::MAX));
        });
    }
}

fn answer(request: &Request, site: &Site) -> Response {
    // Another site can point its own name at 127.0.0.1, and would then be allowed to read the book.
    if !header_value(request, "Host").is_some_and(is_this_machine) {
        return response(403, TEXT, "Open this preview as 127.0.0.1 or localhost.\n");
    }
    if !matches!(request.method(), Method::Get | Method::Head) {
        return response(405, TEXT, "").with_header(header("Allow", "GET, HEAD"));
    }
    let (path, query) = request.url().split_once('?').unwrap_or((request.url(), ""));
    match path {
        SCRIPT_PATH => response(200, media_type(path), include_str!("preview.js")),
        NEWS_PATH => {
            let news = site.after(query.parse().unwrap_or_default(), PATIENCE).news();
            response(200, media_type(".json"), news.to_string())
        }
        _ => file(request, &percent_decode_str(path).decode_utf8_lossy(), &site.snapshot()),
    }
}

fn is_this_machine(host: &str) -> bool {
    // Any port will do: a tunnel or a container may forward another.
    let name = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let name = name.map_or(host, |(name, _)| name);
    ["127.0.0.1", "localhost", "[::1]"].iter().any(|own| own.eq_ignore_ascii_case(name))
}

fn file(request: &Request, path: &str, snapshot: &Snapshot) -> Response {
    let path = match path.strip_prefix('/').unwrap_or(path) {
        "" => "index.html",
        path => path,
    };
    match (snapshot.file(path), snapshot.new_name(path)) {
        (Some(html), _) if path.ends_with(".html") => {
            page(200, &String::from_utf8_lossy(html), snapshot)
        }
        (Some(bytes), _) => resource(request, media_type(path), bytes),
        (None, Some(name)) => {
            let location = utf8_percent_encode(name, NON_ALPHANUMERIC).to_string();
            let location = location.replace("%2E", ".").replace("%2D", "-");
            response(302, TEXT, "").with_header(header("Location", &format!("/{location}")))
        }
        // Browsers ask unbidden, and would log an error.
        (None, None) if path == "favicon.ico" => response(204, TEXT, ""),
        (None, None) => page(404, MISSING_PAGE, snapshot),
    }
}

/// The page with the script that keeps it fresh. Built files never have it.
fn page(status: u16, html: &str, snapshot: &Snapshot) -> Response {
    let (body, end) = html.split_at(html.rfind("</body>").unwrap_or(html.len()));
    let stamp = snapshot.pages_stamp;
    let html = format!("{body}<script src=\"{SCRIPT_PATH}\" data-pages=\"{stamp}\"></script>{end}");
    response(status, media_type(".html"), html)
}

/// Seeking in a film asks for a part of it.
fn resource(request: &Request, media_type: &str, bytes: &[u8]) -> Response {
    let length = bytes.len();
    match header_value(request, "Range").and_then(|range| byte_range(range, length)) {
        Some(part) => {
            let range = format!("bytes {}-{}/{length}", part.start, part.end - 1);
            response(206, media_type, &bytes[part]).with_header(header("Content-Range", &range))
        }
        None => response(200, media_type, bytes).with_header(header("Accept-Ranges", "bytes")),
    }
}

/// `bytes=10-19` or `bytes=10-`. Any other form gets the whole file, as HTTP allows.
fn byte_range(header: &str, length: usize) -> Option<Range<usize>> {
    let (first, last) = header.strip_prefix("bytes=")?.split_once('-')?;
    let end = if last.is_empty() { length } else { last.parse::<usize>().ok()?.saturating_add(1) };
    Some(first.parse().ok()?..end.min(length)).filter(|range| !range.is_empty())
}

fn media_type(path: &str) -> &'static str {
    let extension = path.rsplit('.').next().unwrap_or_default();
    match &*extension.to_ascii_lowercase() {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "webp" => "image/webp",
        "avif" => "image/avif",
        "mp4" | "m4v" => "video/mp4",
        "webm" => "video/webm",
        "mp3" => "audio/mpeg",
        "m4a" => "audio/mp4",
        "aac" => "audio/aac",
        "ogg" | "oga" => "audio/ogg",
        "wav" | "wave" => "audio/wav",
        _ => "application/octet-stream",
    }
}

fn response(status: u16, media_type: &str, body: impl Into<Vec<u8>>) -> Response {
    Response::from_data(body)
        .with_status_code(status)
        .with_header(header("Content-Type", media_type))
}

fn header(name: &str, value: &str) -> Header {
    Header::from_bytes(name, value).expect("our own headers are ASCII")
}

fn header_value<'r>(request: &'r Request, name: &'static str) -> Option<&'r str> {
    let found = request.headers().iter().find(|header| header.field.equiv(name));
    found.map(|header| header.value.as_str())
}
