//! The `column-widths` attribute of a table.

use markua_grammar::tree::Attributes;
use markua_grammar::{Code, Diagnostic};

const BAD_COLUMN_WIDTHS: Code = Code::warning(
    "bad-column-widths",
    "give each column a percentage or `*`, as in \"20% * 30%\": at least 1% each, and 100% in all",
);

/// Allows for the binary rounding of decimals that do add up.
const ROUNDING: f64 = 1e-6;

/// The percentage of the table's width that each column takes. `None` leaves it to the content.
pub(crate) fn column_widths(
    attributes: &Attributes,
    columns: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<f64>> {
    let attribute = attributes.get("column-widths")?;
    percentages(&attribute.value, columns)
        .map_err(|message| diagnostics.push(BAD_COLUMN_WIDTHS.at(attribute.span, message)))
        .ok()
}

fn percentages(list: &str, columns: usize) -> Result<Vec<f64>, String> {
    let words = list.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let widths = words.map(width).collect::<Result<Vec<_>, _>>()?;
    if widths.len() != columns {
        return Err(format!("there are {} widths for {columns} columns", widths.len()));
    }
    let stated: f64 = widths.iter().flatten().sum();
    let shown = (stated * 1000.0).round() / 1000.0;
    let stars = widths.iter().filter(|width| width.is_none()).count() as f64;
    if stars == 0.0 && (stated - 100.0).abs() > ROUNDING {
        return Err(format!("the widths add up to {shown}%, not 100%"));
    }
    if stated + stars > 100.0 + ROUNDING {
        return Err(format!("the widths add up to {shown}%, which leaves under 1% for each `*`"));
    }
    Ok(widths.into_iter().map(|width| width.unwrap_or((100.0 - stated) / stars)).collect())
}

/// `None` is a `*`.
fn width(word: &str) -> Result<Option<f64>, String> {
    match word.strip_suffix('%').and_then(|number| number.parse().ok()) {
        Some(percent) if (1.0..=100.0).contains(&percent) => Ok(Some(percent)),
        None if word == "*" => Ok(None),
        _ => Err(format!("`{word}` is neither `*` nor a width from 1% to 100%")),
    }
}

#[cfg(test)]
mod tests {
    use super::percentages;

    #[test]
    fn stars_share_what_is_left() {
        assert_eq!(percentages("20% * 12.5% *", 4), Ok(vec![20.0, 33.75, 12.5, 33.75]));
        assert_eq!(percentages("10%,30%,*", 3), Ok(vec![10.0, 30.0, 60.0]));
        assert_eq!(percentages("33.3% 33.3% 33.4%", 3), Ok(vec![33.3, 33.3, 33.4]));
        assert_eq!(percentages("98% * *", 3), Ok(vec![98.0, 1.0, 1.0]));
    }

    #[test]
    fn each_broken_rule_is_named() {
        let fault = |list| percentages(list, 2).unwrap_err();
        assert_eq!(fault("50% 25% 25%"), "there are 3 widths for 2 columns");
        assert_eq!(fault("50% 40%"), "the widths add up to 90%, not 100%");
        assert!(fault("99.5% *").contains("under 1% for each `*`"));
        for word in ["50", "0.5%", "NaN%", "-5%", "4em"] {
            let fault = percentages(&format!("{word} *"), 2).unwrap_err();
            assert!(fault.starts_with(&format!("`{word}` is neither")), "{fault}");
        }
    }
}
