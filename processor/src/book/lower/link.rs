//! Links: to the web, to an id, or to another file of the book.

use std::mem;

use markua_grammar::Code;
use markua_grammar::tree::{self, Span};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use url::Url;

use super::Lowerer;
use super::inline::push;
use crate::book::ids::{DEFINITION, Destination};
use crate::book::model::{Inline, Style, Target};
use crate::book::resolve::crosslinks::blank_placeholders;
use crate::book::text::clean;
use crate::book::walk;
use crate::script::{SCRIPT_REMOVED, url_runs_script};

const BROKEN_CROSSLINK: Code = Code::error(
    "broken-crosslink",
    "correct the name, or put `{#name}` above what it should lead to",
);
const BROKEN_LINK: Code = Code::warning(
    "broken-link",
    "give a whole address, such as `https://example.com/page`, or `#id` for a place in the book",
);

/// What the `url` crate leaves as it is, and EPUB does not allow.
const UNSAFE: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Where a link leads, if anywhere.
enum Followed {
    To(Target),
    Omitted,
    /// To an id that nothing has, as it was written.
    Unknown(String),
    Nowhere,
}

/// A link whose words are being lowered.
pub(super) struct OpenLink {
    followed: Followed,
    title: Option<String>,
    was_in_link: bool,
}

impl Lowerer<'_, '_> {
    pub(super) fn link(
        &mut self,
        destination: &str,
        title: Option<&str>,
        content: &[tree::Inline],
        span: Span,
        out: &mut Vec<Inline>,
    ) {
        if destination == DEFINITION {
            return out.push(Inline::Styled(Style::Emphasis, self.inlines(content)));
        }
        if self.draft.trusts_html && !self.at.in_link && url_runs_script(destination) {
            return self.script_link(destination, content, out);
        }
        let link = self.open_link(destination, title, span);
        let content = self.inlines(content);
        self.close_link(link, content, out);
    }

    /// Until it is closed, no other link can open.
    pub(super) fn open_link(
        &mut self,
        destination: &str,
        title: Option<&str>,
        span: Span,
    ) -> OpenLink {
        let followed =
            if self.at.in_link { Followed::Nowhere } else { self.follow(destination.trim(), span) };
        let inner = self.at.in_link || matches!(followed, Followed::To(_));
        let was_in_link = mem::replace(&mut self.at.in_link, inner);
        OpenLink { followed, title: title.map(clean), was_in_link }
    }

    pub(super) fn close_link(
        &mut self,
        link: OpenLink,
        mut content: Vec<Inline>,
        out: &mut Vec<Inline>,
    ) {
        let OpenLink { followed, title, was_in_link } = link;
        self.at.in_link = was_in_link;
        match followed {
            Followed::To(target) => {
                let notes = take_notes(&mut content);
                if content.is_empty() {
                    content.push(Inline::Text(match &target {
                        Target::Url(url) => url.clone(),
                        Target::Id(_) => "#f".into(),
                    }));
                }
                out.push(Inline::Link { target, title, content });
                out.extend(notes);
                return;
            }
            Followed::Omitted => blank_placeholders(&mut content, self.draft.words.not_in_edition),
            Followed::Unknown(name) => blank_placeholders(&mut content, &name),
            Followed::Nowhere => {}
        }
        content.into_iter().for_each(|inline| push(out, inline));
    }

    fn follow(&mut self, destination: &str, span: Span) -> Followed {
        if has_scheme(destination)
            || destination.starts_with("//")
            || destination.starts_with("www.")
        {
            return self
                .url(destination, span)
                .map_or(Followed::Nowhere, |it| Followed::To(Target::Url(it)));
        }
        let (path, name) = destination.split_once('#').unwrap_or((destination, ""));
        let file = match path {
            "" => (!name.is_empty()).then_some(self.at.file),
            _ => self.reader.linked_file(path, self.at.file),
        };
        let Some(file) = file else {
            let message = match destination {
                "" | "#" => "this link has no address".into(),
                _ => format!("`{destination}` is neither a web address nor a file of the book"),
            };
            self.report(BROKEN_LINK, span, message);
            return Followed::Nowhere;
        };
        let found = match name {
            "" => self.ids.start_of(file),
            _ => self.ids.follow(&percent_decode_str(name).decode_utf8_lossy(), file),
        };
        match found {
            Destination::Found(id) => Followed::To(Target::Id(id)),
            Destination::Omitted => {
                if !self.is_excerpt {
                    let message =
                        format!("`{destination}` leads to text that is marked `full: false`");
                    self.report(BROKEN_CROSSLINK, span, message);
                }
                Followed::Omitted
            }
            Destination::Unknown => {
                self.report(
                    BROKEN_CROSSLINK,
                    span,
                    format!("`{destination}` leads to no id or heading"),
                );
                Followed::Unknown(clean(destination))
            }
        }
    }

    /// An address that is safe and well-formed, or else a warning.
    pub(super) fn url(&mut self, written: &str, span: Span) -> Option<String> {
        if url_runs_script(written) {
            self.report(SCRIPT_REMOVED, span, "this address would run script");
            return None;
        }
        let report = |fault| {
            self.report(BROKEN_LINK, span, format!("`{written}` is not a usable address: {fault}"))
        };
        well_formed(written).map_err(report).ok()
    }
}

/// A drive letter is no scheme. A browser skips white space within one.
fn has_scheme(destination: &str) -> bool {
    let is_part = |it: char| it.is_ascii_alphanumeric() || "+-.".contains(it) || it.is_control();
    destination
        .split_once(':')
        .is_some_and(|(scheme, _)| scheme.len() > 1 && scheme.chars().all(is_part))
}

fn well_formed(written: &str) -> Result<String, String> {
    let whole = match written {
        _ if written.starts_with("//") => format!("https:{written}"),
        _ if written.starts_with("www.") => format!("https://{written}"),
        _ => written.to_owned(),
    };
    let url = Url::parse(&whole).map_err(|error| error.to_string())?;
    if matches!(url.scheme(), "file" | "data" | "blob") {
        return Err(format!("a reader cannot follow `{}:`", url.scheme()));
    }
    if url.domain().is_some_and(|domain| !is_host_name(domain)) {
        return Err("that is no host name".into());
    }
    if !url.has_host() && url.path().trim_matches('/').is_empty() && url.query().is_none() {
        return Err("nothing follows the scheme".into());
    }
    let mut address = String::new();
    push_encoded(&mut address, &url[..url::Position::BeforeHost]);
    address += &url[url::Position::BeforeHost..url::Position::BeforePath];
    let mut rest = &url[url::Position::BeforePath..url::Position::AfterQuery];
    if rest == "/" && url.fragment().is_none() && !whole.ends_with('/') {
        rest = "";
    }
    push_encoded(&mut address, rest);
    if let Some(fragment) = url.fragment() {
        address.push('#');
        push_encoded(&mut address, fragment);
    }
    Ok(address)
}

fn is_host_name(domain: &str) -> bool {
    let is_label = |label: &str| {
        (1..64).contains(&label.len())
            && label.trim_matches('-') == label
            && label.chars().all(|it| it.is_ascii_alphanumeric() || "-_".contains(it))
    };
    domain.len() < 254 && domain.strip_suffix('.').unwrap_or(domain).split('.').all(is_label)
}

fn push_encoded(address: &mut String, text: &str) {
    for (index, piece) in text.split('%').enumerate() {
        let is_escape =
            piece.as_bytes().get(..2).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit));
        if index > 0 {
            address.push_str(if is_escape { "%" } else { "%25" });
        }
        address.extend(utf8_percent_encode(piece, UNSAFE));
    }
}

/// A note reference is a link itself, so it moves out of the link that it was written in.
fn take_notes(content: &mut [Inline]) -> Vec<Inline> {
    let mut notes = Vec::new();
    walk::inlines(content, &mut |inline| {
        if matches!(inline, Inline::Note { .. }) {
            notes.push(mem::replace(inline, Inline::Text(String::new())));
        }
    });
    notes
}

#[cfg(test)]
mod tests {
    use super::well_formed;

    #[test]
    fn addresses_are_mended_or_refused() {
        for (written, address) in [
            ("https://a.test", "https://a.test"),
            ("www.a.test/x y", "https://www.a.test/x%20y"),
            ("http://a.test/é?q=[1]|%#a#b", "http://a.test/%C3%A9?q=%5B1%5D%7C%25#a%23b"),
            ("http://u:p%@a.test/", "http://u:p%25@a.test/"),
            ("mailto:bees@a.test", "mailto:bees@a.test"),
        ] {
            assert_eq!(well_formed(written).as_deref(), Ok(address));
        }
        for written in [
            "http://",
            "http://a.test:port",
            "file:///etc",
            "mailto:",
            "http://{a}/",
            "http://a..test",
            "http://-a.test",
        ] {
            assert!(well_formed(written).is_err(), "{written}");
        }
    }
}
