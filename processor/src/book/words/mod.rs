//! The words that a book needs and its author did not write.

/// Generated words in one language. In a pattern, `{}` stands for a number or a name.
#[derive(Debug)]
pub(crate) struct Words {
    pub contents: &'static str,
    pub cover: &'static str,
    pub notes: &'static str,
    pub index: &'static str,
    pub transcript: &'static str,
    pub previous: &'static str,
    pub next: &'static str,
    pub search: &'static str,
    pub no_results: &'static str,
    /// The switch between light and dark.
    pub theme: &'static str,
    /// The link past the navigation, and the landmark where the text starts.
    pub start_reading: &'static str,
    /// The link from a note to its reference.
    pub back: &'static str,
    pub copy: &'static str,
    pub copied: &'static str,
    pub print: &'static str,
    pub close: &'static str,
}

pub(crate) static ENGLISH: Words = Words {
    contents: "Contents",
    cover: "Cover",
    notes: "Notes",
    index: "Index",
    transcript: "Transcript",
    previous: "Previous",
    next: "Next",
    search: "Search",
    no_results: "Nothing found",
    theme: "Light or dark",
    start_reading: "Start reading",
    back: "Back to the text",
    copy: "Copy",
    copied: "Copied",
    print: "Print",
    close: "Close",
};
