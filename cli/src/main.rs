//! The `markua` program.

fn main() {}
