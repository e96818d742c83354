//! Containment for the outputs that are JSON.

use serde_json::Value;

/// Whether `expected` matches `actual` or any value inside it.
pub(crate) fn contains(expected: &Value, actual: &Value) -> bool {
    matches(expected, actual)
        || match actual {
            Value::Array(items) => items.iter().any(|item| contains(expected, item)),
            Value::Object(fields) => fields.values().any(|field| contains(expected, field)),
            _ => false,
        }
}

/// Objects may have extra keys; arrays match item for item.
fn matches(expected: &Value, actual: &Value) -> bool {
    match (expected, actual) {
        (Value::Object(wanted), Value::Object(found)) => wanted
            .iter()
            .all(|(key, value)| found.get(key).is_some_and(|found| matches(value, found))),
        (Value::Array(wanted), Value::Array(found)) => {
            wanted.len() == found.len() && wanted.iter().zip(found).all(|(a, b)| matches(a, b))
        }
        (Value::Number(wanted), Value::Number(found)) => wanted.as_f64() == found.as_f64(),
        _ => expected == actual,
    }
}
