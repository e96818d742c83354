//! The options that several commands share.

use std::env;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use markua::{BuildOptions, Detection, Dialect, Options, RawHtml};

/// How the text is read.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Syntax {
    /// The flavour of Markdown [default: auto for a book, markua-0.30 for `html` and `ast`]
    #[arg(long, value_name = "D", value_parser = dialects())]
    dialect: Option<DialectChoice>,
    /// A document setting, which beats the document's own; repeatable
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = setting)]
    settings: Vec<(String, String)>,
    /// What becomes of HTML tags [default: Markua removes them, CommonMark and MDE keep them]
    #[arg(long, value_name = "WHAT")]
    raw_html: Option<RawHtmlChoice>,
}

#[derive(Clone, Copy)]
enum DialectChoice {
    Auto,
    Named(Dialect),
}

#[derive(Clone, Copy, ValueEnum)]
enum RawHtmlChoice {
    Keep,
    Remove,
}

impl Syntax {
    /// What `text` shows of its dialect, if that was asked for.
    pub fn detect(&self, text: &str) -> Option<Detection> {
        matches!(self.dialect, Some(DialectChoice::Auto)).then(|| Detection::of(&[text]))
    }

    /// The options for one document.
    pub fn for_document(&self, detection: Option<&Detection>) -> Options {
        let mut options = match (self.dialect, detection) {
            (_, Some(detection)) => Options::default().with_detection(detection),
            (Some(DialectChoice::Named(dialect)), _) => Options::new(dialect),
            _ => Options::default(),
        };
        if let Some(raw_html) = self.raw_html() {
            options = options.with_raw_html(raw_html);
        }
        self.settings.iter().fold(options, |options, (key, value)| options.set(key, value))
    }

    /// The options for a whole book, whose dialect is found out unless one is named.
    pub fn for_book(&self) -> BuildOptions {
        let mut options = BuildOptions::new();
        if let Some(DialectChoice::Named(dialect)) = self.dialect {
            options = options.with_dialect(dialect);
        }
        if let Some(raw_html) = self.raw_html() {
            options = options.with_raw_html(raw_html);
        }
        self.settings.iter().fold(options, |options, (key, value)| options.set(key, value))
    }

    fn raw_html(&self) -> Option<RawHtml> {
        self.raw_html.map(|choice| match choice {
            RawHtmlChoice::Keep => RawHtml::Keep,
            RawHtmlChoice::Remove => RawHtml::Remove,
        })
    }
}

/// Whether the program may open a connection.
#[derive(Args)]
pub struct Web {
    /// Download web resources, and keep them in the user's cache folder or in $MARKUA_CACHE
    #[arg(long)]
    fetch_web: bool,
}

impl Web {
    /// Where downloads are kept, if there may be any.
    pub fn cache(&self) -> Option<PathBuf> {
        let variable =
            |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
        let usual = || {
            let caches = variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA"));
            let caches = caches.or_else(|| Some(env::home_dir()?.join(in_home)));
            caches.map_or(".markua-cache".into(), |caches| caches.join("markua"))
        };
        self.fetch_web.then(|| variable("MARKUA_CACHE").unwrap_or_else(usual))
    }
}

/// One of `all`, by its name. The names appear in the help and in completions.
pub fn named<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name_of)).try_map(move |name| {
        all.iter().copied().find(|choice| name_of(*choice) == name).ok_or("no such choice")
    })
}

fn dialects() -> impl TypedValueParser<Value = DialectChoice> {
    let names = Dialect::ALL.iter().map(|dialect| dialect.name()).chain(["auto"]);
    PossibleValuesParser::new(names)
        .map(|name| name.parse().map_or(DialectChoice::Auto, DialectChoice::Named))
}

fn setting(pair: &str) -> Result<(String, String), &'static str> {
    let (key, value) = pair
        .split_once('=')
        .filter(|(key, _)| !key.trim().is_empty())
        .ok_or("write KEY=VALUE, such as `smart-punctuation=false`")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}
