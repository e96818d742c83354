//! The options that several commands share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use markua::{Dialect, Options, RawHtml};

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
    /// The options for one document.
    pub fn for_document(&self) -> Options {
        let dialect = match self.dialect {
            Some(DialectChoice::Named(dialect)) => dialect,
            Some(DialectChoice::Auto) | None => Dialect::default(),
        };
        let mut options = Options::new(dialect);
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
