//! Filling the folder of upstream texts.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::data::Data;
use crate::error::{Error, Result};
use crate::names::sha256;
use crate::pin::Pin;

const TIME_LIMIT: Duration = Duration::from_secs(30);
const CONNECT_LIMIT: Duration = Duration::from_secs(5);

/// Where texts may come from.
pub(crate) struct Sources<'a> {
    /// A folder of copies, tried first.
    pub folder: Option<&'a Path>,
    /// Stands in for the scheme and host of each pinned URL.
    pub base_url: Option<&'a str>,
}

/// Makes sure that the text of `pin` is in place, and says what that took.
pub(crate) fn fetch(data: &Data, pin: &Pin, sources: &Sources) -> Result<String> {
    let folder = data.upstream();
    let target = folder.join(pin.file_name());
    if fs::read(&target).is_ok_and(|bytes| sha256(&bytes) == pin.sha256) {
        return Ok("present".to_owned());
    }
    let copy = sources.folder.map(|folder| folder.join(pin.file_name()));
    let (origin, bytes) = match (copy.filter(|copy| copy.exists()), &pin.url) {
        (Some(copy), _) => (copy.display().to_string(), fs::read(copy).map_err(|e| e.to_string())),
        (None, Some(url)) => {
            let url = rebased(url, sources.base_url);
            let bytes = download(&url).map_err(|error| error.to_string());
            (url, bytes)
        }
        (None, None) => return Ok(format!("skipped: {}", pin.remedy())),
    };
    let bytes = bytes.map_err(|error| Error::about(&origin, error))?;
    let found = sha256(&bytes);
    if found != pin.sha256 {
        let (place, wanted) = (data.place_of(pin), &pin.sha256);
        let message = format!("its SHA-256 hash is {found}, but {place} pins {wanted}");
        return Err(Error::about(origin, message));
    }
    let partial = target.with_extension("part");
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(&partial, bytes))
        .and_then(|()| fs::rename(&partial, &target))
        .map_err(|error| Error::about(target.display(), error))?;
    Ok(format!("from {origin} ({}; {})", pin.authors, pin.licence))
}

fn rebased(url: &str, base: Option<&str>) -> String {
    match (base, url.splitn(4, '/').nth(3)) {
        (Some(base), Some(path)) => format!("{}/{path}", base.trim_end_matches('/')),
        _ => url.to_owned(),
    }
}

fn download(url: &str) -> Result<Vec<u8>, ureq::Error> {
    let request = ureq::get(url).config();
    let request = request.timeout_global(Some(TIME_LIMIT)).timeout_connect(Some(CONNECT_LIMIT));
    request.build().call()?.body_mut().read_to_vec()
}
