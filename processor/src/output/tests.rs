use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;
use tempfile::tempdir;

use super::{Output, OutputFile};

fn output(format: &'static str, files: &[(&str, &str)]) -> Output {
    let mut output = Output::default();
    output.add(format, files.iter().map(|(path, text)| OutputFile::text(*path, text)).collect());
    output
}

/// Every file as `path=content`, and every empty folder as `path/`, without the private folder.
fn listing(root: &Path) -> Vec<String> {
    let (mut found, mut paths) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = paths.pop() {
        let name = path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
        if path.is_file() {
            found.push(format!("{name}={}", fs::read_to_string(&path).unwrap()));
        } else if name != ".markua" {
            let before = paths.len();
            paths.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
            found.extend((paths.len() == before).then(|| format!("{name}/")));
        }
    }
    found.sort();
    found
}

const FULL: &[(&str, &str)] =
    &[("html/index.html", "full"), ("html/paid.html", "paid"), ("html/art/paid.png", "art")];
const SAMPLE: &[(&str, &str)] = &[("html/index.html", "sample")];

#[test]
fn a_smaller_edition_leaves_nothing_of_the_larger_one() {
    let out = tempdir().unwrap();
    output("html", FULL).write_to(&out).unwrap();
    output("html", SAMPLE).write_to(&out).unwrap();
    assert_eq!(listing(out.path()), ["html/index.html=sample"]);
    assert!(!out.path().join(".markua/stage").exists());
}

#[test]
fn other_people_s_files_and_folders_stay() {
    let out = tempdir().unwrap();
    output("html", FULL).write_to(&out).unwrap();
    fs::write(out.path().join("html/CNAME"), "mine").unwrap();
    fs::create_dir(out.path().join("html/empty")).unwrap();
    output("html", SAMPLE).write_to(&out).unwrap();
    assert_eq!(listing(out.path()), ["html/CNAME=mine", "html/empty/", "html/index.html=sample"]);
}

#[test]
fn a_stale_file_that_somebody_rewrote_stays() {
    let out = tempdir().unwrap();
    output("html", FULL).write_to(&out).unwrap();
    fs::write(out.path().join("html/paid.html"), "mine").unwrap();
    output("html", SAMPLE).write_to(&out).unwrap();
    assert_eq!(listing(out.path()), ["html/index.html=sample", "html/paid.html=mine"]);
}

#[test]
fn formats_that_were_not_built_keep_their_files() {
    let out = tempdir().unwrap();
    output("pandoc", &[("a.json", "1"), ("art/a.png", "2")]).write_to(&out).unwrap();
    output("icml", &[("a.icml", "3"), ("art/a.png", "2"), ("art/b.png", "4")])
        .write_to(&out)
        .unwrap();
    output("icml", &[("a.icml", "5"), ("art/c.png", "6")]).write_to(&out).unwrap();
    assert_eq!(listing(out.path()), ["a.icml=5", "a.json=1", "art/a.png=2", "art/c.png=6"]);
}

#[test]
fn a_file_that_cannot_be_written_leaves_the_last_output_whole() {
    let out = tempdir().unwrap();
    output("html", FULL).write_to(&out).unwrap();
    let before = listing(out.path());
    let too_long = format!("html/{}", "z".repeat(5000));
    let error = output("html", &[SAMPLE[0], (&too_long, "")]).write_to(&out).unwrap_err();
    assert_eq!(error.path, out.path().join(too_long));
    assert_eq!(listing(out.path()), before);
    assert!(!out.path().join(".markua/stage").exists());
}

#[test]
fn what_a_killed_build_left_aside_is_never_published() {
    let out = tempdir().unwrap();
    let left = out.path().join(".markua/stage/new/html");
    fs::create_dir_all(&left).unwrap();
    fs::write(left.join("paid.html"), "half a pa").unwrap();
    output("html", SAMPLE).write_to(&out).unwrap();
    assert_eq!(listing(out.path()), ["html/index.html=sample"]);
}

#[test]
fn a_folder_in_the_way_is_named() {
    let out = tempdir().unwrap();
    fs::create_dir(out.path().join("book.epub")).unwrap();
    let error = output("epub", &[("book.epub", "")]).write_to(&out).unwrap_err();
    assert!(error.to_string().ends_with("book.epub: a folder stands where a file must go"));
}

#[test]
fn an_edited_record_removes_nothing_outside() {
    let place = tempdir().unwrap();
    let out = place.path().join("build");
    output("html", FULL).write_to(&out).unwrap();
    fs::write(place.path().join("mine"), "paid").unwrap();
    let record = out.join(".markua/written.json");
    let edited = fs::read_to_string(&record).unwrap().replace("html/paid.html", "../mine");
    fs::write(record, edited).unwrap();
    output("html", SAMPLE).write_to(&out).unwrap();
    assert!(place.path().join("mine").exists());
}

#[cfg(unix)]
#[test]
fn no_symbolic_link_is_followed() {
    use std::os::unix::fs::symlink;
    let (out, elsewhere) = (tempdir().unwrap(), tempdir().unwrap());
    fs::write(elsewhere.path().join("paid.png"), "art").unwrap();
    output("html", FULL).write_to(&out).unwrap();
    fs::remove_dir_all(out.path().join("html/art")).unwrap();
    symlink(&elsewhere, out.path().join("html/art")).unwrap();
    fs::remove_file(out.path().join("html/index.html")).unwrap();
    symlink(elsewhere.path().join("paid.png"), out.path().join("html/index.html")).unwrap();

    let error = output("html", FULL).write_to(&out).unwrap_err();
    assert!(error.to_string().contains("symbolic link"));
    output("html", SAMPLE).write_to(&out).unwrap();
    assert_eq!(listing(elsewhere.path()), ["paid.png=art"]);
}

#[test]
fn builds_at_the_same_time_do_not_mix() {
    let out = tempdir().unwrap();
    std::thread::scope(|scope| {
        for files in [FULL, SAMPLE, FULL, SAMPLE] {
            scope.spawn(|| output("html", files).write_to(&out).unwrap());
        }
    });
    let found = listing(out.path());
    let full = ["html/art/paid.png=art", "html/index.html=full", "html/paid.html=paid"];
    assert!(found == full || found == ["html/index.html=sample"], "{found:?}");
}
