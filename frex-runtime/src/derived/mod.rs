//! Rules derived from the kernel's. They add convenience, and no trust.

#[cfg(feature = "solver")]
pub(crate) mod chain;
#[cfg(feature = "solver")]
pub(crate) mod laws;
mod rules;
