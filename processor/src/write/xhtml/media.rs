//! Films, sounds and framed pages. Nothing is fetched from another site until the reader asks.

use super::{Feature, Writer};
use crate::book::model::{Image, Media, MediaKind, Source, Transcript};
use crate::write::icon::Icon;

impl Writer<'_> {
    pub(super) fn media(&mut self, media: &Media) {
        match (media.kind, &media.player) {
            (MediaKind::Video, Some(source)) => self.player("video", source, media),
            (MediaKind::Audio, Some(source)) => {
                if let Some(poster) = &media.poster {
                    self.image(poster);
                }
                self.player("audio", source, media);
            }
            _ => self.stand_in(media),
        }
    }

    pub(super) fn transcript(&mut self, media: &Media) {
        let word = self.book.words.transcript;
        match &media.transcript {
            Some(Transcript::Link(link)) => {
                self.push("<p class=\"mk-transcript\">");
                self.element("a", &[("href", link)], word);
                self.end_block("p");
            }
            Some(Transcript::Text(blocks)) => {
                // Many e-readers cannot open a `details` element.
                let (outer, title) =
                    if self.is_epub() { ("div", "i") } else { ("details", "summary") };
                self.open(outer, &[("class", "mk-transcript")]);
                self.element(title, &[], word);
                self.push("\n");
                self.blocks(blocks);
                self.end_block(outer);
            }
            None => {}
        }
    }

    fn player(&mut self, name: &str, source: &Source, media: &Media) {
        self.features.insert(Feature::Sound);
        self.out.extend(["<", name, " controls=\"controls\""]);
        self.attribute("src", &self.source(source));
        let is_remote = matches!(source, Source::Web(_));
        self.attribute("preload", if is_remote { "none" } else { "metadata" });
        self.attribute("aria-label", &media.label);
        let poster = media.poster.as_ref().filter(|_| media.kind == MediaKind::Video);
        if let Some(poster) = poster {
            self.attribute("poster", &self.source(&poster.source));
        }
        self.size(media.width, media.height.filter(|_| media.kind == MediaKind::Video));
        self.push(">");
        // Shown by readers that cannot play it.
        self.poster_and_label(poster, media);
        self.close(name);
    }

    /// The poster and the name, as a link if there is one. The web book's script turns the link
    /// into a frame when it is followed.
    fn stand_in(&mut self, media: &Media) {
        let frame = media.player.as_ref().map(|source| self.source(source));
        let link = media.link.as_ref().or(frame.as_ref());
        let name = if link.is_some() { "a" } else { "span" };
        self.out.extend(["<", name, " class=\"mk-stand-in\""]);
        if let Some(link) = link {
            self.attribute("href", link);
        }
        if let Some(frame) = &frame {
            self.attribute("data-frame", frame);
        }
        self.size(media.width, media.height.filter(|_| frame.is_some() || media.poster.is_some()));
        self.push(">");
        self.poster_and_label(media.poster.as_ref(), media);
        self.close(name);
    }

    fn poster_and_label(&mut self, poster: Option<&Image>, media: &Media) {
        if let Some(poster) = poster {
            self.image(&Image { width: None, height: None, ..poster.clone() });
        }
        self.push("<span class=\"mk-media-label\">");
        let is_page = media.kind == MediaKind::Iframe
            && media.link.as_ref().is_none_or(|link| {
                media.player.as_ref().is_none_or(|player| *player == Source::Web(link.clone()))
            });
        self.icon(if is_page { Icon::PAGE } else { Icon::PLAY });
        self.push(" ");
        self.text(&media.label);
        let address = media.link.as_ref().and_then(|link| url::Url::parse(link).ok());
        if let Some(host) = address.as_ref().and_then(url::Url::host_str)
            && !media.label.contains(host)
        {
            self.push(" ");
            self.element("small", &[], host);
        }
        self.close("span");
    }
}
