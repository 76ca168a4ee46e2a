//! What no verdict rests on: printing, guesses that the kernel checks, and the algebras of a running program.

pub(crate) mod fingerprint;
#[cfg(feature = "runtime")]
pub(crate) mod laws;
mod matching;
#[cfg(feature = "runtime")]
pub(super) mod model;
pub(super) mod notes;
pub(crate) mod print;
#[cfg(feature = "runtime")]
pub(super) mod total;
