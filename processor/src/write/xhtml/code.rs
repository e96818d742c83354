//! Blocks of code.

use super::Writer;
use crate::book::model::{Change, Code, CodeLine, TokenKind};

impl Writer<'_> {
    pub(super) fn code(&mut self, code: &Code) {
        self.push("<pre dir=\"ltr\"><code");
        if let Some(language) = &code.language {
            self.attribute("class", &format!("language-{language}"));
        }
        self.push(">");
        let numbers = code.lines.iter().filter_map(|line| line.number);
        let width = numbers.map(|number| number.to_string().len()).max().unwrap_or(0);
        for line in code.lines.iter() {
            if let Some(number) = line.number {
                self.line_number(&format!("{number:>width$}"));
            }
            self.code_line(line);
        }
        self.push("</code></pre>\n");
    }

    /// On the web the number is drawn by CSS, so that it is neither copied nor searched.
    fn line_number(&mut self, number: &str) {
        let class = ("class", "mk-line-number");
        if self.is_epub() {
            self.element("span", &[class, ("aria-hidden", "true")], &format!("{number}  "));
        } else {
            self.element("span", &[class, ("data-number", number)], "");
        }
    }

    fn code_line(&mut self, line: &CodeLine) {
        let change = line.change.map(|change| match change {
            Change::Inserted => "ins",
            Change::Deleted => "del",
        });
        if let Some(name) = change {
            self.open(name, &[]);
        }
        for token in &line.tokens {
            if token.kind == TokenKind::Plain {
                self.text(&token.text);
            } else {
                self.out.extend(["<span class=\"mk-", token.kind.name(), "\">"]);
                self.text(&token.text);
                self.close("span");
            }
        }
        self.push("\n");
        if let Some(name) = change {
            self.close(name);
        }
    }
}
