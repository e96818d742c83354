//! The part of presentation MathML that browsers, EPUB readers and our PDF writer all know.

/// What an element may hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    Nothing,
    Text,
    Any,
    Exactly(usize),
    Only(&'static str),
    /// A base and pairs of scripts.
    Scripts,
}

pub(super) fn holds(element: &str) -> Option<Holds> {
    Some(match element {
        "mspace" | "none" | "mprescripts" => Holds::Nothing,
        "mi" | "mn" | "mo" | "ms" | "mtext" => Holds::Text,
        "mrow" | "mstyle" | "msqrt" | "merror" | "mpadded" | "mphantom" | "menclose" | "mtd" => {
            Holds::Any
        }
        "mfrac" | "mroot" | "msub" | "msup" | "munder" | "mover" => Holds::Exactly(2),
        "msubsup" | "munderover" => Holds::Exactly(3),
        "mtable" => Holds::Only("mtr"),
        "mtr" => Holds::Only("mtd"),
        "mmultiscripts" => Holds::Scripts,
        _ => return None,
    })
}

/// The one element that this one must stand in, if it has such a place.
pub(super) fn required_parent(element: &str) -> Option<&'static str> {
    match element {
        "mtr" => Some("mtable"),
        "mtd" => Some("mtr"),
        "none" | "mprescripts" => Some("mmultiscripts"),
        _ => None,
    }
}

/// Whether the attribute is valid there, and can neither run script nor load anything.
pub(super) fn allows(element: &str, attribute: &str, value: &str) -> bool {
    let among = |words: &str, word: &str| words.split(' ').any(|known| known == word);
    let each_among = |words| value.split(' ').all(|word| among(words, word));
    let is_boolean = among("true false", value);
    match (element, attribute) {
        ("none" | "mprescripts", _) => false,
        (_, "style") => is_plain_css(value),
        (_, "mathcolor" | "mathbackground") => is_colour(value),
        ("mi" | "mn" | "mo" | "mtext", "mathvariant") => value == "normal",
        ("mi" | "mn" | "mo" | "mtext" | "mstyle", "mathsize") => is_length(value),
        ("mstyle" | "mtable", "displaystyle") => is_boolean,
        ("mstyle", "scriptlevel") => value.parse::<i8>().is_ok(),
        ("mo", "form") => among("prefix infix postfix", value),
        ("mo", "lspace" | "rspace" | "minsize" | "maxsize") => is_length(value),
        ("mo", flag) => {
            among("fence separator stretchy symmetric largeop movablelimits accent", flag)
                && is_boolean
        }
        ("mover" | "munderover", "accent") | ("munder" | "munderover", "accentunder") => is_boolean,
        ("mfrac", "linethickness") => is_length(value),
        ("mspace" | "mpadded", "width" | "height" | "depth") => is_length(value),
        ("mpadded", "lspace" | "voffset") => is_length(value),
        ("menclose", "notation") => value.bytes().all(|c| c.is_ascii_lowercase() || c == b' '),
        ("mtable" | "mtr", "columnalign") => each_among("left center right"),
        ("mtd", "columnalign") => among("left center right", value),
        ("mtable", "columnlines" | "rowlines") => each_among("none solid dashed"),
        ("mtd", "columnspan" | "rowspan") => value.parse::<u8>().is_ok_and(|span| span > 0),
        _ => false,
    }
}

/// A CSS colour name, `#rgb` or `#rrggbb`.
pub(super) fn is_colour(value: &str) -> bool {
    match value.strip_prefix('#') {
        Some(hex) => matches!(hex.len(), 3 | 6) && hex.bytes().all(|c| c.is_ascii_hexdigit()),
        None => !value.is_empty() && value.bytes().all(|c| c.is_ascii_alphabetic()),
    }
}

fn is_length(value: &str) -> bool {
    let units = ["em", "ex", "px", "pt", "pc", "in", "cm", "mm", "%"];
    let number = units.iter().find_map(|unit| value.strip_suffix(unit)).unwrap_or(value);
    number.bytes().all(|c| matches!(c, b'0'..=b'9' | b'.' | b'-')) && number.parse::<f32>().is_ok()
}

/// Declarations with no function, string or escape, that stay in the formula's own box.
fn is_plain_css(css: &str) -> bool {
    css.bytes().all(|c| c.is_ascii_alphanumeric() || b" #%-.:;".contains(&c))
        && !css.to_ascii_lowercase().contains("position")
        && css.split(';').all(|rule| rule.trim().is_empty() || rule.matches(':').count() == 1)
}
