//! Proofs as values: chains of steps that people can read, and certificates that other checkers accept.
//!
//! A [`Lemma`] starts as a kernel's record of inferences. When its steps are first wanted, the record is
//! laid out as chains, each chain is shortened, and the kernel checks the result. Every printer reads those
//! chains.

mod embed;

#[cfg(feature = "runtime")]
mod abbreviations;
#[cfg(feature = "runtime")]
mod certificate;
#[cfg(feature = "runtime")]
mod derivation;
#[cfg(feature = "runtime")]
mod lemma;
#[cfg(feature = "runtime")]
mod linear;
#[cfg(feature = "runtime")]
mod link;
#[cfg(feature = "runtime")]
mod print;
#[cfg(feature = "runtime")]
mod shorten;

#[cfg(feature = "runtime")]
pub use {
    certificate::Certificate,
    derivation::{Chain, Direction, Reason, Step},
    lemma::Lemma,
};
