//! Proofs as values: chains of steps that people can read, and certificates that other checkers accept.
//!
//! A [`Lemma`] starts as a kernel's record of inferences. When its steps are first wanted, the record is
//! laid out as chains, each chain is shortened, and the kernel checks the result. Every printer reads those
//! chains.

mod embed;

#[cfg(feature = "library")]
mod abbreviations;
#[cfg(feature = "library")]
mod certificate;
#[cfg(feature = "library")]
mod derivation;
#[cfg(feature = "library")]
mod lemma;
#[cfg(feature = "library")]
mod linear;
#[cfg(feature = "library")]
mod link;
#[cfg(feature = "library")]
mod print;
#[cfg(feature = "library")]
mod shorten;

#[cfg(feature = "library")]
pub use {
    certificate::Certificate,
    derivation::{Chain, Direction, Reason, Step},
    lemma::Lemma,
};
