//! Which sentences state a rule, and their ids.

use std::collections::HashSet;
use std::sync::LazyLock;

use regex::Regex;
use serde::Serialize;

use super::prose::{Block, pattern};
use crate::names::digest;

pattern!(
    MUST,
    r"(?i)\b(must|shall|required|cannot|can['’]t|may not|(can|may) only|illegal|not (be )?(allowed|permitted|supported|legal|valid|output))\b"
);
pattern!(SHOULD, r"\b((?i)should|shouldn['’]t)\b|\bRECOMMENDED\b");
pattern!(ERROR, r"(?i)\b(an error|as errors|a warning|(is|are|be) (\w+ )?ignored)\b");
pattern!(
    DEFAULT,
    r"(?i)\bdefaults? to\b|\bby default\b|\bthe default\b.*\b(is|are)\b|\(the default\)"
);
pattern!(DIRECTIVE, r"^`\{[a-z*-]+\}`( \(.*\))?$|`\{[a-z-]+\}` directive");
pattern!(SENTENCE_END, r#"[.!?]["”')*]*\s+"#);
pattern!(ABBREVIATION, r"(?i)\b(e\.g|i\.e|vs|mr|mrs|dr|cf)\.\s+$");
pattern!(LINK_TARGET, r"\]\((https?:|#|@)[^)]*\)");

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Must,
    Should,
    Error,
    Default,
    Definition,
}

impl Kind {
    fn of(sentence: &str) -> Option<Self> {
        let kinds = [
            (&MUST, Self::Must),
            (&SHOULD, Self::Should),
            (&ERROR, Self::Error),
            (&DEFAULT, Self::Default),
            (&DIRECTIVE, Self::Definition),
        ];
        let found = kinds.iter().find(|(pattern, _)| pattern.is_match(sentence));
        found.filter(|_| !sentence.ends_with('?')).map(|&(_, kind)| kind)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Must => "must",
            Self::Should => "should",
            Self::Error => "error",
            Self::Default => "default",
            Self::Definition => "definition",
        }
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Requirement {
    pub id: String,
    pub kind: Kind,
    #[serde(skip)]
    pub section: usize,
    /// The line on which its paragraph starts.
    pub line: usize,
    pub words: String,
}

pub(super) struct Requirements<'a> {
    prefix: &'a str,
    found: Vec<Requirement>,
    ids: HashSet<String>,
    /// Each wording with a heading that it has stood under.
    stated: HashSet<String>,
}

impl<'a> Requirements<'a> {
    pub fn new(prefix: &'a str) -> Self {
        Self { prefix, found: Vec::new(), ids: HashSet::new(), stated: HashSet::new() }
    }

    pub fn collect(&mut self, block: &Block, line: usize, section: usize, heading: &str) {
        let rules = |text| {
            let rule = |sentence: &str| Some((Kind::of(sentence)?, sentence.to_owned()));
            sentences(text).into_iter().filter_map(rule).collect()
        };
        let found: Vec<_> = match block {
            Block::Definition { term, meaning } if !term.starts_with(char::is_uppercase) => {
                vec![(Kind::Definition, format!("{term}: {}", meaning.trim()))]
            }
            Block::Definition { meaning: text, .. } | Block::Paragraph(text) => rules(text),
            Block::Heading { .. } | Block::Extension(_) => return,
        };
        for (kind, words) in found {
            if let Some(id) = self.id(&words, heading) {
                self.found.push(Requirement { id, kind, section, line, words });
            }
        }
    }

    /// The same words under another heading are about something else, so there the heading is part
    /// of the id. Under the same heading they only repeat the rule.
    fn id(&mut self, words: &str, heading: &str) -> Option<String> {
        let mut wording = LINK_TARGET.replace_all(words, "]").replace("**", "");
        wording.retain(|c| !c.is_whitespace());
        let (alone, with_heading) = (digest(&[&wording]), digest(&[&wording, heading]));
        if !self.stated.insert(with_heading.clone()) {
            return None;
        }
        let digest = if self.ids.insert(alone.clone()) { alone } else { with_heading };
        Some(format!("{}-{digest}", self.prefix))
    }

    pub fn finish(self) -> Vec<Requirement> {
        self.found
    }
}

fn sentences(paragraph: &str) -> Vec<&str> {
    let mut sentences = Vec::new();
    let mut start = 0;
    for end in SENTENCE_END.find_iter(paragraph).map(|found| found.end()) {
        let (sentence, rest) = (&paragraph[start..end], &paragraph[end..]);
        let in_code = sentence.matches('`').count() % 2 == 1 && rest.contains('`');
        if !in_code && !rest.starts_with(char::is_lowercase) && !ABBREVIATION.is_match(sentence) {
            sentences.push(sentence.trim());
            start = end;
        }
    }
    sentences.push(paragraph[start..].trim());
    sentences
}
