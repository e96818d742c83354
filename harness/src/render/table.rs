//! A table of counts for a terminal.

const WIDEST_TITLE: usize = 52;

pub(super) type Row = (String, Vec<usize>);

/// A line for each row and one of totals. A zero is a dot, so that the rest stands out.
pub(super) fn table(columns: &[&str], rows: &[Row]) -> String {
    let longest = rows.iter().map(|(title, _)| title.chars().count()).max().unwrap_or(0);
    let width = longest.clamp("section".len(), WIDEST_TITLE);
    let line = |title: &str, cells: &mut dyn Iterator<Item = String>| {
        let cells = cells.zip(columns).map(|(cell, name)| format!("  {cell:>0$}", name.len()));
        format!("{title:width$.width$}{}\n", cells.collect::<String>())
    };
    let cell = |&count: &usize| if count == 0 { ".".to_owned() } else { count.to_string() };
    let total =
        |column: usize| rows.iter().map(|(_, counts)| counts[column]).sum::<usize>().to_string();
    let head = line("section", &mut columns.iter().map(|name| (*name).to_owned()));
    let rule = "-".repeat(head.len() - 1) + "\n";
    let body: String =
        rows.iter().map(|(title, counts)| line(title, &mut counts.iter().map(cell))).collect();
    format!("{head}{rule}{body}{rule}{}", line("total", &mut (0..columns.len()).map(total)))
}
