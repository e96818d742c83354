mod name;

pub use name::{Dialect, UnknownDialect};
