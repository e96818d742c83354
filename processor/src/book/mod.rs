//! From trees to a book: settings, editions, numbers, ids, notes and index, each resolved once.
#![allow(dead_code, unused_imports)]

pub(crate) mod model;
pub(crate) mod settings;
pub(crate) mod words;
