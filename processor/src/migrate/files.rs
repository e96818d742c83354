//! Which files the new manuscript has, and where. Markua keeps every resource under `resources/`.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use markua_grammar::tree::{BlockKind, Content, InlineKind, ResourceType};

use super::Chapter;
use crate::book::syntax::{Node, walk};
use crate::diagnostic::{FileId, Place};
use crate::manuscript::{Location, Reader, decode, limits};
use crate::write::markua::with_current_markers;

const RESOURCES: &str = "resources/";
/// The folders in which Leanpub Flavoured Markdown keeps resources.
const OLDER_FOLDERS: [&str; 2] = ["images/", "code/"];
const COVERS: [&str; 3] = ["title_page.png", "title_page.jpg", "title_page.jpeg"];

pub(super) struct Files {
    /// The old path of each file that is copied, under its new one.
    copies: BTreeMap<String, String>,
    /// The old paths of files that are shown as code.
    code: BTreeSet<String>,
    texts: BTreeMap<String, String>,
}

impl Files {
    pub fn new(reader: &mut Reader) -> Self {
        let mut files =
            Self { copies: BTreeMap::new(), code: BTreeSet::new(), texts: BTreeMap::new() };
        let (older, others): (Vec<_>, Vec<_>) = reader
            .all_files()
            .into_iter()
            .partition(|path| OLDER_FOLDERS.iter().any(|it| path.starts_with(it)));
        files.copies.extend(others.into_iter().map(|path| (path.clone(), path)));
        let covers = COVERS.iter().filter_map(|name| reader.find_optional(name));
        for path in older.into_iter().chain(covers.map(|it| it.as_str().to_owned())) {
            files.place(&path);
        }
        files
    }

    /// Puts a file under `resources/`, where no other is, and returns its path from there.
    fn place(&mut self, old: &str) -> String {
        let mut inside = old.strip_prefix(RESOURCES).unwrap_or(old).to_owned();
        while self.copies.get(&format!("{RESOURCES}{inside}")).is_some_and(|other| other != old) {
            inside.insert_str(0, "moved/");
        }
        self.copies.insert(format!("{RESOURCES}{inside}"), old.into());
        inside
    }

    /// Finds a chapter's resources a place, and returns the new path for each written one.
    pub fn move_resources(
        &mut self,
        chapter: &Chapter,
        reader: &mut Reader,
    ) -> HashMap<String, String> {
        let mut named = Vec::new();
        let mut visit = |node| {
            let (resource, span) = match node {
                Node::Block(block) if let BlockKind::Resource(it) = &block.kind => (it, block.span),
                Node::Inline(inline) if let InlineKind::Resource(it) = &inline.kind => {
                    (it, inline.span)
                }
                _ => return,
            };
            if let Content::Local { path, .. } = &resource.content {
                named.push((&**path, span, resource.kind == ResourceType::Code));
            }
            let others =
                ["poster", "transcript"].into_iter().filter_map(|key| node.attributes().value(key));
            named.extend(others.map(|path| (path, span, false)));
        };
        chapter.document.blocks.iter().for_each(|block| walk(block, &mut visit));
        let mut paths = HashMap::new();
        for (written, span, is_code) in named {
            let Some(found) = reader.find(written, chapter.file.at(span)) else { continue };
            paths.insert(written.to_owned(), self.place(found.as_str()));
            if is_code {
                self.code.insert(found.as_str().to_owned());
            }
        }
        paths
    }

    pub fn leave_out(&mut self, name: &str) {
        self.copies.retain(|path, _| !path.eq_ignore_ascii_case(name));
    }

    pub fn set(&mut self, path: &str, text: &str) {
        self.texts.insert(path.into(), text.into());
    }

    /// Reads the files that are copied. The one that a build reads first comes first.
    pub fn finish(mut self, reader: &mut Reader) -> Vec<(String, Arc<[u8]>)> {
        self.copies.extend(self.texts.keys().map(|path| (path.clone(), path.clone())));
        let mut files = Vec::new();
        for (new, old) in self.copies {
            let (is_code, location) = (self.code.contains(&old), Location::Local(old));
            let Some(bytes) = reader.binary(&location, limits::ALL_BINARY, Place::default()) else {
                continue;
            };
            let changed = match (self.texts.get(&new), str::from_utf8(&bytes)) {
                (Some(text), _) => in_the_manner_of(&bytes, text),
                (None, Ok(code)) if is_code => Some(with_current_markers(code)),
                _ => None,
            };
            files.push((new, changed.map_or(bytes, |text| text.as_bytes().into())));
        }
        files.sort_by_key(|(path, _)| path != reader.path(FileId::default()));
        files
    }
}

/// `text` as UTF-8 with the line ends and byte-order mark of `old`, unless `old` will do as it is.
fn in_the_manner_of(old: &[u8], text: &str) -> Option<String> {
    const MARK: &str = "\u{FEFF}";
    if str::from_utf8(old).is_ok() && !old.contains(&0) && decode(old).text == text {
        return None;
    }
    let count = |ending: &[u8]| memchr::memmem::find_iter(old, ending).count();
    let line_end = if 2 * count(b"\r\n") > count(b"\n") { "\r\n" } else { "\n" };
    let mark = if old.starts_with(MARK.as_bytes()) { MARK } else { "" };
    Some(format!("{mark}{}", text.replace('\n', line_end)))
}
