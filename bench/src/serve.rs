//! How long an edit takes to show in `markua serve`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use anyhow::{Context, Result, anyhow, ensure};
use markua::{BuildOptions, Format, Manuscript};

use crate::corpus::Book;

const EDITS: usize = 9;
const MARKER: &str = "Benchmarkedit";

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub fn report(book: &Book, program: &Path, scratch: &Path) -> Result<()> {
    let copy = scratch.join("served");
    copy_folder(&book.folder, &copy)?;
    let chapter = book.chapters.get(book.chapters.len() / 2).context("the book has no chapter")?;
    let chapter = copy.join(chapter.strip_prefix(&book.folder)?);
    let original = fs::read(&chapter)?;
    let edit = |number| {
        fs::write(&chapter, [&original, format!("\n\n{MARKER}{number}.\n").as_bytes()].concat())
    };
    edit(0)?;
    let page = page_with_marker(&copy)?;
    let (_server, address) = start(program, &copy)?;
    let mut times = Vec::new();
    for number in 1..=EDITS {
        thread::sleep(Duration::from_millis(300));
        let start = Instant::now();
        edit(number)?;
        while !get(&address, &page)?.contains(&format!("{MARKER}{number}.")) {
            ensure!(start.elapsed() < Duration::from_secs(20), "the edit never showed");
            thread::sleep(Duration::from_millis(5));
        }
        times.push(start.elapsed());
    }
    times.sort();
    println!("serve: an edit shows after {} ms (median of {EDITS})", times[EDITS / 2].as_millis());
    Ok(())
}

fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::write(to.join(entry.file_name()), fs::read(entry.path())?)?;
        }
    }
    Ok(())
}

fn page_with_marker(folder: &Path) -> Result<String> {
    let manuscript = Manuscript::open(folder).map_err(|reason| anyhow!("{reason}"))?;
    let output = manuscript
        .build(&[Format::Html], &BuildOptions::new())
        .output
        .context("the book does not build")?;
    let mut pages = output.files().filter(|file| file.path().ends_with(".html"));
    let page = pages.find(|page| String::from_utf8_lossy(page.bytes()).contains(MARKER));
    Ok(page.context("no page shows the edit")?.path().trim_start_matches("html/").to_owned())
}

/// Starts the server on a free port, and returns its address once it listens.
fn start(program: &Path, folder: &Path) -> Result<(Server, String)> {
    let mut command = Command::new(program);
    command
        .arg("serve")
        .arg(folder)
        .args(["--port", "0"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut server = Server(command.spawn()?);
    let mut messages =
        BufReader::new(server.0.stdout.take().context("no standard output")?).lines();
    let address = messages.by_ref().map_while(Result::ok).find_map(|line| {
        Some(line.split_once("Serving at http://")?.1.split('/').next()?.to_owned())
    });
    thread::spawn(move || messages.map_while(Result::ok).count());
    Ok((server, address.context("the server did not start")?))
}

fn get(address: &str, page: &str) -> io::Result<String> {
    let mut stream = TcpStream::connect(address)?;
    stream.write_all(format!("GET /{page} HTTP/1.0\r\nHost: {address}\r\n\r\n").as_bytes())?;
    let mut response = String::new();
    stream.read_to_string(&mut response)?;
    Ok(response)
}
