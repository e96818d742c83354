use super::{Caption, Id, Inline};

/// A line of the table of contents or of a list of figures.
#[derive(Debug, Clone)]
pub(crate) struct ContentsEntry {
    /// Never empty, and free of links, notes, images and ids.
    pub caption: Caption,
    pub target: Id,
    pub is_part: bool,
    /// The chapters of a part, the sections of a chapter, and so on down to level 3.
    pub children: Vec<ContentsEntry>,
}

/// The entries of the index that start with one letter.
#[derive(Debug, Clone)]
pub(crate) struct IndexGroup {
    pub letter: String,
    pub entries: Vec<IndexEntry>,
}

#[derive(Debug, Clone)]
pub(crate) struct IndexEntry {
    pub id: Id,
    pub term: Vec<Inline>,
    /// In reading order.
    pub links: Vec<IndexLink>,
    pub see: Vec<IndexSee>,
    pub children: Vec<IndexEntry>,
}

/// A place where a term occurs.
#[derive(Debug, Clone)]
pub(crate) struct IndexLink {
    pub target: Id,
    /// What to show where there are no page numbers: the name of the section.
    pub label: String,
}

/// "See" or "see also".
#[derive(Debug, Clone)]
pub(crate) struct IndexSee {
    /// "see" or "see also", in the language of the book.
    pub words: &'static str,
    pub term: Vec<Inline>,
    /// The other entry, if the index has it.
    pub target: Option<Id>,
}
