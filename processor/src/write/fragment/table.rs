use std::borrow::Cow;

use markua_grammar::tree::{Alignment, Attributes, Row, Table};

use super::Writer;
use crate::resource::{SHAPING_ATTRIBUTES, aligned_cells, shape_table};

impl Writer<'_, '_> {
    /// The part of the table that the author's attributes choose.
    pub(super) fn shaped<'t, 'a>(
        &mut self,
        table: &'t Table<'a>,
        list: &Attributes,
    ) -> Cow<'t, Table<'a>> {
        let mut table = Cow::Borrowed(table);
        if SHAPING_ATTRIBUTES.iter().any(|key| list.get(key).is_some_and(|found| !found.html)) {
            shape_table(table.to_mut(), list, &mut self.diagnostics);
        }
        table
    }

    /// All that follows the start tag.
    pub(super) fn table_rows(&mut self, table: &Table) {
        self.push("\n");
        self.row_group("thead", "th", &table.head, &table.alignments);
        for body in &table.bodies {
            self.row_group("tbody", "td", body, &table.alignments);
        }
        self.row_group("tfoot", "td", &table.foot, &table.alignments);
        self.close_line("table");
    }

    fn row_group(&mut self, name: &str, cell_name: &str, rows: &[Row], alignments: &[Alignment]) {
        if rows.is_empty() {
            return;
        }
        self.open(name, &Attributes::default());
        self.push("\n");
        for row in rows {
            self.row(cell_name, row, alignments);
        }
        self.close_line(name);
    }

    fn row(&mut self, cell_name: &str, row: &Row, alignments: &[Alignment]) {
        self.push("<tr>\n");
        for (cell, alignment) in aligned_cells(row, alignments).filter(|it| it.0.rows > 0) {
            self.push("<");
            self.push(cell_name);
            match alignment {
                Alignment::Left => self.push(" align=\"left\""),
                Alignment::Center => self.push(" align=\"center\""),
                Alignment::Right => self.push(" align=\"right\""),
                _ => {}
            }
            if cell.columns > 1 {
                self.attribute("colspan", &cell.columns.to_string());
            }
            if cell.rows > 1 {
                self.attribute("rowspan", &cell.rows.to_string());
            }
            self.push(">");
            self.inlines(&cell.content);
            self.close_line(cell_name);
        }
        self.push("</tr>\n");
    }
}
