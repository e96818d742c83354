//! Built books, judged as a reader, a browser and EPUBCheck see them.

pub mod built;
mod epub;
#[cfg(unix)]
mod interrupted;
mod real;
mod sample;
mod web;
mod words;
