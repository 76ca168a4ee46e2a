//! Rust's own integers. They are kept out of the globs, where the name would clash with many a user's own.

use crate::Theory;

/// Rust's own integers and `bool`, exactly as rustc has them. It needs the cargo feature `bits`.
///
#[doc = crate::page!(bits)]
#[derive(Theory)]
#[non_exhaustive]
pub enum Bits {}
