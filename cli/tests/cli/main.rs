//! The `markua` program, run as its users run it.

mod books;
mod browser;
mod courses;
mod documents;
mod manual;
mod messages;
mod migrate;
mod outputs;
mod paged;
mod program;
mod serve;
mod tools;
