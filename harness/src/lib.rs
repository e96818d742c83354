//! Markua.
