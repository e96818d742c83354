//! Films, sounds and embedded web pages.

use markua_grammar::tree::{self, Content, Resource, Span};
use url::Url;

use super::Lowerer;
use super::assets::media_kind_by_name;
use super::image::is_web;
use super::resource::{MISPLACED_RESOURCE, location};
use crate::book::model::{
    Align, Block, BlockKind, Embed, Figure, Image, Media, MediaKind, Placement, Source, Transcript,
};
use crate::book::text::clean;
use crate::manuscript::limits::Purpose;

/// Sites whose addresses are pages about a film or a sound, and not the file itself.
const HOSTING_SITES: [&str; 6] =
    ["youtube.com", "youtu.be", "vimeo.com", "dailymotion.com", "soundcloud.com", "spotify.com"];

impl Lowerer<'_, '_> {
    pub(super) fn media(
        &mut self,
        mut kind: MediaKind,
        resource: &Resource,
        list: &tree::Attributes,
        span: Span,
    ) -> Option<Embed> {
        let embed = self.switch(list, "embed");
        let (player, link) = match &resource.content {
            Content::Web { url, .. } => {
                let url = self.url(url, span)?;
                (web_player(&url, &mut kind, embed).map(Source::Web), Some(url))
            }
            Content::Local { path, .. } if kind != MediaKind::Iframe => {
                let location = self.reader.find(path, self.at.file.at(span))?;
                (Some(Source::Asset(self.media_asset(location, kind, span)?)), None)
            }
            _ => {
                self.report(MISPLACED_RESOURCE, span, "this type of resource cannot be kept there");
                return None;
            }
        };
        let title = resource.title.as_ref().map(|title| &*title.text);
        let names = [Some(&*resource.alt), title, location(resource)];
        let label = names.into_iter().flatten().map(clean).find(|name| !name.trim().is_empty())?;
        let (width, height) = (self.size(list, "width"), self.size(list, "height"));
        let poster = list.get("poster").and_then(|it| self.image_source(&it.value, it.span));
        let poster = poster.map(|source| Image { source, alt: label.clone(), width, height });
        let transcript = list.get("transcript").and_then(|it| self.transcript(&it.value, it.span));
        Some(Embed::Media(Media { kind, player, link, label, poster, transcript, width, height }))
    }

    /// The film that `video` or `youtube` on a heading names, to stand right under it.
    pub(super) fn heading_film(&mut self, list: &tree::Attributes) -> Option<Block> {
        let attribute = list.get("video").or_else(|| list.get("youtube"))?;
        let address = match &*attribute.value {
            film if attribute.key == "youtube" && !is_web(film) => {
                format!("https://www.youtube.com/watch?v={film}")
            }
            address => address.to_owned(),
        };
        let link = self.url(&address, attribute.span)?;
        let mut kind = MediaKind::Video;
        let media = Media {
            player: web_player(&link, &mut kind, None).map(Source::Web),
            kind,
            link: Some(link),
            label: self.draft.divisions[self.at.division].name.clone(),
            poster: None,
            transcript: None,
            width: None,
            height: None,
        };
        let figure = Figure {
            embed: Embed::Media(media),
            caption: None,
            placement: Placement::Align(Align::Middle),
        };
        Some(Block::new(BlockKind::Figure(figure.into()), self.place(attribute.span)))
    }

    fn transcript(&mut self, written: &str, span: Span) -> Option<Transcript> {
        if is_web(written) {
            return self.url(written, span).map(Transcript::Link);
        }
        if self.at.in_transcript {
            self.report(MISPLACED_RESOURCE, span, "a transcript cannot hold another");
            return None;
        }
        let place = self.place(span);
        let location = self.reader.find(written, place)?;
        let file = self.reader.include(&location, Purpose::Markup, place)?;
        let text = self.reader.text(file);
        let document = markua_grammar::parse(&text, self.parsing);
        self.reader.diagnostics.extend(file, document.diagnostics);
        self.at.in_transcript = true;
        let blocks = self.in_file(file, |this| this.blocks(&document.blocks));
        self.at.in_transcript = false;
        Some(Transcript::Text(blocks))
    }
}

/// What a page can load to play `address`. A hosting site plays only in a frame of its own.
fn web_player(address: &str, kind: &mut MediaKind, embed: Option<bool>) -> Option<String> {
    let url = Url::parse(address).ok().filter(|_| is_web(address) && embed != Some(false))?;
    let is_page = HOSTING_SITES.iter().any(|site| is_on(&url, site));
    if !is_page || media_kind_by_name(url.path()).is_some() {
        return Some(address.to_owned());
    }
    let is_framed = embed == Some(true) || *kind == MediaKind::Iframe;
    let frame = site_player(&url).or_else(|| is_framed.then(|| address.to_owned()))?;
    *kind = MediaKind::Iframe;
    Some(frame)
}

fn is_on(url: &Url, site: &str) -> bool {
    let before = url.domain().and_then(|domain| domain.strip_suffix(site));
    before.is_some_and(|before| before.is_empty() || before.ends_with('.'))
}

/// The address of the player for a page of YouTube or Vimeo.
fn site_player(url: &Url) -> Option<String> {
    let query = |key| url.query_pairs().find(|pair| pair.0 == key).map(|pair| pair.1.into_owned());
    let path = url.path().trim_matches('/');
    if is_on(url, "vimeo.com") {
        return Some(format!("https://player.vimeo.com/video/{}", path.parse::<u64>().ok()?));
    }
    let film = if is_on(url, "youtu.be") {
        path.to_owned()
    } else {
        query("v").filter(|_| is_on(url, "youtube.com"))?
    };
    let is_name = film.chars().all(|it| it.is_ascii_alphanumeric() || "-_".contains(it));
    let start = query("t").and_then(|seconds| seconds.trim_end_matches('s').parse::<u32>().ok());
    let start = start.map(|seconds| format!("?start={seconds}")).unwrap_or_default();
    is_name.then(|| format!("https://www.youtube-nocookie.com/embed/{film}{start}"))
}
