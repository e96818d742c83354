//! Which dialect a manuscript is in, by the spellings that only some dialects have.

mod evidence;
mod line;
mod wrapping;

use std::fmt;

use evidence::{Evidence, Points};

use crate::Dialect;
use crate::behavior::Habits;

/// The dialect that a manuscript appears to be in. It displays as one line that says why.
///
/// ```
/// use markua_grammar::{Detection, Dialect, Options, parse};
///
/// let text = "-# Bees\n\n{lang=\"ruby\"}\n    hum";
/// let detection = Detection::of(&[text]);
/// assert_eq!(detection.dialect(), Dialect::Lfm);
/// assert_eq!(detection.to_string(), "lfm, as it has `-#` parts (1) and `{key=value}` lists (1)");
///
/// let document = parse(text, &Options::default().with_detection(&detection));
/// assert_eq!(document.blocks[1].attributes.value("format"), Some("ruby"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Detection {
    dialect: Dialect,
    pub(crate) habits: Habits,
    reason: String,
}

impl Detection {
    /// Weighs the evidence in the files of one book. What stands in code is not evidence.
    pub fn of(texts: &[&str]) -> Self {
        let evidence = Evidence::gather(texts);
        let count = |points| evidence.count(points);
        let markua =
            [Points::Markua, Points::To010, Points::To030, Points::To031].map(count).iter().sum();
        let is_lfm =
            count(Points::ToLfm) > markua || (markua == 0 && count(Points::WeaklyToLfm) > 0);
        let (dialect, points): (_, &[Points]) = if is_lfm {
            (Dialect::Lfm, &[Points::ToLfm, Points::WeaklyToLfm])
        } else if count(Points::To010) > count(Points::To030) + count(Points::To031) {
            (Dialect::Markua010, &[Points::To010])
        } else if count(Points::To031) > 0 {
            (Dialect::Markua031, &[Points::To031])
        } else if count(Points::To030) == 0 && count(Points::WeaklyTo010) > 0 {
            (Dialect::Markua010, &[Points::WeaklyTo010])
        } else {
            (Dialect::Markua030, &[Points::To030, Points::Markua])
        };
        let habits = evidence.habits();
        let mut reason = match evidence.strongest(points) {
            signs if signs.is_empty() => "nothing points to another dialect".to_owned(),
            signs => format!("it has {}", signs.join(" and ")),
        };
        if dialect == Dialect::Markua010 && habits.hard_wrapped {
            reason.push_str("; its lines are wrapped, so their ends are spaces");
        }
        Self { dialect, habits, reason }
    }

    /// The dialect.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }
}

impl fmt::Display for Detection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}, as {}", self.dialect, self.reason)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Dialect::{Lfm, Markua010, Markua030, Markua031};

    #[test]
    fn each_dialect_is_known_by_its_own_spellings() {
        for (text, dialect) in [
            ("# A\n\nPlain text.", Markua030),
            ("<<(code/a.c)", Lfm),
            ("A> So {$$}x{/$$}.", Lfm),
            ("# A {#a}", Lfm),
            ("{caption: A}\n![](a.png)", Markua010),
            ("# A #\n\n# B", Markua010),
            ("|===|\n| a |\n|===|", Markua010),
            ("___\na\n___", Markua010),
            ("{\ntitle: A\n}\n\n{quiz, id: a}\n{/quiz}", Markua030),
            ("{width=5%}\n![](a.png)\n\n{quiz, id: b}\n{/quiz}", Markua010),
            ("# A {#a}\n\n# B {#b}\n\n{sample: true}\n# C", Markua030),
            ("{\nalt-title: all\n}\n\n{quiz, id: a}\n{/quiz}", Markua030),
            ("{class: part}\n# A\n\n{caption: B}\n![](a.png)", Markua030),
            ("{class: part}\n# A\n\n{lang-jpn}", Markua031),
            ("{width: 5%}\n![](a.png)\n\n{lang=c}\n~~~\n~~~", Markua030),
        ] {
            assert_eq!(Detection::of(&[text]).dialect(), dialect, "{text}");
        }
    }

    #[test]
    fn code_and_comments_are_not_evidence() {
        let text = "````\n```\n-# A\n````\n\n    <<(a.c)\n\nA> ~~~\nA> {lang=c}\nA> ~~~\n\n`{$$}x{/$$}`\n\n<!--\n-# B\n-->";
        assert_eq!(
            Detection::of(&[text]).to_string(),
            "markua-0.30, as nothing points to another dialect"
        );
    }

    #[test]
    fn closing_marks_on_every_heading_are_no_parts() {
        let detection = Detection::of(&["# A #\n\n## B ##\n\n{caption: C}\n![](c.png)\n\n# D #"]);
        assert_eq!((detection.dialect(), detection.habits.closed_headings), (Markua010, true));
    }

    #[test]
    fn one_hashtag_makes_no_habit() {
        assert!(Detection::of(&["#Bees\n\nThey hum.", "#Wasps"]).habits.spaceless_headings);
        assert!(!Detection::of(&["# Bees\n\n#SaveTheBees\n"]).habits.spaceless_headings);
    }
}
