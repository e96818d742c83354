//! Language codes as authors write them, and as the output formats need them.

/// A language, with the direction of its writing.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Language {
    /// The BCP 47 tag, such as `ja` or `zh-Hant`.
    pub(crate) tag: String,
    pub(crate) right_to_left: bool,
}

/// Bibliographic codes, and members of macrolanguages that readers know by the larger name.
const ALIASES: &[(&str, &str)] = &[
    ("arb", "ar"),
    ("chi", "zh"),
    ("cmn", "zh"),
    ("cze", "cs"),
    ("dut", "nl"),
    ("fre", "fr"),
    ("ger", "de"),
    ("gre", "el"),
    ("per", "fa"),
    ("pes", "fa"),
    ("rum", "ro"),
    ("ydd", "yi"),
];
const RIGHT_TO_LEFT: &[&str] = &[
    "acm", "apc", "ar", "arc", "ary", "arz", "azb", "bal", "ckb", "dv", "fa", "hbo", "he", "ks",
    "nqo", "pnb", "prs", "ps", "sd", "syc", "syr", "ug", "ur", "yi",
];
const RIGHT_TO_LEFT_SCRIPTS: &[&str] = &["Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"];

impl Language {
    /// Reads ISO 639-3, ISO 639-1 or BCP 47.
    pub(crate) fn parse(code: &str) -> Option<Self> {
        let code = code.trim().to_ascii_lowercase().replace('_', "-");
        let primary = code.split('-').next()?;
        let shortest = match ALIASES.iter().find(|(alias, _)| *alias == primary) {
            Some((_, shortest)) => shortest,
            None => {
                let language = isolang::Language::from_639_3(primary)
                    .or_else(|| isolang::Language::from_639_1(primary))?;
                language.to_639_1().unwrap_or(language.to_639_3())
            }
        };
        let identifier: icu_locale_core::LanguageIdentifier =
            format!("{shortest}{}", &code[primary.len()..]).parse().ok()?;
        let right_to_left = match identifier.script {
            Some(script) => RIGHT_TO_LEFT_SCRIPTS.contains(&script.as_str()),
            None => RIGHT_TO_LEFT.contains(&shortest),
        };
        Some(Self { tag: identifier.to_string(), right_to_left })
    }

    /// The value of HTML's `dir` attribute.
    pub(crate) fn direction(&self) -> &'static str {
        if self.right_to_left { "rtl" } else { "ltr" }
    }
}

impl Default for Language {
    /// English, which also stands in for a code that is not known.
    fn default() -> Self {
        Self { tag: "en".into(), right_to_left: false }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_become_bcp_47_with_a_direction() {
        let read = |code| Language::parse(code).map(|it| format!("{} {}", it.tag, it.direction()));
        assert_eq!(read("jpn").unwrap(), "ja ltr");
        assert_eq!(read("zh-hant").unwrap(), "zh-Hant ltr");
        assert_eq!(read("por_br").unwrap(), "pt-BR ltr");
        assert_eq!(read("ara").unwrap(), "ar rtl");
        assert_eq!(read("pan-Arab").unwrap(), "pa-Arab rtl");
        assert_eq!(read("haw").unwrap(), "haw ltr");
        assert_eq!(read("english"), None);
    }
}
