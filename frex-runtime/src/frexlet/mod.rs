//! Frexlets: normal forms, with proofs.
//!
//! A [`Normaliser`] takes whole terms to their normal forms in some [`Frexlet`]. The built-in frexlets come
//! in a few families, each of which serves several theories, and a [`Solver`](crate::search::Solver) picks
//! among them.

// What the families share.
pub(crate) mod conditions;
pub(crate) mod family;
mod free;
mod ideals;
mod lemmas;
mod normaliser;
pub(crate) mod quotient;

// The families, and the one file that names them all.
pub(crate) mod fields;
mod lattices;
mod monoids;
pub(crate) mod rewriting;
mod semirings;
mod structure;

pub(crate) use lattices::{JOIN, Lattice, MEET};
pub(crate) use monoids::{Factor, Monoid};
pub use normaliser::{Frexlet, Normaliser};
pub(crate) use semirings::{Monomial, Semiring};
pub(crate) use structure::Structure;
