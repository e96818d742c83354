use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread::{self, JoinHandle};

use crate::checkout::{Checkout, PINNED};

const TEXT: &str = "# Tides\n";

fn lacking_its_text() -> Checkout {
    let checkout = Checkout::pinning(TEXT);
    fs::remove_dir_all(checkout.path().join("spec/upstream")).unwrap();
    checkout
}

fn stored(checkout: &Checkout) -> Option<String> {
    fs::read_to_string(checkout.path().join(PINNED)).ok()
}

/// Answers one request on a loopback port. The thread returns the request's first line.
fn serve(status: &'static str, body: &'static str) -> (String, JoinHandle<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let base = format!("http://{}/mirror/", listener.local_addr().unwrap());
    let server = thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        write!(stream, "HTTP/1.1 {status}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
            .unwrap();
        head[0].clone()
    });
    (base, server)
}

#[test]
fn downloads_from_the_base_url_once() {
    let (checkout, (base, server)) = (lacking_its_text(), serve("200 OK", TEXT));
    let variables = [("MARKUA_SPEC_BASE_URL", base.as_str())];
    checkout.run_with(&["fetch", "--from", "nowhere"], &variables).expect(0, "tides-1: from http");
    assert_eq!(server.join().unwrap(), "GET /mirror/texts/tides-1/spec.txt HTTP/1.1");
    assert_eq!(stored(&checkout).as_deref(), Some(TEXT));
    checkout.run_with(&["fetch"], &variables).expect(0, "tides-1: present");
}

#[test]
fn keeps_no_bad_download() {
    for (status, body, words) in
        [("200 OK", "# Tidez\n", "SHA-256"), ("404 Not Found", TEXT, "404")]
    {
        let (checkout, (base, _)) = (lacking_its_text(), serve(status, body));
        checkout.run(&["fetch", "--base-url", &base]).expect(1, words);
        assert_eq!(stored(&checkout), None);
    }
}

#[test]
fn a_copy_is_checked_and_replaces_a_damaged_text() {
    let checkout = lacking_its_text();
    checkout
        .write("copies/tides-1.txt", "# Tidez\n")
        .run(&["fetch", "--from", "copies"])
        .expect(1, "SHA-256");
    assert_eq!(stored(&checkout), None);
    checkout.write(PINNED, "damaged").write("copies/tides-1.txt", TEXT);
    checkout.run(&["fetch", "--from", "copies"]).expect(0, "from copies");
    assert_eq!(stored(&checkout).as_deref(), Some(TEXT));
}
