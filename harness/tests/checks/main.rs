//! Tests of the harness itself, on small texts made up here, and property tests of the grammar.

mod audit;
mod checkout;
mod comparer;
mod damage;
mod fetch;
mod own_examples;
#[cfg(unix)]
mod program;
mod properties;
mod report;
mod update;
