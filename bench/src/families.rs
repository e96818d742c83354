//! Inputs that make a careless parser take quadratic time, or run out of stack or memory.

/// A way to make a hard text of any size.
pub struct Family {
    pub name: &'static str,
    shape: Shape,
}

enum Shape {
    /// A start, a unit over and over, and an end.
    Repeated(&'static str, &'static str, &'static str),
    /// As many openers as closers, around a middle.
    Nested(&'static str, &'static str, &'static str),
    /// Units that differ by their number.
    Numbered(fn(usize) -> String),
    /// Made from the size as a whole.
    Sized(fn(usize) -> String),
}

impl Family {
    /// A text of about `bytes`.
    pub fn text(&self, bytes: usize) -> String {
        match self.shape {
            Shape::Repeated(start, unit, end) => format!("{start}{}{end}", fill(unit, bytes)),
            Shape::Nested(open, middle, close) => {
                let depth = bytes / (open.len() + close.len());
                format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
            }
            Shape::Numbered(unit) => numbered(unit, bytes),
            Shape::Sized(make) => make(bytes),
        }
    }
}

fn fill(unit: &str, bytes: usize) -> String {
    unit.repeat(bytes / unit.len())
}

fn numbered(unit: impl Fn(usize) -> String, bytes: usize) -> String {
    let mut text = String::new();
    for number in 1.. {
        if text.len() >= bytes {
            break;
        }
        text.push_str(&unit(number));
    }
    text
}

const fn run(name: &'static str, unit: &'static str) -> Family {
    between(name, "", unit, "")
}

const fn between(
    name: &'static str,
    start: &'static str,
    unit: &'static str,
    end: &'static str,
) -> Family {
    Family { name, shape: Shape::Repeated(start, unit, end) }
}

const fn nest(
    name: &'static str,
    open: &'static str,
    middle: &'static str,
    close: &'static str,
) -> Family {
    Family { name, shape: Shape::Nested(open, middle, close) }
}

const fn each(name: &'static str, unit: fn(usize) -> String) -> Family {
    Family { name, shape: Shape::Numbered(unit) }
}

const fn sized(name: &'static str, make: fn(usize) -> String) -> Family {
    Family { name, shape: Shape::Sized(make) }
}

/// Every family.
pub fn all() -> impl Iterator<Item = &'static Family> {
    [INLINES, BLOCKS, MARKUA, QUIZZES, OTHER_DIALECTS].into_iter().flatten()
}

const INLINES: &[Family] = &[
    run("emphasis openers", "*a "),
    run("emphasis closers", "a_ "),
    run("mismatched emphasis", "*a_ "),
    between("emphasis in threes", "a**b", "c* ", ""),
    nest("nested emphasis", "*a **a ", "b", " a** a*"),
    nest("one long run", "*", "a", "*"),
    run("link openers", "[a"),
    run("link closers", "a]"),
    run("link openers and emphasis closers", "[ a_"),
    run("brackets and parentheses", "[ (]("),
    run("unclosed links", "[a](b"),
    run("unclosed pointed links", "[a](<b"),
    run("unclosed link titles", "[a](b \"c"),
    run("images and empty links", "![[]()"),
    nest("nested brackets", "[", "a", "]"),
    nest("nested images", "![", "a", "](b)"),
    each("backtick runs", |number| format!("e{}", "`".repeat(number))),
    run("escaped backticks", "\\`` "),
    between("unclosed comments", "a", " <!--", ""),
    between("unclosed instructions", "a", " <? <![CDATA[ <!A", ""),
    between("unclosed tags", "a", " <a b=\"<a c='", ""),
    between("unclosed scripts", "a", " <script> <A>", ""),
    run("ampersands", "&a"),
    run("NULs", "a\0"),
    between("trailing spaces", "a", " ", "\nb"),
];

const BLOCKS: &[Family] = &[
    between("deep quotes", "", "> ", "a"),
    between("deep lists on a line", "", "- ", "a"),
    each("deep lists", |depth| format!("{}* a\n", "  ".repeat(depth))),
    sized("blank lines in deep lists", |bytes| {
        format!("{}a{}", "- ".repeat(100), fill("\n", bytes))
    }),
    sized("lazy lines in deep quotes", |bytes| {
        format!("{}{}", "> ".repeat(100), fill("a\n", bytes))
    }),
    run("many items", "- a\n"),
    run("many headings", "# a\n"),
    run("underlined definitions", "[a]: b\n=\n"),
    run("unclosed comment blocks", "<!--\n\n"),
    each("many references", |number| format!("[{number}]: a\n\n[{number}] [b]\n\n")),
    sized("reference blow-up", |bytes| {
        format!("[a]: {}\n\n{}", fill("b", bytes / 2), fill("[a] ", bytes / 2))
    }),
    sized("wide tables", |bytes| {
        format!("{}\n{}\n{}", fill("a|", bytes / 3), fill("-|", bytes / 3), fill("b\n", bytes / 3))
    }),
    between("long tables", "a|b\n-|-\n", "c|d\n", ""),
    run("tables that never start", "a|b\n-|-|-\n"),
    between("escaped pipes", "a|b\n-|-\n", "\\|", ""),
];

const MARKUA: &[Family] = &[
    run("unclosed braces", "a{"),
    run("unclosed attribute lists", "a{b: c, "),
    run("unclosed quotes in attributes", "a{b: \"c{d: '"),
    run("quotes that hide braces", "a{b: \"{c: '\", d: '\", "),
    between("commas in a value", "{a: ", ", ", "}\nb"),
    each("many lists on a block", |number| format!("{{a{}: b}}\n", "x".repeat(number % 50))),
    between("many lists on a word", "a", "{i: b}", ""),
    run("attributes on punctuation", "\"{#a}"),
    nest("nested spans", "[", "a", "]{class: b}"),
    run("nested asides", "{aside}\n"),
    between("deep lettered asides", "", "A> ", "a"),
    run("stray end marks", "{/aside}\n"),
    between("nested settings", "{\n", "a: {", ""),
    between("nested settings arrays", "{\na: ", "[", ""),
    between("unclosed comments in settings", "{\n", "a: [/* \n", ""),
    each("many settings", |number| format!("{{a{number}: b}}\n\n")),
    between("late settings", "a\n\n", "{\n/*\n\n", ""),
    between("nested notes", "[^a]\n\n", "[^a]: ", "b"),
    each("chained notes", |number| format!("[^{number}]\n\n[^{number}]: [^{}]\n\n", number + 1)),
    between("one note many times", "[^a]: b\n\n", "[^a] ", ""),
    run("unclosed notes", "[^a"),
    run("repeated ids", "{#a}\nb\n\n"),
    each("many crosslinks", |number| format!("{{#a{number}}}\n## b\n\n[#f](#a{number})\n\n")),
    each("many index entries", |number| format!("a{{i: \"b!{number}\"}} ")),
    between("deep index entries", "a{i: \"", "b!", "c\"}"),
    run("diagnostics on one line", "<b>é[^x]"),
    run("definitions", "a\n: b\n\n"),
    run("scripts", "a^b~"),
    run("punctuation in a word", "a--'b...:c"),
    run("many formulas", "`a^2`$ "),
    between("deep LaTeX", "`", "\\frac{", "`$"),
    between("deep AsciiMath", "`", "sqrt(", "`@"),
    run("missing images", "![](a.png \"b\") "),
];

const QUIZZES: &[Family] = &[
    between("many questions", "{quiz, id: a}\n", "? b\n\nA) c\nb) d\n\n", "{/quiz}"),
    between("many choices", "{quiz, id: a}\n? b\n\n", "T) c\n", "{/quiz}"),
    between("many alternates", "{quiz, id: a}\n", "?1 b\n\n! c\n\n", "{/quiz}"),
    between("unclosed answer values", "{quiz, id: a}\n? b\n\n! ", "/c ; \"d\\\" ; ", "\n{/quiz}"),
    run("nested quizzes", "{quiz, id: a}\n? b\n{answer}\n"),
];

const OTHER_DIALECTS: &[Family] = &[
    run("unclosed LFM math", "{$$}a "),
    run("unclosed LFM math blocks", "{$$}\n\n"),
    run("unclosed includes", "<<[a](b\n"),
    run("unclosed critic marks", "{++a {--b {~~c {>>d {==e "),
    run("lettered items", "a. b\n"),
    run("numbers out of order", "1. a\n3. b\n"),
    run("unclosed class lists", "*a*{.b c=\""),
    run("unclosed attribute blocks", "a\n{.b\n"),
    run("unclosed MDE math", "\\(a \\[b "),
    run("attribute lines in a tight list", "- a\n  {#b}\n"),
    between("lists in a heading", "# ", " {a=\"b\"", "}"),
    run("unclosed raw attributes", "[a](b c=\""),
    run("unclosed MDE math blocks", "\\[\n"),
    run("equal headings", "# a\n"),
    between("table bodies", "a|b\n-|-\n", "c|d\n\n", ""),
    run("rows with no delimiter", "a|b\n"),
    nest("nested inline notes", "[^a ", "b", "]"),
    each("many abbreviations", |number| format!("*[a{number}]: b\n\na{number} c\n\n")),
    sized("metadata blow-up", |bytes| {
        format!("a: {}\n\n{}", fill("b", bytes / 2), fill("[%a]", bytes / 2))
    }),
    run("nested HTML with Markdown", "<div markdown=\"1\">\n\n"),
];

#[cfg(test)]
mod tests {
    use markua::{
        BuildOptions, Dialect, Format, Manuscript, NoResources, Options, Severity, to_html,
    };

    /// Thousands of levels for every nested family, on a test thread's small stack.
    const BYTES: usize = 24_000;

    #[test]
    fn every_family_converts_in_every_dialect_to_bounded_html() {
        for family in super::all() {
            let text = family.text(BYTES);
            for dialect in Dialect::ALL {
                let html = to_html(&text, &Options::new(*dialect), &NoResources).html;
                assert!(
                    html.len() < 300 * BYTES,
                    "{} in {dialect}: {} bytes",
                    family.name,
                    html.len()
                );
            }
        }
    }

    #[test]
    fn every_family_builds_or_is_refused_with_a_reason() {
        for family in super::all() {
            let manuscript = Manuscript::from_files([("book.md", family.text(BYTES / 4))]);
            let build = manuscript.build(&[Format::Html, Format::Pandoc], &BuildOptions::new());
            let is_refused = build.diagnostics.iter().any(|it| it.severity == Severity::Fatal);
            assert_eq!(build.output.is_none(), is_refused, "{}", family.name);
        }
    }
}
