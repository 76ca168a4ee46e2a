//! Rust's own integers, and proofs about them.
//!
//! A [`Term`] is a truth value or an exact integer, and a machine word is an integer that lies in the range of its
//! type. Rust's operators and [`Method`]s are defined by such terms, each with the [`Check`]s under which it does not
//! panic or overflow.
//!
//! `decide` proves claims about such terms. Intervals, samples and the exhaustion of narrow inputs are always there.
//! The feature `bits` adds algebra, circuits, the merging of equal terms, and splitting into cases.

// The searches behind `bits` use more of the rest than it does itself.
#![cfg_attr(not(feature = "bits"), allow(dead_code))]

#[cfg(feature = "bits")]
mod algebra;
#[cfg(feature = "bits")]
mod cases;
#[cfg(feature = "bits")]
mod circuit;
mod decide;
mod definitions;
mod evaluate;
mod exhaust;
mod methods;
mod operators;
mod ranges;
mod sample;
#[cfg(feature = "bits")]
mod searches;
#[cfg(feature = "bits")]
mod sweep;
mod term;
#[cfg(test)]
mod tests;

pub use decide::{Verdict, decide};
pub use evaluate::Evaluation;
pub use methods::{Method, Scalar, Shape, Value};
pub use operators::{Check, Checked, Type, Word};
pub use term::{MAX_BITS, MAX_SHIFT, Node, Sort, Term, Terms, Variable};
