//! One line on the terminal that says what a build is doing, and is gone when it ends.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

/// Wider than any step's words. Spaces, unlike an escape code, clear a line on every terminal.
const WIDTH: usize = 40;

#[derive(Clone, Copy)]
pub struct StatusLine(());

impl StatusLine {
    pub(super) fn on_terminal() -> Option<Self> {
        io::stderr().is_terminal().then_some(Self(()))
    }

    pub fn show(self, step: impl Display) {
        self.replace(&format!("{step}..."));
    }

    pub fn clear(self) {
        self.replace("");
    }

    fn replace(self, words: &str) {
        let _ = io::stderr().write_all(format!("\r{words:WIDTH$}\r").as_bytes());
    }
}
