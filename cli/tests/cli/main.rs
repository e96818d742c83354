//! The `markua` program, run as its users run it.

mod browser;
mod tools;
