//! The mathematics of frex, used by its macros and by programs at run time.
//!
//! Each layer uses only those before it:
//!
//! 1. [`algebra`]: signatures, shared terms, presentations and goals.
//! 2. [`kernel`]: the rules of equational logic. Only it can make a [`Theorem`](kernel::Theorem).
//! 3. [`frexlet`]: normal forms, with proofs.
//! 4. [`search`]: choosing a method for a theory, and running it.
//! 5. [`report`]: why a goal has no proof, in words.
//! 6. [`proof`]: proofs as chains of steps, in print and as certificates.
//! 7. [`library`]: free algebras and free extensions of Rust values.
//!
//! The feature `solver` has layers 3 to 5, `runtime` has layer 6 and the algebras of Rust values, and `library`, the
//! default, has everything.
//!
//! What this documentation does not show is there for the macros, and any release may change it.

// The first two layers have helpers for each of the others.
#![cfg_attr(not(feature = "library"), allow(dead_code))]

pub mod algebra;
mod base;
mod derived;
#[cfg(feature = "solver")]
pub mod frexlet;
pub mod kernel;
#[cfg(feature = "library")]
pub mod library;
#[cfg(feature = "solver")]
#[doc(hidden)]
pub mod optimise;
pub mod proof;
#[cfg(feature = "solver")]
pub mod report;
#[cfg(feature = "solver")]
pub mod search;
#[cfg(feature = "solver")]
#[doc(hidden)]
pub mod words;

#[doc(hidden)]
pub use base::budget::Budget;
pub use base::error::{Error, Limit, Refusal, Result};
pub use num_bigint::BigInt;
