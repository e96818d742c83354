//! What code, tables, formulas and drawings become. Pure functions: nothing here reads a file.

mod column_widths;
mod csv;
mod highlight;
mod listing;
mod math;
mod svg;
mod table;
#[cfg(test)]
mod tests;
mod xml;

pub(crate) use column_widths::column_widths;
pub(crate) use highlight::TokenKind;
pub(crate) use listing::{Change, CodeLine, Listing, highlight_all};
pub(crate) use math::{Formulas, MathDisplay};
pub(crate) use svg::clean_svg;
pub(crate) use table::{SHAPING_ATTRIBUTES, aligned_cells, parse_table, shape_table};
