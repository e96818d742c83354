//! Tables.

use super::Writer;
use crate::book::model::{Alignment, Row, Size, Table};

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table) {
        self.push("<div class=\"mk-scroll\"><table");
        // Percentages of columns mean nothing in a table that is as wide as its text.
        let whole = table.column_widths.as_ref().map(|_| Size::Percent(100.0));
        self.size(table.width.or(whole), None);
        self.push(">\n");
        if let Some(widths) = &table.column_widths {
            self.push("<colgroup>");
            for width in widths {
                self.void("col", &[("style", &format!("width: {width}%"))]);
            }
            self.end_block("colgroup");
        }
        self.rows("thead", "th", &table.head, table);
        for body in &table.bodies {
            self.rows("tbody", "td", body, table);
        }
        self.rows("tfoot", "td", &table.foot, table);
        self.push("</table></div>");
    }

    fn rows(&mut self, group: &str, cell_name: &str, rows: &[Row], table: &Table) {
        if rows.is_empty() {
            return;
        }
        let padding = table
            .column_spacing
            .map(|points| format!("padding-left: {0}pt; padding-right: {0}pt", points / 2.0));
        self.open(group, &[]);
        for row in rows {
            self.push("<tr>\n");
            for cell in row.iter().filter(|cell| cell.rows > 0) {
                let rows = (cell.rows > 1).then(|| cell.rows.to_string());
                let span = (cell.columns > 1).then(|| cell.columns.to_string());
                let attributes = [
                    ("class", alignment_class(cell.alignment)),
                    ("colspan", span.as_deref()),
                    ("rowspan", rows.as_deref()),
                    ("scope", (cell_name == "th").then_some("col")),
                    ("style", padding.as_deref()),
                ];
                let attributes: Vec<_> = attributes
                    .iter()
                    .filter_map(|(name, value)| Some((*name, (*value)?)))
                    .collect();
                self.around(cell_name, &attributes, &cell.content);
                self.push("\n");
            }
            self.end_block("tr");
        }
        self.end_block(group);
    }
}

fn alignment_class(alignment: Alignment) -> Option<&'static str> {
    match alignment {
        Alignment::Left => Some("mk-left"),
        Alignment::Center => Some("mk-middle"),
        Alignment::Right => Some("mk-right"),
        _ => None,
    }
}
