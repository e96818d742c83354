//! Tables, written in the text or kept in a file.

use markua_grammar::tree::{self, Content, Resource, Span};

use super::Lowerer;
use crate::book::model::{Cell, Row, Table};
use crate::book::text::points;
use crate::diagnostic::FileId;
use crate::manuscript::limits::Purpose;
use crate::resource::{aligned_cells, column_widths, parse_table, shape_table};

impl Lowerer<'_, '_> {
    pub(super) fn table(
        &mut self,
        resource: &Resource,
        list: &tree::Attributes,
        span: Span,
    ) -> Option<Table> {
        if let Content::Table(table) = &resource.content {
            return self.shaped_table(table.clone(), self.at.file, list);
        }
        let (file, text) = self.include(resource, Purpose::Markup, span)?;
        let (table, found) = parse_table(&text, &resource.format, self.parsing);
        self.reader.diagnostics.extend(file, found);
        self.shaped_table(table?, file, list)
    }

    /// The cells were written in `file`, and the attributes in the current one.
    fn shaped_table(
        &mut self,
        mut table: tree::Table,
        file: FileId,
        list: &tree::Attributes,
    ) -> Option<Table> {
        self.reporting(|found| shape_table(&mut table, list, found));
        let widths = self.reporting(|found| column_widths(list, table.alignments.len(), found));
        let spacing = self.parsed(
            list,
            "column-spacing",
            || "from `0pt` to `144pt`".into(),
            |written| points(written, 1.0).filter(|points| *points <= 144.0),
        );
        let width = self.size(list, "width");
        let table = self.in_file(file, |this| Table {
            column_widths: widths.map(|widths| widths.into_iter().map(|it| it as f32).collect()),
            width,
            column_spacing: spacing.or(this.draft.settings.column_spacing),
            head: this.rows(&table.head, &table.alignments),
            bodies: table
                .bodies
                .iter()
                .filter(|it| !it.is_empty())
                .map(|it| this.rows(it, &table.alignments))
                .collect(),
            foot: this.rows(&table.foot, &table.alignments),
            alignments: table.alignments.clone(),
        });
        let has_rows = !(table.head.is_empty() && table.bodies.is_empty() && table.foot.is_empty());
        (has_rows && !table.alignments.is_empty()).then_some(table)
    }

    fn rows(&mut self, rows: &[tree::Row], alignments: &[tree::Alignment]) -> Vec<Row> {
        let mut cell = |(cell, alignment): (&tree::Cell, _)| Cell {
            content: self.inlines(&cell.content),
            columns: cell.columns,
            rows: cell.rows,
            alignment,
        };
        rows.iter().map(|row| aligned_cells(row, alignments).map(&mut cell).collect()).collect()
    }
}
