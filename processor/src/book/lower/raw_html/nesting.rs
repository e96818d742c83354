//! Keeps raw block elements balanced and in their right parents, across the Markdown between them.

use super::attributes::kept;
use super::elements::{Container, Holds, block};
use super::tokens::Tag;

/// Tags that would nest deeper are left out.
const MAX_DEPTH: usize = 40;

/// The block elements that are open. Each method returns the tags to write.
#[derive(Debug, Default)]
pub(in crate::book::lower) struct Nesting(Vec<Open>);

#[derive(Debug)]
struct Open {
    /// The name that its end tag will have in the manuscript.
    written: String,
    container: Container,
    is_empty: bool,
}

impl Nesting {
    pub(super) fn start(&mut self, tag: &Tag, container: Container) -> String {
        let mut html = String::new();
        if self.0.len() >= MAX_DEPTH {
            return html;
        }
        let container = if self.reach_parent(container, &mut html) {
            container
        } else {
            html += &self.room_for_block();
            let name = if container.parents.is_empty() { container.name } else { "div" };
            let holds =
                if container.parents.is_empty() { container.holds } else { Holds::Anything };
            Container { name, holds, ..container }
        };
        self.open(&tag.name, container, &kept(tag, container.name, container.class), &mut html);
        html
    }

    pub(super) fn end(&mut self, name: &str) -> String {
        let position = self.0.iter().rposition(|open| open.written == name);
        self.close_from(position.unwrap_or(self.0.len()))
    }

    pub(super) fn end_all(&mut self) -> String {
        self.close_from(0)
    }

    pub(super) fn room_for_block(&mut self) -> String {
        let holds_words = self.0.last().is_some_and(|open| open.container.holds == Holds::Words);
        self.close_from(self.0.len() - usize::from(holds_words)) + &self.room_for_words()
    }

    pub(super) fn room_for_words(&mut self) -> String {
        let mut html = String::new();
        while self.supply_child(&mut html) {}
        self.start_content(&mut html);
        html
    }

    pub(super) fn keeps_space(&self) -> bool {
        self.0.last().is_some_and(|open| open.container.name == "pre")
    }

    /// Closes and opens elements until one that may hold `child` is innermost, if there can be one.
    fn reach_parent(&mut self, child: Container, html: &mut String) -> bool {
        let is_parent = |open: &Open| child.parents.contains(&open.container.name);
        if matches!(child.name, "summary" | "caption") {
            return self.0.last().is_some_and(|open| is_parent(open) && open.is_empty);
        }
        let is_in_table = matches!(child.name, "tr" | "td" | "th");
        let is_ancestor = |open: &Open| {
            is_parent(open) || (is_in_table && matches!(open.container.name, "table" | "tbody"))
        };
        let Some(ancestor) = self.0.iter().rposition(is_ancestor) else { return false };
        *html += &self.close_from(ancestor + 1);
        while !self.0.last().is_some_and(is_parent) && self.supply_child(html) {}
        true
    }

    /// Opens the only element that the innermost one may hold, if it is of that sort.
    fn supply_child(&mut self, html: &mut String) -> bool {
        let Some(Holds::Only(name)) = self.0.last().map(|open| open.container.holds) else {
            return false;
        };
        block(name).map(|child| self.open(name, child, "", html)).is_some()
    }

    fn open(&mut self, written: &str, container: Container, attributes: &str, html: &mut String) {
        if let Some(parent) = self.0.last_mut() {
            parent.is_empty = false;
        }
        html.extend(["<", container.name, attributes, ">"]);
        self.0.push(Open { written: written.to_owned(), container, is_empty: true });
    }

    /// `details` must start with a summary.
    fn start_content(&mut self, html: &mut String) {
        if let Some(open) = self.0.last_mut()
            && std::mem::take(&mut open.is_empty)
            && open.container.name == "details"
        {
            html.push_str("<summary>…</summary>");
        }
    }

    fn close_from(&mut self, position: usize) -> String {
        let mut html = String::new();
        while self.0.len() > position {
            self.start_content(&mut html);
            html.extend(
                self.0.pop().into_iter().flat_map(|open| ["</", open.container.name, ">\n"]),
            );
        }
        html
    }
}
