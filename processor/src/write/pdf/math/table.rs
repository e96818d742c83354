//! Matrices, cases and aligned equations.

use roxmltree::Node;

use super::{Converted, children, or_empty, row, style};
use crate::write::pdf::literal::array;

pub(super) fn convert(table: Node, depth: usize) -> Converted {
    let rows: Vec<Vec<Node>> = children(table).into_iter().map(cells).collect();
    let is_display = table.attribute("displaystyle") == Some("true");
    let size = match table.attribute("scriptlevel") {
        Some("1") => "script",
        _ if is_display => "display",
        _ => "inline",
    };
    let mut lines = Vec::new();
    for cells in rows.iter().filter(|cells| !cells.is_empty()) {
        let mut line = Vec::new();
        for (column, &cell) in cells.iter().enumerate() {
            let math = or_empty(row(&children(cell), depth + 2)?);
            // The two sides of an equation touch; pairs of them, and its number, stand apart.
            let alignment = alignment(table, cell, column);
            let is_apart = is_display && column > 0 && alignment != Some("left");
            let math = format!("{size}({}{math})", if is_apart { "#h(2em);" } else { "" });
            line.push(match alignment {
                Some("left") => format!("&{math}"),
                Some("right") => format!("{math}&"),
                _ => math,
            });
        }
        lines.push(line.join(","));
    }
    if lines.is_empty() {
        return Ok(String::new());
    }
    let gaps = match (is_display, size) {
        (true, _) => "column-gap:#0.28em,row-gap:#0.6em",
        (_, "script") => "column-gap:#0.4em,row-gap:#0.05em",
        _ => "column-gap:#0.9em,row-gap:#0.3em",
    };
    Ok(format!("mat(delim:#none,{gaps},{}{})", rules(&rows), lines.join(";")))
}

/// The cells of a row, without the empty ones that only centre a numbered equation.
fn cells<'a, 'input>(row: Node<'a, 'input>) -> Vec<Node<'a, 'input>> {
    let is_padding = |cell: &Node| style(*cell, "width").is_some() && children(*cell).is_empty();
    children(row).into_iter().filter(|cell| !is_padding(cell)).collect()
}

fn alignment<'a>(table: Node<'a, '_>, cell: Node<'a, '_>, column: usize) -> Option<&'a str> {
    let of_column = || table.attribute("columnalign")?.split_whitespace().take(column + 1).last();
    style(cell, "text-align").or(cell.attribute("columnalign")).or_else(of_column)
}

/// The argument for the lines between rows and columns, if there are any.
fn rules(rows: &[Vec<Node>]) -> String {
    let has = |cell: &Node, border| style(*cell, border).is_some();
    let ruled_above = |&index: &usize| rows[index].first().is_some_and(|it| has(it, "border-top"));
    let horizontal: Vec<_> = (1..rows.len()).filter(ruled_above).collect();
    let columns = rows.first().map_or(&[][..], Vec::as_slice);
    let ruled_before = |&index: &usize| {
        has(&columns[index - 1], "border-right") || has(&columns[index], "border-left")
    };
    let vertical: Vec<_> = (1..columns.len()).filter(ruled_before).collect();
    if horizontal.is_empty() && vertical.is_empty() {
        return String::new();
    }
    format!("augment:#(hline:{},vline:{}),", array(horizontal), array(vertical))
}
