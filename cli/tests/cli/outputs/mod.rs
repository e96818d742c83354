//! Built books, judged as a reader, a browser and EPUBCheck see them.

pub mod built;
mod epub;
mod extended;
#[cfg(unix)]
mod interrupted;
pub mod real;
mod sample;
mod web;
mod words;
