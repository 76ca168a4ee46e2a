//! The mathematics of frex, used by its macros and by programs at run time.
//!
//! Each layer uses only those before it:
//!
//! 1. [`algebra`]: signatures, shared terms, presentations and goals.
//! 2. [`kernel`]: the rules of equational logic. Only it can make a [`Theorem`](kernel::Theorem).
//! 3. [`frexlet`]: normal forms, with proofs.
//! 4. [`search`]: choosing a method for a theory, and running it.
//! 5. [`proof`]: proofs as chains of steps, in print and as certificates.
//! 6. [`optimise`]: the cheapest equal term that can be found.

pub mod algebra;
mod error;
pub mod frexlet;
pub mod kernel;
#[cfg(feature = "library")]
pub mod library;
pub mod optimise;
pub mod proof;
pub mod report;
mod rules;
pub mod search;
mod table;

pub use error::{Error, Limit, Refusal, Result};
pub use num_bigint::BigInt;
