//! From trees to a book: settings, editions, numbers, ids, notes and index, each resolved once.
//!
//! [`lower`] turns the blocks of an edition into a [`Draft`], which serves every medium.
//! [`resolve`] makes of it the [`model::Book`] of one medium.

mod draft;
mod edition;
mod ids;
mod lower;
pub(crate) mod model;
pub(crate) mod numerals;
pub(crate) mod quiz;
mod resolve;
pub(crate) mod settings;
mod source;
pub(crate) mod syntax;
mod text;
mod walk;
pub(crate) mod words;

pub(crate) use draft::Draft;
pub(crate) use edition::rank;
