//! Blocks that hold other blocks, one rule to a file.

pub(crate) mod braced;
pub(crate) mod definition_list;
pub(crate) mod label;
pub(crate) mod labelled_list;
pub(crate) mod lettered;
pub(crate) mod list;
pub(crate) mod list_attributes;
pub(crate) mod loose_list;
pub(crate) mod note;
pub(crate) mod older_box;
pub(crate) mod quote;
