//! Rust's own integers, and proofs about them.
//!
//! A [`Term`] is a truth value or an exact integer, and a machine word is an integer that lies in the range of its
//! type. Rust's operators and [`Method`]s are defined by such terms, each with the [`Check`]s under which it does not
//! panic or overflow.

mod budget;
mod decide;
mod definitions;
mod evaluate;
mod exhaust;
mod methods;
mod operators;
mod ranges;
mod sample;
mod term;

pub use decide::{Verdict, decide};
pub use evaluate::Evaluation;
pub use methods::{Method, Scalar, Shape, Value};
pub use operators::{Check, Checked, Type, Word};
pub use term::{MAX_BITS, MAX_SHIFT, Node, Sort, Term, Terms, Variable};
