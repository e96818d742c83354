//! Downloads of web resources. Nothing else in the processor opens a connection.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, net};

use sha2::{Digest, Sha256};
use ureq::{Agent, Proxy};
use url::{Host, Url};

struct Limits {
    bytes: u64,
    time: Duration,
    redirects: u32,
}

const LIMITS: Limits = Limits { bytes: 64 << 20, time: Duration::from_secs(30), redirects: 5 };

/// The bytes at `url`: from the folder `cache`, or else downloaded and kept there.
pub(crate) fn fetch(url: &str, cache: &Path) -> io::Result<Vec<u8>> {
    fetch_within(url, cache, &LIMITS)
}

fn fetch_within(url: &str, cache: &Path, limits: &Limits) -> io::Result<Vec<u8>> {
    let mut url = Url::parse(url).map_err(io::Error::other)?;
    url.set_fragment(None);
    let path = cached_path(&url, cache);
    if let Ok(bytes) = fs::read(&path) {
        return Ok(bytes);
    }
    let bytes = download(&url, limits)?;
    keep(&bytes, cache, &path).map_err(|error| {
        io::Error::other(format!("it cannot be kept in {}: {error}", cache.display()))
    })?;
    Ok(bytes)
}

fn cached_path(url: &Url, cache: &Path) -> PathBuf {
    let digest = Sha256::digest(url.as_str());
    cache.join(digest.iter().map(|byte| format!("{byte:02x}")).collect::<String>())
}

/// Written aside first, so that an interrupted build leaves no half of a file in the cache.
fn keep(bytes: &[u8], cache: &Path, path: &Path) -> io::Result<()> {
    fs::create_dir_all(cache)?;
    let mut file = tempfile::NamedTempFile::new_in(cache)?;
    file.write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

fn download(url: &Url, limits: &Limits) -> io::Result<Vec<u8>> {
    if !matches!(url.scheme(), "http" | "https") {
        return Err(io::Error::other("only `http` and `https` addresses are downloaded"));
    }
    let config = Agent::config_builder()
        .timeout_global(Some(limits.time))
        .max_redirects(limits.redirects)
        .user_agent(concat!("markua/", env!("CARGO_PKG_VERSION")))
        .proxy(Proxy::try_from_env().filter(|_| !is_this_machine(url)));
    let explain = |error| io::Error::other(explanation(error, limits));
    let response = Agent::from(config.build()).get(url.as_str()).call().map_err(explain)?;

    // The limit is on the unpacked bytes, which may be many more than were sent.
    let mut bytes = Vec::new();
    let mut body = response.into_body().into_reader().take(limits.bytes + 1);
    body.read_to_end(&mut bytes).map_err(|error| explain(error.into()))?;
    if bytes.len() as u64 > limits.bytes {
        return Err(io::Error::other(format!("it is larger than {} MB", limits.bytes >> 20)));
    }
    Ok(bytes)
}

/// A proxy would take such an address for its own.
fn is_this_machine(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address == net::Ipv6Addr::LOCALHOST,
        None => false,
    }
}

fn explanation(error: ureq::Error, limits: &Limits) -> String {
    match error {
        ureq::Error::StatusCode(status) => format!("the server answered with status {status}"),
        ureq::Error::Timeout(_) => format!("it took more than {} s", limits.time.as_secs_f32()),
        ureq::Error::TooManyRedirects => {
            format!("it redirects more than {} times", limits.redirects)
        }
        ureq::Error::Io(error) => error.to_string(),
        other => other.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader};
    use std::net::TcpListener;

    use super::*;

    const SMALL: Limits = Limits { bytes: 1 << 20, time: Duration::from_secs(20), redirects: 2 };

    /// A loopback server that gives these answers in turn, each on a connection of its own.
    fn server(answers: Vec<Vec<u8>>) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/bees.csv", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            for (answer, stream) in answers.into_iter().zip(listener.incoming().flatten()) {
                BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
                let _ = (&stream).write_all(&answer);
            }
        });
        url
    }

    fn answer(head: &str, body: &[u8]) -> Vec<u8> {
        let length = body.len();
        let head =
            format!("HTTP/1.1 {head}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
        [head.as_bytes(), body].concat()
    }

    fn failure(url: &str, limits: &Limits) -> String {
        let cache = tempfile::tempdir().unwrap();
        let error = fetch_within(url, cache.path(), limits).unwrap_err();
        assert_eq!(fs::read_dir(cache.path()).unwrap().count(), 0, "a failure is not cached");
        error.to_string()
    }

    #[test]
    fn follows_a_redirect_and_downloads_once() {
        let url = server(vec![
            answer("302 Found\r\nLocation: /moved", b""),
            answer("200 OK", b"first"),
            answer("200 OK", b"second"),
        ]);
        let cache = tempfile::tempdir().unwrap();
        assert_eq!(fetch(&url, &cache.path().join("new")).unwrap(), b"first");
        assert_eq!(fetch(&format!("{url}#top"), &cache.path().join("new")).unwrap(), b"first");
    }

    #[test]
    fn reports_the_status() {
        let url = server(vec![answer("404 Not Found", b"sorry")]);
        assert_eq!(failure(&url, &SMALL), "the server answered with status 404");
    }

    #[test]
    fn stops_a_redirect_loop() {
        let url = server(vec![answer("302 Found\r\nLocation: /again", b""); 4]);
        assert_eq!(failure(&url, &SMALL), "it redirects more than 2 times");
    }

    #[test]
    fn limits_the_unpacked_size() {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(&vec![0; 2 << 20]).unwrap();
        let url =
            server(vec![answer("200 OK\r\nContent-Encoding: gzip", &packed.finish().unwrap())]);
        assert_eq!(failure(&url, &SMALL), "it is larger than 1 MB");
    }

    #[test]
    fn refuses_a_cut_off_body() {
        let mut cut = answer("200 OK", b"all of it");
        cut.truncate(cut.len() - 3);
        assert!(!failure(&server(vec![cut]), &SMALL).is_empty());
    }

    #[test]
    fn gives_up_on_a_silent_server() {
        let silent = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/", silent.local_addr().unwrap());
        let limits = Limits { time: Duration::from_millis(50), ..SMALL };
        assert_eq!(failure(&url, &limits), "it took more than 0.05 s");
    }

    #[test]
    fn knows_only_the_web() {
        assert!(failure("file:///no/such/bees.csv", &SMALL).starts_with("only `http`"));
    }
}
