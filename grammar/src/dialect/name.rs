use std::fmt;
use std::str::FromStr;

/// A flavour of Markdown: a list of rules, and the defaults of the settings that change parsing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Markua 0.30.17.
    #[default]
    Markua030,
    /// Markua 0.31.44.
    Markua031,
    /// Markua 0.10, as its draft of 2017 describes it.
    Markua010,
    /// Leanpub Flavoured Markdown.
    Lfm,
    /// CommonMark 0.31.2.
    CommonMark,
    /// CommonMark with the Attributes extension that was proposed in 2014.
    CommonMarkAttributes,
    /// Markdown Extended 1.0.0-alpha.
    Mde,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[
        Self::Markua030,
        Self::Markua031,
        Self::Markua010,
        Self::Lfm,
        Self::CommonMark,
        Self::CommonMarkAttributes,
        Self::Mde,
    ];

    /// The name that the command line uses, such as `markua-0.30`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Markua030 => "markua-0.30",
            Self::Markua031 => "markua-0.31",
            Self::Markua010 => "markua-0.10",
            Self::Lfm => "lfm",
            Self::CommonMark => "commonmark",
            Self::CommonMarkAttributes => "commonmark-attributes",
            Self::Mde => "mde",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().find(|dialect| dialect.name() == name);
        found.copied().ok_or_else(|| UnknownDialect(name.to_owned()))
    }
}

/// A name that is no dialect's.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownDialect(String);

impl fmt::Display for UnknownDialect {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
        write!(formatter, "`{}` is not a dialect; choose from {}", self.0, names.join(", "))
    }
}

impl std::error::Error for UnknownDialect {}
