//! Choosing a method for a theory, and running it.

mod attempt;
mod cancel;
mod collapse;
mod completion;
mod conditions;
mod congruence;
mod countermodel;
mod distinct;
mod field;
mod general;
mod hypotheses;
mod notation;
mod premises;
mod recognise;
mod rewriting;
mod solver;
mod verdict;

pub use crate::frexlet::fields::Counterexample;
pub use crate::kernel::conclusion::Proof;
pub use countermodel::{Countermodel, Interpretation};
pub use solver::Solver;
pub use verdict::{Effort, Failure, Verdict};
