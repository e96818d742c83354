//! Building an example as a whole book.

use super::Example;
use super::check::Product;

pub(super) fn build(example: &Example, _dialect: &str) -> Result<Product, String> {
    let super::Setup { formats, edition, seed, .. } = &example.setup;
    Err(format!("the library cannot build books yet ({formats:?}, {edition:?}, {seed:?})"))
}
