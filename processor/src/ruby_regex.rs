//! The regular expressions in answers. Authors write them for Ruby. Here they are respelt for an
//! engine that takes linear time, which rules out whatever needs backtracking.

use std::iter::Peekable;
use std::str::Chars;

use markua_grammar::tree::{AnswerKind, Quiz};
use markua_grammar::{Code, Diagnostic};
use regex::{Regex, RegexBuilder};

const BAD_REGEX: Code = Code::fatal(
    "bad-regex",
    "write it without look-around, back-references or possessive forms; put quotes around text that only starts with `/`",
);

/// With this and [`LONGEST_TEXT`], no match takes more than a moment.
const LARGEST_PROGRAM: usize = 1 << 20;
/// In bytes. A blank is for a few words.
const LONGEST_TEXT: usize = 4096;

pub(crate) struct RubyRegex(Regex);

impl RubyRegex {
    /// The error says why it cannot be run.
    pub fn new(pattern: &str, flags: &str) -> Result<Self, String> {
        if let Some(flag) = flags.chars().find(|flag| !"imxou".contains(*flag)) {
            return Err(format!("`{flag}` is not a flag; there are `i`, `m` and `x`"));
        }
        let is_spaced = flags.contains('x');
        let respeller = Respeller {
            rest: pattern.chars().peekable(),
            out: String::new(),
            classes: 0,
            is_spaced,
        };
        let built = RegexBuilder::new(&respeller.run()?)
            .case_insensitive(flags.contains('i'))
            .dot_matches_new_line(flags.contains('m'))
            .ignore_whitespace(is_spaced)
            .size_limit(LARGEST_PROGRAM)
            .build();
        built.map(Self).map_err(|error| match error {
            regex::Error::Syntax(report) => {
                report.rsplit("error: ").next().unwrap_or_default().into()
            }
            _ => "it is too large; use smaller counts in braces".into(),
        })
    }

    /// Whether it matches anywhere in `text`.
    pub fn is_match(&self, text: &str) -> bool {
        text.len() <= LONGEST_TEXT && self.0.is_match(text)
    }
}

/// A diagnostic for each regular expression in a quiz that cannot be run.
pub(crate) fn check(quiz: &Quiz) -> Vec<Diagnostic> {
    let values = quiz.questions().flat_map(|it| &it.answers).flat_map(|answer| &answer.values);
    let failures = values.filter_map(|value| {
        let AnswerKind::Regex { pattern, flags, .. } = &value.kind else { return None };
        let reason = RubyRegex::new(pattern, flags).err()?;
        Some(BAD_REGEX.at(value.span, format!("this regular expression cannot be run: {reason}")))
    });
    failures.collect()
}

struct Respeller<'p> {
    rest: Peekable<Chars<'p>>,
    out: String,
    /// How many character classes are open.
    classes: usize,
    /// Whether white space and comments are to be passed over.
    is_spaced: bool,
}

impl Respeller<'_> {
    fn run(mut self) -> Result<String, String> {
        while let Some(character) = self.rest.next() {
            match character {
                '\\' => self.escape()?,
                '[' => self.open_class(),
                ']' if self.classes > 0 => {
                    self.classes -= 1;
                    self.out.push(']');
                }
                // These mean more to the engine, within a class, than they do to Ruby.
                ' ' | '#' | '~' if self.classes > 0 => self.literal(character),
                '-' if self.classes > 0 && self.out.ends_with('-') => self.literal(character),
                _ if self.classes > 0 => self.out.push(character),
                '#' if self.is_spaced => drop(self.take_while(|it| it != '\n')),
                // The author wrapped the line.
                '\n' if !self.is_spaced => self.out.push(' '),
                '(' if self.rest.next_if_eq(&'?').is_some() => self.special_group()?,
                '{' => self.count(),
                '*' | '+' | '?' if self.rest.peek() == Some(&'+') => {
                    return Err(format!("the possessive `{character}+` is not supported"));
                }
                _ => self.out.push(character),
            }
        }
        Ok(self.out)
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.rest.next_if(|it| test(*it))).collect()
    }

    fn literal(&mut self, character: char) {
        self.out.push_str(&format!(r"\x{{{:X}}}", u32::from(character)));
    }

    fn escape(&mut self) -> Result<(), String> {
        let character = self.rest.next().ok_or("it ends in a backslash")?;
        let respelt = match character {
            // Ruby's are of ASCII only.
            'd' => "[0-9]",
            'D' => "[^0-9]",
            'w' => "[0-9A-Za-z_]",
            'W' => "[^0-9A-Za-z_]",
            's' => r"[\x20\t-\r]",
            'S' => r"[^\x20\t-\r]",
            'h' => "[0-9A-Fa-f]",
            'H' => "[^0-9A-Fa-f]",
            'R' if self.classes == 0 => r"(?:\r\n|[\n-\r\x85\x{2028}\x{2029}])",
            'Z' => r"\z",
            'e' => r"\x1B",
            'b' if self.classes > 0 => r"\x08",
            '1'..='9' | 'k' | 'g' => return Err("back-references are not supported".into()),
            'p' | 'P' | 'u' if self.rest.next_if_eq(&'{').is_some() => {
                let is_negated = self.rest.next_if_eq(&'^').is_some() != (character == 'P');
                let name = self.take_while(|it| it != '}');
                let letter = if character == 'u' {
                    'u'
                } else if is_negated {
                    'P'
                } else {
                    'p'
                };
                &format!(r"\{letter}{{{name}")
            }
            _ if character.is_ascii_alphanumeric() => &format!(r"\{character}"),
            _ => {
                self.literal(character);
                ""
            }
        };
        self.out.push_str(respelt);
        Ok(())
    }

    fn open_class(&mut self) {
        let is_named = self.classes > 0 && self.rest.next_if_eq(&':').is_some();
        self.classes += 1;
        self.out.push('[');
        if self.rest.next_if_eq(&'^').is_some() {
            self.out.push('^');
        }
        if is_named {
            let name = self.take_while(|it| it.is_ascii_lowercase());
            self.rest.next_if_eq(&':');
            self.out.push_str(&named_class(&name));
        } else if self.rest.next_if_eq(&']').is_some() {
            self.literal(']');
        }
    }

    /// What follows `(?`.
    fn special_group(&mut self) -> Result<(), String> {
        match self.rest.peek() {
            Some('>') => return Err("atomic groups are not supported".into()),
            Some('#') => {
                self.take_while(|it| it != ')');
                self.rest.next();
            }
            Some('\'') => {
                self.rest.next();
                self.take_while(|it| it != '\'');
                self.rest.next();
                self.out.push_str("(?:");
            }
            _ => {
                let flags = self.take_while(|it| "imx-".contains(it)).replace('m', "s");
                self.out.push_str(&format!("(?{flags}"));
            }
        }
        Ok(())
    }

    /// What follows `{`, which is only a brace unless it starts a count.
    fn count(&mut self) {
        let inside = self.take_while(|it| it.is_ascii_digit() || it == ',');
        let is_count = inside.matches(',').count() <= 1 && !matches!(&*inside, "" | ",");
        if is_count && self.rest.peek() == Some(&'}') {
            self.out.push_str(if inside.starts_with(',') { "{0" } else { "{" });
        } else {
            self.literal('{');
        }
        self.out.push_str(&inside);
    }
}

/// What `[:name:]` holds. Ruby's are of all Unicode.
fn named_class(name: &str) -> String {
    let members = match name {
        "alpha" => r"\p{Alphabetic}",
        "alnum" => r"\p{Alphabetic}\d",
        "upper" => r"\p{Uppercase}",
        "lower" => r"\p{Lowercase}",
        "punct" => r"\p{P}[:punct:]",
        "digit" => r"\d",
        "space" => r"\s",
        "word" => r"\w",
        "graph" => r"\S--\p{C}",
        "print" => r"\P{C}",
        _ => return format!("[:{name}:]"),
    };
    members.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_mean_what_they_do_in_ruby() {
        for (pattern, flags, matched, unmatched) in [
            ("tide", "", "high tide now", "Tide"),
            ("^(ebb|flood)$", "i", "FLOOD", "floods"),
            (r"\A\h{2}\Z", "", "fF", "fg"),
            (r"^\d\w$", "", "1a", "١é"),
            (r"^[[:alpha:]]+[[:^digit:]]$", "", "éß!", "éß1"),
            (r"\<b\>\/", "", "<b>/", "b/"),
            (r"^a{,2}b{x}{$", "", "aab{x}{", "aaab{x}{"),
            ("a.b", "m", "a\nb", "ab"),
            ("(?m:a.)(?#why)(?'n'b)", "", "a\nb", "ab"),
            ("a b [ ] c # [d", "x", "ab c", "abc"),
            (r"^[]+--~~]\p{^L}$", "", ",1", ",a"),
            (r"^[^\d\s]\u{E9}$", "", "aé", " é"),
        ] {
            let regex = RubyRegex::new(pattern, flags).unwrap();
            assert!(regex.is_match(matched) && !regex.is_match(unmatched), "{pattern}");
        }
    }

    #[test]
    fn what_cannot_be_run_says_why() {
        for (pattern, flags, reason) in [
            (r"(a)\1", "", "back-references"),
            ("a(?=b)", "", "look-around"),
            ("(?<!a)b", "", "look-around"),
            ("(?>a)", "", "atomic"),
            ("a++", "", "possessive"),
            ("(a", "", "unclosed group"),
            ("usr", "bin", "`b` is not a flag"),
            ("((a{99}){99}){99}", "", "too large"),
        ] {
            let said = RubyRegex::new(pattern, flags).err().unwrap();
            assert!(said.contains(reason), "{pattern}: {said}");
        }
    }

    #[test]
    fn a_pattern_that_would_backtrack_for_ever_ends() {
        let regex = RubyRegex::new("^(a+)+$", "").unwrap();
        assert!(regex.is_match(&"a".repeat(4000)));
        assert!(!regex.is_match(&format!("{}!", "a".repeat(4000))));
    }
}
