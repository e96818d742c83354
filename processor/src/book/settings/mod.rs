//! Document settings, typed and with their defaults.

mod layout;

pub(crate) use layout::{Font, Layout, Margins, Running, RunningItem};
