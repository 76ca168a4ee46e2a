//! Choosing a method for a theory, and running it.

mod laws;
mod literals;
mod recognise;
mod solver;
mod verdict;

pub use solver::Solver;
pub use verdict::{Failure, Proof, Verdict};
