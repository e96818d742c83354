//! The ZIP container.

use std::io::Cursor;

use rayon::prelude::*;
use zip::result::ZipResult;
use zip::write::{PreparedZipFile, SimpleFileOptions};
use zip::{CompressionMethod, DateTime, System, ZipWriter};

use super::Item;

const CONTAINER: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles>
<rootfile full-path="EPUB/package.opf" media-type="application/oebps-package+xml"/>
</rootfiles>
</container>
"#;

pub(super) fn pack(package: &str, items: &[Item]) -> ZipResult<Vec<u8>> {
    use CompressionMethod::{Deflated, Stored};
    // Readers recognise an EPUB by `mimetype` being first, and not compressed.
    let mut entries = vec![
        ("mimetype".to_owned(), Stored, &b"application/epub+zip"[..]),
        ("META-INF/container.xml".to_owned(), Deflated, CONTAINER.as_bytes()),
        ("EPUB/package.opf".to_owned(), Deflated, package.as_bytes()),
    ];
    entries.extend(items.iter().map(|item| {
        let is_text = item.media_type.starts_with("text/") || item.media_type.ends_with("+xml");
        (format!("EPUB/{}", item.path), if is_text { Deflated } else { Stored }, &*item.bytes)
    }));
    let options = SimpleFileOptions::default()
        .last_modified_time(DateTime::DEFAULT)
        .system(System::Unix)
        .unix_permissions(0o644);
    let prepared = entries.into_par_iter().map(|(name, method, bytes)| {
        PreparedZipFile::from_data(name, options.compression_method(method), bytes)
    });
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in prepared.collect::<ZipResult<Vec<_>>>()? {
        archive.add_prepared_file(file)?;
    }
    Ok(archive.finish()?.into_inner())
}
