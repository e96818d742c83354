//! Tables, fitted to their room: first by wrapping, then by smaller type, last by breaking words.

use super::Composer;
use super::figure::length;
use super::text::FULL_LINE;
use crate::book::model::{Alignment, Cell, Row, Table};
use crate::write::pdf::literal::{Points, array};

/// Relative to the text around the table.
const USUAL_SCALE: f64 = 0.9;
const SMALLEST_SCALE: f64 = 0.6;
/// A longer word, in ems, is broken rather than making the whole table smaller.
const LONGEST_WORD: f64 = 14.0;
/// The narrowest column, in ems, with the space beside it.
const NARROWEST_COLUMN: f64 = 3.0;

/// The widths that a column would like, in ems.
#[derive(Clone, Copy, Default)]
struct Wish {
    /// For no word to be broken.
    least: f64,
    /// For no line to be wrapped.
    most: f64,
}

/// In points.
struct Plan {
    size: f64,
    gap: f64,
    /// Each with its gap.
    widths: Vec<f64>,
}

impl Plan {
    /// Each cell with the width of its text.
    fn cells<'r>(&self, row: &'r Row) -> impl Iterator<Item = (&'r Cell, f64)> {
        let mut widths = self.widths.iter();
        row.iter().map(move |cell| {
            let width: f64 = widths.by_ref().take(cell.columns as usize).sum();
            (cell, (width - self.gap).max(1.0))
        })
    }
}

impl<'a> Composer<'a> {
    pub(super) fn table(&mut self, table: &'a Table) {
        let plan = self.plan(table);
        let alignments = table.alignments.iter().map(|it| alignment(*it));
        let columns = array(plan.widths.iter().copied().map(Points));
        let rows = table.head.iter().chain(table.bodies.iter().flatten()).chain(&table.foot);
        let is_short = self.height(rows, &plan) < self.style.text_height / 4.0;
        let (size, gap) = (Points(plan.size), Points(plan.gap));
        emit!(self, "tabular({is_short},{size},{gap},{columns},{},", array(alignments));
        if table.head.is_empty() {
            emit!(self, "heavy-rule,");
        } else {
            // A header as tall as a page would leave no room below it on any page.
            let repeats = self.height(&table.head, &plan) < self.style.text_height / 3.0;
            emit!(self, "table.header(repeat:{repeats},heavy-rule,");
            self.rows(&table.head, &plan, "strong(");
            emit!(self, "light-rule),");
        }
        for (index, body) in table.bodies.iter().enumerate() {
            if index > 0 {
                emit!(self, "light-rule,");
            }
            self.rows(body, &plan, "(");
        }
        if !table.foot.is_empty() {
            emit!(self, "light-rule,");
            self.rows(&table.foot, &plan, "strong(");
        }
        emit!(self, "heavy-rule);");
    }

    fn rows(&mut self, rows: &'a [Row], plan: &Plan, style: &str) {
        for row in rows {
            // A row is split between pages only if moving it whole would leave a large hole.
            let is_tall = self.height([row], plan) > self.style.text_height / 6.0;
            for (cell, width) in plan.cells(row).filter(|it| it.0.rows > 0) {
                let (columns, rows, align) = (cell.columns, cell.rows, alignment(cell.alignment));
                emit!(self, "table.cell(colspan:{columns},rowspan:{rows},align:{align},");
                emit!(self, "breakable:{is_tall},{style}");
                self.group(|this| {
                    this.room.width = width;
                    this.room.size = plan.size;
                    this.unbroken = 0.0;
                    this.inlines(&cell.content);
                });
                emit!(self, ")),");
            }
            self.source.push('\n');
        }
    }

    /// Roughly, in points.
    fn height<'r>(&self, rows: impl IntoIterator<Item = &'r Row>, plan: &Plan) -> f64 {
        let lines = |(cell, width): (&Cell, f64)| {
            let extent = self.measure(&cell.content);
            let pictures = if extent.has_picture { width / plan.size } else { 0.0 };
            (extent.line * plan.size / width).ceil() + extent.breaks as f64 + pictures
        };
        let row_ems = |row| 1.2 * plan.cells(row).map(lines).fold(1.0, f64::max) + 0.6;
        plan.size * rows.into_iter().map(row_ems).sum::<f64>()
    }

    fn plan(&self, table: &Table) -> Plan {
        let wishes = self.wishes(table);
        let count = wishes.len() as f64;
        let stated = table.width.map(|width| length(width, self.style.text_width));
        let room = stated.unwrap_or(f64::MAX).min(self.room.width);
        let least = wishes.iter().map(|wish| wish.least + 1.0).sum::<f64>();
        let size = (room / least)
            .clamp(SMALLEST_SCALE * self.room.size, USUAL_SCALE * self.room.size)
            .min(room / count / NARROWEST_COLUMN);
        let gap = table.column_spacing.map_or(size, f64::from).min(room / count / 2.0);
        let widths = match &table.column_widths {
            Some(percentages) => {
                percentages.iter().map(|it| room * f64::from(*it) / 100.0).collect()
            }
            None => {
                let mut ems = share(&wishes, (room - count * gap) / size);
                if stated.is_some() {
                    let scale = (room - count * gap) / size / ems.iter().sum::<f64>();
                    ems.iter_mut().for_each(|width| *width *= scale);
                }
                ems.into_iter().map(|width| width * size + gap).collect()
            }
        };
        Plan { size, gap, widths }
    }

    fn wishes(&self, table: &Table) -> Vec<Wish> {
        let mut wishes = vec![Wish { least: 1.0, most: 1.0 }; table.alignments.len()];
        let bold = table.head.iter().chain(&table.foot).map(|row| (row, 1.04));
        for (row, weight) in bold.chain(table.bodies.iter().flatten().map(|row| (row, 1.0))) {
            let mut columns = wishes.iter_mut();
            for cell in row {
                let extent = self.measure(&cell.content);
                let share = weight / FULL_LINE / f64::from(cell.columns) + 0.001;
                for wish in columns.by_ref().take(cell.columns as usize) {
                    wish.least = wish.least.max(share * extent.word.min(LONGEST_WORD));
                    wish.most = wish.most.max(share * extent.line);
                }
            }
        }
        wishes
    }
}

fn alignment(alignment: Alignment) -> &'static str {
    match alignment {
        Alignment::Left => "left",
        Alignment::Center => "center",
        Alignment::Right => "right",
        _ => "start",
    }
}

/// Divides `room` among columns. They take less if that is all they wish.
fn share(wishes: &[Wish], room: f64) -> Vec<f64> {
    let least: f64 = wishes.iter().map(|wish| wish.least).sum();
    if least >= room {
        let cap = cap(wishes.iter().map(|wish| wish.least).collect(), room);
        return wishes.iter().map(|wish| wish.least.min(cap)).collect();
    }
    // Short columns get all they wish, and the long ones wrap.
    let extra = |wish: &Wish| wish.most - wish.least;
    let cap = cap(wishes.iter().map(extra).collect(), room - least);
    wishes.iter().map(|wish| wish.least + extra(wish).min(cap)).collect()
}

/// The limit to put on each of `widths` for their sum to be no more than `room`.
fn cap(mut widths: Vec<f64>, mut room: f64) -> f64 {
    widths.sort_by(f64::total_cmp);
    for (index, width) in widths.iter().enumerate() {
        let equal_share = room / (widths.len() - index) as f64;
        if *width > equal_share {
            return equal_share;
        }
        room -= width;
    }
    f64::MAX
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_columns_give_way_first() {
        let wishes =
            [(2.0, 4.0), (6.0, 50.0), (10.0, 30.0)].map(|(least, most)| Wish { least, most });
        assert_eq!(share(&wishes, 100.0), [4.0, 50.0, 30.0]);
        assert_eq!(share(&wishes, 40.0), [4.0, 16.0, 20.0]);
        assert_eq!(share(&wishes, 12.0), [2.0, 5.0, 5.0]);
    }
}
