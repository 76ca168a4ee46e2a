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
//! 7. [`library`]: the algebras of Rust values, and what can be made of them.
//!
//! What this documentation does not show is there for the macros, and any release may change it.

pub mod algebra;
mod error;
pub mod frexlet;
pub mod kernel;
#[cfg(feature = "library")]
pub mod library;
#[doc(hidden)]
pub mod optimise;
pub mod proof;
pub mod report;
mod rules;
pub mod search;
mod table;

pub use error::{Error, Limit, Refusal, Result};
pub use num_bigint::BigInt;
